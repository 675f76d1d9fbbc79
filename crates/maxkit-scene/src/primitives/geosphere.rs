use maxkit_geometry::FaceForm;
use maxkit_geometry::primitives::{GeoSphere, Polyhedron};

use super::primitive::primitive_class;
use crate::traits::Object;

primitive_class! {
    /// A sphere of even triangles, made by dividing the faces of a regular solid.
    #[class(id = (0x6d6b_6974, 0x0408), name = "GeoSphere")]
    #[class(offers(dyn Object))]
    pub struct GeoSphereObject {
        /// The radius.
        #[param(id = 0, length, range = 0.0..)]
        pub radius: f32 = 25.0,
        /// The number of parts that each edge of the solid is divided into.
        #[param(id = 1, range = 1..)]
        pub segments: u32 = 4,
        /// The solid that is divided.
        #[param(id = 2, choices(Tetrahedron, Octahedron, Icosahedron))]
        pub base: Polyhedron = Polyhedron::Icosahedron,
        /// Whether the lower half is pressed flat, which leaves a dome.
        #[param(id = 3)]
        pub hemisphere: bool = false,
        shared smooth(4) = true,
        shared base_to_pivot(5) = false,
        shared generate_mapping(6) = true,
        shared real_world_map_size(7) = false,
        shared faces(8) = FaceForm::Quads,
    }
}

impl GeoSphereObject {
    /// A smooth, centred sphere made from an icosahedron with 4 segments.
    pub fn new(radius: f32) -> Self {
        Self {
            radius,
            ..Self::default()
        }
    }

    fn primitive(&self) -> GeoSphere {
        let mut geosphere = GeoSphere::new(self.radius);
        geosphere.segments = self.segments;
        geosphere.base = self.base;
        geosphere.hemisphere = self.hemisphere;
        geosphere.smooth = self.smooth;
        geosphere.base_to_pivot = self.base_to_pivot;
        geosphere
    }
}
