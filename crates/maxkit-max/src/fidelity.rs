//! Meshes that have the right shape, but not the faces that 3ds Max gives them.

use std::ops::RangeInclusive;

/// How near a mesh's faces are to those of 3ds Max, from the best to the worst. A wrong shape is no
/// matter of degree: it gives a warning of the kind `geometry`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fidelity {
    Exact,
    /// The same polygons but for a few, as of a chamfer's corners.
    Similar,
    /// Nearly the same vertices, joined in another way, as by a Boolean.
    Recut,
    /// Any other faces, as where a reducer or a remesher was skipped.
    Remeshed,
}

impl Fidelity {
    /// How many vertices 3ds Max may have for a mesh that has so many here.
    pub(crate) fn plausible_counts(self, vertices: u64) -> RangeInclusive<u64> {
        let slack = vertices / 4 + 8;
        match self {
            Self::Exact => vertices..=vertices,
            Self::Similar | Self::Recut => vertices.saturating_sub(slack)..=vertices + slack,
            Self::Remeshed => 0..=u64::MAX,
        }
    }
}
