//! How a layer hides and freezes its nodes.

use std::ops::BitOr;

/// The two switches that a layer passes on to its nodes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Switches {
    pub(crate) hidden: bool,
    pub(crate) frozen: bool,
}

/// The values that a node's switches had before its layer set them. `None` is one that the layer
/// leaves alone.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct OwnSwitches {
    pub(crate) hidden: Option<bool>,
    pub(crate) frozen: Option<bool>,
}

impl BitOr for Switches {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self {
            hidden: self.hidden || other.hidden,
            frozen: self.frozen || other.frozen,
        }
    }
}

impl OwnSwitches {
    /// What a node must remember to stay as it is on a layer that does this to its nodes.
    pub(crate) fn keeping(self, node: Switches, layer: Switches) -> Self {
        Self {
            hidden: layer.hidden.then_some(self.hidden.unwrap_or(node.hidden)),
            frozen: layer.frozen.then_some(self.frozen.unwrap_or(node.frozen)),
        }
    }

    /// What a node has once its layer does this to it, and what it must remember.
    pub(crate) fn under(self, node: Switches, layer: Switches) -> (Switches, Self) {
        let follow = |now: bool, own: Option<bool>, is_set: bool| match (own, is_set) {
            (None, true) => (true, Some(now)),
            (Some(own), false) => (own && now, None),
            _ => (now, own),
        };
        let (hidden, own_hidden) = follow(node.hidden, self.hidden, layer.hidden);
        let (frozen, own_frozen) = follow(node.frozen, self.frozen, layer.frozen);
        let own = Self {
            hidden: own_hidden,
            frozen: own_frozen,
        };
        (Switches { hidden, frozen }, own)
    }
}
