use maxkit_geometry::FaceForm;
use maxkit_geometry::primitives::Cuboid;
use maxkit_refgraph::Class;
use serde::{Deserialize, Serialize};

use super::first_release::first_release;
use super::primitive::primitive_object;
use crate::families::GEOMETRY;
use crate::traits::{FirstRelease, Object};

/// A box centred in X and Y, standing on the origin. Each side has its own smoothing group and
/// material id. A segment count of 0 counts as 1.
///
/// Its serde form has the fields up to `generate_mapping`. A `.mkit` file has them all.
///
/// ```
/// let mut beam = maxkit_scene::BoxObject::new(1.0, 1.0, 20.0);
/// beam.height_segments = 10;
/// ```
#[derive(Clone, Debug, PartialEq, Class, Serialize, Deserialize)]
#[class(id = (0x6d6b_6974, 0x0012), name = "Box", super_id = GEOMETRY)]
#[class(offers(dyn Object, dyn FirstRelease))]
#[class(save_extra = Self::save_first_form, migrate = Self::load_first_form)]
#[non_exhaustive]
pub struct BoxObject {
    /// The size along Y.
    #[param(id = 1, length, range = 0.0..)]
    pub length: f32,
    /// The size along X.
    #[param(id = 2, length, range = 0.0..)]
    pub width: f32,
    /// The size along Z. A negative one hangs down.
    #[param(id = 3, length)]
    pub height: f32,
    /// The number of faces along Y.
    #[param(id = 4, range = 1..)]
    pub length_segments: u32,
    /// The number of faces along X.
    #[param(id = 5, range = 1..)]
    pub width_segments: u32,
    /// The number of faces along Z.
    #[param(id = 6, range = 1..)]
    pub height_segments: u32,
    /// Whether it has texture coordinates in channel 1.
    #[param(id = 7)]
    pub generate_mapping: bool,
    /// Whether an image covers one unit of length, and not the whole object.
    #[param(id = 8)]
    #[serde(skip)]
    pub real_world_map_size: bool,
    /// How the surface is cut into faces.
    #[param(id = 9, choices(Quads, Triangles, Polygons))]
    #[serde(skip)]
    pub faces: FaceForm,
}

impl BoxObject {
    /// A box of six quads with texture coordinates.
    pub fn new(length: f32, width: f32, height: f32) -> Self {
        Self {
            length,
            width,
            height,
            length_segments: 1,
            width_segments: 1,
            height_segments: 1,
            generate_mapping: true,
            real_world_map_size: false,
            faces: FaceForm::Quads,
        }
    }

    fn primitive(&self) -> Cuboid {
        let mut cuboid = Cuboid::new(self.length, self.width, self.height);
        cuboid.length_segments = self.length_segments;
        cuboid.width_segments = self.width_segments;
        cuboid.height_segments = self.height_segments;
        cuboid
    }
}

impl Default for BoxObject {
    fn default() -> Self {
        Self::new(25.0, 25.0, 25.0)
    }
}

primitive_object!(BoxObject);
first_release!(BoxObject: real_world_map_size, faces);
