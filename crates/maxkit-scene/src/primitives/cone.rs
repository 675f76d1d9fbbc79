use maxkit_geometry::FaceForm;
use maxkit_geometry::primitives::{Cone, Slice};
use maxkit_refgraph::Class;

use super::primitive::primitive_object;
use crate::families::GEOMETRY;
use crate::traits::Object;

/// A capped cone around Z, standing on the origin.
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0400), name = "Cone", super_id = GEOMETRY)]
#[class(offers(dyn Object))]
#[non_exhaustive]
pub struct ConeObject {
    /// The radius at Z = 0.
    #[param(id = 0, length, range = 0.0..)]
    pub base_radius: f32,
    /// The radius at the height.
    #[param(id = 1, length, range = 0.0..)]
    pub top_radius: f32,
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
    /// Whether it is shaded smoothly.
    #[param(id = 6)]
    pub smooth: bool,
    /// Whether a part is cut away, anticlockwise from `slice_from` to `slice_to`.
    #[param(id = 7)]
    pub slice: bool,
    /// Where the slice begins.
    #[param(id = 8, angle)]
    pub slice_from: f32,
    /// Where the slice ends.
    #[param(id = 9, angle)]
    pub slice_to: f32,
    /// Whether it has texture coordinates in channel 1.
    #[param(id = 10)]
    pub generate_mapping: bool,
    /// Whether an image covers one unit of length, and not the whole object.
    #[param(id = 11)]
    pub real_world_map_size: bool,
    /// How the surface is cut into faces.
    #[param(id = 12, choices(Quads, Triangles, Polygons))]
    pub faces: FaceForm,
}

impl ConeObject {
    /// A smooth cone of 24 sides.
    pub fn new(base_radius: f32, top_radius: f32, height: f32) -> Self {
        Self {
            base_radius,
            top_radius,
            height,
            height_segments: 1,
            cap_segments: 1,
            sides: 24,
            smooth: true,
            slice: false,
            slice_from: 0.0,
            slice_to: 0.0,
            generate_mapping: true,
            real_world_map_size: false,
            faces: FaceForm::Quads,
        }
    }

    fn primitive(&self) -> Cone {
        let mut cone = Cone::new(self.base_radius, self.top_radius, self.height);
        cone.height_segments = self.height_segments;
        cone.cap_segments = self.cap_segments;
        cone.sides = self.sides;
        cone.smooth = self.smooth;
        cone.slice = self
            .slice
            .then_some(Slice::new(self.slice_from, self.slice_to));
        cone
    }
}

impl Default for ConeObject {
    fn default() -> Self {
        Self::new(15.0, 0.0, 25.0)
    }
}

primitive_object!(ConeObject);
