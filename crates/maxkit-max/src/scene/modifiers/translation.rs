//! What a row of the table is given, and what it gives back.

use maxkit_geometry::FaceForm;
use maxkit_io::{Warning, WarningKind};
use maxkit_math::Matrix3;
use maxkit_mesh::Mesh;
use maxkit_refgraph::{AnyHandle, Class, Handle};
use maxkit_scene::{Modifier, Node, Scene, Stack};

use super::context::Context;
use crate::contents::Object;
use crate::controllers::{Evaluator, Rig, Settings};
use crate::fidelity::Fidelity;
use crate::scene::stack_state::{Numbering, Operands, Softness, StackState};
use crate::storage::Damage;

/// Adds a modifier to the scene. An error leaves a placeholder, and a warning with the cause.
pub(super) type Read = for<'a, 't> fn(&mut Translation<'a, 't>) -> Result<Translated, Damage>;

/// One use of a modifier, on its way into the scene.
pub(super) struct Translation<'a, 't> {
    pub(super) modifier: Object<'a>,
    /// The stage gets its matrix, and its box if that is fixed, as the translation leaves them.
    pub(super) context: Context<'a>,
    pub(super) input: &'t StackState,
    /// The form that the modifiers above ask of one that makes a mesh of a shape.
    pub(super) form: FaceForm,
    /// The most faces that the result should have, to leave room for the rest of the file.
    pub(super) face_allowance: u64,
    pub(super) evaluator: &'t mut Evaluator<'a>,
    /// The file's nodes, which are all in the scene.
    pub(super) rig: &'t Rig<'a>,
    pub(super) operands: &'t Operands,
    pub(super) scene: &'t mut Scene,
    pub(super) node: Handle<Node>,
    pub(super) stack: Handle<Stack>,
}

/// A modifier in the scene, and what it does to the reader's knowledge of the mesh.
#[derive(Clone, Copy)]
pub(super) struct Translated {
    pub(super) handle: AnyHandle,
    pub(super) numbering: Numbering,
    /// How near its faces are to those of 3ds Max, if those of its input are exact.
    pub(super) fidelity: Fidelity,
    /// The worst input of which it still makes the right shape.
    pub(super) needs: Fidelity,
    /// Whether the other stacks that use the modifier in the file use this very object.
    pub(super) is_shared: bool,
    /// Whether it applies edits by number, and must be evaluated to see if they fit.
    pub(super) is_replay: bool,
    /// For a modifier that sets the selection, whether that fades out.
    pub(super) softness: Option<Softness>,
}

impl<'a> Translation<'a, '_> {
    /// The parameter block in a slot of the modifier.
    pub(super) fn settings(&mut self, slot: usize) -> Result<Settings<'a, '_>, Damage> {
        Settings::of(self.modifier, slot, self.evaluator)
    }

    /// The gizmo in a slot of the modifier, or the identity if there is none.
    pub(super) fn transform(&mut self, slot: usize) -> Matrix3 {
        let controller = self.modifier.slot(slot);
        controller.map_or(Matrix3::IDENTITY, |it| self.evaluator.transform(it))
    }

    /// If the controller in a slot of the modifier moves, it will drive the named parameter.
    pub(super) fn drives(&mut self, slot: usize, parameter: &'static str) {
        if let Some(controller) = self.modifier.slot(slot) {
            self.evaluator.drives(controller, parameter, 1.0);
        }
    }

    /// `rest` goes on from "has a CLASS modifier".
    pub(super) fn warn(&mut self, kind: WarningKind, rest: &str) {
        let class = self.modifier.class().name();
        let gap = if rest.starts_with(',') { "" } else { " " };
        let article = if class.starts_with(['A', 'E', 'I', 'O']) || class.starts_with("Un") {
            "an"
        } else {
            "a"
        };
        let note = Warning::new(
            kind,
            format_args!("has {article} {class} modifier{gap}{rest}"),
        );
        self.evaluator.note(note.with_class(class));
    }

    pub(super) fn add(&mut self, modifier: impl Class + Modifier) -> Translated {
        Translated::of(self.scene.add(modifier))
    }

    /// Evaluates the stack below. A shape comes as the mesh that a modifier would get of it.
    pub(super) fn input_mesh(&mut self) -> Option<Mesh> {
        self.scene.set_object(self.node, self.stack).ok()?;
        match self.scene.shape(self.node).ok()? {
            Some(shape) => shape.to_mesh().ok(),
            None => self.scene.mesh(self.node).ok()?.cloned(),
        }
    }
}

impl Translated {
    /// A modifier that keeps the elements and their numbers.
    pub(super) fn of(handle: impl Into<AnyHandle>) -> Self {
        Self {
            handle: handle.into(),
            numbering: Numbering::Kept,
            fidelity: Fidelity::Exact,
            needs: Fidelity::Remeshed,
            is_shared: false,
            is_replay: false,
            softness: None,
        }
    }

    /// Says how the modifier numbers its result, if its input is numbered right.
    pub(super) fn numbered(self, numbering: Numbering) -> Self {
        Self { numbering, ..self }
    }

    /// Says that it replays edits, and hands on a selection of its own.
    pub(super) fn replaying(self) -> Self {
        Self {
            is_replay: true,
            softness: Some(Softness::Hard),
            ..self
        }
    }

    /// Says that the result is right in shape only. The translation gives a note that says why.
    pub(super) fn approximate(self, fidelity: Fidelity) -> Self {
        Self { fidelity, ..self }
    }

    /// Says that the shape of the result depends on the faces of the input.
    pub(super) fn needing(self, needs: Fidelity) -> Self {
        Self { needs, ..self }
    }

    /// Says that the translation looked at neither the context nor the input.
    pub(super) fn shared(self) -> Self {
        Self {
            is_shared: true,
            ..self
        }
    }
}
