//! Upright prisms over a regular polygon and over a triangle.

use maxkit_geometry::FaceForm;
use maxkit_geometry::primitives::{Gengon, Prism};

use super::primitive::primitive_class;
use crate::traits::Object;

primitive_class! {
    /// A prism over a regular polygon, with a corner on +X and standing on the origin.
    #[class(id = (0x6d6b_6974, 0x0721), name = "Gengon")]
    #[class(offers(dyn Object))]
    pub struct GengonObject {
        shared sides(0) = 5,
        /// The distance from the axis to a corner, before that is rounded.
        #[param(id = 1, length, range = 0.0..)]
        pub radius: f32 = 10.0,
        /// How far along its sides each corner is rounded.
        #[param(id = 2, length, range = 0.0..)]
        pub fillet: f32 = 0.0,
        shared height(3) = 25.0,
        /// The number of faces across each side.
        #[param(id = 4, range = 1..)]
        pub side_segments: u32 = 1,
        /// The number of faces across each rounded corner.
        #[param(id = 5, range = 1..)]
        pub fillet_segments: u32 = 1,
        shared height_segments(6) = 1,
        shared smooth(7) = false,
        shared generate_mapping(8) = true,
        shared real_world_map_size(9) = false,
        shared faces(10) = FaceForm::Quads,
    }
}

impl GengonObject {
    fn primitive(&self) -> Gengon {
        let mut gengon = Gengon::new(self.sides, self.radius, self.height);
        (gengon.fillet, gengon.fillet_segments) = (self.fillet, self.fillet_segments);
        (gengon.side_segments, gengon.height_segments) = (self.side_segments, self.height_segments);
        gengon.smooth = self.smooth;
        gengon
    }
}

primitive_class! {
    /// A prism over a triangle, whose first side runs along +X from the origin.
    #[class(id = (0x6d6b_6974, 0x0722), name = "Prism")]
    #[class(offers(dyn Object))]
    pub struct PrismObject {
        /// The length of the first side.
        #[param(id = 0, length, range = 0.0..)]
        pub length_1: f32 = 25.0,
        /// The length of the next side, anticlockwise.
        #[param(id = 1, length, range = 0.0..)]
        pub length_2: f32 = 25.0,
        /// The length of the side that ends at the origin.
        #[param(id = 2, length, range = 0.0..)]
        pub length_3: f32 = 25.0,
        shared height(3) = 25.0,
        /// The number of faces across the first side.
        #[param(id = 4, range = 1..)]
        pub segments_1: u32 = 1,
        /// The same for the second.
        #[param(id = 5, range = 1..)]
        pub segments_2: u32 = 1,
        /// The same for the third.
        #[param(id = 6, range = 1..)]
        pub segments_3: u32 = 1,
        shared height_segments(7) = 1,
        shared generate_mapping(8) = true,
        shared real_world_map_size(9) = false,
        shared faces(10) = FaceForm::Quads,
    }
}

impl PrismObject {
    fn primitive(&self) -> Prism {
        let mut prism = Prism::new([self.length_1, self.length_2, self.length_3], self.height);
        prism.side_segments = [self.segments_1, self.segments_2, self.segments_3];
        prism.height_segments = self.height_segments;
        prism
    }
}
