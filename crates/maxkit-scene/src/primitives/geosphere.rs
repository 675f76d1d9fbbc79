use maxkit_geometry::FaceForm;
use maxkit_geometry::primitives::{GeoSphere, Polyhedron};
use maxkit_refgraph::Class;

use super::primitive::primitive_object;
use crate::families::GEOMETRY;
use crate::traits::Object;

/// A sphere of even triangles, made by dividing the faces of a regular solid.
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0408), name = "GeoSphere", super_id = GEOMETRY)]
#[class(offers(dyn Object))]
#[non_exhaustive]
pub struct GeoSphereObject {
    /// The radius.
    #[param(id = 0, length, range = 0.0..)]
    pub radius: f32,
    /// The number of parts that each edge of the solid is divided into.
    #[param(id = 1, range = 1..)]
    pub segments: u32,
    /// The solid that is divided.
    #[param(id = 2, choices(Tetrahedron, Octahedron, Icosahedron))]
    pub base: Polyhedron,
    /// Whether the lower half is pressed flat, which leaves a dome.
    #[param(id = 3)]
    pub hemisphere: bool,
    /// Whether it is shaded smoothly.
    #[param(id = 4)]
    pub smooth: bool,
    /// Whether it stands on the origin, and is not centred there.
    #[param(id = 5)]
    pub base_to_pivot: bool,
    /// Whether it has texture coordinates in channel 1.
    #[param(id = 6)]
    pub generate_mapping: bool,
    /// Whether an image covers one unit of length, and not the whole object.
    #[param(id = 7)]
    pub real_world_map_size: bool,
    /// How the surface is cut into faces.
    #[param(id = 8, choices(Quads, Triangles, Polygons))]
    pub faces: FaceForm,
}

impl GeoSphereObject {
    /// A smooth, centred sphere made from an icosahedron with 4 segments.
    pub fn new(radius: f32) -> Self {
        Self {
            radius,
            segments: 4,
            base: Polyhedron::Icosahedron,
            hemisphere: false,
            smooth: true,
            base_to_pivot: false,
            generate_mapping: true,
            real_world_map_size: false,
            faces: FaceForm::Quads,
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

impl Default for GeoSphereObject {
    fn default() -> Self {
        Self::new(25.0)
    }
}

primitive_object!(GeoSphereObject);
