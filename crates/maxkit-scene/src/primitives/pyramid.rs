use maxkit_geometry::FaceForm;
use maxkit_geometry::primitives::Pyramid;
use maxkit_refgraph::Class;

use super::primitive::primitive_object;
use crate::families::GEOMETRY;
use crate::traits::Object;

/// A pyramid with a rectangular base, centred in X and Y and standing on the origin.
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0402), name = "Pyramid", super_id = GEOMETRY)]
#[class(offers(dyn Object))]
#[non_exhaustive]
pub struct PyramidObject {
    /// The size along X.
    #[param(id = 0, length, range = 0.0..)]
    pub width: f32,
    /// The size along Y.
    #[param(id = 1, length, range = 0.0..)]
    pub depth: f32,
    /// The size along Z. A negative one hangs down.
    #[param(id = 2, length)]
    pub height: f32,
    /// The number of faces along X.
    #[param(id = 3, range = 1..)]
    pub width_segments: u32,
    /// The number of faces along Y.
    #[param(id = 4, range = 1..)]
    pub depth_segments: u32,
    /// The number of faces along Z.
    #[param(id = 5, range = 1..)]
    pub height_segments: u32,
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

impl PyramidObject {
    /// A pyramid whose sides are one triangle each.
    pub fn new(width: f32, depth: f32, height: f32) -> Self {
        Self {
            width,
            depth,
            height,
            width_segments: 1,
            depth_segments: 1,
            height_segments: 1,
            generate_mapping: true,
            real_world_map_size: false,
            faces: FaceForm::Quads,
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

impl Default for PyramidObject {
    fn default() -> Self {
        Self::new(25.0, 25.0, 25.0)
    }
}

primitive_object!(PyramidObject);
