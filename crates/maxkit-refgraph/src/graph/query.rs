//! Reading links, from either end.

use crate::error::GraphError;
use crate::handle::{AnyHandle, Handle};
use crate::link::{Dependent, Link, LinkKind, Slot, SlotList};
use crate::model::{Class, Graph};

/// # Reading links
impl Graph {
    /// The target of a slot, or `None` if it is null.
    ///
    /// # Errors
    /// If the handle is stale or the slot is out of range.
    pub fn reference(
        &self,
        maker: impl Into<AnyHandle>,
        slot: Slot,
    ) -> Result<Option<AnyHandle>, GraphError> {
        Ok(self.link(maker, slot)?.target)
    }

    /// The target of a slot as a `T`, or `None` if it is null.
    ///
    /// # Errors
    /// If the handle is stale, the slot is out of range, or the target is not a `T`.
    pub fn reference_as<T: Class>(
        &self,
        maker: impl Into<AnyHandle>,
        slot: Slot,
    ) -> Result<Option<Handle<T>>, GraphError> {
        self.reference(maker, slot)?
            .map(|target| self.downcast(target))
            .transpose()
    }

    /// The kind and target of a slot.
    ///
    /// # Errors
    /// If the handle is stale or the slot is out of range.
    pub fn link(&self, maker: impl Into<AnyHandle>, slot: Slot) -> Result<Link, GraphError> {
        let maker = self.topology.resolve(maker.into())?;
        Ok(self.topology.link(self.topology.entry_id(maker, slot)?))
    }

    /// The object's direct slots in order, then its indirect ones, null slots included.
    ///
    /// # Errors
    /// If the handle is stale.
    pub fn links(
        &self,
        maker: impl Into<AnyHandle>,
    ) -> Result<impl Iterator<Item = (Slot, Link)>, GraphError> {
        let entries = self
            .topology
            .entry_ids(self.topology.resolve(maker.into())?);
        let links = entries.map(|id| (self.topology.slot_of(id), self.topology.link(id)));
        Ok(links.filter(|(_, link)| link.kind != LinkKind::Attached))
    }

    /// The length of one of the object's lists of slots.
    ///
    /// # Errors
    /// If the handle is stale.
    pub fn slot_count(
        &self,
        maker: impl Into<AnyHandle>,
        list: SlotList,
    ) -> Result<usize, GraphError> {
        Ok(self.own_slot_count(self.topology.resolve(maker.into())?, list))
    }

    /// The number of slots in the whole graph that are not null.
    pub fn link_count(&self) -> usize {
        self.topology.link_count()
    }

    /// Every link to the object, indirect ones too, in the order of the makers' creation and
    /// then of their slots.
    ///
    /// # Errors
    /// If the handle is stale.
    #[doc(alias = "DependentIterator")]
    pub fn dependents(&self, target: impl Into<AnyHandle>) -> Result<Vec<Dependent>, GraphError> {
        self.sorted_dependents(target.into())
    }

    /// As [`dependents`](Self::dependents), in no particular order. It costs only the links that
    /// are read, so a search can stop early however many there are.
    ///
    /// # Errors
    /// If the handle is stale.
    pub fn unordered_dependents(
        &self,
        target: AnyHandle,
    ) -> Result<impl Iterator<Item = Dependent>, GraphError> {
        let topology = &*self.topology;
        let links = topology.dependents(topology.resolve(target)?);
        Ok(links.map(|id| Dependent {
            maker: topology.handle(topology[id].maker),
            slot: topology.slot_of(id),
            kind: topology[id].kind,
        }))
    }

    /// Not generic, so that the sort is compiled once.
    fn sorted_dependents(&self, target: AnyHandle) -> Result<Vec<Dependent>, GraphError> {
        let mut dependents: Vec<_> = self.unordered_dependents(target)?.collect();
        dependents.sort_unstable_by_key(|dependent| (dependent.maker, dependent.slot));
        Ok(dependents)
    }

    /// All objects that reach this one through strong and weak links, in the order of creation.
    ///
    /// # Errors
    /// If the handle is stale.
    #[doc(alias = "DoEnumDependents")]
    pub fn transitive_dependents(
        &self,
        target: impl Into<AnyHandle>,
    ) -> Result<Vec<AnyHandle>, GraphError> {
        let target = self.topology.resolve(target.into())?;
        Ok(self
            .topology
            .reachable(vec![target], |node| self.topology.direct_makers(node)))
    }

    /// All objects that this one reaches through strong and weak links, in the order of creation.
    ///
    /// # Errors
    /// If the handle is stale.
    #[doc(alias = "EnumRefHierarchy")]
    pub fn transitive_references(
        &self,
        maker: impl Into<AnyHandle>,
    ) -> Result<Vec<AnyHandle>, GraphError> {
        let maker = self.topology.resolve(maker.into())?;
        Ok(self
            .topology
            .reachable(vec![maker], |node| self.topology.direct_targets(node)))
    }

    /// Checks that a strong or weak link from `maker` to `target` would close no cycle.
    ///
    /// # Errors
    /// [`GraphError::Cycle`] with the path if it would, or if a handle is stale.
    #[doc(alias = "TestForLoop")]
    pub fn test_for_loop(
        &self,
        maker: impl Into<AnyHandle>,
        target: impl Into<AnyHandle>,
    ) -> Result<(), GraphError> {
        let maker = maker.into();
        let target = self.topology.resolve(target.into())?;
        match self.topology.path(target, self.topology.resolve(maker)?) {
            Some(path) => Err(GraphError::Cycle([maker].into_iter().chain(path).collect())),
            None => Ok(()),
        }
    }
}
