use maxkit_geometry::FaceForm;
use maxkit_geometry::primitives::Plane;
use serde::{Deserialize, Serialize};

use super::first_release::first_release;
use super::primitive::primitive_class;
use crate::traits::{FirstRelease, Object};

primitive_class! {
    /// A grid of quads at Z = 0, centred and facing up. A segment count of 0 counts as 1.
    ///
    /// Its serde form has the fields up to `generate_mapping`. A `.mkit` file has them all.
    ///
    /// ```
    /// let mut ground = maxkit_scene::PlaneObject::new(100.0, 100.0);
    /// ground.width_segments = 10;
    /// ```
    #[derive(Serialize, Deserialize)]
    #[class(id = (0x6d6b_6974, 0x0015), name = "Plane")]
    #[class(offers(dyn Object, dyn FirstRelease))]
    #[class(save_extra = Self::save_first_form, migrate = Self::load_first_form)]
    pub struct PlaneObject {
        /// The size along Y.
        #[param(id = 1, length, range = 0.0..)]
        pub length: f32 = 25.0,
        /// The size along X.
        #[param(id = 2, length, range = 0.0..)]
        pub width: f32 = 25.0,
        /// The number of faces along Y.
        #[param(id = 3, range = 1..)]
        pub length_segments: u32 = 1,
        /// The number of faces along X.
        #[param(id = 4, range = 1..)]
        pub width_segments: u32 = 1,
        shared generate_mapping(5) = true,
        #[serde(skip)]
        shared real_world_map_size(6) = false,
        #[serde(skip)]
        shared faces(7) = FaceForm::Quads,
    }
}

impl PlaneObject {
    /// One quad with texture coordinates.
    pub fn new(length: f32, width: f32) -> Self {
        Self {
            length,
            width,
            ..Self::default()
        }
    }

    fn primitive(&self) -> Plane {
        let mut plane = Plane::new(self.length, self.width);
        plane.length_segments = self.length_segments;
        plane.width_segments = self.width_segments;
        plane
    }
}

first_release!(PlaneObject: real_world_map_size, faces);
