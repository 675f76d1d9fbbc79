use maxkit_geometry::FaceForm;
use maxkit_geometry::primitives::Tube;

use super::primitive::{primitive_class, slice};
use crate::traits::Object;

primitive_class! {
    /// A hollow cylinder around Z, standing on the origin. Either radius may be the larger.
    #[class(id = (0x6d6b_6974, 0x0404), name = "Tube")]
    #[class(offers(dyn Object))]
    pub struct TubeObject {
        /// The radius of one wall.
        #[param(id = 0, length, range = 0.0..)]
        pub outer_radius: f32 = 25.0,
        /// The radius of the other wall.
        #[param(id = 1, length, range = 0.0..)]
        pub inner_radius: f32 = 20.0,
        shared height(2) = 25.0,
        shared height_segments(3) = 1,
        /// The number of faces from one wall to the other.
        #[param(id = 4, range = 1..)]
        pub cap_segments: u32 = 1,
        shared sides(5) = 18,
        shared smooth(6) = true,
        shared slice(7) = false,
        shared slice_from(8) = 0.0,
        shared slice_to(9) = 0.0,
        shared generate_mapping(10) = true,
        shared real_world_map_size(11) = false,
        shared faces(12) = FaceForm::Quads,
    }
}

impl TubeObject {
    /// A smooth tube of 18 sides.
    pub fn new(outer_radius: f32, inner_radius: f32, height: f32) -> Self {
        Self {
            outer_radius,
            inner_radius,
            height,
            ..Self::default()
        }
    }

    fn primitive(&self) -> Tube {
        let mut tube = Tube::new(self.outer_radius, self.inner_radius, self.height);
        tube.height_segments = self.height_segments;
        tube.cap_segments = self.cap_segments;
        tube.sides = self.sides;
        tube.smooth = self.smooth;
        tube.slice = slice(self.slice, self.slice_from, self.slice_to);
        tube
    }
}
