use maxkit_geometry::edit::{Edit, Operation, PolyMesh};
use maxkit_mesh::Mesh;
use maxkit_refgraph::{ChunkReader, ChunkWriter, Class, PayloadError, Tag};

use super::picked::Picked;
use crate::families;
use crate::stored::{LaterSettings, later_settings};
use crate::traits::{Evaluation, EvaluationError, Modifier};

const OPERATIONS: Tag = Tag(0);
const SELECTION: Tag = Tag(1);
/// The operations from the first on that release 2 cannot read.
const LATER_OPERATIONS: Tag = Tag(2);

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
#[class(offers(dyn Modifier, dyn LaterSettings), save = Self::write, load = Self::read)]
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

    fn write(&self, out: &mut ChunkWriter<'_>) -> Result<(), PayloadError> {
        match self
            .operations
            .iter()
            .position(|it| !is_in_release_2(&it.edit))
        {
            None => out.value(OPERATIONS, &self.operations)?,
            Some(first) => {
                // No mesh has this count, so release 2 warns that it leaves operations out.
                let mut stop = Operation::new(Edit::Move(Vec::new()), []);
                stop.count = Some(u32::MAX);
                out.value(OPERATIONS, &[&self.operations[..first], &[stop]].concat())?;
                out.value(LATER_OPERATIONS, &self.operations[first..])?;
            }
        }
        out.value(SELECTION, &self.selection)
    }

    fn read(input: &mut ChunkReader<'_>) -> Result<Self, PayloadError> {
        let mut edit = Self::new(input.value::<Vec<Operation>>(OPERATIONS)?);
        if input.contains(LATER_OPERATIONS) {
            edit.operations.pop();
            edit.operations
                .extend(input.value::<Vec<Operation>>(LATER_OPERATIONS)?);
        }
        edit.selection = input.value(SELECTION)?;
        Ok(edit)
    }
}

later_settings!(EditPoly, "operations such as chamfers and cuts", |it| !it
    .operations
    .iter()
    .all(|it| is_in_release_2(&it.edit)));

#[rustfmt::skip]
fn is_in_release_2(edit: &Edit) -> bool {
    use Edit::*;
    matches!(edit,
        Move(_) | Extrude(..) | Bevel { .. } | Inset(..) | Outline(_) | Delete(..)
        | DeleteLooseVertices | ConnectEdges(_) | ConnectVertices | InsertVertices(_) | Attach(_)
        | Weld(_) | TargetWeld(_) | Collapse(_) | Detach | Duplicate | PullOutEdges | Create(..)
        | Cap | RemoveEdges | RemoveVertices | Flip | SetMaterialId(_) | ChangeSmoothing { .. }
        | AutoSmooth(_) | RemoveEdgesCleanly | SplitAlong)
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
