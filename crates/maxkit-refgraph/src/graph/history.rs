//! Transactions, undo and redo.

use std::collections::HashSet;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use super::net_effect::NetEffect;
use super::revert::Records;
use crate::error::GraphError;
use crate::handle::AnyHandle;
use crate::journal::{Opener, Record, Step, Transaction, UndoLimit};
use crate::model::Graph;

/// # Transactions and undo
///
/// Transactions nest, and work whether or not history is kept. With history on, the outermost
/// one becomes one undo step, and so does each edit made outside any. Handles stay valid across
/// undo and redo, and the objects concerned and their dependents are told.
///
/// Changes that leave the document as it was make no step, and keep what could be redone. The
/// graph knows this of objects, links and pins, and [asks the class](crate::Class::same_data) of data.
impl Graph {
    /// Runs `edits` as one named step. If it returns an error or panics, all it did is rolled back.
    ///
    /// ```
    /// # use maxkit_refgraph::*;
    /// # #[derive(Clone)] struct Light { watts: u32 }
    /// # impl Class for Light { const ID: ClassId = ClassId(1, 1); const NAME: &str = "Light"; }
    /// let mut graph = Graph::new();
    /// let key = graph.add(Light { watts: 60 });
    /// graph.set_undo_limit(UndoLimit::Steps(100));
    ///
    /// graph.transact("Split light", |graph| {
    ///     graph.edit(key, |light| light.watts /= 2)?;
    ///     graph.deep_copy(key)
    /// })?;
    /// assert_eq!(graph.undo()?.as_deref(), Some("Split light"));
    /// assert_eq!((graph.len(), graph[key].watts), (1, 60));
    /// # Ok::<(), GraphError>(())
    /// ```
    ///
    /// # Errors
    /// The error of `edits`.
    pub fn transact<R, E>(
        &mut self,
        name: &str,
        edits: impl FnOnce(&mut Self) -> Result<R, E>,
    ) -> Result<R, E> {
        Self::transact_in(self, |graph| graph, name, edits)
    }

    /// As [`transact`](Self::transact), for a document type of your own that holds a graph.
    ///
    /// ```
    /// # use maxkit_refgraph::*;
    /// # #[derive(Clone)] struct Light;
    /// # impl Class for Light { const ID: ClassId = ClassId(1, 1); const NAME: &str = "Light"; }
    /// struct Stage {
    ///     graph: Graph,
    /// }
    ///
    /// let mut stage = Stage { graph: Graph::new() };
    /// let failed = Graph::transact_in(&mut stage, |stage| &mut stage.graph, "Light it", |stage| {
    ///     stage.graph.add(Light);
    ///     Err::<(), _>("no power")
    /// });
    /// assert!(failed.is_err() && stage.graph.is_empty());
    /// ```
    ///
    /// # Errors
    /// The error of `edits`. Only the graph is rolled back, not the rest of the document.
    pub fn transact_in<D: ?Sized, R, E>(
        document: &mut D,
        graph_of: impl Fn(&mut D) -> &mut Self,
        name: &str,
        edits: impl FnOnce(&mut D) -> Result<R, E>,
    ) -> Result<R, E> {
        let depth = graph_of(document).open(name, Opener::Closure);
        let outcome = catch_unwind(AssertUnwindSafe(|| edits(document)));
        graph_of(document).close_to(depth, matches!(outcome, Ok(Ok(_))));
        outcome.unwrap_or_else(|panic| resume_unwind(panic))
    }

    /// Opens a transaction that outlasts a function call, such as a drag with the mouse. End it
    /// with [`commit`](Self::commit) or [`rollback`](Self::rollback).
    pub fn begin(&mut self, name: &str) {
        self.open(name, Opener::Begin);
    }

    /// Keeps the changes since the last [`begin`](Self::begin). Without changes there is no step.
    ///
    /// # Errors
    /// If the innermost transaction was not opened by `begin`.
    #[doc(alias = "Accept")]
    pub fn commit(&mut self) -> Result<(), GraphError> {
        let transaction = self.close_begun()?;
        self.keep(transaction);
        Ok(())
    }

    /// Reverts the changes since the last [`begin`](Self::begin).
    ///
    /// # Errors
    /// If the innermost transaction was not opened by `begin`.
    #[doc(alias = "Cancel")]
    pub fn rollback(&mut self) -> Result<(), GraphError> {
        let transaction = self.close_begun()?;
        self.roll_back(&transaction);
        Ok(())
    }

    /// The objects that were added in the innermost open transaction and still exist, in the order
    /// of their creation. It costs what the transaction did, however large the graph is.
    pub fn added_in_transaction(&self) -> Vec<AnyHandle> {
        let open = self.journal.transactions.last();
        let records = open.map_or(&[][..], |open| &self.journal.records[open.first_record..]);
        let mut added = Vec::new();
        for record in records {
            if let Record::Born(run) = record {
                let handles = run.nodes().map(|node| self.topology.handle(node));
                added.extend(handles.filter(|&object| self.contains(object)));
            }
        }
        added.sort_unstable();
        added
    }

    /// Reverts the latest step and returns its name, or `None` if there is no step.
    ///
    /// # Errors
    /// If history is off, or a transaction is open.
    pub fn undo(&mut self) -> Result<Option<String>, GraphError> {
        self.check_can_travel()?;
        let Some(step) = self.journal.undo.pop_back() else {
            return Ok(None);
        };
        let (name, opposite) = (step.name.clone(), self.revert_step(step));
        self.journal.redo.push(opposite);
        self.deliver();
        Ok(Some(name))
    }

    /// Repeats the step last undone and returns its name, or `None` if there is none. A new step
    /// discards what could be redone.
    ///
    /// # Errors
    /// If history is off, or a transaction is open.
    pub fn redo(&mut self) -> Result<Option<String>, GraphError> {
        self.check_can_travel()?;
        let Some(step) = self.journal.redo.pop() else {
            return Ok(None);
        };
        let (name, opposite) = (step.name.clone(), self.revert_step(step));
        self.journal.undo.push_back(opposite);
        self.trim_history();
        self.deliver();
        Ok(Some(name))
    }

    /// The names of the steps that can be undone, the next first.
    pub fn undo_names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.journal
            .undo
            .iter()
            .rev()
            .map(|step| step.name.as_str())
    }

    /// The names of the steps that can be redone, the next first.
    pub fn redo_names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.journal
            .redo
            .iter()
            .rev()
            .map(|step| step.name.as_str())
    }

    /// How many undo steps are kept.
    pub fn undo_limit(&self) -> UndoLimit {
        self.journal.limit
    }

    /// Sets how many undo steps are kept, and drops the oldest beyond that.
    /// [`UndoLimit::Off`] drops the whole history.
    pub fn set_undo_limit(&mut self, limit: UndoLimit) {
        self.journal.limit = limit;
        if limit == UndoLimit::Off {
            self.discard_redo();
        }
        self.trim_history();
    }

    /// Ends a public operation: makes a step of it unless a transaction is open, and tells
    /// whoever is concerned.
    #[inline]
    pub(crate) fn finish(&mut self, name: &str) {
        if self.journal.transactions.is_empty() && !self.journal.records.is_empty() {
            self.make_step(name);
        }
        self.deliver();
    }

    fn make_step(&mut self, name: &str) {
        let effect = self.net_effect();
        let mut records = std::mem::take(&mut self.journal.records);
        let revision = self.journal.revision_before;
        match effect {
            NetEffect::Nothing => {
                self.journal.revision = revision;
                return self.discard(records);
            }
            // Redo swaps whole objects, so it is sound after a step that changed only data.
            NetEffect::NothingSaved => self.journal.rename_redone_states(),
            NetEffect::Something => self.discard_redo(),
        }
        records.shrink_to_fit();
        self.journal.undo.push_back(Step {
            name: name.to_owned(),
            records,
            revision,
        });
        self.trim_history();
    }

    /// Returns how many transactions were open before.
    fn open(&mut self, name: &str, opener: Opener) -> usize {
        self.journal.transactions.push(Transaction {
            name: name.to_owned(),
            opener,
            first_record: self.journal.records.len(),
            revision_before: self.journal.revision,
            first_serial: self.serials.peek(),
            snapshots: HashSet::new(),
        });
        self.journal.transactions.len() - 1
    }

    /// Ends a closure's transaction. Whatever the closure began and left open shares its fate.
    fn close_to(&mut self, depth: usize, has_succeeded: bool) {
        while self.journal.transactions.len() > depth
            && let Some(transaction) = self.journal.transactions.pop()
        {
            if has_succeeded {
                self.keep(transaction);
            } else if self.journal.transactions.len() == depth {
                self.roll_back(&transaction);
            }
        }
    }

    fn close_begun(&mut self) -> Result<Transaction, GraphError> {
        let begun = self
            .journal
            .transactions
            .pop_if(|open| open.opener == Opener::Begin);
        begun.ok_or(GraphError::NoTransaction)
    }

    fn check_can_travel(&self) -> Result<(), GraphError> {
        if !self.journal.transactions.is_empty() {
            return Err(GraphError::TransactionOpen);
        }
        if self.journal.limit == UndoLimit::Off {
            return Err(GraphError::HistoryOff);
        }
        Ok(())
    }

    /// Makes a closed transaction part of the one around it, or else a step.
    fn keep(&mut self, transaction: Transaction) {
        let topology = &self.topology;
        self.journal
            .hand_over(&transaction, |node| topology.handle(node));
        self.finish(&transaction.name);
    }

    fn roll_back(&mut self, transaction: &Transaction) {
        let records = self.journal.records.split_off(transaction.first_record);
        let reverted = self.revert(records);
        self.discard(reverted);
        self.journal.revision = transaction.revision_before;
        self.deliver();
    }

    fn trim_history(&mut self) {
        let kept = match self.journal.limit {
            UndoLimit::Off => 0,
            UndoLimit::Steps(steps) => steps,
            UndoLimit::Unlimited => return,
        };
        while self.journal.undo.len() > kept
            && let Some(oldest) = self.journal.undo.pop_front()
        {
            self.discard(oldest.records);
        }
    }

    fn discard_redo(&mut self) {
        while let Some(step) = self.journal.redo.pop() {
            self.discard(step.records);
        }
    }

    fn discard(&mut self, records: Records) {
        records
            .iter()
            .flat_map(Record::buried)
            .for_each(|node| self.free(node));
    }
}
