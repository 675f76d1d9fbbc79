use maxkit_geometry::FaceForm;
use maxkit_geometry::primitives::Teapot;
use maxkit_refgraph::Class;

use super::primitive::primitive_object;
use crate::families::GEOMETRY;
use crate::traits::Object;

/// The Utah teapot, standing on the origin with its spout towards +X.
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0401), name = "Teapot", super_id = GEOMETRY)]
#[class(offers(dyn Object))]
#[non_exhaustive]
pub struct TeapotObject {
    /// The radius of the body.
    #[param(id = 0, length, range = 0.0..)]
    pub radius: f32,
    /// The number of faces along each side of each of its 32 patches.
    #[param(id = 1, range = 1..)]
    pub segments: u32,
    /// Whether it is shaded smoothly.
    #[param(id = 2)]
    pub smooth: bool,
    /// Whether it has its body.
    #[param(id = 3)]
    pub body: bool,
    /// Whether it has its handle.
    #[param(id = 4)]
    pub handle: bool,
    /// Whether it has its spout.
    #[param(id = 5)]
    pub spout: bool,
    /// Whether it has its lid.
    #[param(id = 6)]
    pub lid: bool,
    /// Whether it has texture coordinates in channel 1.
    #[param(id = 7)]
    pub generate_mapping: bool,
    /// Whether an image covers one unit of length, and not the whole object.
    #[param(id = 8)]
    pub real_world_map_size: bool,
    /// How the surface is cut into faces.
    #[param(id = 9, choices(Quads, Triangles, Polygons))]
    pub faces: FaceForm,
}

impl TeapotObject {
    /// A whole, smooth teapot of 4 segments.
    pub fn new(radius: f32) -> Self {
        Self {
            radius,
            segments: 4,
            smooth: true,
            body: true,
            handle: true,
            spout: true,
            lid: true,
            generate_mapping: true,
            real_world_map_size: false,
            faces: FaceForm::Quads,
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

impl Default for TeapotObject {
    fn default() -> Self {
        Self::new(25.0)
    }
}

primitive_object!(TeapotObject);
