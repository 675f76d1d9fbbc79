use maxkit_geometry::FaceForm;
use maxkit_geometry::primitives::Cylinder;
use serde::{Deserialize, Serialize};

use super::first_release::first_release;
use super::primitive::{primitive_class, slice};
use crate::traits::{FirstRelease, Object};

primitive_class! {
    /// A capped cylinder around Z, standing on the origin. A segment count of 0 counts as 1.
    ///
    /// Its serde form has the fields up to `generate_mapping`. A `.mkit` file has them all.
    ///
    /// ```
    /// let mut nut = maxkit_scene::CylinderObject::new(5.0, 4.0);
    /// (nut.sides, nut.smooth) = (6, false);
    /// ```
    #[derive(Serialize, Deserialize)]
    #[class(id = (0x6d6b_6974, 0x0014), name = "Cylinder")]
    #[class(offers(dyn Object, dyn FirstRelease))]
    #[class(save_extra = Self::save_first_form, migrate = Self::load_first_form)]
    pub struct CylinderObject {
        /// The radius. Its sign is ignored.
        #[param(id = 1, length, range = 0.0..)]
        pub radius: f32 = 25.0,
        shared height(2) = 25.0,
        shared height_segments(3) = 1,
        shared cap_segments(4) = 1,
        shared sides(5) = 18,
        /// Whether the sides are in one smoothing group.
        #[param(id = 6)]
        pub smooth: bool = true,
        shared generate_mapping(7) = true,
        #[serde(skip)]
        shared slice(8) = false,
        #[serde(skip)]
        shared slice_from(9) = 0.0,
        #[serde(skip)]
        shared slice_to(10) = 0.0,
        /// Whether its polygons are numbered as in older releases of 3ds Max, with the wall first.
        #[param(id = 11)]
        #[serde(skip)]
        pub classic_polygons: bool = false,
        #[serde(skip)]
        shared real_world_map_size(12) = false,
        #[serde(skip)]
        shared faces(13) = FaceForm::Quads,
    }
}

impl CylinderObject {
    /// A smooth cylinder of 18 sides with texture coordinates.
    pub fn new(radius: f32, height: f32) -> Self {
        Self {
            radius,
            height,
            ..Self::default()
        }
    }

    fn primitive(&self) -> Cylinder {
        let mut cylinder = Cylinder::new(self.radius, self.height);
        cylinder.height_segments = self.height_segments;
        cylinder.cap_segments = self.cap_segments;
        cylinder.sides = self.sides;
        cylinder.smooth = self.smooth;
        cylinder.slice = slice(self.slice, self.slice_from, self.slice_to);
        cylinder.classic_polygons = self.classic_polygons;
        cylinder
    }
}

first_release!(CylinderObject: slice, real_world_map_size, faces);
