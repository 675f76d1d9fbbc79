use maxkit_geometry::FaceForm;
use maxkit_geometry::primitives::Pyramid;

use super::primitive::primitive_class;
use crate::traits::Object;

primitive_class! {
    /// A pyramid with a rectangular base, centred in X and Y and standing on the origin.
    #[class(id = (0x6d6b_6974, 0x0402), name = "Pyramid")]
    #[class(offers(dyn Object))]
    pub struct PyramidObject {
        /// The size along X.
        #[param(id = 0, length, range = 0.0..)]
        pub width: f32 = 25.0,
        /// The size along Y.
        #[param(id = 1, length, range = 0.0..)]
        pub depth: f32 = 25.0,
        shared height(2) = 25.0,
        /// The number of faces along X.
        #[param(id = 3, range = 1..)]
        pub width_segments: u32 = 1,
        /// The number of faces along Y.
        #[param(id = 4, range = 1..)]
        pub depth_segments: u32 = 1,
        shared height_segments(5) = 1,
        shared generate_mapping(6) = true,
        shared real_world_map_size(7) = false,
        shared faces(8) = FaceForm::Quads,
    }
}

impl PyramidObject {
    /// A pyramid whose sides are one triangle each.
    pub fn new(width: f32, depth: f32, height: f32) -> Self {
        Self {
            width,
            depth,
            height,
            ..Self::default()
        }
    }

    fn primitive(&self) -> Pyramid {
        let mut pyramid = Pyramid::new(self.width, self.depth, self.height);
        pyramid.width_segments = self.width_segments;
        pyramid.depth_segments = self.depth_segments;
        pyramid.height_segments = self.height_segments;
        pyramid
    }
}
