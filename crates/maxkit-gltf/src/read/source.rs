//! A file whose data is at hand, and what has been found out about it so far.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};
use std::fmt::Display;

use maxkit_io::{Error, ErrorKind, Warning};

use super::accessor::Accessor;
use super::budget::Budget;
use super::buffers::Buffers;
use crate::error::{invalid, item, within};
use crate::remainder::FileId;
use crate::schema::{Document, Shape, Uint};

pub(super) struct Source<'a> {
    pub(super) id: FileId,
    pub(super) document: &'a Document,
    pub(super) buffers: &'a Buffers<'a>,
    pub(super) budget: &'a Budget,
    accessors: RefCell<HashMap<Uint, Accessor<'a>>>,
    warnings: RefCell<Vec<Warning>>,
}

impl<'a> Source<'a> {
    pub(super) fn new(
        id: FileId,
        document: &'a Document,
        buffers: &'a Buffers<'a>,
        budget: &'a Budget,
    ) -> Self {
        let (accessors, warnings) = Default::default();
        Self {
            id,
            document,
            buffers,
            budget,
            accessors,
            warnings,
        }
    }

    /// An accessor of one of these shapes, or of any if none is given.
    pub(super) fn accessor(&self, index: Uint, shapes: &[Shape]) -> Result<Accessor<'a>, Error> {
        let source = item(&self.document.accessors, "accessor", index)?;
        if let Some(needed) = shapes.first().filter(|_| !shapes.contains(&source.shape)) {
            let found = source.shape;
            return Err(invalid(format_args!(
                "accessor {index} is a {found:?}, not a {needed:?}"
            )));
        }
        if let Some(&known) = self.accessors.borrow().get(&index) {
            return Ok(known);
        }
        let accessor =
            Accessor::new(source, self.buffers, self.budget).map_err(within("accessor", index))?;
        self.accessors.borrow_mut().insert(index, accessor);
        Ok(accessor)
    }

    pub(super) fn has_read(&self, accessor: Uint) -> bool {
        self.accessors.borrow().contains_key(&accessor)
    }

    pub(super) fn warn(&self, warning: Warning) {
        self.warnings.borrow_mut().push(warning);
    }

    /// Makes a warning of a fault in something that the model can do without.
    pub(super) fn tolerate<T>(
        &self,
        what: impl Display,
        outcome: Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        match outcome {
            Err(cause) if cause.kind() == ErrorKind::Invalid => {
                self.warn(Warning::lost(format_args!("{what} is left out: {cause}")));
                Ok(None)
            }
            outcome => outcome.map(Some),
        }
    }

    /// Each warning once, in order.
    pub(super) fn into_warnings(self) -> Vec<Warning> {
        let (mut warnings, mut seen) = (self.warnings.into_inner(), HashSet::new());
        warnings.retain(|warning| seen.insert(warning.clone()));
        warnings
    }
}
