//! What a row of the table is given, and what it gives back.

use maxkit_geometry::FaceForm;
use maxkit_io::{Warning, WarningKind};
use maxkit_refgraph::{AnyHandle, Class, Handle};
use maxkit_scene::{Node, Scene};

use crate::contents::Object;
use crate::controllers::{Evaluator, Settings};
use crate::fidelity::Fidelity;
use crate::scene::real_world::has_real_world_size;
use crate::scene::stack_state::{Numbering, Operands};
use crate::storage::Damage;

/// The object at the bottom of a stack, on its way into the scene.
pub(in crate::scene) struct Base<'a, 't> {
    pub(in crate::scene) object: Object<'a>,
    /// The form that the modifiers above ask for.
    pub(in crate::scene) faces: FaceForm,
    pub(in crate::scene) evaluator: &'t mut Evaluator<'a>,
    pub(in crate::scene) scene: &'t mut Scene,
    pub(in crate::scene) operands: &'t Operands,
    pub(in crate::scene) node: Handle<Node>,
}

pub(in crate::scene) struct Added {
    pub(in crate::scene) handle: AnyHandle,
    /// The faces that evaluating it will make.
    pub(in crate::scene) generated_faces: u64,
    pub(in crate::scene) numbering: Numbering,
    pub(in crate::scene) fidelity: Fidelity,
}

impl Added {
    /// An object whose mesh is that of 3ds Max, element for element.
    pub(in crate::scene) fn new(handle: impl Into<AnyHandle>, generated_faces: u64) -> Self {
        Self {
            handle: handle.into(),
            generated_faces,
            numbering: Numbering::Kept,
            fidelity: Fidelity::Exact,
        }
    }

    /// Says that 3ds Max may number its elements in another way.
    pub(super) fn renumbered(self) -> Self {
        let numbering = Numbering::Unknown;
        Self { numbering, ..self }
    }
}

impl<'a> Base<'a, '_> {
    /// The parameter block in a slot of the object.
    pub(super) fn settings(&mut self, slot: usize) -> Result<Settings<'a, '_>, Damage> {
        Settings::of(self.object, slot, self.evaluator)
    }

    pub(super) fn has_real_world_size(&self) -> bool {
        has_real_world_size(self.object)
    }

    /// Says that its geometry is not whole. `rest` goes on from "has a CLASS".
    pub(super) fn warn(&mut self, rest: &str) {
        self.note(WarningKind::Geometry, rest);
    }

    /// Says that something other than its geometry is lost.
    pub(super) fn warn_lost(&mut self, rest: &str) {
        self.note(WarningKind::Lost, rest);
    }

    /// `rest` goes on from "has a CLASS".
    pub(super) fn note(&mut self, kind: WarningKind, rest: &str) {
        let class = self.object.class().name();
        let note = Warning::new(kind, format_args!("has a {class} {rest}"));
        self.evaluator.note(note.with_class(class));
    }

    pub(super) fn add(&mut self, object: impl Class + maxkit_scene::Object) -> Added {
        let generated_faces = object.face_count();
        Added::new(self.scene.add(object), generated_faces)
    }
}
