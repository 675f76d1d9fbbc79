//! The reference graph beside a hand-written one and `bevy_ecs`, and how its work grows.

#[cfg(feature = "heavy-peers")]
mod bevy_peer;
mod cloning;
mod growth;
mod observing;
mod shapes;
mod slotmap_peer;

use crate::harness::Suite;

/// Offers the rows of the reference graph.
pub fn rows(suite: &mut Suite) {
    cloning::rows(suite);
    #[cfg(feature = "heavy-peers")]
    bevy_peer::rows(suite);
    observing::rows(suite);
    growth::rows(suite);
}
