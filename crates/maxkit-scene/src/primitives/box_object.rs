use maxkit_geometry::FaceForm;
use maxkit_geometry::primitives::Cuboid;
use serde::{Deserialize, Serialize};

use super::first_release::first_release;
use super::primitive::primitive_class;
use crate::traits::{FirstRelease, Object};

primitive_class! {
    /// A box centred in X and Y, standing on the origin. Each side has its own smoothing group and
    /// material id. A segment count of 0 counts as 1.
    ///
    /// Its serde form has the fields up to `generate_mapping`. A `.mkit` file has them all.
    ///
    /// ```
    /// let mut beam = maxkit_scene::BoxObject::new(1.0, 1.0, 20.0);
    /// beam.height_segments = 10;
    /// ```
    #[derive(Serialize, Deserialize)]
    #[class(id = (0x6d6b_6974, 0x0012), name = "Box")]
    #[class(offers(dyn Object, dyn FirstRelease))]
    #[class(save_extra = Self::save_first_form, migrate = Self::load_first_form)]
    pub struct BoxObject {
        /// The size along Y.
        #[param(id = 1, length, range = 0.0..)]
        pub length: f32 = 25.0,
        /// The size along X.
        #[param(id = 2, length, range = 0.0..)]
        pub width: f32 = 25.0,
        shared height(3) = 25.0,
        /// The number of faces along Y.
        #[param(id = 4, range = 1..)]
        pub length_segments: u32 = 1,
        /// The number of faces along X.
        #[param(id = 5, range = 1..)]
        pub width_segments: u32 = 1,
        shared height_segments(6) = 1,
        shared generate_mapping(7) = true,
        #[serde(skip)]
        shared real_world_map_size(8) = false,
        #[serde(skip)]
        shared faces(9) = FaceForm::Quads,
    }
}

impl BoxObject {
    /// A box of six quads with texture coordinates.
    pub fn new(length: f32, width: f32, height: f32) -> Self {
        Self {
            length,
            width,
            height,
            ..Self::default()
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

first_release!(BoxObject: real_world_map_size, faces);
