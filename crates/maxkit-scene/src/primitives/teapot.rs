use maxkit_geometry::FaceForm;
use maxkit_geometry::primitives::Teapot;

use super::primitive::primitive_class;
use crate::traits::Object;

primitive_class! {
    /// The Utah teapot, standing on the origin with its spout towards +X.
    #[class(id = (0x6d6b_6974, 0x0401), name = "Teapot")]
    #[class(offers(dyn Object))]
    pub struct TeapotObject {
        /// The radius of the body.
        #[param(id = 0, length, range = 0.0..)]
        pub radius: f32 = 25.0,
        /// The number of faces along each side of each of its 32 patches.
        #[param(id = 1, range = 1..)]
        pub segments: u32 = 4,
        shared smooth(2) = true,
        /// Whether it has its body.
        #[param(id = 3)]
        pub body: bool = true,
        /// Whether it has its handle.
        #[param(id = 4)]
        pub handle: bool = true,
        /// Whether it has its spout.
        #[param(id = 5)]
        pub spout: bool = true,
        /// Whether it has its lid.
        #[param(id = 6)]
        pub lid: bool = true,
        shared generate_mapping(7) = true,
        shared real_world_map_size(8) = false,
        shared faces(9) = FaceForm::Quads,
    }
}

impl TeapotObject {
    /// A whole, smooth teapot of 4 segments.
    pub fn new(radius: f32) -> Self {
        Self {
            radius,
            ..Self::default()
        }
    }

    fn primitive(&self) -> Teapot {
        let mut teapot = Teapot::new(self.radius);
        teapot.segments = self.segments;
        teapot.smooth = self.smooth;
        teapot.body = self.body;
        teapot.handle = self.handle;
        teapot.spout = self.spout;
        teapot.lid = self.lid;
        teapot
    }
}
