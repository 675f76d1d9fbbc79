use maxkit_geometry::FaceForm;
use maxkit_geometry::primitives::Plane;
use maxkit_refgraph::Class;
use serde::{Deserialize, Serialize};

use super::first_release::first_release;
use super::primitive::primitive_object;
use crate::families::GEOMETRY;
use crate::traits::{FirstRelease, Object};

/// A grid of quads at Z = 0, centred and facing up. A segment count of 0 counts as 1.
///
/// Its serde form has the fields up to `generate_mapping`. A `.mkit` file has them all.
///
/// ```
/// let mut ground = maxkit_scene::PlaneObject::new(100.0, 100.0);
/// ground.width_segments = 10;
/// ```
#[derive(Clone, Debug, PartialEq, Class, Serialize, Deserialize)]
#[class(id = (0x6d6b_6974, 0x0015), name = "Plane", super_id = GEOMETRY)]
#[class(offers(dyn Object, dyn FirstRelease))]
#[class(save_extra = Self::save_first_form, migrate = Self::load_first_form)]
#[non_exhaustive]
pub struct PlaneObject {
    /// The size along Y.
    #[param(id = 1, length, range = 0.0..)]
    pub length: f32,
    /// The size along X.
    #[param(id = 2, length, range = 0.0..)]
    pub width: f32,
    /// The number of faces along Y.
    #[param(id = 3, range = 1..)]
    pub length_segments: u32,
    /// The number of faces along X.
    #[param(id = 4, range = 1..)]
    pub width_segments: u32,
    /// Whether it has texture coordinates in channel 1.
    #[param(id = 5)]
    pub generate_mapping: bool,
    /// Whether an image covers one unit of length, and not the whole object.
    #[param(id = 6)]
    #[serde(skip)]
    pub real_world_map_size: bool,
    /// How the surface is cut into faces.
    #[param(id = 7, choices(Quads, Triangles, Polygons))]
    #[serde(skip)]
    pub faces: FaceForm,
}

impl PlaneObject {
    /// One quad with texture coordinates.
    pub fn new(length: f32, width: f32) -> Self {
        Self {
            length,
            width,
            length_segments: 1,
            width_segments: 1,
            generate_mapping: true,
            real_world_map_size: false,
            faces: FaceForm::Quads,
        }
    }

    fn primitive(&self) -> Plane {
        let mut plane = Plane::new(self.length, self.width);
        plane.length_segments = self.length_segments;
        plane.width_segments = self.width_segments;
        plane
    }
}

impl Default for PlaneObject {
    fn default() -> Self {
        Self::new(25.0, 25.0)
    }
}

primitive_object!(PlaneObject);
first_release!(PlaneObject: real_world_map_size, faces);
