use maxkit_geometry::FaceForm;
use maxkit_geometry::primitives::ChamferBox;

use super::primitive::primitive_class;
use crate::traits::Object;

primitive_class! {
    /// A box with bevelled or rounded edges, centred in X and Y and standing on the origin.
    #[class(id = (0x6d6b_6974, 0x0405), name = "ChamferBox")]
    #[class(offers(dyn Object))]
    pub struct ChamferBoxObject {
        /// The size along Y.
        #[param(id = 0, length, range = 0.0..)]
        pub length: f32 = 25.0,
        /// The size along X.
        #[param(id = 1, length, range = 0.0..)]
        pub width: f32 = 25.0,
        shared height(2) = 25.0,
        /// The radius of the edges.
        #[param(id = 3, length, range = 0.0..)]
        pub fillet: f32 = 2.0,
        /// The number of faces along Y.
        #[param(id = 4, range = 1..)]
        pub length_segments: u32 = 1,
        /// The number of faces along X.
        #[param(id = 5, range = 1..)]
        pub width_segments: u32 = 1,
        shared height_segments(6) = 1,
        /// The number of faces across each fillet. One gives a flat bevel.
        #[param(id = 7, range = 1..)]
        pub fillet_segments: u32 = 3,
        shared smooth(8) = true,
        shared generate_mapping(9) = true,
        shared real_world_map_size(10) = false,
        shared faces(11) = FaceForm::Quads,
    }
}

impl ChamferBoxObject {
    /// A smooth box with 3 segments in each fillet.
    pub fn new(length: f32, width: f32, height: f32, fillet: f32) -> Self {
        Self {
            length,
            width,
            height,
            fillet,
            ..Self::default()
        }
    }

    fn primitive(&self) -> ChamferBox {
        let mut chamfer_box = ChamferBox::new(self.length, self.width, self.height, self.fillet);
        chamfer_box.length_segments = self.length_segments;
        chamfer_box.width_segments = self.width_segments;
        chamfer_box.height_segments = self.height_segments;
        chamfer_box.fillet_segments = self.fillet_segments;
        chamfer_box.smooth = self.smooth;
        chamfer_box
    }
}
