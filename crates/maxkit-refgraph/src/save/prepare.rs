//! Asking the objects, and working out what their answers come to.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use super::error::SaveError;
use super::scope::SaveScope;
use crate::error::GraphError;
use crate::handle::{AnyHandle, NodeId};
use crate::link::SlotList;
use crate::model::ReferenceSaveManager;
use crate::payload::PayloadError;
use crate::plan::{Outcome, SavedLink};
use crate::spec::{Author, Replacement, Spec};

/// Whether the file needs an object, so that its faults are the save's.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Standing {
    Needed,
    Outsider,
}

impl SaveScope<'_> {
    /// Asks the objects that have not been asked yet to
    /// [specify their save references](crate::Class::specify_save_references), and applies all
    /// that is queued. Writing does this by itself.
    ///
    /// # Errors
    /// If a class fails, an operation has a bad index or a stale target, or replacements form a
    /// loop. Only objects that the file needs count.
    #[doc(alias = "PreSave")]
    pub fn prepare(&mut self) -> Result<(), SaveError> {
        if self.plan.outcome.is_some() {
            return Ok(());
        }
        let is_whole = self.roots.is_none();
        if is_whole {
            self.ask_all();
        }
        let mut outcome = Outcome::default();
        if !is_whole || !self.plan.specs.is_empty() || self.answers.has_failures() {
            let mut outsiders = self.settle_needed(&mut outcome)?;
            outsiders.extend(self.plan.specs.keys());
            for node in outsiders {
                self.settle_outsider(node, &mut outcome);
            }
        }
        self.plan.outcome = Some(outcome);
        Ok(())
    }

    /// The manager of an object of the graph, or of a temporary one.
    ///
    /// To have the last word over the object's class, [prepare](Self::prepare) first.
    ///
    /// # Errors
    /// If the handle is stale.
    #[doc(alias = "GetReferenceSaveManager")]
    pub fn manager(
        &mut self,
        object: impl Into<AnyHandle>,
    ) -> Result<ReferenceSaveManager<'_>, GraphError> {
        let node = self.plan.resolve(&self.graph.topology, object.into())?;
        if self.answers.has_begun() {
            self.consult(node);
        }
        Ok(self.manager_at(node, self.answers.caller(node)).0)
    }

    /// Makes sure that an object has had its say, even if the file does not need it: what it names
    /// as its replacement may be in the file.
    #[inline]
    pub(crate) fn consult(&mut self, node: NodeId) {
        if self.answers.is_due(node) {
            match self.plan.outcome.take() {
                Some(mut outcome) => {
                    self.settle_outsider(node, &mut outcome);
                    self.plan.outcome = Some(outcome);
                }
                None => self.ask(node, Standing::Outsider),
            }
        }
    }

    /// The roots that were named, or else the objects that nothing but a pin keeps or owns.
    pub(super) fn root_nodes(&self) -> Result<Vec<NodeId>, GraphError> {
        let topology = &*self.graph.topology;
        let is_root = |&node: &NodeId| topology[node].is_root();
        match &self.roots {
            Some(named) => (named.iter().map(|&root| self.plan.resolve(topology, root))).collect(),
            None => Ok(self.nodes.iter().copied().filter(is_root).collect()),
        }
    }

    fn ask_all(&mut self) {
        self.plan.author = Author::Class;
        for &node in &self.nodes {
            if self.answers.is_due(node) {
                self.answers.ask(ReferenceSaveManager {
                    graph: self.graph,
                    plan: &mut self.plan,
                    temporaries: &mut self.temporaries,
                    node,
                });
            }
        }
        let topology = &*self.graph.topology;
        let mut place = topology.place_count();
        while place < self.plan.place_count(topology) {
            self.ask(NodeId::new(place), Standing::Needed);
            place += 1;
        }
    }

    #[inline]
    fn ask(&mut self, node: NodeId, standing: Standing) {
        if self.answers.is_due(node) {
            let (manager, answers) = self.manager_at(node, Author::Class);
            match standing {
                Standing::Needed => answers.ask(manager),
                Standing::Outsider => answers.ask_outsider(manager),
            }
        }
    }

    /// Follows the persistent links from the roots. Returns the targets of the other links.
    fn settle_needed(&mut self, outcome: &mut Outcome) -> Result<Vec<NodeId>, SaveError> {
        let topology = &*self.graph.topology;
        let mut waiting = VecDeque::from(self.root_nodes()?);
        let mut others = Vec::new();
        while let Some(node) = waiting.pop_front() {
            let end =
                self.follow_replacements(node, Standing::Needed, &mut outcome.replacements)?;
            let Some(node) = end else { continue };
            outcome.held.resize(self.plan.place_count(topology), false);
            if std::mem::replace(&mut outcome.held[node.index()], true) {
                continue;
            }
            self.apply_operations(node, outcome)?;
            let mut follow = |link: SavedLink| match link.target {
                Some(target) if link.persists => waiting.push_back(target),
                target => others.extend(target),
            };
            for list in SlotList::BOTH {
                match outcome.slots.get(&node) {
                    Some(lists) => lists[list as usize].iter().copied().for_each(&mut follow),
                    None => self.plan.links(topology, node, list).for_each(&mut follow),
                }
            }
        }
        Ok(others)
    }

    /// Applies as much as works of what was specified for an object that may not be in the file.
    fn settle_outsider(&mut self, node: NodeId, outcome: &mut Outcome) {
        let end = self.follow_replacements(node, Standing::Outsider, &mut outcome.replacements);
        if matches!(end, Ok(Some(end)) if end == node) && !outcome.slots.contains_key(&node) {
            // Its manager goes on showing the live slots if this fails.
            let _ = self.apply_operations(node, outcome);
        }
    }

    fn apply_operations(&self, node: NodeId, outcome: &mut Outcome) -> Result<(), SaveError> {
        let spec = self.plan.specs.get(&node);
        let mut operations = spec.into_iter().flat_map(Spec::operations).peekable();
        if operations.peek().is_some() {
            let topology = &*self.graph.topology;
            let mut lists =
                SlotList::BOTH.map(|list| self.plan.links(topology, node, list).collect());
            for operation in operations {
                let applied = self.plan.apply(topology, node, operation, &mut lists);
                applied
                    .map_err(|cause| self.operation_error(node, operation.to_string(), cause))?;
            }
            outcome.slots.insert(node, lists);
        }
        Ok(())
    }

    /// Returns the end of the chain of replacements, and enters it for each object on the chain.
    fn follow_replacements(
        &mut self,
        first: NodeId,
        standing: Standing,
        ends: &mut BTreeMap<NodeId, Option<NodeId>>,
    ) -> Result<Option<NodeId>, SaveError> {
        let (mut chain, mut on_chain) = (Vec::new(), BTreeSet::new());
        let mut node = first;
        let end = loop {
            if let Some(&end) = ends.get(&node) {
                break end;
            }
            self.ask(node, standing);
            let Some(replacement) = self.plan.specs.get(&node).and_then(Spec::replacement) else {
                if standing == Standing::Needed
                    && let Some(cause) = self.answers.take_failure(node)
                {
                    return Err(self.object_error(node, cause));
                }
                break Some(node);
            };
            chain.push(node);
            if !on_chain.insert(node) {
                let round = chain.into_iter().skip_while(|&step| step != node);
                return Err(SaveError::ReplacementLoop(
                    round.map(|step| self.handle(step)).collect(),
                ));
            }
            let Replacement::Object(next) = replacement else {
                break None;
            };
            let next = self.plan.resolve(&self.graph.topology, next);
            node = next.map_err(|cause| {
                self.operation_error(node, "use the replacement".to_owned(), cause)
            })?;
        };
        ends.extend(chain.into_iter().map(|replaced| (replaced, end)));
        Ok(end)
    }

    fn operation_error(&self, node: NodeId, operation: String, cause: GraphError) -> SaveError {
        let (object, class) = self.name(node);
        SaveError::Operation {
            object,
            class,
            operation,
            cause,
        }
    }

    #[cold]
    pub(crate) fn object_error(&self, node: NodeId, cause: PayloadError) -> SaveError {
        let (object, class) = self.name(node);
        SaveError::Object {
            object,
            class,
            cause,
        }
    }
}
