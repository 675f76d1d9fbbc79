use maxkit_math::{Matrix3, Point3};
use maxkit_refgraph::{Class, Slot, SlotList};

use crate::error::EvaluationError;
use crate::evaluation::{Evaluation, LinkedNode};
use crate::node::Node;
use crate::traits::Controller;

/// A controller whose slots, after those that it declares, hold [targets](ConstraintTarget).
/// [`Scene::add_constraint`](crate::Scene::add_constraint) makes one with its targets.
///
/// A constraint works in the world, and gives its value in the space of the node's parent, so a
/// [`ControllerList`](crate::controllers::ControllerList) can add to it.
pub trait Constraint: Class + Controller {}

/// One node that a [`Constraint`] follows. It is an object of its own, so that its weight is a
/// parameter that can be animated.
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0640), name = "Constraint Target")]
#[slot(NODE: persistent_weak, class = Node)]
#[non_exhaustive]
pub struct ConstraintTarget {
    /// How much the node counts, beside the constraint's other targets.
    #[param(id = 0, range = 0.0..)]
    pub weight: f32,
}

impl ConstraintTarget {
    /// A target with this weight, and no node yet.
    pub fn new(weight: f32) -> Self {
        Self { weight }
    }
}

impl Default for ConstraintTarget {
    fn default() -> Self {
        Self::new(1.0)
    }
}

/// The evaluation of the object in a slot, on behalf of the object that has the slot.
pub(super) fn part<'a>(
    evaluation: &Evaluation<'a>,
    slot: Slot,
) -> Result<Option<Evaluation<'a>>, EvaluationError> {
    let part = evaluation.graph().reference(evaluation.handle(), slot)?;
    Ok(part.map(|handle| Evaluation {
        handle,
        ..*evaluation
    }))
}

/// The nodes that count, each with its share. The shares add up to 1.
pub(super) fn targets<'a>(
    evaluation: &Evaluation<'a>,
    first: Slot,
) -> Result<Vec<(LinkedNode<'a>, f32)>, EvaluationError> {
    let count = evaluation
        .graph()
        .slot_count(evaluation.handle(), SlotList::Direct)?;
    let mut targets = Vec::new();
    for slot in (first.index()..count).map(Slot::Direct) {
        let weight = evaluation
            .object::<ConstraintTarget>(slot)?
            .map(|target| target.weight);
        if let Some((weight, target)) = weight
            .filter(|&weight| weight > 0.0)
            .zip(part(evaluation, slot)?)
        {
            targets.extend(
                target
                    .node(ConstraintTarget::NODE)?
                    .map(|node| (node, weight)),
            );
        }
    }
    let total: f32 = targets.iter().map(|target| target.1).sum();
    targets.iter_mut().for_each(|target| target.1 /= total);
    Ok(targets)
}

/// The weighted mean of the targets' places in the world, if any target counts.
pub(super) fn mean_position(
    evaluation: &Evaluation<'_>,
    first: Slot,
) -> Result<Option<Point3>, EvaluationError> {
    let mut mean = None;
    for (node, share) in targets(evaluation, first)? {
        *mean.get_or_insert(Point3::ZERO) += node.world_transform()?.translation() * share;
    }
    Ok(mean)
}

/// From the world into the space of the parent of the node that is being placed. A parent that is
/// scaled to nothing puts the node in one place, whatever this is.
pub(super) fn into_parent(evaluation: &Evaluation<'_>) -> Result<Matrix3, EvaluationError> {
    Ok(evaluation.parent_transform()?.inverse().unwrap_or_default())
}
