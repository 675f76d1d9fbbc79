//! Playing the journal's records backwards.

use crate::feed::Event;
use crate::journal::{Record, Step};
use crate::message::{Message, Parts};
use crate::model::{Graph, Object};

pub(super) type Records = Vec<Record<Box<dyn Object>>>;

impl Graph {
    /// Reverts a step, and returns the one that would revert that.
    pub(super) fn revert_step(&mut self, step: Step<Box<dyn Object>>) -> Step<Box<dyn Object>> {
        Step {
            name: step.name,
            records: self.revert(step.records),
            revision: std::mem::replace(&mut self.journal.revision, step.revision),
        }
    }

    /// Reverts the changes, last first, and returns the records that would revert that.
    pub(super) fn revert(&mut self, mut records: Records) -> Records {
        records.reverse();
        records
            .iter_mut()
            .for_each(|record| self.revert_one(record));
        records
    }

    fn revert_one(&mut self, record: &mut Record<Box<dyn Object>>) {
        match *record {
            Record::Born(run) => {
                run.nodes().for_each(|node| self.bury(node));
                *record = Record::Buried(run);
            }
            Record::Buried(run) => {
                for node in run.nodes() {
                    self.topology.revive(node);
                    self.publish(node, Event::Added);
                    self.announce(node, Message::Added, None, Parts::ALL);
                }
                *record = Record::Born(run);
            }
            Record::Edited { node, ref mut old } => {
                if let Some(data) = &mut self.data[node.index()] {
                    std::mem::swap(data, old);
                }
                self.announce(node, Message::Edited, None, Parts::ALL);
            }
            Record::Retargeted {
                maker,
                slot,
                ref mut old,
                cleared,
            } => {
                let entry = self
                    .topology
                    .entry_id(maker, slot)
                    .expect("records are reverted in order");
                *old = self.set_and_announce(entry, *old, cleared);
            }
            Record::NullSlotInserted { maker, slot } => {
                let kind = self.topology.remove_slot(maker, slot);
                self.announce(maker, Message::SlotChanged, Some(slot), Parts::ALL);
                *record = Record::NullSlotRemoved { maker, slot, kind };
            }
            Record::NullSlotRemoved { maker, slot, kind } => {
                self.topology.insert_slot(maker, slot.index(), kind);
                self.announce(maker, Message::SlotChanged, Some(slot), Parts::ALL);
                *record = Record::NullSlotInserted { maker, slot };
            }
            Record::PinToggled(node) => {
                self.topology[node].pinned ^= true;
                self.publish(node, Event::PinToggled);
            }
        }
    }
}
