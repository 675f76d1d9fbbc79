use maxkit_geometry::FaceForm;
use maxkit_geometry::primitives::{Torus, TorusSmoothing};

use super::primitive::{primitive_class, slice};
use crate::traits::Object;

primitive_class! {
    /// A ring with a round section, centred on the origin and lying flat.
    #[class(id = (0x6d6b_6974, 0x0403), name = "Torus")]
    #[class(offers(dyn Object))]
    pub struct TorusObject {
        /// The distance from the axis to the middle of the section.
        #[param(id = 0, length, range = 0.0..)]
        pub radius: f32 = 25.0,
        /// The radius of the section.
        #[param(id = 1, length, range = 0.0..)]
        pub section_radius: f32 = 10.0,
        /// How far every section is turned about its middle.
        #[param(id = 2, angle)]
        pub rotation: f32 = 0.0,
        /// How much further the last section is turned.
        #[param(id = 3, angle)]
        pub twist: f32 = 0.0,
        /// The number of faces around the axis.
        #[param(id = 4, range = 3..)]
        pub segments: u32 = 24,
        /// The number of faces around the section.
        #[param(id = 5, range = 3..)]
        pub sides: u32 = 12,
        /// Which edges are shaded smoothly.
        #[param(id = 6, choices(None, Sides, All, Segments))]
        pub smoothing: TorusSmoothing = TorusSmoothing::All,
        /// Whether only a part is kept, anticlockwise from `slice_from` to `slice_to`.
        #[param(id = 7)]
        pub slice: bool = false,
        shared slice_from(8) = 0.0,
        shared slice_to(9) = 0.0,
        shared generate_mapping(10) = true,
        shared real_world_map_size(11) = false,
        shared faces(12) = FaceForm::Quads,
    }
}

impl TorusObject {
    /// A smooth torus of 24 segments and 12 sides.
    pub fn new(radius: f32, section_radius: f32) -> Self {
        Self {
            radius,
            section_radius,
            ..Self::default()
        }
    }

    fn primitive(&self) -> Torus {
        let mut torus = Torus::new(self.radius, self.section_radius);
        torus.rotation = self.rotation;
        torus.twist = self.twist;
        torus.segments = self.segments;
        torus.sides = self.sides;
        torus.smoothing = self.smoothing;
        torus.slice = slice(self.slice, self.slice_from, self.slice_to);
        torus
    }
}
