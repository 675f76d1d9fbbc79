//! What the reader knows of the geometry that comes up a stack.

use std::collections::HashMap;

use maxkit_geometry::FaceForm;
use maxkit_geometry::deform::Falloff;
use maxkit_io::{Warning, WarningKind};
use maxkit_refgraph::Handle;
use maxkit_scene::Stack;

use crate::contents::{Object, ObjectIndex};
use crate::controllers::Evaluator;
use crate::fidelity::Fidelity;
use crate::storage::Damage;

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

/// Whether the selection fades out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Softness {
    Hard,
    /// It does, and the mesh gets the weights when a modifier needs them.
    Pending(Falloff),
    /// The mesh has the weights.
    Applied(Falloff),
    /// It does, in a way that is not evaluated.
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
    pub(super) softness: Softness,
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
            softness: Softness::Hard,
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

/// A stack as far as it is built.
#[derive(Clone)]
pub(super) struct PartialStack {
    pub(super) stack: Handle<Stack>,
    /// About all of it, from the bottom up.
    pub(super) notes: Vec<Warning>,
    pub(super) state: StackState,
}

/// The finished stacks of the objects that others are made of, such as a Boolean's operands.
#[derive(Default)]
pub(super) struct Operands(pub(super) HashMap<(ObjectIndex, FaceForm), PartialStack>);

impl Operands {
    /// What was said of the operand is passed on to the node that uses it.
    pub(super) fn take(
        &self,
        object: Option<Object<'_>>,
        form: FaceForm,
        evaluator: &mut Evaluator<'_>,
    ) -> Result<&PartialStack, Damage> {
        let built = object.and_then(|object| self.0.get(&(object.index, form)));
        let built = built.ok_or_else(|| Damage::new("an object that it is made of is missing"))?;
        for note in &built.notes {
            evaluator.note(note.clone());
        }
        Ok(built)
    }
}
