//! What the parametric modifiers share.

use maxkit_geometry::deform::{Deformer, Space, deform};
use maxkit_geometry::shapes::Shape;
use maxkit_math::Matrix3;
use maxkit_mesh::{Mesh, Selection};

use crate::traits::{Evaluation, EvaluationError, Modifier, ShapeOutcome};

/// The transform from the context's space back to the object's.
pub(super) fn from_context(evaluation: &Evaluation<'_>) -> Result<Matrix3, EvaluationError> {
    let back = evaluation.context().transform.inverse();
    Ok(back.ok_or("the transform of its context is singular")?)
}

/// Applies a deformer whose gizmo has this transform in the context's space. Unless the context
/// has a box, the deformer is as large as the selection.
pub(super) fn deform_in(
    gizmo: Matrix3,
    deformer: &impl Deformer,
    mesh: &mut Mesh,
    evaluation: &Evaluation<'_>,
) -> Result<(), EvaluationError> {
    let context = evaluation.context();
    let into_gizmo = gizmo.inverse().ok_or("its gizmo is singular")?;
    let bounds = context.bounds.unwrap_or_else(|| {
        let is_whole = *mesh.selection() == Selection::Object && mesh.soft_selection().is_none();
        if is_whole && context.transform == Matrix3::IDENTITY {
            return mesh.bounds();
        }
        let vertices = mesh.positions().iter().zip(mesh.selection_weights());
        let selected = vertices.filter(|&(_, weight)| weight != 0.0);
        selected
            .map(|(&point, _)| point * context.transform)
            .collect()
    });
    Ok(deform(
        mesh,
        deformer,
        &Space::new(context.transform * into_gizmo, bounds),
    )?)
}

/// Applies a modifier that only moves vertices to the knots and handles of a shape.
pub(super) fn move_control_points(
    modifier: &impl Modifier,
    shape: &mut Shape,
    evaluation: &Evaluation<'_>,
) -> Result<ShapeOutcome, EvaluationError> {
    let mut points = Mesh::from_triangles(shape.control_points(), [])?;
    modifier.modify(&mut points, evaluation)?;
    shape.set_control_points(points.positions())?;
    Ok(ShapeOutcome::Shape)
}

/// For a modifier that takes the whole mesh, where 3ds Max's keeps to a selection.
pub(super) fn warn_of_selection(mesh: &Mesh, evaluation: &Evaluation<'_>) {
    let is_partial = match mesh.selection() {
        Selection::Object => false,
        Selection::Faces(faces) => (1..mesh.face_count()).contains(&faces.len()),
        _ => {
            let selected = mesh.selected_vertices();
            selected.contains(&true) && selected.contains(&false)
        }
    };
    if is_partial {
        evaluation.warn("it changes the whole mesh, though only a part is selected");
    }
}

/// Puts a rebuilt mesh in the place of the old one, and says what it lacks.
pub(super) fn replace(mesh: &mut Mesh, rebuilt: Mesh, evaluation: &Evaluation<'_>) {
    if rebuilt.strands().len() < mesh.strands().len() {
        evaluation.warn("it leaves out the mesh's points and lines");
    }
    if rebuilt.all_vertex_data().count() < mesh.all_vertex_data().count() {
        evaluation.warn("it leaves out the mesh's named vertex data");
    }
    *mesh = rebuilt;
}
