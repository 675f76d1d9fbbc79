//! What the reader knows of the geometry that comes up a stack.

use maxkit_io::{Warning, WarningKind};

use crate::fidelity::Fidelity;

/// How far a mesh's elements are numbered as 3ds Max numbers them, from the best to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Numbering {
    /// They are the numbers that the file stores, or that a modifier was given.
    Kept,
    /// They were worked out by the rules of 3ds Max.
    AsMax,
    /// So were those of vertices and faces, but not those of edges.
    EdgesUnknown,
    Unknown,
}

#[derive(Clone, Debug)]
pub(super) struct StackState {
    /// An estimate, made without evaluating.
    pub(super) faces: u64,
    pub(super) is_shape: bool,
    pub(super) numbering: Numbering,
    pub(super) fidelity: Fidelity,
    /// Whether stored edits were replayed, whose result only a stored mesh can confirm.
    pub(super) is_replayed: bool,
    /// Whether the selection fades out, which is not evaluated.
    pub(super) has_soft_selection: bool,
    /// The class of the first thing that could not be evaluated in full.
    pub(super) fault: Option<String>,
}

impl StackState {
    pub(super) fn new(faces: u64, numbering: Numbering) -> Self {
        Self {
            faces,
            is_shape: false,
            numbering,
            fidelity: Fidelity::Exact,
            is_replayed: false,
            has_soft_selection: false,
            fault: None,
        }
    }

    /// How far the number of vertices can be trusted. A fault that only leaves them in the wrong
    /// places, with nothing above it that makes others of them, does not change it.
    pub(super) fn fidelity_of_count(&self) -> Fidelity {
        match self.fault.is_some() && self.numbering != Numbering::Kept {
            true => Fidelity::Remeshed,
            false => self.fidelity,
        }
    }

    pub(super) fn find_fault(&mut self, notes: &[Warning]) {
        let first = notes
            .iter()
            .find(|note| note.kind() == WarningKind::Geometry);
        if let Some(note) = first.filter(|_| self.fault.is_none()) {
            self.fault = Some(note.class().unwrap_or("stack").into());
        }
    }
}
