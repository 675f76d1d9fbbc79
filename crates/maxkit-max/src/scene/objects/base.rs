//! What a row of the table is given, and what it gives back.

use maxkit_geometry::FaceForm;
use maxkit_io::{Warning, WarningKind};
use maxkit_refgraph::{AnyHandle, Class};
use maxkit_scene::Scene;

use crate::contents::Object;
use crate::controllers::{Evaluator, Settings};
use crate::scene::real_world::has_real_world_size;
use crate::storage::Damage;

/// The object at the bottom of a stack, on its way into the scene.
pub(super) struct Base<'a, 't> {
    pub(super) object: Object<'a>,
    /// The form that the modifiers above ask for.
    pub(super) faces: FaceForm,
    pub(super) evaluator: &'t mut Evaluator<'a>,
    pub(super) scene: &'t mut Scene,
}

pub(in crate::scene) struct Added {
    pub(in crate::scene) handle: AnyHandle,
    /// The faces that evaluating it will make.
    pub(in crate::scene) generated_faces: u64,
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
        let handle = self.scene.add(object).any();
        Added {
            handle,
            generated_faces,
        }
    }
}
