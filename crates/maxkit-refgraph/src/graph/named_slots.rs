//! Slots that have a name, and the check of what they point at.

use crate::archive::StandIn;
use crate::error::GraphError;
use crate::handle::{AnyHandle, NodeId};
use crate::link::{LinkKind, Slot, SlotList};
use crate::model::Graph;
use crate::slot_info::SlotInfo;

/// # Named slots
impl Graph {
    /// The slots that the object's class has named.
    ///
    /// # Errors
    /// If the handle is stale.
    pub fn named_slots(
        &self,
        object: impl Into<AnyHandle>,
    ) -> Result<&'static [SlotInfo], GraphError> {
        Ok(self.object(object.into())?.named_slots())
    }

    /// Checks that the maker's class lets this slot point at the target.
    #[inline]
    pub(crate) fn check_target(
        &self,
        maker: NodeId,
        slot: Slot,
        kind: LinkKind,
        target: NodeId,
    ) -> Result<(), GraphError> {
        if kind == LinkKind::Attached {
            return self.check_attachment(target);
        }
        let named = self.named_slots_at(maker);
        let Some(info) = named.iter().find(|info| info.covers(slot)) else {
            return Ok(());
        };
        let (Some(limit), Ok(data)) = (info.limit, self.object_at(target)) else {
            return Ok(());
        };
        if (limit.accepts)(data) || data.as_any().is::<StandIn>() {
            return Ok(());
        }
        Err(GraphError::WrongTarget {
            slot: info.name(),
            expected: (limit.expected)(),
            found: data.class_info().name.into(),
        })
    }

    /// A file tells an attachment from another strong link by its class, so the two must agree.
    fn check_attachment(&self, target: NodeId) -> Result<(), GraphError> {
        let data = self.object_at(target)?;
        if data.is_attachment() {
            return Ok(());
        }
        Err(GraphError::WrongTarget {
            slot: "attachment",
            expected: "attachment class",
            found: data.class_info().name.into(),
        })
    }

    /// Checks the named slots of a list whose slots are about to be renumbered. `source` gives,
    /// for each new index, the old index of what will be there.
    #[inline]
    pub(crate) fn check_renumbering(
        &self,
        maker: NodeId,
        list: SlotList,
        source: impl Fn(usize) -> Option<usize>,
    ) -> Result<(), GraphError> {
        let named = self.named_slots_at(maker);
        if named.is_empty() {
            return Ok(());
        }
        let entries = self.topology.entries(maker, list);
        // Further on, slots only move within one repeating description.
        for index in 0..=named.len() {
            if let Some(entry) = source(index).and_then(|old| entries.get(old))
                && let Some(target) = entry.target
            {
                self.check_target(maker, list.slot(index), entry.kind, target)?;
            }
        }
        Ok(())
    }

    #[inline]
    fn named_slots_at(&self, maker: NodeId) -> &'static [SlotInfo] {
        self.object_at(maker).map_or(&[], |data| data.named_slots())
    }
}
