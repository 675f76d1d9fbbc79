use maxkit_geometry::FaceForm;
use maxkit_geometry::primitives::Sphere;
use serde::{Deserialize, Serialize};

use super::first_release::first_release;
use super::primitive::{primitive_class, slice};
use crate::traits::{FirstRelease, Object};

primitive_class! {
    /// A sphere with its poles on Z and its seam at +Y.
    ///
    /// Its serde form has the fields up to `generate_mapping`. A `.mkit` file has them all.
    ///
    /// ```
    /// let mut ball = maxkit_scene::SphereObject::new(0.11);
    /// ball.base_to_pivot = true;
    /// ```
    #[derive(Serialize, Deserialize)]
    #[class(id = (0x6d6b_6974, 0x0013), name = "Sphere")]
    #[class(offers(dyn Object, dyn FirstRelease))]
    #[class(save_extra = Self::save_first_form, migrate = Self::load_first_form)]
    pub struct SphereObject {
        /// The radius. Its sign is ignored.
        #[param(id = 1, length, range = 0.0..)]
        pub radius: f32 = 25.0,
        /// The number of faces around the equator, and twice that from pole to pole. At least 4 are
        /// used.
        #[param(id = 2, range = 4..)]
        pub segments: u32 = 32,
        /// Whether all faces are in one smoothing group.
        #[param(id = 3)]
        pub smooth: bool = true,
        shared base_to_pivot(4) = false,
        shared generate_mapping(5) = true,
        /// How much of the way from pole to pole is cut off below. A half leaves a dome.
        #[param(id = 6, range = 0.0..=1.0)]
        #[serde(skip)]
        pub hemisphere: f32 = 0.0,
        /// Whether a hemisphere has all the rings of the whole sphere, closer together.
        #[param(id = 7)]
        #[serde(skip)]
        pub squash: bool = false,
        #[serde(skip)]
        shared slice(8) = false,
        #[serde(skip)]
        shared slice_from(9) = 0.0,
        #[serde(skip)]
        shared slice_to(10) = 0.0,
        #[serde(skip)]
        shared real_world_map_size(11) = false,
        #[serde(skip)]
        shared faces(12) = FaceForm::Quads,
    }
}

impl SphereObject {
    /// A smooth, centred sphere of 32 segments with texture coordinates.
    pub fn new(radius: f32) -> Self {
        Self {
            radius,
            ..Self::default()
        }
    }

    fn primitive(&self) -> Sphere {
        let mut sphere = Sphere::new(self.radius);
        sphere.segments = self.segments;
        sphere.smooth = self.smooth;
        sphere.base_to_pivot = self.base_to_pivot;
        sphere.hemisphere = self.hemisphere;
        sphere.squash = self.squash;
        sphere.slice = slice(self.slice, self.slice_from, self.slice_to);
        sphere
    }
}

first_release!(SphereObject: hemisphere, slice, real_world_map_size, faces);
