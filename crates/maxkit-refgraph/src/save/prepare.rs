//! Asking the objects, and working out what their answers come to.

use std::collections::{BTreeMap, BTreeSet};

use super::error::SaveError;
use super::scope::SaveScope;
use crate::error::GraphError;
use crate::handle::NodeId;
use crate::link::{RawLink, SlotList};
use crate::payload::PayloadError;
use crate::plan::{Operation, Outcome, Plan, Replacement};

impl SaveScope<'_> {
    /// Asks each object that has not been asked yet to
    /// [specify its save references](crate::Class::specify_save_references), and applies all that
    /// is queued. Writing does this by itself.
    ///
    /// # Errors
    /// If a class fails, an operation has a bad index or a stale target, or replacements form a loop.
    #[doc(alias = "PreSave")]
    pub fn prepare(&mut self) -> Result<(), SaveError> {
        if self.plan.outcome.is_some() {
            return Ok(());
        }
        self.ask_objects()?;
        let mut outcome = Outcome::default();
        for (&node, spec) in &self.plan.specs {
            if spec.replacement.is_some() {
                self.follow_replacements(node, &mut outcome.replacements)?;
            } else if !spec.operations.is_empty() {
                outcome
                    .slots
                    .insert(node, self.apply(node, &spec.operations)?);
            }
        }
        self.plan.outcome = Some(outcome);
        Ok(())
    }

    fn ask_objects(&mut self) -> Result<(), SaveError> {
        let (graph, topology) = (self.graph, &self.graph.topology);
        loop {
            if self.asked == self.nodes.len() {
                let known = topology.place_count() + (self.nodes.len() - topology.live_count());
                self.nodes
                    .extend((known..self.plan.place_count(topology)).map(NodeId::new));
            }
            let Some(&node) = self.nodes.get(self.asked) else {
                return Ok(());
            };
            let answer = match Plan::temporary_index(topology, node) {
                Some(index) => self.temporaries[index]
                    .clone()
                    .specify(&mut self.manager_at(node)),
                None => graph.object_at(node)?.specify(&mut self.manager_at(node)),
            };
            answer.map_err(|cause| self.object_error(node, cause))?;
            self.asked += 1;
        }
    }

    fn apply(
        &self,
        node: NodeId,
        operations: &[Operation],
    ) -> Result<[Vec<RawLink>; 2], SaveError> {
        let topology = &self.graph.topology;
        let mut lists = SlotList::BOTH.map(|list| self.plan.links(topology, node, list).collect());
        for &operation in operations {
            let applied = self.plan.apply(topology, node, operation, &mut lists);
            applied.map_err(|cause| self.operation_error(node, operation.to_string(), cause))?;
        }
        Ok(lists)
    }

    /// Enters the end of the chain of replacements for each object on it.
    fn follow_replacements(
        &self,
        first: NodeId,
        ends: &mut BTreeMap<NodeId, Option<NodeId>>,
    ) -> Result<(), SaveError> {
        let (mut chain, mut on_chain) = (Vec::new(), BTreeSet::new());
        let mut node = first;
        let end = loop {
            if let Some(&end) = ends.get(&node) {
                break end;
            }
            let Some(replacement) = self.plan.specs.get(&node).and_then(|spec| spec.replacement)
            else {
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
        Ok(())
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
