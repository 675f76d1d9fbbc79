//! Objects that hang on another without its class knowing.

use crate::error::GraphError;
use crate::handle::{AnyHandle, Handle, NodeId};
use crate::link::{Link, LinkKind, SlotList};
use crate::model::{Class, Graph};

/// # Attachments
///
/// An attachment belongs to an object as the target of a strong link does: it is cloned, saved
/// and deleted with its owner, which hears of its changes. But the owner's class needs no slot
/// for it, and [`links`](Self::links) and [`slot_count`](Self::slot_count) leave it out. That is
/// how a controller hangs on an object of any class. To take one away, [remove](Self::remove) it.
impl Graph {
    /// Attaches an object of an [attachment class](Class::IS_ATTACHMENT) to `owner`.
    ///
    /// ```
    /// # use maxkit_refgraph::*;
    /// # #[derive(Clone)] struct Door;
    /// # impl Class for Door { const ID: ClassId = ClassId(1, 1); const NAME: &str = "Door"; }
    /// #[derive(Clone)]
    /// struct Comment(&'static str);
    ///
    /// impl Class for Comment {
    ///     const ID: ClassId = ClassId(0x3b7a_90c1, 0x5e02_d4f8);
    ///     const NAME: &str = "Comment";
    ///     const IS_ATTACHMENT: bool = true;
    /// }
    ///
    /// let mut graph = Graph::new();
    /// let (door, comment) = (graph.add(Door), graph.add(Comment("It creaks.")));
    /// graph.attach(door, comment)?;
    /// let twin = graph.deep_copy(door)?;
    /// let (_, copied) = graph.attachment::<Comment>(twin)?.expect("it is cloned too");
    /// assert_eq!(copied.0, "It creaks.");
    /// # Ok::<(), GraphError>(())
    /// ```
    ///
    /// # Errors
    /// If a handle is stale, the class is no attachment class, or the link would close a cycle.
    #[doc(alias = "ICustAttribContainer")]
    pub fn attach(
        &mut self,
        owner: impl Into<AnyHandle>,
        attachment: impl Into<AnyHandle>,
    ) -> Result<(), GraphError> {
        let link = Link {
            kind: LinkKind::Attached,
            target: Some(attachment.into()),
        };
        self.push_slot(owner, link).map(drop)
    }

    /// The owner's attachments, in the order they were attached.
    ///
    /// # Errors
    /// If the handle is stale.
    pub fn attachments(
        &self,
        owner: impl Into<AnyHandle>,
    ) -> Result<impl Iterator<Item = AnyHandle>, GraphError> {
        let owner = self.topology.resolve(owner.into())?;
        let entries = self.topology.entries(owner, SlotList::Direct);
        let attached = entries[self.own_slot_count(owner, SlotList::Direct)..].iter();
        Ok(attached.filter_map(|entry| Some(self.topology.handle(entry.target?))))
    }

    /// The owner's first attachment of the class `T`, with its data.
    ///
    /// # Errors
    /// If the handle is stale.
    pub fn attachment<T: Class>(
        &self,
        owner: impl Into<AnyHandle>,
    ) -> Result<Option<(Handle<T>, &T)>, GraphError> {
        Ok(self.attachments(owner)?.find_map(|attached| {
            let data = self.object(attached).ok()?.as_any().downcast_ref()?;
            Some((attached.typed(), data))
        }))
    }

    /// The length of a list without the attachments at its end.
    #[inline]
    pub(crate) fn own_slot_count(&self, maker: NodeId, list: SlotList) -> usize {
        let entries = self.topology.entries(maker, list);
        let is_own = |kind| kind != LinkKind::Attached;
        let last_own = entries.iter().rposition(|entry| is_own(entry.kind));
        last_own.map_or(0, |last| last + 1)
    }
}
