use maxkit_anim::{Interval, Time};
use maxkit_math::Matrix3;
use maxkit_refgraph::{Class, Handle, ParameterValue, Slot};
use serde::{Deserialize, Serialize};

use crate::error::EvaluationError;
use crate::evaluation::Evaluation;
use crate::families::TRANSFORM_CONTROLLER;
use crate::node::Node;
use crate::traits::Controller;

/// Lets a node ride on one node after another, as a ball passes from hand to hand. The node's own
/// parent is ignored. [`Scene::set_links`](crate::Scene::set_links) says which nodes, and when.
#[derive(Clone, Debug, Default, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0604), name = "Link Constraint", super_id = TRANSFORM_CONTROLLER)]
#[class(offers(dyn Controller))]
#[slot(CARRIERS: persistent_weak, class = Node, many)]
#[non_exhaustive]
pub struct LinkConstraint {
    /// The node's transform in the space of its first carrier.
    #[param(id = 0)]
    pub transform: Matrix3,
    /// In order of time, with a slot for each.
    #[field(id = 1)]
    pub(crate) spans: Vec<LinkSpan>,
}

/// One carrier of a [`LinkConstraint`], and the time from which it carries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TimedLink {
    /// When it takes over. The first carrier also carries before its time.
    pub start: Time,
    /// The carrier, or `None` for the world.
    pub node: Option<Handle<Node>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct LinkSpan {
    pub(crate) start: Time,
    /// From the first carrier's space into this one's, such that the node does not jump.
    pub(crate) offset: Matrix3,
}

impl LinkConstraint {
    /// A constraint without links, which gives this transform in the world.
    pub fn new(transform: Matrix3) -> Self {
        Self {
            transform,
            spans: Vec::new(),
        }
    }

    /// The span that a time lies in, and how long that lasts.
    fn span_at(&self, time: Time) -> (usize, Interval) {
        let started = self.spans.partition_point(|span| span.start <= time);
        let index = started.saturating_sub(1);
        let start = if index == 0 {
            Time::MIN
        } else {
            self.spans[index].start
        };
        let next = self.spans.get(index + 1);
        let end = next.map_or(f64::MAX, |next| next.start.seconds().next_down());
        (index, Interval::new(start, Time::from_seconds(end)))
    }
}

impl Controller for LinkConstraint {
    fn value(&self, evaluation: &Evaluation<'_>) -> Result<ParameterValue, EvaluationError> {
        let index = evaluation.with_time(|time| self.span_at(time));
        let Some(span) = self.spans.get(index) else {
            return Ok(self.transform.into());
        };
        let carrier = evaluation.node(Slot::Direct(index))?;
        let carrier = carrier.map(|node| node.world_transform()).transpose()?;
        Ok((self.transform * span.offset * carrier.unwrap_or_default()).into())
    }

    fn is_world_space(&self) -> bool {
        true
    }
}
