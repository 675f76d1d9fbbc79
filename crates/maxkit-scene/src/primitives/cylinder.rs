use maxkit_geometry::FaceForm;
use maxkit_geometry::primitives::{Cylinder, Slice};
use maxkit_refgraph::Class;
use serde::{Deserialize, Serialize};

use super::first_release::first_release;
use super::primitive::primitive_object;
use crate::families::GEOMETRY;
use crate::traits::{FirstRelease, Object};

/// A capped cylinder around Z, standing on the origin. A segment count of 0 counts as 1.
///
/// Its serde form has the fields up to `generate_mapping`. A `.mkit` file has them all.
///
/// ```
/// let mut nut = maxkit_scene::CylinderObject::new(5.0, 4.0);
/// (nut.sides, nut.smooth) = (6, false);
/// ```
#[derive(Clone, Debug, PartialEq, Class, Serialize, Deserialize)]
#[class(id = (0x6d6b_6974, 0x0014), name = "Cylinder", super_id = GEOMETRY)]
#[class(offers(dyn Object, dyn FirstRelease))]
#[class(save_extra = Self::save_first_form, migrate = Self::load_first_form)]
#[non_exhaustive]
pub struct CylinderObject {
    /// The radius. Its sign is ignored.
    #[param(id = 1, length, range = 0.0..)]
    pub radius: f32,
    /// The size along Z. A negative one hangs down.
    #[param(id = 2, length)]
    pub height: f32,
    /// The number of faces along Z.
    #[param(id = 3, range = 1..)]
    pub height_segments: u32,
    /// The number of faces from a cap's centre to its rim.
    #[param(id = 4, range = 1..)]
    pub cap_segments: u32,
    /// The number of faces around. At least 3 are used.
    #[param(id = 5, range = 3..)]
    pub sides: u32,
    /// Whether the sides are in one smoothing group.
    #[param(id = 6)]
    pub smooth: bool,
    /// Whether it has texture coordinates in channel 1.
    #[param(id = 7)]
    pub generate_mapping: bool,
    /// Whether a part is cut away, anticlockwise from `slice_from` to `slice_to`.
    #[param(id = 8)]
    #[serde(skip)]
    pub slice: bool,
    /// Where the slice begins.
    #[param(id = 9, angle)]
    #[serde(skip)]
    pub slice_from: f32,
    /// Where the slice ends.
    #[param(id = 10, angle)]
    #[serde(skip)]
    pub slice_to: f32,
    /// Whether its polygons are numbered as in older releases of 3ds Max, with the wall first.
    #[param(id = 11)]
    #[serde(skip)]
    pub classic_polygons: bool,
    /// Whether an image covers one unit of length, and not the whole object.
    #[param(id = 12)]
    #[serde(skip)]
    pub real_world_map_size: bool,
    /// How the surface is cut into faces.
    #[param(id = 13, choices(Quads, Triangles, Polygons))]
    #[serde(skip)]
    pub faces: FaceForm,
}

impl CylinderObject {
    /// A smooth cylinder of 18 sides with texture coordinates.
    pub fn new(radius: f32, height: f32) -> Self {
        Self {
            radius,
            height,
            height_segments: 1,
            cap_segments: 1,
            sides: 18,
            smooth: true,
            generate_mapping: true,
            slice: false,
            slice_from: 0.0,
            slice_to: 0.0,
            classic_polygons: false,
            real_world_map_size: false,
            faces: FaceForm::Quads,
        }
    }

    fn primitive(&self) -> Cylinder {
        let mut cylinder = Cylinder::new(self.radius, self.height);
        cylinder.height_segments = self.height_segments;
        cylinder.cap_segments = self.cap_segments;
        cylinder.sides = self.sides;
        cylinder.smooth = self.smooth;
        cylinder.slice = self
            .slice
            .then_some(Slice::new(self.slice_from, self.slice_to));
        cylinder.classic_polygons = self.classic_polygons;
        cylinder
    }
}

impl Default for CylinderObject {
    fn default() -> Self {
        Self::new(25.0, 25.0)
    }
}

primitive_object!(CylinderObject);
first_release!(CylinderObject: slice, real_world_map_size, faces);
