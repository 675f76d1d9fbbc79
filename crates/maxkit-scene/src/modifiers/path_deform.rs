use maxkit_geometry::deform::{Space, deform};
use maxkit_geometry::shapes::{self, Interpolation, Shape};
use maxkit_math::{Axis, Box3, Matrix3};
use maxkit_mesh::Mesh;
use maxkit_refgraph::Class;

use super::common::move_control_points;
use crate::families::MODIFIER;
use crate::node::Node;
use crate::traits::{Evaluation, EvaluationError, Modifier, ShapeOutcome};

/// Straight segments are cut too, so that a mitre stays near its corner.
const PATH_STEPS: u32 = 31;

/// Lays the selection along the first spline of the node in the slot `PATH`.
///
/// It takes the spline as it is in that node's own space, so the object lies on the path if the two
/// nodes have the same transform. Without a path it does nothing.
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0714), super_id = MODIFIER, offers(dyn Modifier))]
#[slot(PATH: persistent_weak, class = Node)]
#[non_exhaustive]
pub struct PathDeform {
    /// The part of the path's length at which the object's origin lies.
    #[param(id = 0)]
    pub place: f32,
    /// The factor of lengths along the path.
    #[param(id = 1)]
    pub stretch: f32,
    /// The turn about the path.
    #[param(id = 2, angle)]
    pub rotation: f32,
    /// The further turn over the path's whole length.
    #[param(id = 3, angle)]
    pub twist: f32,
    /// The axis of the object that follows the path.
    #[param(id = 4, choices(X, Y, Z))]
    pub axis: Axis,
    /// Whether its negative end leads.
    #[param(id = 5)]
    pub flip: bool,
}

impl Default for PathDeform {
    fn default() -> Self {
        Self {
            place: 0.0,
            stretch: 1.0,
            rotation: 0.0,
            twist: 0.0,
            axis: Axis::Z,
            flip: false,
        }
    }
}

impl Modifier for PathDeform {
    fn modify(&self, mesh: &mut Mesh, evaluation: &Evaluation<'_>) -> Result<(), EvaluationError> {
        let Some(node) = evaluation.node(Self::PATH)? else {
            return Ok(());
        };
        let shape = evaluation.stack(node.handle().any(), Node::STACK)?.shape;
        let first = shape.and_then(|shape| shape.splines.first().cloned());
        let mut shape = Shape::new(Vec::from_iter(first));
        shape.interpolation = Interpolation::Uniform(PATH_STEPS);
        let Some(path) = shape.polylines()?.pop() else {
            evaluation.warn("its path is no spline, so it does nothing");
            return Ok(());
        };
        let mut along = shapes::PathDeform::new(&path);
        (along.place, along.stretch) = (self.place, self.stretch);
        (along.rotation, along.twist) = (self.rotation, self.twist);
        (along.axis, along.flip) = (self.axis, self.flip);
        Ok(deform(
            mesh,
            &along,
            &Space::new(Matrix3::IDENTITY, Box3::EMPTY),
        )?)
    }

    fn modify_shape(
        &self,
        shape: &mut Shape,
        evaluation: &Evaluation<'_>,
    ) -> Result<ShapeOutcome, EvaluationError> {
        move_control_points(self, shape, evaluation)
    }
}
