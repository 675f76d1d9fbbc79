//! The modifiers that turn faces round or add missing ones.

use maxkit_geometry::reshape::{cap_holes, flip_faces, unify_faces};
use maxkit_mesh::{Mesh, Selection};
use maxkit_refgraph::Class;

use super::common::{replace, warn_of_selection};
use crate::families::MODIFIER;
use crate::traits::{Evaluation, EvaluationError, Modifier};

/// The Normal modifier: chooses the way in which the faces of the whole mesh point.
#[derive(Clone, Debug, Default, PartialEq, Eq, Class)]
#[class(id = (0x6d6b_6974, 0x030e), name = "Normal", super_id = MODIFIER, offers(dyn Modifier))]
#[non_exhaustive]
pub struct NormalModifier {
    /// Whether faces are first turned to agree with their neighbours, and to point outward.
    #[param(id = 0)]
    pub unifies: bool,
    /// Whether every face is then turned round.
    #[param(id = 1)]
    pub flips: bool,
}

impl Modifier for NormalModifier {
    fn modify(&self, mesh: &mut Mesh, evaluation: &Evaluation<'_>) -> Result<(), EvaluationError> {
        if (self.unifies || self.flips) && matches!(mesh.selection(), Selection::Faces(_)) {
            warn_of_selection(mesh, evaluation);
        }
        if self.unifies {
            replace(mesh, unify_faces(mesh)?, evaluation);
        }
        if self.flips {
            *mesh = flip_faces(mesh)?;
        }
        Ok(())
    }
}

/// Closes each hole in the mesh with one polygon.
#[derive(Clone, Debug, Default, PartialEq, Eq, Class)]
#[class(id = (0x6d6b_6974, 0x030f), name = "Cap Holes", super_id = MODIFIER, offers(dyn Modifier))]
#[non_exhaustive]
pub struct CapHoles {
    /// Whether the result is cut into triangles.
    #[param(id = 0)]
    pub triangulates: bool,
}

impl Modifier for CapHoles {
    fn modify(&self, mesh: &mut Mesh, evaluation: &Evaluation<'_>) -> Result<(), EvaluationError> {
        let closed = cap_holes(mesh)?;
        let closed = match self.triangulates {
            true => maxkit_geometry::edit::to_triangles(&closed)?,
            false => closed,
        };
        replace(mesh, closed, evaluation);
        Ok(())
    }
}
