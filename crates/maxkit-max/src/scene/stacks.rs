//! Objects with their modifiers. Nodes that share one in the file share it in the scene.

use std::collections::{HashMap, HashSet};

use maxkit_geometry::FaceForm;
use maxkit_io::{Error, ErrorKind, Warning};
use maxkit_refgraph::Handle;
use maxkit_scene::{Node, Object as _, PlaceholderObject, Scene, SceneError, Stack};

use super::modifiers::{ModifierUse, Stages, form_below, section_of};
use super::objects::{Added, Base};
use super::stack_state::{Numbering, PartialStack, StackState};
use super::{editable_meshes, non_geometry, objects};
use crate::contents::{Document, Object, ObjectIndex, superclass};
use crate::controllers::{Evaluator, Rig};
use crate::fidelity::Fidelity;
use crate::storage::Budget;

/// The memory that a modifier takes in a stack, and in the listing of each node that has it.
const STAGE_BYTES: usize = 512;
const LISTING_BYTES: usize = 64;

pub(super) struct Stacks<'a> {
    document: &'a Document,
    budget: &'a Budget,
    stages: Stages<'a>,
    /// The picture's, which cameras take.
    aspect: f32,
    /// The objects that have a modifier on them.
    modified: HashSet<ObjectIndex>,
    /// A primitive is made once for each form that is asked of it.
    built: HashMap<(ObjectIndex, FaceForm), PartialStack>,
}

impl<'a> Stacks<'a> {
    pub(super) fn new(
        document: &'a Document,
        rig: &'a Rig<'a>,
        budget: &'a Budget,
        face_limit: u64,
    ) -> Self {
        let derived = document.objects().filter(|object| object.slots().len() > 1);
        Self {
            document,
            budget,
            stages: Stages::new(rig, budget, face_limit),
            aspect: non_geometry::picture_aspect(document),
            modified: derived
                .filter_map(input_of)
                .map(|input| input.index)
                .collect(),
            built: HashMap::new(),
        }
    }

    /// Gives a node its object. All that is not evaluated in it is added to `notes`.
    pub(super) fn assign(
        &mut self,
        top: Object<'a>,
        node: Handle<Node>,
        scene: &mut Scene,
        notes: &mut Vec<Warning>,
    ) -> Result<&StackState, Error> {
        let subject = format!("node \"{}\"", scene[node].name);
        let operands = self.build_operands(top, &subject, node, scene)?;
        let built = self.build(top, FaceForm::Quads, &subject, node, scene)?;
        scene.set_object(node, built.stack)?;
        for stack in operands {
            scene.graph_mut().unpin(stack).map_err(SceneError::from)?;
        }
        notes.extend_from_slice(&built.notes);
        Ok(&built.state)
    }

    /// Builds the stacks that the object is made of, each after those that it needs in turn. They
    /// are pinned, since the node shows them while they are built and would take them with it.
    fn build_operands(
        &mut self,
        top: Object<'a>,
        subject: &str,
        node: Handle<Node>,
        scene: &mut Scene,
    ) -> Result<Vec<Handle<Stack>>, Error> {
        let (mut pinned, mut entered) = (Vec::new(), HashSet::new());
        let mut pending = Vec::from_iter(self.operands_of(top, subject)?.map(|it| (it, false)));
        while let Some(((object, form), is_ready)) = pending.pop() {
            let key = (object.index, form);
            if is_ready {
                let built = self.build(object, form, subject, node, scene)?.clone();
                self.stages.operands.0.insert(key, built);
            } else if !self.stages.operands.0.contains_key(&key) {
                if !entered.insert(key) {
                    let cause = format!("the object of {subject} is made of itself");
                    return Err(Error::new(ErrorKind::Invalid, cause));
                }
                pending.push(((object, form), true));
                pending.extend(self.operands_of(object, subject)?.map(|it| (it, false)));
                continue;
            }
            let stack = self.stages.operands.0[&key].stack;
            scene.graph_mut().pin(stack).map_err(SceneError::from)?;
            pinned.push(stack);
        }
        Ok(pinned)
    }

    fn operands_of(
        &self,
        top: Object<'a>,
        subject: &str,
    ) -> Result<std::vec::IntoIter<(Object<'a>, FaceForm)>, Error> {
        let mut operands = Vec::new();
        for (level, _) in self.levels(top, FaceForm::Quads, subject)? {
            if input_of(level).is_some() {
                let modifiers = level.slots().flatten();
                let sections = modifiers.filter_map(|it| section_of(it, self.budget));
                operands.extend(sections.map(|section| (section, FaceForm::Quads)));
            } else {
                operands.extend(objects::operands_of(level, self.budget));
            }
        }
        self.budget
            .spend(LISTING_BYTES * operands.len(), || subject.into())?;
        Ok(operands.into_iter())
    }

    fn build(
        &mut self,
        top: Object<'a>,
        form: FaceForm,
        subject: &str,
        node: Handle<Node>,
        scene: &mut Scene,
    ) -> Result<&PartialStack, Error> {
        let mut levels = self.levels(top, form, subject)?;
        let top = (top.index, levels[0].1);
        let mut below = None;
        while let Some((level, form)) = levels.pop() {
            let key = (level.index, form);
            if !self.built.contains_key(&key) {
                let built = match below {
                    Some(below) => self.add_modifiers(level, form, below, node, scene)?,
                    None => self.add_base(level, form, node, scene)?,
                };
                let texts = built.notes.iter().map(|note| note.message().len());
                self.budget.spend(texts.sum(), || subject.into())?;
                self.built.insert(key, built);
            }
            below = Some(key);
        }
        Ok(&self.built[&top])
    }

    /// The derived objects from the top down and then the base, each with the form asked of it.
    fn levels(
        &self,
        top: Object<'a>,
        mut form: FaceForm,
        subject: &str,
    ) -> Result<Vec<(Object<'a>, FaceForm)>, Error> {
        let mut levels = Vec::new();
        for level in std::iter::successors(Some(top), |&level| input_of(level)) {
            if levels.len() == self.document.object_count() {
                let cause = format!("the modifier stack of {subject} contains itself");
                return Err(Error::new(ErrorKind::Invalid, cause));
            }
            self.budget
                .spend(LISTING_BYTES * level.slots().len(), || subject.into())?;
            levels.push((level, form));
            if input_of(level).is_some() {
                form = ModifierUse::all_of(level, self.budget)
                    .iter()
                    .fold(form, form_below);
            }
        }
        if levels
            .last()
            .is_some_and(|(base, _)| editable_meshes::class_name(base.key()).is_some())
        {
            levels
                .iter_mut()
                .for_each(|(_, form)| *form = FaceForm::Quads);
        }
        Ok(levels)
    }

    fn add_base(
        &mut self,
        object: Object<'a>,
        form: FaceForm,
        node: Handle<Node>,
        scene: &mut Scene,
    ) -> Result<PartialStack, Error> {
        let mut evaluator = Evaluator::new(self.budget);
        let class = object.class().name();
        let is_modified = self.modified.contains(&object.index);
        let stored = editable_meshes::class_name(object.key());
        let added = match stored.map(|_| editable_meshes::read(object, is_modified, &mut evaluator))
        {
            Some(Ok(stored)) => {
                let faces = stored.face_count();
                self.stages.faces.allow_for_stored(faces);
                Added::new(scene.add(stored), faces)
            }
            Some(Err(damage)) => {
                let note = format!("has a damaged {class} ({damage}); it has no geometry");
                evaluator.note(Warning::geometry(note).with_class(class));
                Added::new(scene.add(PlaceholderObject::new(class)), 0)
            }
            None => match non_geometry::add(object, node, self.aspect, &mut evaluator, scene) {
                Some(handle) => Added::new(handle, 0),
                None => {
                    let base = Base {
                        object,
                        faces: form,
                        evaluator: &mut evaluator,
                        scene,
                        operands: &self.stages.operands,
                        node,
                    };
                    objects::add(base, is_modified)
                }
            },
        };
        let (handle, faces) = (added.handle, added.generated_faces);
        evaluator.bind(scene, handle);
        self.stages.faces.count(faces, class, &scene[node].name)?;
        self.budget.owe(STAGE_BYTES + class.len());
        let notes = evaluator.into_notes();
        let mut state = StackState::new(faces, added.numbering);
        state.fidelity = added.fidelity;
        state.is_shape = object.key().superclass == superclass::SHAPE;
        state.find_fault(&notes);
        if state.fault.is_some() {
            state.numbering = Numbering::Unknown;
        }
        let stack = scene.add_stack(handle)?;
        let mut built = PartialStack {
            stack,
            notes,
            state,
        };
        if added.fidelity != Fidelity::Exact {
            self.stages
                .count_real_faces(&mut built, class, node, scene)?;
            if built.state.faces == 0 {
                let note = format!("has a {class} object whose result is empty");
                built.notes.push(Warning::note(note).with_class(class));
            }
        }
        self.stages
            .finish_base(object, is_modified, &mut built, node, scene)?;
        Ok(built)
    }

    fn add_modifiers(
        &mut self,
        derived: Object<'a>,
        form: FaceForm,
        below: (ObjectIndex, FaceForm),
        node: Handle<Node>,
        scene: &mut Scene,
    ) -> Result<PartialStack, Error> {
        let mut built = self.built[&below].clone();
        built.stack = scene.add_stack(built.stack)?;
        if let Err(damage) = derived.check() {
            built.notes.push(Warning::geometry(format!(
                "has a damaged modifier stack ({damage}); the rest of it is used"
            )));
        }
        let subject = || format!("node \"{}\"", scene[node].name);
        self.budget
            .spend(STAGE_BYTES * derived.slots().len(), subject)?;
        let mut above = form;
        let uses = ModifierUse::all_of(derived, self.budget)
            .into_iter()
            .map(|it| {
                let own = above;
                above = form_below(above, &it);
                (it, own)
            });
        for (it, form) in Vec::from_iter(uses).into_iter().rev() {
            self.stages.push(it, form, &mut built, node, scene)?;
        }
        Ok(built)
    }
}

/// What a derived object's modifiers work on.
pub(super) fn input_of(object: Object<'_>) -> Option<Object<'_>> {
    (object.key().superclass == superclass::DERIVED_OBJECT)
        .then(|| object.slots().next_back())??
}
