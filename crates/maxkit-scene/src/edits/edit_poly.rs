use maxkit_geometry::edit::{Operation, PolyMesh};
use maxkit_mesh::Mesh;
use maxkit_refgraph::Class;

use super::picked::Picked;
use crate::families;
use crate::traits::{Evaluation, EvaluationError, Modifier};

/// The Edit Poly modifier: makes polygons of the mesh below, and replays operations on them.
///
/// An operation that fails, or whose count shows that the mesh below has changed, ends the replay
/// with a [warning](crate::Scene::mesh_warnings).
///
/// ```
/// use maxkit_geometry::edit::{Edit, Extrusion, Operation};
/// use maxkit_scene::{EditPoly, Node, PlaneObject, Scene};
///
/// let mut scene = Scene::new();
/// let (node, floor) = (scene.add_node(Node::new("Plinth")), scene.add(PlaneObject::new(2.0, 2.0)));
/// let stack = scene.set_object(node, floor)?;
/// let raise = Operation::new(Edit::Extrude(Extrusion::Group, 3.0), [0]);
/// let edits = scene.add(EditPoly::new([raise]));
/// scene.push_modifier(stack, edits)?;
/// assert_eq!(scene.world_bounds(node)?.max.z, 3.0);
/// # Ok::<(), maxkit_scene::SceneError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0500), name = "Edit Poly", super_id = families::MODIFIER)]
#[class(offers(dyn Modifier))]
#[non_exhaustive]
pub struct EditPoly {
    /// The operations, in order.
    #[field(id = 0)]
    pub operations: Vec<Operation>,
    /// What is selected in the result.
    #[field(id = 1)]
    pub selection: Picked,
}

impl EditPoly {
    /// A modifier that replays these operations.
    pub fn new(operations: impl Into<Vec<Operation>>) -> Self {
        let (operations, selection) = (operations.into(), Picked::Object);
        Self {
            operations,
            selection,
        }
    }
}

impl Modifier for EditPoly {
    fn modify(&self, mesh: &mut Mesh, evaluation: &Evaluation<'_>) -> Result<(), EvaluationError> {
        let mut polygons = PolyMesh::from_mesh(mesh);
        let outcome = polygons.replay(&self.operations);
        *mesh = polygons.to_mesh()?;
        match outcome {
            Ok(()) => mesh.set_selection(self.selection.in_polygons(&polygons))?,
            Err(cause) => evaluation.warn(format!("{cause}; it and the later ones are left out")),
        }
        Ok(())
    }

    fn faces_made_of(&self, faces: u64) -> u64 {
        self.operations
            .iter()
            .fold(faces, |faces, operation| operation.faces_made_of(faces))
    }
}
