use maxkit_geometry::edit::MeshDelta;
use maxkit_mesh::Mesh;
use maxkit_refgraph::Class;

use super::picked::Picked;
use crate::families;
use crate::traits::{Evaluation, EvaluationError, Modifier};

/// The Edit Mesh modifier: makes triangles of the mesh below, and applies a [`MeshDelta`].
#[derive(Clone, Debug, Default, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0501), name = "Edit Mesh", super_id = families::MODIFIER)]
#[class(offers(dyn Modifier))]
#[non_exhaustive]
pub struct EditMesh {
    /// The changes.
    #[field(id = 0)]
    pub delta: MeshDelta,
    /// What is selected in the result.
    #[field(id = 1)]
    pub selection: Picked,
    /// The numbers of vertices and of triangles that the changes were made on, if they are known.
    /// On a mesh with others, the changes are left out with a warning.
    #[field(id = 2)]
    pub input_counts: Option<[u32; 2]>,
}

impl EditMesh {
    /// A modifier that applies these changes.
    pub fn new(delta: MeshDelta) -> Self {
        Self {
            delta,
            ..Self::default()
        }
    }

    /// The numbers of vertices and of triangles that a mesh comes to this modifier with.
    pub fn counts_of(mesh: &Mesh) -> [u32; 2] {
        [
            mesh.vertex_count(),
            mesh.corners().len() - 2 * mesh.face_count(),
        ]
        .map(|it| it as u32)
    }
}

impl Modifier for EditMesh {
    fn modify(&self, mesh: &mut Mesh, evaluation: &Evaluation<'_>) -> Result<(), EvaluationError> {
        let found = Self::counts_of(mesh);
        if let Some([vertices, faces]) = self.input_counts.filter(|&counts| counts != found) {
            evaluation.warn(format!(
                "its edits are for {vertices} vertices and {faces} triangles, not {} and {}; they are left out",
                found[0], found[1]
            ));
            return Ok(());
        }
        *mesh = self.delta.apply(mesh)?;
        Ok(mesh.set_selection(self.selection.in_triangles(mesh))?)
    }

    fn faces_made_of(&self, faces: u64) -> u64 {
        faces.saturating_add(self.delta.new_faces.len() as u64)
    }
}
