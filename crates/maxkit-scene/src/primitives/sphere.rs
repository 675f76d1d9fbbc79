use maxkit_geometry::FaceForm;
use maxkit_geometry::primitives::{Slice, Sphere};
use maxkit_refgraph::Class;
use serde::{Deserialize, Serialize};

use super::first_release::first_release;
use super::primitive::primitive_object;
use crate::families::GEOMETRY;
use crate::traits::{FirstRelease, Object};

/// A sphere with its poles on Z and its seam at +Y.
///
/// Its serde form has the fields up to `generate_mapping`. A `.mkit` file has them all.
///
/// ```
/// let mut ball = maxkit_scene::SphereObject::new(0.11);
/// ball.base_to_pivot = true;
/// ```
#[derive(Clone, Debug, PartialEq, Class, Serialize, Deserialize)]
#[class(id = (0x6d6b_6974, 0x0013), name = "Sphere", super_id = GEOMETRY)]
#[class(offers(dyn Object, dyn FirstRelease))]
#[class(save_extra = Self::save_first_form, migrate = Self::load_first_form)]
#[non_exhaustive]
pub struct SphereObject {
    /// The radius. Its sign is ignored.
    #[param(id = 1, length, range = 0.0..)]
    pub radius: f32,
    /// The number of faces around the equator, and twice that from pole to pole. At least 4 are
    /// used.
    #[param(id = 2, range = 4..)]
    pub segments: u32,
    /// Whether all faces are in one smoothing group.
    #[param(id = 3)]
    pub smooth: bool,
    /// Whether it stands on the origin, and is not centred there.
    #[param(id = 4)]
    pub base_to_pivot: bool,
    /// Whether it has texture coordinates in channel 1.
    #[param(id = 5)]
    pub generate_mapping: bool,
    /// How much of the way from pole to pole is cut off below. A half leaves a dome.
    #[param(id = 6, range = 0.0..=1.0)]
    #[serde(skip)]
    pub hemisphere: f32,
    /// Whether a hemisphere has all the rings of the whole sphere, closer together.
    #[param(id = 7)]
    #[serde(skip)]
    pub squash: bool,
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
    /// Whether an image covers one unit of length, and not the whole object.
    #[param(id = 11)]
    #[serde(skip)]
    pub real_world_map_size: bool,
    /// How the surface is cut into faces.
    #[param(id = 12, choices(Quads, Triangles, Polygons))]
    #[serde(skip)]
    pub faces: FaceForm,
}

impl SphereObject {
    /// A smooth, centred sphere of 32 segments with texture coordinates.
    pub fn new(radius: f32) -> Self {
        Self {
            radius,
            segments: 32,
            smooth: true,
            base_to_pivot: false,
            generate_mapping: true,
            hemisphere: 0.0,
            squash: false,
            slice: false,
            slice_from: 0.0,
            slice_to: 0.0,
            real_world_map_size: false,
            faces: FaceForm::Quads,
        }
    }

    fn primitive(&self) -> Sphere {
        let mut sphere = Sphere::new(self.radius);
        sphere.segments = self.segments;
        sphere.smooth = self.smooth;
        sphere.base_to_pivot = self.base_to_pivot;
        sphere.hemisphere = self.hemisphere;
        sphere.squash = self.squash;
        sphere.slice = self
            .slice
            .then_some(Slice::new(self.slice_from, self.slice_to));
        sphere
    }
}

impl Default for SphereObject {
    fn default() -> Self {
        Self::new(25.0)
    }
}

primitive_object!(SphereObject);
first_release!(SphereObject: hemisphere, slice, real_world_map_size, faces);
