//! A document that is slow and plainly right: maps, recursion, and no lists of dependents.

use std::collections::{BTreeMap, BTreeSet};

use maxkit_refgraph::{LinkKind, Slot, SlotList};

/// Counts the objects ever made.
pub(super) type Id = usize;

#[derive(Clone, Default, PartialEq)]
pub(super) struct Model(pub(super) BTreeMap<Id, Object>);

#[derive(Clone, Default, PartialEq)]
pub(super) struct Object {
    pub(super) value: u32,
    /// A handle in the object's data, which may be stale.
    pub(super) friend: Option<Id>,
    pub(super) pinned: bool,
    /// The direct list and the indirect one.
    pub(super) lists: [Vec<(LinkKind, Option<Id>)>; 2],
}

/// Each edit returns `None` if the graph must refuse it.
impl Model {
    pub(super) fn insert_slot(
        &mut self,
        maker: Id,
        index: usize,
        kind: LinkKind,
        target: Option<Id>,
    ) -> Option<()> {
        let list = &mut self.0.get_mut(&maker)?.lists[kind.list() as usize];
        (index <= list.len()).then(|| list.insert(index, (kind, target)))?;
        self.check_links()
    }

    pub(super) fn set(&mut self, maker: Id, slot: Slot, target: Option<Id>) -> Option<()> {
        let owned = self.owned();
        self.0.get_mut(&maker)?.lists[slot.list() as usize]
            .get_mut(slot.index())?
            .1 = target;
        self.check_links()?;
        self.sweep(&owned);
        Some(())
    }

    pub(super) fn remove_slot(&mut self, maker: Id, slot: Slot) -> Option<()> {
        self.set(maker, slot, None)?;
        self.0.get_mut(&maker)?.lists[slot.list() as usize].remove(slot.index());
        Some(())
    }

    pub(super) fn transfer(&mut self, from: Id, to: Id) -> Option<()> {
        self.0.get(&from).and(self.0.get(&to))?;
        let owned = self.owned();
        self.redirect(from, Some(to));
        self.check_links()?;
        self.sweep(&owned);
        Some(())
    }

    pub(super) fn remove(&mut self, id: Id) -> Option<()> {
        let owned = self.owned();
        self.0.remove(&id)?;
        self.redirect(id, None);
        self.sweep(&owned);
        Some(())
    }

    pub(super) fn collect_garbage(&mut self) {
        self.sweep(&self.0.keys().copied().collect());
    }

    /// The object's value, plus the totals of the targets of its direct slots.
    pub(super) fn total(&self, id: Id) -> u32 {
        let targets = self.0[&id].lists[0].iter().filter_map(|link| link.1);
        targets.fold(self.0[&id].value, |sum, target| {
            sum.wrapping_add(self.total(target))
        })
    }

    pub(super) fn below(&self, id: Id, follows: fn(LinkKind) -> bool) -> BTreeSet<Id> {
        let mut found = BTreeSet::new();
        let mut waiting = vec![id];
        while let Some(id) = waiting.pop() {
            let links = self.0[&id]
                .lists
                .iter()
                .flatten()
                .filter(|link| follows(link.0));
            waiting.extend(
                links
                    .filter_map(|link| link.1)
                    .filter(|&target| found.insert(target)),
            );
        }
        found
    }

    fn links(&self) -> impl Iterator<Item = (LinkKind, Id)> {
        let slots = self
            .0
            .values()
            .flat_map(|object| object.lists.iter().flatten());
        slots.filter_map(|&(kind, target)| Some((kind, target?)))
    }

    fn check_links(&self) -> Option<()> {
        let alive = self.links().all(|(_, target)| self.0.contains_key(&target));
        let on_cycle = |&id: &Id| {
            self.below(id, |kind| kind.list() == SlotList::Direct)
                .contains(&id)
        };
        (alive && !self.0.keys().any(on_cycle)).then_some(())
    }

    fn owned(&self) -> BTreeSet<Id> {
        self.links()
            .filter(|link| link.0.is_strong())
            .map(|link| link.1)
            .collect()
    }

    pub(super) fn redirect(&mut self, from: Id, to: Option<Id>) {
        let slots = self
            .0
            .values_mut()
            .flat_map(|object| object.lists.iter_mut().flatten());
        slots
            .filter(|slot| slot.1 == Some(from))
            .for_each(|slot| slot.1 = to);
    }

    /// Deletes those of `mortal` that have neither an owner nor a pin, until there are none.
    fn sweep(&mut self, mortal: &BTreeSet<Id>) {
        while let Some(&id) = mortal
            .difference(&self.owned())
            .find(|id| self.0.get(id).is_some_and(|object| !object.pinned))
        {
            self.0.remove(&id);
            self.redirect(id, None);
        }
    }
}
