//! Changing the order of an object's slots.

use crate::error::GraphError;
use crate::handle::{AnyHandle, NodeId};
use crate::link::Slot;
use crate::message::Message;
use crate::model::Graph;

/// # Rearranging slots
///
/// A slot moves with its kind and its target, and the target stays alive on the way.
impl Graph {
    /// Moves a slot within its list, so that it has the index `to` afterwards.
    ///
    /// ```
    /// # use maxkit_refgraph::*;
    /// # #[derive(Clone)] struct Layer;
    /// # impl Class for Layer { const ID: ClassId = ClassId(1, 1); const NAME: &str = "Layer"; }
    /// let mut graph = Graph::new();
    /// let [stack, paint, dirt, varnish] = [(); 4].map(|()| graph.add(Layer));
    /// for layer in [paint, dirt, varnish] {
    ///     graph.push_slot(stack, Link::strong(layer))?;
    /// }
    /// graph.move_slot(stack, Slot::Direct(2), 0)?;
    /// let order: Vec<_> = graph.links(stack)?.filter_map(|(_, link)| link.target).collect();
    /// assert_eq!(order, [varnish, paint, dirt]);
    /// # Ok::<(), GraphError>(())
    /// ```
    ///
    /// # Errors
    /// If the handle is stale, either position is out of range, or a target would come to a slot
    /// that is [limited](crate::SlotInfo) to others.
    pub fn move_slot(
        &mut self,
        maker: impl Into<AnyHandle>,
        from: Slot,
        to: usize,
    ) -> Result<(), GraphError> {
        let source = |new: usize| match from.index() {
            old if new == to => old,
            old if (old..to).contains(&new) => new + 1,
            old if (to..=old).contains(&new) => new - 1,
            _ => new,
        };
        let maker = self.check_rearranging(maker.into(), from, to, source)?;
        self.shift(maker, from, to)?;
        self.finish("Move slot");
        Ok(())
    }

    /// Exchanges a slot with the one at the index `other` of the same list.
    ///
    /// # Errors
    /// If the handle is stale, either position is out of range, or a target would come to a slot
    /// that is [limited](crate::SlotInfo) to others.
    pub fn swap_slots(
        &mut self,
        maker: impl Into<AnyHandle>,
        slot: Slot,
        other: usize,
    ) -> Result<(), GraphError> {
        let (low, high) = (other.min(slot.index()), other.max(slot.index()));
        let source = |new: usize| match new {
            _ if new == low => high,
            _ if new == high => low,
            _ => new,
        };
        let maker = self.check_rearranging(maker.into(), slot, other, source)?;
        if low < high {
            self.shift(maker, slot.list().slot(low), high)?;
            self.shift(maker, slot.list().slot(high - 1), low)?;
        }
        self.finish("Swap slots");
        Ok(())
    }

    /// `source` gives, for each new index, the old index of what will be there.
    fn check_rearranging(
        &self,
        object: AnyHandle,
        slot: Slot,
        other: usize,
        source: impl Fn(usize) -> usize,
    ) -> Result<NodeId, GraphError> {
        let (maker, list) = (self.topology.resolve(object)?, slot.list());
        let len = self.own_slot_count(maker, list);
        let ends = [slot, list.slot(other)];
        if let Some(&slot) = ends.iter().find(|end| end.index() >= len) {
            return Err(GraphError::SlotOutOfRange { object, slot, len });
        }
        for end in ends {
            let entry = self.topology.entries(maker, list)[source(end.index())];
            if let Some(target) = entry.target {
                self.check_target(maker, end, entry.kind, target)?;
            }
        }
        self.check_renumbering(maker, list, |new| Some(source(new)))?;
        Ok(maker)
    }

    fn shift(&mut self, maker: NodeId, from: Slot, to: usize) -> Result<(), GraphError> {
        if from.index() != to {
            let entry = self.topology.entry_id(maker, from)?;
            let target = self.topology[entry].target;
            self.retarget(entry, None, Message::SlotChanged);
            let kind = self.remove_null_slot(maker, from);
            self.insert_link(maker, to, kind, target);
        }
        Ok(())
    }
}
