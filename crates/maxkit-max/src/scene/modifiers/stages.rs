//! Puts modifiers on a stack, and follows what becomes of the mesh.

use std::collections::HashMap;

use maxkit_geometry::FaceForm;
use maxkit_io::{Error, Warning, WarningKind};
use maxkit_refgraph::Handle;
use maxkit_scene::modifiers::SoftSelection;
use maxkit_scene::{Modifier, ModifierContext, Node, PlaceholderModifier, Scene, StackEntry};

use super::context::{Context, ModifierUse};
use super::face_budget::FaceBudget;
use super::table::row_of;
use super::translation::{Translated, Translation};
use super::{editable_poly, subdivision, unevaluated};
use crate::contents::{ClassKey, Object, ObjectIndex};
use crate::controllers::{Evaluator, Rig};
use crate::scene::stack_state::{Numbering, Operands, PartialStack, Softness, StackState};
use crate::storage::{Budget, Damage};

pub(in crate::scene) struct Stages<'a> {
    rig: &'a Rig<'a>,
    budget: &'a Budget,
    pub(in crate::scene) faces: FaceBudget,
    pub(in crate::scene) operands: Operands,
    shared: HashMap<ObjectIndex, (Translated, Vec<Warning>)>,
}

/// A translation, with all that it said.
struct Stage<'a> {
    translated: Translated,
    context: Context<'a>,
    notes: Vec<Warning>,
}

impl<'a> Stages<'a> {
    pub(in crate::scene) fn new(rig: &'a Rig<'a>, budget: &'a Budget, face_limit: u64) -> Self {
        let (faces, shared) = (FaceBudget::new(face_limit), HashMap::new());
        Self {
            rig,
            budget,
            faces,
            operands: Operands::default(),
            shared,
        }
    }

    /// Adds what an Editable Poly does to its own mesh.
    pub(in crate::scene) fn finish_base(
        &mut self,
        object: Object<'a>,
        is_modified: bool,
        built: &mut PartialStack,
        node: Handle<Node>,
        scene: &mut Scene,
    ) -> Result<(), Error> {
        if object.key() != ClassKey::EDITABLE_POLY || built.state.fault.is_some() {
            return Ok(());
        }
        let switches = editable_poly::Switches::of(object, self.budget);
        if is_modified {
            built.state.softness = switches.softness;
        }
        if switches.is_subdivided {
            let it = ModifierUse {
                modifier: object,
                context: None,
                is_on: true,
            };
            let stage = self.translate(
                it,
                FaceForm::Quads,
                subdivision::read_editable_poly,
                built,
                node,
                scene,
            );
            self.add(it, stage, built, node, scene)?;
        }
        Ok(())
    }

    /// `form` is what the modifiers above ask for.
    pub(in crate::scene) fn push(
        &mut self,
        it: ModifierUse<'a>,
        form: FaceForm,
        built: &mut PartialStack,
        node: Handle<Node>,
        scene: &mut Scene,
    ) -> Result<(), Error> {
        let row = row_of(it.modifier);
        let mut stage = self.translate(it, form, row.read, built, node, scene);
        let is_deformer =
            row.form == FaceForm::Quads && stage.translated.numbering == Numbering::Kept;
        if let (Softness::Pending(falloff), true) = (built.state.softness, is_deformer && it.is_on)
        {
            let mut soften = SoftSelection::new(falloff.distance);
            (soften.pinch, soften.bubble) = (falloff.pinch, falloff.bubble);
            let soften = scene.add(soften);
            scene.push_modifier(built.stack, soften)?;
            built.state.softness = Softness::Applied(falloff);
        }
        if is_deformer && built.state.softness == Softness::Unknown {
            let class = it.modifier.class().name();
            let note = format!(
                "has a {class} modifier on a soft selection; only what is fully selected is changed"
            );
            stage.notes.push(Warning::geometry(note).with_class(class));
        }
        if built.state.fidelity > stage.translated.needs {
            let class = it.modifier.class().name();
            let note = format!(
                "has a {class} modifier above faces that are not those of 3ds Max; its shape may differ"
            );
            stage.notes.push(Warning::geometry(note).with_class(class));
        }
        self.add(it, stage, built, node, scene)
    }

    fn translate(
        &mut self,
        it: ModifierUse<'a>,
        form: FaceForm,
        read: super::translation::Read,
        built: &PartialStack,
        node: Handle<Node>,
        scene: &mut Scene,
    ) -> Stage<'a> {
        let context = it.context.map_or(Ok(Context::NONE), Context::read);
        if let (Ok(context), Some((translated, notes))) =
            (&context, self.shared.get(&it.modifier.index))
        {
            return Stage {
                translated: *translated,
                context: *context,
                notes: notes.clone(),
            };
        }
        let mut evaluator = Evaluator::new(self.budget);
        let mut from = Translation {
            modifier: it.modifier,
            context: context.clone().unwrap_or(Context::NONE),
            input: &built.state,
            form,
            face_allowance: self.faces.allowance(),
            evaluator: &mut evaluator,
            rig: self.rig,
            operands: &self.operands,
            scene,
            node,
            stack: built.stack,
        };
        let outcome = context
            .and(it.modifier.check())
            .and_then(|()| read(&mut from));
        let translated = outcome.unwrap_or_else(|cause: Damage| {
            from.warn(WarningKind::Geometry, &unevaluated::left_out(Some(&cause)));
            let placeholder = PlaceholderModifier::new(it.modifier.class().name());
            from.add(placeholder).numbered(Numbering::Unknown)
        });
        from.evaluator.bind(from.scene, translated.handle);
        let (context, notes) = (from.context, evaluator.into_notes());
        if translated.is_shared {
            self.shared
                .insert(it.modifier.index, (translated, notes.clone()));
        }
        Stage {
            translated,
            context,
            notes,
        }
    }

    fn add(
        &mut self,
        it: ModifierUse<'a>,
        Stage {
            translated,
            context,
            notes,
        }: Stage<'a>,
        built: &mut PartialStack,
        node: Handle<Node>,
        scene: &mut Scene,
    ) -> Result<(), Error> {
        let class = it.modifier.class().name();
        let texts = notes.iter().map(|note| note.message().len());
        self.budget.spend(class.len() + texts.sum::<usize>(), || {
            format!("node \"{}\"", scene[node].name)
        })?;
        let mut entry = StackEntry::new(translated.handle);
        entry.enabled = it.is_on;
        entry.context = ModifierContext::new(
            context.matrix,
            context.bounds.filter(|_| context.is_box_fixed),
        );
        scene.push_entry(built.stack, entry)?;
        let modifier = scene
            .graph()
            .interface::<dyn Modifier>(translated.handle)
            .ok()
            .flatten();
        let (state, modifier) = (&mut built.state, modifier.filter(|_| it.is_on));
        let faces = modifier.map_or(state.faces, |it| it.faces_made_of(state.faces));
        self.faces.count(faces, class, &scene[node].name)?;
        let Some(modifier) = modifier else {
            return Ok(());
        };

        if modifier.replaces_input() {
            built
                .notes
                .retain(|note| note.kind() != WarningKind::Geometry);
            *state = StackState::new(faces, Numbering::Kept);
        }
        state.faces = faces;
        state.is_shape &= translated.numbering == Numbering::Kept;
        state.numbering = state.numbering.max(translated.numbering);
        state.fidelity = state.fidelity.max(translated.fidelity);
        state.softness = match (translated.softness, state.softness) {
            (Some(own), _) => own,
            // New vertices need new weights.
            (None, Softness::Applied(falloff)) if translated.numbering != Numbering::Kept => {
                Softness::Pending(falloff)
            }
            (None, below) => below,
        };
        state.find_fault(&notes);
        built.notes.extend(notes);
        if translated.is_replay {
            state.is_replayed = true;
            scene.set_object(node, built.stack)?;
            // Whoever evaluates the scene passes on what the modifier says.
            if !scene
                .mesh_warnings(node)
                .is_ok_and(|warnings| warnings.is_empty())
            {
                state.numbering = Numbering::Unknown;
                state.fault.get_or_insert_with(|| class.into());
            }
            self.count_real_faces(built, class, node, scene)?;
        }
        Ok(())
    }

    /// Evaluates a stack whose faces were only estimated, and counts those beyond the estimate.
    pub(in crate::scene) fn count_real_faces(
        &mut self,
        built: &mut PartialStack,
        class: &str,
        node: Handle<Node>,
        scene: &mut Scene,
    ) -> Result<(), Error> {
        scene.set_object(node, built.stack)?;
        let mesh = scene.mesh(node).ok().flatten();
        let made = mesh.map_or(0, |it| it.face_count() as u64);
        let estimate = std::mem::replace(&mut built.state.faces, made);
        (self.faces).count(made.saturating_sub(estimate), class, &scene[node].name)
    }
}
