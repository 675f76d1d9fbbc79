//! Each edit, on the graph and on the model.

use maxkit_refgraph::{AnyHandle, Graph, Link, Slot};

use super::classes;
use super::model::{Id, Model};
use super::steps::{Edit, Step};
use crate::fixtures::Outcome;

fn slot(step: Step) -> Slot {
    [Slot::Direct, Slot::Indirect][step.kind.list() as usize](step.indices[0])
}

pub(super) fn on_graph(
    graph: &mut Graph,
    edit: Edit,
    step: Step,
    [a, b]: [AnyHandle; 2],
) -> Outcome {
    let (slot, other) = (slot(step), step.indices[1]);
    match edit {
        // With 0, the edit changes nothing.
        Edit::Value => classes::edit(graph, a, |data| data.value ^= other as u32),
        Edit::Befriend => {
            graph.get_any(b)?;
            classes::edit(graph, a, |data| data.friend = Some(b))
        }
        Edit::Insert => {
            let link = Link {
                kind: step.kind,
                target: Some(b),
            };
            graph.insert_slot(a, slot.index(), link)
        }
        Edit::Set => graph.replace_reference(a, slot, b),
        Edit::Clear => graph.clear_reference(a, slot),
        Edit::RemoveSlot => graph.remove_slot(a, slot),
        Edit::MoveSlot => graph.move_slot(a, slot, other),
        Edit::SwapSlots => graph.swap_slots(a, slot, other),
        Edit::Transfer => graph.transfer_references(a, b),
        Edit::Remove => graph.remove(a),
        Edit::TogglePin if graph.is_pinned(a)? => graph.unpin(a),
        Edit::TogglePin => graph.pin(a),
        Edit::Collect => {
            graph.collect_garbage();
            Ok(())
        }
    }
}

/// Returns `None` if the graph must refuse the edit.
pub(super) fn on_model(model: &mut Model, edit: Edit, step: Step, [a, b]: [Id; 2]) -> Option<()> {
    let (slot, other) = (slot(step), step.indices[1]);
    match edit {
        Edit::Value => model.0.get_mut(&a)?.value ^= other as u32,
        Edit::Befriend => {
            model.0.get(&b)?;
            model.0.get_mut(&a)?.friend = Some(b);
        }
        Edit::Insert => model.insert_slot(a, slot.index(), step.kind, Some(b))?,
        Edit::Set => model.set(a, slot, Some(b))?,
        Edit::Clear => model.set(a, slot, None)?,
        Edit::RemoveSlot => model.remove_slot(a, slot)?,
        Edit::MoveSlot | Edit::SwapSlots => {
            let list = &mut model.0.get_mut(&a)?.lists[slot.list() as usize];
            list.get(other.max(slot.index()))?;
            if let Edit::SwapSlots = edit {
                list.swap(slot.index(), other);
            } else {
                let moved = list.remove(slot.index());
                list.insert(other, moved);
            }
        }
        Edit::Transfer => model.transfer(a, b)?,
        Edit::Remove => model.remove(a)?,
        Edit::TogglePin => model.0.get_mut(&a)?.pinned ^= true,
        Edit::Collect => model.collect_garbage(),
    }
    Some(())
}
