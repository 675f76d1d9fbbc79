use maxkit_refgraph::{Class, GraphError, Handle, RemapDir, Slot, SlotList};

use super::layer::Layer;
use super::selection_set::SelectionSet;

/// The layer and the sets of one node, attached to it. The links start at the node's end, so a
/// partial save or a paste takes the node's layer and sets along, but not their other nodes.
#[derive(Clone, Debug, Default, PartialEq, Eq, Class)]
#[class(id = (0x6d6b_6974, 0x0d02), attachment, after_clone = Self::leave_sets)]
#[slot(LAYER: persistent_weak, class = Layer)]
#[slot(SETS: persistent_indirect, class = SelectionSet, many)]
pub(crate) struct Membership;

impl Membership {
    /// A copy in another scene stays in the copies of the sets.
    fn leave_sets(
        dir: &mut RemapDir<'_>,
        _: Handle<Self>,
        clone: Handle<Self>,
    ) -> Result<(), GraphError> {
        if !std::ptr::eq(dir.source(), dir.graph()) {
            return Ok(());
        }
        let count = dir.graph().slot_count(clone, SlotList::Indirect)?;
        (0..count).try_for_each(|at| dir.graph_mut().clear_reference(clone, Slot::Indirect(at)))
    }
}
