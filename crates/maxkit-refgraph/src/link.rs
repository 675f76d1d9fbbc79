//! Slots, and the links that they hold.

use std::fmt;

use crate::handle::{AnyHandle, NodeId};

/// The content of a slot: its kind, and its target unless it is null.
///
/// ```
/// # use maxkit_refgraph::*;
/// # #[derive(Clone)] struct Node;
/// # impl Class for Node { const ID: ClassId = ClassId(1, 1); const NAME: &str = "Node"; }
/// let mut graph = Graph::new();
/// let (camera, actor) = (graph.add(Node), graph.add(Node));
/// let look_at = graph.push_slot(camera, Link::weak(actor).persistent())?;
/// graph.remove(actor)?;
/// assert_eq!(graph.link(camera, look_at)?, Link::null(LinkKind::PersistentWeak));
/// # Ok::<(), GraphError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Link {
    /// What the link does. A slot keeps its kind while its target changes.
    pub kind: LinkKind,
    /// The object referred to.
    pub target: Option<AnyHandle>,
}

/// What a link does for its maker.
///
/// | kind | keeps its target alive | hears changes | pulls its target into a save | may close a cycle |
/// |---|---|---|---|---|
/// | strong | yes | yes | yes | no |
/// | weak | no | yes | if persistent | no |
/// | indirect | no | no | if persistent | yes |
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LinkKind {
    /// Owns its target, perhaps together with others.
    #[doc(alias = "SingleRefMaker")]
    Strong,
    /// Watches its target.
    #[doc(alias = "SingleWeakRefMaker")]
    Weak,
    /// Watches its target, and takes it along into a partial save.
    PersistentWeak,
    /// Only points at its target.
    Indirect,
    /// Points at its target, and takes it along into a partial save.
    PersistentIndirect,
    /// Owns an [attachment](crate::Graph::attach), in a slot after all of the maker's own.
    Attached,
}

/// A position in one of an object's two lists of slots.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Slot {
    /// An index into the list of strong and weak links.
    Direct(usize),
    /// An index into the list of indirect links.
    Indirect(usize),
}

/// One of an object's two lists of slots.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum SlotList {
    /// Strong and weak links.
    Direct,
    /// Indirect links.
    Indirect,
}

/// A link seen from its target.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Dependent {
    /// The object that holds the link.
    pub maker: AnyHandle,
    /// Where the maker holds it.
    pub slot: Slot,
    /// The kind of the link.
    pub kind: LinkKind,
}

/// What the clone of an object gets in place of one of the original's links.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Remap {
    /// The target's clone, made now if it has none.
    Clone,
    /// The original target, even if that has a clone.
    Share,
    /// The target's clone if it has one by the end of the operation, otherwise the original.
    Patch,
    /// Null.
    Drop,
}

/// A link whose target is known to exist.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RawLink<Target = NodeId> {
    pub(crate) kind: LinkKind,
    pub(crate) target: Option<Target>,
}

/// One of the objects that a load or a clone makes together, counted in the order of creation.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BatchPosition(pub(crate) u32);

impl Link {
    /// A [strong](LinkKind::Strong) link.
    pub fn strong(target: impl Into<AnyHandle>) -> Self {
        Self {
            kind: LinkKind::Strong,
            target: Some(target.into()),
        }
    }

    /// A [weak](LinkKind::Weak) link.
    pub fn weak(target: impl Into<AnyHandle>) -> Self {
        Self {
            kind: LinkKind::Weak,
            target: Some(target.into()),
        }
    }

    /// An [indirect](LinkKind::Indirect) link.
    pub fn indirect(target: impl Into<AnyHandle>) -> Self {
        Self {
            kind: LinkKind::Indirect,
            target: Some(target.into()),
        }
    }

    /// An empty slot of the given kind.
    pub const fn null(kind: LinkKind) -> Self {
        Self { kind, target: None }
    }

    /// This link, marked to take its target along into a partial save.
    #[must_use]
    pub const fn persistent(mut self) -> Self {
        self.kind = match self.kind {
            LinkKind::Weak => LinkKind::PersistentWeak,
            LinkKind::Indirect => LinkKind::PersistentIndirect,
            persistent => persistent,
        };
        self
    }
}

impl LinkKind {
    /// Whether the link keeps its target alive.
    #[doc(alias = "IsRealDependency")]
    pub const fn is_strong(self) -> bool {
        matches!(self, Self::Strong | Self::Attached)
    }

    /// Whether the link takes its target along into a partial save. Strong links always do.
    #[doc(
        alias = "ShouldPersistWeakReference",
        alias = "ShouldPersistIndirectReference"
    )]
    pub const fn is_persistent(self) -> bool {
        !matches!(self, Self::Weak | Self::Indirect)
    }

    /// The list that holds slots of this kind.
    pub const fn list(self) -> SlotList {
        match self {
            Self::Strong | Self::Weak | Self::PersistentWeak | Self::Attached => SlotList::Direct,
            Self::Indirect | Self::PersistentIndirect => SlotList::Indirect,
        }
    }
}

impl Slot {
    /// The list that the slot is in.
    pub const fn list(self) -> SlotList {
        match self {
            Self::Direct(_) => SlotList::Direct,
            Self::Indirect(_) => SlotList::Indirect,
        }
    }

    /// The position in that list.
    pub const fn index(self) -> usize {
        let (Self::Direct(index) | Self::Indirect(index)) = self;
        index
    }
}

impl SlotList {
    pub(crate) const BOTH: [Self; 2] = [Self::Direct, Self::Indirect];

    pub(crate) const fn slot(self, index: usize) -> Slot {
        match self {
            Self::Direct => Slot::Direct(index),
            Self::Indirect => Slot::Indirect(index),
        }
    }
}

impl Remap {
    /// The usual choice: clone what a strong link owns, and patch other links.
    pub const fn default_for(kind: LinkKind) -> Self {
        if kind.is_strong() {
            Self::Clone
        } else {
            Self::Patch
        }
    }
}

impl fmt::Display for Slot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Direct(index) => write!(f, "slot {index}"),
            Self::Indirect(index) => write!(f, "indirect slot {index}"),
        }
    }
}

impl fmt::Display for LinkKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Strong => "strong",
            Self::Attached => "attached",
            Self::Weak => "weak",
            Self::PersistentWeak => "persistent weak",
            Self::Indirect => "indirect",
            Self::PersistentIndirect => "persistent indirect",
        })
    }
}
