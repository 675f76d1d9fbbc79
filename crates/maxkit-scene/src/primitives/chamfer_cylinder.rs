use maxkit_geometry::FaceForm;
use maxkit_geometry::primitives::{ChamferCylinder, Slice};
use maxkit_refgraph::Class;

use super::primitive::primitive_object;
use crate::families::GEOMETRY;
use crate::traits::Object;

/// A cylinder with bevelled or rounded rims, around Z and standing on the origin.
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0406), name = "ChamferCyl", super_id = GEOMETRY)]
#[class(offers(dyn Object))]
#[non_exhaustive]
pub struct ChamferCylinderObject {
    /// The radius.
    #[param(id = 0, length, range = 0.0..)]
    pub radius: f32,
    /// The size along Z. A negative one hangs down.
    #[param(id = 1, length)]
    pub height: f32,
    /// The radius of the rims.
    #[param(id = 2, length, range = 0.0..)]
    pub fillet: f32,
    /// The number of faces along Z.
    #[param(id = 3, range = 1..)]
    pub height_segments: u32,
    /// The number of faces across each fillet. One gives a flat bevel.
    #[param(id = 4, range = 1..)]
    pub fillet_segments: u32,
    /// The number of faces from a cap's centre to its rim.
    #[param(id = 5, range = 1..)]
    pub cap_segments: u32,
    /// The number of faces around. At least 3 are used.
    #[param(id = 6, range = 3..)]
    pub sides: u32,
    /// Whether it is shaded smoothly.
    #[param(id = 7)]
    pub smooth: bool,
    /// Whether a part is cut away, anticlockwise from `slice_from` to `slice_to`.
    #[param(id = 8)]
    pub slice: bool,
    /// Where the slice begins.
    #[param(id = 9, angle)]
    pub slice_from: f32,
    /// Where the slice ends.
    #[param(id = 10, angle)]
    pub slice_to: f32,
    /// Whether it has texture coordinates in channel 1.
    #[param(id = 11)]
    pub generate_mapping: bool,
    /// Whether an image covers one unit of length, and not the whole object.
    #[param(id = 12)]
    pub real_world_map_size: bool,
    /// How the surface is cut into faces.
    #[param(id = 13, choices(Quads, Triangles, Polygons))]
    pub faces: FaceForm,
}

impl ChamferCylinderObject {
    /// A smooth cylinder of 12 sides with flat bevels.
    pub fn new(radius: f32, height: f32, fillet: f32) -> Self {
        Self {
            radius,
            height,
            fillet,
            height_segments: 1,
            fillet_segments: 1,
            cap_segments: 1,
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

    fn primitive(&self) -> ChamferCylinder {
        let mut chamfer_cylinder = ChamferCylinder::new(self.radius, self.height, self.fillet);
        chamfer_cylinder.height_segments = self.height_segments;
        chamfer_cylinder.fillet_segments = self.fillet_segments;
        chamfer_cylinder.cap_segments = self.cap_segments;
        chamfer_cylinder.sides = self.sides;
        chamfer_cylinder.smooth = self.smooth;
        chamfer_cylinder.slice = self
            .slice
            .then_some(Slice::new(self.slice_from, self.slice_to));
        chamfer_cylinder
    }
}

impl Default for ChamferCylinderObject {
    fn default() -> Self {
        Self::new(25.0, 25.0, 2.0)
    }
}

primitive_object!(ChamferCylinderObject);
