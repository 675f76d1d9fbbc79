use maxkit_geometry::edit::{self, ChamferKind, Edit, Operation, PolyMesh, ReplayError};
use maxkit_mesh::Mesh;
use maxkit_refgraph::Class;

use super::common::replace;
use crate::families::MODIFIER;
use crate::traits::{Evaluation, EvaluationError, Modifier};

/// Cuts away or rounds the edges at which faces meet within a range of angles.
///
/// It keeps to the selection from below, if there is one: selected edges, or the edges of selected
/// faces or vertices. To chamfer edges by number, use an [`EditPoly`](crate::edits::EditPoly).
///
/// ```
/// use maxkit_scene::{Node, Scene, modifiers::Chamfer, primitives::BoxObject};
///
/// let mut scene = Scene::new();
/// let (node, block) = (scene.add_node(Node::new("Die")), scene.add(BoxObject::new(2.0, 2.0, 2.0)));
/// let stack = scene.set_object(node, block)?;
/// let chamfer = scene.add(Chamfer::new(0.2));
/// scene.push_modifier(stack, chamfer)?;
/// assert_eq!(scene.mesh(node)?.unwrap().face_count(), 6 + 12 + 8);
/// # Ok::<(), maxkit_scene::SceneError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0580), super_id = MODIFIER, offers(dyn Modifier))]
#[non_exhaustive]
pub struct Chamfer {
    /// How far the faces draw back from each edge.
    #[param(id = 0, length, range = 0.0..)]
    pub amount: f32,
    /// The number of strips along an edge. An even number gives quads at the corners too.
    #[param(id = 1, range = 1..=1000)]
    pub segments: u32,
    /// How the strips bulge: 0 is flat, 0.5 round, and 1 keeps the sharp edge.
    #[param(id = 2, range = -1.0..=1.0)]
    pub depth: f32,
    /// Edges that bend by less than this are left alone. It starts as 20°.
    #[param(id = 3, angle, range = 0.0..)]
    pub least_angle: f32,
    /// So are those that bend by more than this. It starts as 180°.
    #[param(id = 4, angle, range = 0.0..)]
    pub greatest_angle: f32,
    /// Whether the new faces are left out.
    #[param(id = 5)]
    pub is_open: bool,
}

impl Chamfer {
    /// A flat chamfer by this amount.
    pub fn new(amount: f32) -> Self {
        Self {
            amount,
            segments: 1,
            depth: 0.5,
            least_angle: 20_f32.to_radians(),
            greatest_angle: std::f32::consts::PI,
            is_open: false,
        }
    }
}

/// By one unit.
impl Default for Chamfer {
    fn default() -> Self {
        Self::new(1.0)
    }
}

impl Modifier for Chamfer {
    fn modify(&self, mesh: &mut Mesh, evaluation: &Evaluation<'_>) -> Result<(), EvaluationError> {
        let mut how = edit::Chamfer::new(self.amount);
        (how.segments, how.depth, how.is_open) = (self.segments, self.depth, self.is_open);
        if self.segments > 0 && self.segments.is_multiple_of(2) {
            (how.kind, how.segments) = (ChamferKind::Quad, self.segments / 2);
        }
        let (mut polygons, mut edges) = PolyMesh::with_selected_edges(mesh);
        let angles = self.least_angle..=self.greatest_angle;
        let bends = polygons.edge_angles();
        edges.retain(|&edge| bends[edge as usize].is_some_and(|angle| angles.contains(&angle)));
        // A replay holds the result to a limit that suits settings from a file.
        match polygons.replay(&[Operation::new(Edit::ChamferEdges(how), edges)]) {
            Err(ReplayError::Refused { cause, .. }) => {
                evaluation.warn(format!("{cause}; nothing is chamfered"))
            }
            _ => polygons.compact(),
        }
        replace(mesh, polygons.to_mesh()?, evaluation);
        Ok(())
    }

    /// It reckons with a sharp edge for every fourth face.
    fn faces_made_of(&self, faces: u64) -> u64 {
        faces.saturating_add((faces / 4).saturating_mul(self.segments.into()))
    }
}
