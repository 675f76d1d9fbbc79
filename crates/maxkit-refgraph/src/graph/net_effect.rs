//! What the changes of a step come to when they are all taken together.

use std::collections::{BTreeMap, BTreeSet};
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::handle::NodeId;
use crate::journal::Record;
use crate::link::{LinkKind, Slot, SlotList};
use crate::model::{Graph, Object};
use crate::payload::Written;
use crate::topology::Life;

type Change = Record<Box<dyn Object>>;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum NetEffect {
    Nothing,
    /// Nothing that a file would show, but a class could not say whether the rest is the same.
    NothingSaved,
    Something,
}

impl Graph {
    /// The effect of the records that belong to no step yet.
    pub(super) fn net_effect(&self) -> NetEffect {
        let records = &self.journal.records[..];
        if !self.has_same_objects(records) {
            return NetEffect::Something;
        }
        // A class that panics when it is asked must not keep the step from being made.
        let on_data = catch_unwind(AssertUnwindSafe(|| self.effect_on_data(records)));
        match on_data.unwrap_or(NetEffect::Something) {
            NetEffect::Something => NetEffect::Something,
            effect if self.has_same_pins(records) && self.has_same_slots(records) => effect,
            _ => NetEffect::Something,
        }
    }

    fn is_live(&self, node: NodeId) -> bool {
        self.topology[node].life() == Life::Live
    }

    /// Whether the deleted objects are just those that were made.
    fn has_same_objects(&self, records: &[Change]) -> bool {
        let mut born = records.iter().flat_map(Record::born);
        let dead = born.try_fold(0, |dead, node| (!self.is_live(node)).then_some(dead + 1));
        dead.is_some_and(|dead| records.iter().flat_map(Record::buried).nth(dead).is_none())
    }

    fn effect_on_data(&self, records: &[Change]) -> NetEffect {
        let mut effect = NetEffect::Nothing;
        for record in records {
            let Record::Edited { node, old } = record else {
                continue;
            };
            let Ok(new) = self.object_at(*node) else {
                return NetEffect::Something;
            };
            match new.same_data(&**old) {
                Some(true) => {}
                None if !self.journal.redo.is_empty() && saves_alike(new, &**old) => {
                    effect = NetEffect::NothingSaved;
                }
                _ => return NetEffect::Something,
            }
        }
        effect
    }

    fn has_same_pins(&self, records: &[Change]) -> bool {
        let mut toggled = BTreeSet::new();
        for record in records {
            if let Record::PinToggled(node) = *record
                && self.is_live(node)
                && !toggled.insert(node)
            {
                toggled.remove(&node);
            }
        }
        toggled.is_empty()
    }

    fn has_same_slots(&self, records: &[Change]) -> bool {
        let mut by_list = BTreeMap::<_, Vec<_>>::new();
        for record in records {
            if let Some((maker, slot)) = record.slot()
                && self.is_live(maker)
            {
                let changes = by_list.entry((maker, slot.list())).or_default();
                changes.push((slot, record));
            }
        }
        let mut lists = by_list.iter();
        lists.all(|(&(maker, list), changes)| self.is_same_list(maker, list, changes))
    }

    /// Plays the changes backwards on a copy of the part of the list that they touch.
    fn is_same_list(&self, maker: NodeId, list: SlotList, changes: &[(Slot, &Change)]) -> bool {
        let growth = changes.iter().map(|(_, change)| match change {
            Record::NullSlotInserted { .. } => 1,
            Record::NullSlotRemoved { .. } => -1,
            _ => 0,
        });
        if growth.sum::<isize>() != 0 {
            return false;
        }
        let entries = self.topology.entries(maker, list);
        let indices = || changes.iter().map(|(slot, _)| slot.index());
        let start = indices().min().unwrap_or(0);
        let end = (indices().max().unwrap_or(0) + changes.len()).min(entries.len());
        let now = (entries[start..end].iter()).map(|entry| (entry.kind, entry.target));
        let mut before: Vec<(LinkKind, Option<NodeId>)> = now.clone().collect();
        for (slot, change) in changes.iter().rev() {
            let index = slot.index() - start;
            match **change {
                Record::Retargeted { old, .. } => before[index].1 = old,
                Record::NullSlotRemoved { kind, .. } => before.insert(index, (kind, None)),
                _ => _ = before.remove(index),
            }
        }
        now.eq(before)
    }
}

/// Whether both save something, and the same.
fn saves_alike(new: &dyn Object, old: &dyn Object) -> bool {
    let written = |object: &dyn Object| Written::by(object.declared().1, |out| object.save(out));
    written(new).is_ok_and(|new| !new.bytes.is_empty() && written(old).is_ok_and(|old| old == new))
}
