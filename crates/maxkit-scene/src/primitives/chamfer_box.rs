use maxkit_geometry::FaceForm;
use maxkit_geometry::primitives::ChamferBox;
use maxkit_refgraph::Class;

use super::primitive::primitive_object;
use crate::families::GEOMETRY;
use crate::traits::Object;

/// A box with bevelled or rounded edges, centred in X and Y and standing on the origin.
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0405), name = "ChamferBox", super_id = GEOMETRY)]
#[class(offers(dyn Object))]
#[non_exhaustive]
pub struct ChamferBoxObject {
    /// The size along Y.
    #[param(id = 0, length, range = 0.0..)]
    pub length: f32,
    /// The size along X.
    #[param(id = 1, length, range = 0.0..)]
    pub width: f32,
    /// The size along Z. A negative one hangs down.
    #[param(id = 2, length)]
    pub height: f32,
    /// The radius of the edges.
    #[param(id = 3, length, range = 0.0..)]
    pub fillet: f32,
    /// The number of faces along Y.
    #[param(id = 4, range = 1..)]
    pub length_segments: u32,
    /// The number of faces along X.
    #[param(id = 5, range = 1..)]
    pub width_segments: u32,
    /// The number of faces along Z.
    #[param(id = 6, range = 1..)]
    pub height_segments: u32,
    /// The number of faces across each fillet. One gives a flat bevel.
    #[param(id = 7, range = 1..)]
    pub fillet_segments: u32,
    /// Whether it is shaded smoothly.
    #[param(id = 8)]
    pub smooth: bool,
    /// Whether it has texture coordinates in channel 1.
    #[param(id = 9)]
    pub generate_mapping: bool,
    /// Whether an image covers one unit of length, and not the whole object.
    #[param(id = 10)]
    pub real_world_map_size: bool,
    /// How the surface is cut into faces.
    #[param(id = 11, choices(Quads, Triangles, Polygons))]
    pub faces: FaceForm,
}

impl ChamferBoxObject {
    /// A smooth box with 3 segments in each fillet.
    pub fn new(length: f32, width: f32, height: f32, fillet: f32) -> Self {
        Self {
            length,
            width,
            height,
            fillet,
            length_segments: 1,
            width_segments: 1,
            height_segments: 1,
            fillet_segments: 3,
            smooth: true,
            generate_mapping: true,
            real_world_map_size: false,
            faces: FaceForm::Quads,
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

impl Default for ChamferBoxObject {
    fn default() -> Self {
        Self::new(25.0, 25.0, 25.0, 2.0)
    }
}

primitive_object!(ChamferBoxObject);
