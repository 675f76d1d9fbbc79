use maxkit_geometry::edit::{PolyMesh, to_triangles};
use maxkit_mesh::{Mesh, MeshKind};
use maxkit_refgraph::Class;

use super::picked::Picked;
use crate::families;
use crate::traits::{Evaluation, EvaluationError, Modifier};

/// Selects part of the mesh for the modifiers above, as Mesh Select and Poly Select do.
#[doc(alias = "MeshSelect", alias = "PolySelect")]
#[derive(Clone, Debug, Default, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0504), super_id = families::MODIFIER, offers(dyn Modifier))]
#[non_exhaustive]
pub struct Select {
    /// What the mesh is first turned into, and so how its elements are numbered.
    #[param(id = 0, choices(Triangles, Polygons))]
    pub kind: MeshKind,
    /// What is selected.
    #[field(id = 1)]
    pub selection: Picked,
}

impl Select {
    /// A modifier that selects this among triangles or polygons.
    pub fn new(kind: MeshKind, selection: Picked) -> Self {
        Self { kind, selection }
    }
}

impl Modifier for Select {
    fn modify(&self, mesh: &mut Mesh, _: &Evaluation<'_>) -> Result<(), EvaluationError> {
        let selection = match self.kind {
            MeshKind::Triangles => {
                *mesh = to_triangles(mesh)?;
                self.selection.in_triangles(mesh)
            }
            MeshKind::Polygons => {
                let polygons = PolyMesh::from_mesh(mesh);
                *mesh = polygons.to_mesh()?;
                self.selection.in_polygons(&polygons)
            }
        };
        Ok(mesh.set_selection(selection)?)
    }
}
