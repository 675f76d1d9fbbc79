use maxkit_geometry::FaceForm;
use maxkit_geometry::primitives::ChamferCylinder;

use super::primitive::{primitive_class, slice};
use crate::traits::Object;

primitive_class! {
    /// A cylinder with bevelled or rounded rims, around Z and standing on the origin.
    #[class(id = (0x6d6b_6974, 0x0406), name = "ChamferCyl")]
    #[class(offers(dyn Object))]
    pub struct ChamferCylinderObject {
        /// The radius.
        #[param(id = 0, length, range = 0.0..)]
        pub radius: f32 = 25.0,
        shared height(1) = 25.0,
        /// The radius of the rims.
        #[param(id = 2, length, range = 0.0..)]
        pub fillet: f32 = 2.0,
        shared height_segments(3) = 1,
        /// The number of faces across each fillet. One gives a flat bevel.
        #[param(id = 4, range = 1..)]
        pub fillet_segments: u32 = 1,
        shared cap_segments(5) = 1,
        shared sides(6) = 12,
        shared smooth(7) = true,
        shared slice(8) = false,
        shared slice_from(9) = 0.0,
        shared slice_to(10) = 0.0,
        shared generate_mapping(11) = true,
        shared real_world_map_size(12) = false,
        shared faces(13) = FaceForm::Quads,
    }
}

impl ChamferCylinderObject {
    /// A smooth cylinder of 12 sides with flat bevels.
    pub fn new(radius: f32, height: f32, fillet: f32) -> Self {
        Self {
            radius,
            height,
            fillet,
            ..Self::default()
        }
    }

    fn primitive(&self) -> ChamferCylinder {
        let mut chamfer_cylinder = ChamferCylinder::new(self.radius, self.height, self.fillet);
        chamfer_cylinder.height_segments = self.height_segments;
        chamfer_cylinder.fillet_segments = self.fillet_segments;
        chamfer_cylinder.cap_segments = self.cap_segments;
        chamfer_cylinder.sides = self.sides;
        chamfer_cylinder.smooth = self.smooth;
        chamfer_cylinder.slice = slice(self.slice, self.slice_from, self.slice_to);
        chamfer_cylinder
    }
}
