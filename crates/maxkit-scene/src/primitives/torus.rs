use maxkit_geometry::FaceForm;
use maxkit_geometry::primitives::{Slice, Torus, TorusSmoothing};
use maxkit_refgraph::Class;

use super::primitive::primitive_object;
use crate::families::GEOMETRY;
use crate::traits::Object;

/// A ring with a round section, centred on the origin and lying flat.
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0403), name = "Torus", super_id = GEOMETRY)]
#[class(offers(dyn Object))]
#[non_exhaustive]
pub struct TorusObject {
    /// The distance from the axis to the middle of the section.
    #[param(id = 0, length, range = 0.0..)]
    pub radius: f32,
    /// The radius of the section.
    #[param(id = 1, length, range = 0.0..)]
    pub section_radius: f32,
    /// How far every section is turned about its middle.
    #[param(id = 2, angle)]
    pub rotation: f32,
    /// How much further the last section is turned.
    #[param(id = 3, angle)]
    pub twist: f32,
    /// The number of faces around the axis.
    #[param(id = 4, range = 3..)]
    pub segments: u32,
    /// The number of faces around the section.
    #[param(id = 5, range = 3..)]
    pub sides: u32,
    /// Which edges are shaded smoothly.
    #[param(id = 6, choices(None, Sides, All, Segments))]
    pub smoothing: TorusSmoothing,
    /// Whether only a part is kept, anticlockwise from `slice_from` to `slice_to`.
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

impl TorusObject {
    /// A smooth torus of 24 segments and 12 sides.
    pub fn new(radius: f32, section_radius: f32) -> Self {
        Self {
            radius,
            section_radius,
            rotation: 0.0,
            twist: 0.0,
            segments: 24,
            sides: 12,
            smoothing: TorusSmoothing::All,
            slice: false,
            slice_from: 0.0,
            slice_to: 0.0,
            generate_mapping: true,
            real_world_map_size: false,
            faces: FaceForm::Quads,
        }
    }

    fn primitive(&self) -> Torus {
        let mut torus = Torus::new(self.radius, self.section_radius);
        torus.rotation = self.rotation;
        torus.twist = self.twist;
        torus.segments = self.segments;
        torus.sides = self.sides;
        torus.smoothing = self.smoothing;
        torus.slice = self
            .slice
            .then_some(Slice::new(self.slice_from, self.slice_to));
        torus
    }
}

impl Default for TorusObject {
    fn default() -> Self {
        Self::new(25.0, 10.0)
    }
}

primitive_object!(TorusObject);
