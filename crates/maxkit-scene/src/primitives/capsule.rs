use maxkit_geometry::FaceForm;
use maxkit_geometry::primitives::Capsule;

use super::primitive::{primitive_class, slice};
use crate::traits::Object;

primitive_class! {
    /// A cylinder with a half sphere at each end, around Z and standing on the origin.
    #[class(id = (0x6d6b_6974, 0x0407), name = "Capsule")]
    #[class(offers(dyn Object))]
    pub struct CapsuleObject {
        /// The radius.
        #[param(id = 0, length, range = 0.0..)]
        pub radius: f32 = 10.0,
        shared height(1) = 25.0,
        /// Whether the height is that of the cylinder alone, without the ends.
        #[param(id = 2)]
        pub between_centers: bool = false,
        shared height_segments(3) = 1,
        shared sides(4) = 12,
        shared smooth(5) = true,
        shared slice(6) = false,
        shared slice_from(7) = 0.0,
        shared slice_to(8) = 0.0,
        shared generate_mapping(9) = true,
        shared real_world_map_size(10) = false,
        shared faces(11) = FaceForm::Quads,
    }
}

impl CapsuleObject {
    /// A smooth capsule of 12 sides, whose height includes its ends.
    pub fn new(radius: f32, height: f32) -> Self {
        Self {
            radius,
            height,
            ..Self::default()
        }
    }

    fn primitive(&self) -> Capsule {
        let mut capsule = Capsule::new(self.radius, self.height);
        capsule.between_centers = self.between_centers;
        capsule.height_segments = self.height_segments;
        capsule.sides = self.sides;
        capsule.smooth = self.smooth;
        capsule.slice = slice(self.slice, self.slice_from, self.slice_to);
        capsule
    }
}
