use maxkit_geometry::FaceForm;
use maxkit_geometry::primitives::{Capsule, Slice};
use maxkit_refgraph::Class;

use super::primitive::primitive_object;
use crate::families::GEOMETRY;
use crate::traits::Object;

/// A cylinder with a half sphere at each end, around Z and standing on the origin.
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0407), name = "Capsule", super_id = GEOMETRY)]
#[class(offers(dyn Object))]
#[non_exhaustive]
pub struct CapsuleObject {
    /// The radius.
    #[param(id = 0, length, range = 0.0..)]
    pub radius: f32,
    /// The size along Z. A negative one hangs down.
    #[param(id = 1, length)]
    pub height: f32,
    /// Whether the height is that of the cylinder alone, without the ends.
    #[param(id = 2)]
    pub between_centers: bool,
    /// The number of faces along Z.
    #[param(id = 3, range = 1..)]
    pub height_segments: u32,
    /// The number of faces around. At least 3 are used.
    #[param(id = 4, range = 3..)]
    pub sides: u32,
    /// Whether it is shaded smoothly.
    #[param(id = 5)]
    pub smooth: bool,
    /// Whether a part is cut away, anticlockwise from `slice_from` to `slice_to`.
    #[param(id = 6)]
    pub slice: bool,
    /// Where the slice begins.
    #[param(id = 7, angle)]
    pub slice_from: f32,
    /// Where the slice ends.
    #[param(id = 8, angle)]
    pub slice_to: f32,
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

impl CapsuleObject {
    /// A smooth capsule of 12 sides, whose height includes its ends.
    pub fn new(radius: f32, height: f32) -> Self {
        Self {
            radius,
            height,
            between_centers: false,
            height_segments: 1,
            sides: 12,
            smooth: true,
            slice: false,
            slice_from: 0.0,
            slice_to: 0.0,
            generate_mapping: true,
            real_world_map_size: false,
            faces: FaceForm::Quads,
        }
    }

    fn primitive(&self) -> Capsule {
        let mut capsule = Capsule::new(self.radius, self.height);
        capsule.between_centers = self.between_centers;
        capsule.height_segments = self.height_segments;
        capsule.sides = self.sides;
        capsule.smooth = self.smooth;
        capsule.slice = self
            .slice
            .then_some(Slice::new(self.slice_from, self.slice_to));
        capsule
    }
}

impl Default for CapsuleObject {
    fn default() -> Self {
        Self::new(10.0, 25.0)
    }
}

primitive_object!(CapsuleObject);
