use maxkit_geometry::FaceForm;
use maxkit_geometry::primitives::Cone;

use super::primitive::{primitive_class, slice};
use crate::traits::Object;

primitive_class! {
    /// A capped cone around Z, standing on the origin.
    #[class(id = (0x6d6b_6974, 0x0400), name = "Cone")]
    #[class(offers(dyn Object))]
    pub struct ConeObject {
        /// The radius at Z = 0.
        #[param(id = 0, length, range = 0.0..)]
        pub base_radius: f32 = 15.0,
        /// The radius at the height.
        #[param(id = 1, length, range = 0.0..)]
        pub top_radius: f32 = 0.0,
        shared height(2) = 25.0,
        shared height_segments(3) = 1,
        shared cap_segments(4) = 1,
        shared sides(5) = 24,
        shared smooth(6) = true,
        shared slice(7) = false,
        shared slice_from(8) = 0.0,
        shared slice_to(9) = 0.0,
        shared generate_mapping(10) = true,
        shared real_world_map_size(11) = false,
        shared faces(12) = FaceForm::Quads,
    }
}

impl ConeObject {
    /// A smooth cone of 24 sides.
    pub fn new(base_radius: f32, top_radius: f32, height: f32) -> Self {
        Self {
            base_radius,
            top_radius,
            height,
            ..Self::default()
        }
    }

    fn primitive(&self) -> Cone {
        let mut cone = Cone::new(self.base_radius, self.top_radius, self.height);
        cone.height_segments = self.height_segments;
        cone.cap_segments = self.cap_segments;
        cone.sides = self.sides;
        cone.smooth = self.smooth;
        cone.slice = slice(self.slice, self.slice_from, self.slice_to);
        cone
    }
}
