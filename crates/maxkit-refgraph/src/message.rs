//! What a notice says, and what its receiver answers.

use std::ops::{BitAnd, BitOr, BitOrAssign, Not};

/// Why [`Class::notify`](crate::Class::notify) is called.
///
/// The first four are about the receiver itself. Its dependents then hear `Changed`, whatever
/// the receiver answers.
#[doc(alias = "RefMessage")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Message {
    /// The receiver was added, cloned, loaded, or brought back by undo or redo.
    Added,
    /// The receiver's data was edited, or an edit was undone or redone.
    Edited,
    /// One of the receiver's slots was set, cleared, inserted or removed.
    SlotChanged,
    /// The target of one of the receiver's slots was deleted, and the slot is now null.
    #[doc(alias = "REFMSG_TARGET_DELETED")]
    TargetDeleted,
    /// The target of one of the receiver's slots changed, or something that it depends on did.
    /// Without a slot, the receiver itself was [invalidated](crate::Graph::invalidate).
    #[doc(alias = "REFMSG_CHANGE")]
    Changed,
    /// A message of the application's own, sent with
    /// [`Graph::notify_dependents`](crate::Graph::notify_dependents).
    Custom(u32),
}

/// A receiver's answer to a notice that came through one of its links.
#[doc(alias = "RefResult")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Flow {
    /// Pass it on to the receiver's dependents.
    Pass,
    /// End this branch. The receiver's dependents may still hear through other links.
    Stop,
    /// Tell nobody else. Where changes to several objects are delivered together, as after an
    /// undo, this acts as `Stop`, so that one change cannot hide another.
    Halt,
}

/// A mask of the parts of an object that changed. The application gives the bits their meaning.
///
/// ```
/// use maxkit_refgraph::Parts;
///
/// const GEOMETRY: Parts = Parts(1);
/// const COLOUR: Parts = Parts(2);
/// assert!((GEOMETRY | COLOUR).intersects(COLOUR));
/// assert!(!(Parts::ALL & !COLOUR).intersects(COLOUR));
/// ```
#[doc(alias = "PartID")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Parts(pub u64);

impl Parts {
    /// Every part.
    pub const ALL: Self = Self(u64::MAX);

    /// Whether the two masks have a part in common.
    pub const fn intersects(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

impl BitOr for Parts {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for Parts {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

impl BitAnd for Parts {
    type Output = Self;
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Not for Parts {
    type Output = Self;
    fn not(self) -> Self {
        Self(!self.0)
    }
}
