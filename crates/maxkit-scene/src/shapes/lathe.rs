use maxkit_geometry::FaceForm;
use maxkit_geometry::shapes::{self, MaterialIds};
use maxkit_math::Matrix3;
use maxkit_refgraph::Class;

use super::sweep::sweep_class;
use crate::evaluation::Evaluation;
use crate::families::MODIFIER;
use crate::traits::Modifier;

/// Makes a mesh of a shape by turning it about an axis.
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0441), super_id = MODIFIER, offers(dyn Modifier))]
#[non_exhaustive]
pub struct Lathe {
    /// How far the shape turns. A whole turn closes on itself and has no caps.
    #[param(id = 0, angle)]
    pub angle: f32,
    /// The number of faces around.
    #[param(id = 1, range = 3..)]
    pub segments: u32,
    /// The frame whose Z is the axis, in the modifier's own space.
    #[param(id = 2)]
    pub axis: Matrix3,
    /// Whether the copies of a point on the axis become one vertex.
    #[param(id = 3)]
    pub weld_core: bool,
    /// Whether the faces are turned inside out.
    #[param(id = 4)]
    pub flip: bool,
    /// Whether the closed splines are filled at the start.
    #[param(id = 5)]
    pub cap_start: bool,
    /// Whether they are filled at the end.
    #[param(id = 6)]
    pub cap_end: bool,
    /// Whether the walls are shaded smoothly, except at corner knots.
    #[param(id = 7)]
    pub smooth: bool,
    /// Which material ids the faces get.
    #[param(id = 8, choices(Same, ByPart, FromShape))]
    pub material_ids: MaterialIds,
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

impl Lathe {
    /// A turn of 16 segments about the shape's Y axis.
    pub fn new(angle: f32) -> Self {
        Self {
            angle,
            segments: 16,
            axis: shapes::Lathe::default().axis,
            weld_core: false,
            flip: false,
            cap_start: true,
            cap_end: true,
            smooth: true,
            material_ids: MaterialIds::ByPart,
            generate_mapping: true,
            real_world_map_size: false,
            faces: FaceForm::Quads,
        }
    }

    fn band_count(&self) -> u64 {
        self.segments.max(3).into()
    }

    fn sweep(&self, evaluation: &Evaluation<'_>) -> shapes::Lathe {
        let from_own_space = evaluation.context().transform.inverse();
        let mut lathe = shapes::Lathe::default();
        lathe.axis = self.axis * from_own_space.unwrap_or(Matrix3::IDENTITY);
        (lathe.angle, lathe.segments) = (self.angle, self.segments);
        (lathe.weld_core, lathe.flip) = (self.weld_core, self.flip);
        lathe
    }
}

impl Default for Lathe {
    fn default() -> Self {
        Self::new(std::f32::consts::TAU)
    }
}

sweep_class!(Lathe);
