//! A baked animation.

use maxkit_anim::{Interval, Time};

use maxkit_refgraph::Handle;
use maxkit_scene::Animation;

use crate::curve::{Curve, Property};
use crate::plan::NodeId;

/// What one animation does to the baked nodes. What it has no channel for stays at rest.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Clip {
    /// `None` for the controllers that belong to no animation. They count in every other clip too.
    pub source: Option<Handle<Animation>>,
    /// The animation's name, which may be empty.
    pub name: String,
    /// In order of node and property. There are none if the animation moves nothing that is baked.
    pub channels: Vec<Channel>,
}

/// The keys of one property of one node.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Channel {
    /// The node.
    pub node: NodeId,
    /// What the keys replace in it.
    pub property: Property,
    /// The keys, in the target's axes and unit.
    pub curve: Curve,
}

impl Clip {
    /// From its first key to its last.
    pub fn range(&self) -> Interval {
        let times = self.channels.iter().map(|channel| &channel.curve.times);
        let ends = times.flat_map(|times| times.first().into_iter().chain(times.last()));
        ends.fold(Interval::NEVER, |range, &end| {
            range.hull(Interval::instant(end))
        })
    }
}

impl Channel {
    /// The numbers of the property at a time.
    pub fn value(&self, time: Time) -> Vec<f32> {
        self.curve.value(time, self.property)
    }
}
