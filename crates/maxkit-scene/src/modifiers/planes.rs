//! The modifiers that cut or mirror a mesh at a plane.

use maxkit_geometry::reshape::{self, MirrorAxes, SliceKind};
use maxkit_math::{Axis, Matrix3};
use maxkit_mesh::{Mesh, Selection};
use maxkit_refgraph::Class;

use super::common::{from_context, replace, warn_of_selection};
use crate::families::MODIFIER;
use crate::stored::{LaterSettings, later_settings};
use crate::traits::{Evaluation, EvaluationError, Modifier};

/// Cuts one side of the mesh away, and welds the mirror image of the other side on.
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x030a), super_id = MODIFIER, offers(dyn Modifier, dyn LaterSettings))]
#[non_exhaustive]
pub struct Symmetry {
    /// Whether it mirrors across the gizmo's X. It starts as the only axis.
    #[param(id = 0)]
    pub x: bool,
    /// Whether it then mirrors across the gizmo's Y.
    #[param(id = 1)]
    pub y: bool,
    /// Whether it then mirrors across the gizmo's Z.
    #[param(id = 2)]
    pub z: bool,
    /// Whether the negative side of X is kept, in place of the positive one.
    #[param(id = 3)]
    pub flips_x: bool,
    /// Whether the negative side of Y is kept.
    #[param(id = 4)]
    pub flips_y: bool,
    /// Whether the negative side of Z is kept.
    #[param(id = 5)]
    pub flips_z: bool,
    /// Whether the other side is cut away first.
    #[param(id = 6)]
    pub slices: bool,
    /// Whether a vertex near the plane becomes one with its image.
    #[param(id = 7)]
    pub welds: bool,
    /// How far apart the two may be.
    #[param(id = 8, length, range = 0.0..)]
    pub weld_distance: f32,
    /// Where the mirror is, in the object's space or that of the modifier's context.
    #[param(id = 9)]
    pub gizmo: Matrix3,
    /// Edges at the seam that are shorter than this are collapsed. It starts as 0.
    #[param(id = 10, length, range = 0.0..)]
    pub cleanup_distance: f32,
}

impl Default for Symmetry {
    fn default() -> Self {
        Self {
            x: true,
            y: false,
            z: false,
            flips_x: false,
            flips_y: false,
            flips_z: false,
            slices: true,
            welds: true,
            weld_distance: 0.1,
            cleanup_distance: 0.0,
            gizmo: Matrix3::IDENTITY,
        }
    }
}

later_settings!(Symmetry, "cleaned seams", |it| it.welds
    && it.cleanup_distance > 0.0);

impl Modifier for Symmetry {
    fn modify(&self, mesh: &mut Mesh, evaluation: &Evaluation<'_>) -> Result<(), EvaluationError> {
        let mut settings = reshape::Symmetry::default();
        settings.frame = self.gizmo * from_context(evaluation)?;
        (settings.slices, settings.cleanup_distance) = (self.slices, self.cleanup_distance);
        settings.weld_distance = self.welds.then_some(self.weld_distance);
        let axes = [
            (self.x, Axis::X, self.flips_x),
            (self.y, Axis::Y, self.flips_y),
            (self.z, Axis::Z, self.flips_z),
        ];
        for (_, axis, flips) in axes.into_iter().filter(|&(is_on, ..)| is_on) {
            (settings.axis, settings.flips) = (axis, flips);
            replace(mesh, reshape::symmetry(mesh, &settings)?, evaluation);
        }
        Ok(())
    }

    fn faces_made_of(&self, faces: u64) -> u64 {
        faces.saturating_mul(1 << (u8::from(self.x) + u8::from(self.y) + u8::from(self.z)))
    }
}

/// Mirrors the mesh, or adds its mirror image.
#[derive(Clone, Debug, Default, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x030b), super_id = MODIFIER, offers(dyn Modifier))]
#[non_exhaustive]
pub struct Mirror {
    /// The coordinates of the gizmo that are reversed.
    #[param(id = 0, choices(X, Y, Z, Xy, Yz, Zx))]
    pub axes: MirrorAxes,
    /// How far the image is moved along each of those axes.
    #[param(id = 1, length)]
    pub offset: f32,
    /// Whether the original stays.
    #[param(id = 2)]
    pub copies: bool,
    /// Where the mirror is, in the object's space or that of the modifier's context.
    #[param(id = 3)]
    pub gizmo: Matrix3,
}

impl Modifier for Mirror {
    fn modify(&self, mesh: &mut Mesh, evaluation: &Evaluation<'_>) -> Result<(), EvaluationError> {
        warn_of_selection(mesh, evaluation);
        let mut settings = reshape::Mirror::default();
        settings.frame = self.gizmo * from_context(evaluation)?;
        (settings.axes, settings.offset, settings.copies) = (self.axes, self.offset, self.copies);
        replace(mesh, reshape::mirror(mesh, &settings)?, evaluation);
        Ok(())
    }

    fn faces_made_of(&self, faces: u64) -> u64 {
        faces.saturating_mul(1 + u64::from(self.copies))
    }
}

/// Cuts the whole mesh along the gizmo's XY plane.
#[derive(Clone, Debug, Default, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x030c), super_id = MODIFIER, offers(dyn Modifier))]
#[non_exhaustive]
pub struct Slice {
    /// What becomes of the two parts.
    #[param(id = 0, choices(Refine, Split, RemoveTop, RemoveBottom))]
    pub kind: SliceKind,
    /// Where the plane is, in the object's space or that of the modifier's context.
    #[param(id = 1)]
    pub gizmo: Matrix3,
}

impl Modifier for Slice {
    fn modify(&self, mesh: &mut Mesh, evaluation: &Evaluation<'_>) -> Result<(), EvaluationError> {
        let frame = self.gizmo * from_context(evaluation)?;
        if matches!(mesh.selection(), Selection::Faces(_)) {
            warn_of_selection(mesh, evaluation);
        }
        replace(mesh, reshape::slice(mesh, frame, self.kind)?, evaluation);
        Ok(())
    }

    /// A cut can treble the faces, but a plane meets few of a large mesh's.
    fn faces_made_of(&self, faces: u64) -> u64 {
        faces.saturating_add(faces.div_ceil(4))
    }
}
