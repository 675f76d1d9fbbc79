//! Objects with their modifiers. Nodes that share one in the file share it in the scene.

use std::collections::HashMap;

use maxkit_io::{Error, ErrorKind, Warning};
use maxkit_refgraph::{AnyHandle, Handle};
use maxkit_scene::{PlaceholderModifier, Scene, Stack, UvwMap};

use super::{objects, uvw_map};
use crate::contents::{ClassKey, Document, Object, ObjectIndex, superclass};
use crate::controllers::Evaluator;
use crate::storage::{Budget, Chunk, ChunkId};

const MODIFIER_CONTEXT: ChunkId = 0x2500;
/// The memory that a modifier takes in a stack, and in the listing of each node that has it.
const STAGE_BYTES: usize = 512;
const LISTING_BYTES: usize = 64;

pub(super) struct Stacks<'a> {
    document: &'a Document,
    budget: &'a Budget,
    face_limit: u64,
    generated_faces: u64,
    built: HashMap<ObjectIndex, Built>,
}

struct Built {
    stack: Handle<Stack>,
    /// About this level alone.
    notes: Vec<Warning>,
}

impl<'a> Stacks<'a> {
    pub(super) fn new(document: &'a Document, budget: &'a Budget, face_limit: u64) -> Self {
        Self {
            document,
            budget,
            face_limit,
            generated_faces: 0,
            built: HashMap::new(),
        }
    }

    /// The stack for the object of `node`. All that is not evaluated in it is added to `notes`.
    pub(super) fn get(
        &mut self,
        top: Object<'a>,
        node: &str,
        scene: &mut Scene,
        notes: &mut Vec<Warning>,
    ) -> Result<Handle<Stack>, Error> {
        let mut levels = Vec::new();
        for level in std::iter::successors(Some(top), |&level| input_of(level)) {
            if levels.len() == self.document.object_count() {
                let cause = format!("the modifier stack of {node} contains itself");
                return Err(Error::new(ErrorKind::Invalid, cause));
            }
            levels.push(level);
        }
        let mut below = None;
        for level in levels.into_iter().rev() {
            if !self.built.contains_key(&level.index) {
                let built = match below {
                    Some(below) => self.add_modifiers(level, below, node, scene)?,
                    None => self.add_base(level, node, scene)?,
                };
                self.built.insert(level.index, built);
            }
            let built = &self.built[&level.index];
            let cost = LISTING_BYTES * level.slots().len()
                + built
                    .notes
                    .iter()
                    .map(|note| note.message().len())
                    .sum::<usize>();
            self.budget.spend(cost, || node.into())?;
            notes.extend_from_slice(&built.notes);
            below = Some(built.stack);
        }
        Ok(self.built[&top.index].stack)
    }

    fn add_base(
        &mut self,
        object: Object<'a>,
        node: &str,
        scene: &mut Scene,
    ) -> Result<Built, Error> {
        let mut evaluator = Evaluator::new(self.budget);
        let added = objects::add(object, &mut evaluator, scene);
        self.generated_faces = self.generated_faces.saturating_add(added.generated_faces);
        if self.generated_faces > self.face_limit {
            let (class, faces, limit) = (
                object.class().name(),
                added.generated_faces,
                self.face_limit,
            );
            let cause = format!(
                "{node}, a {class} of {faces} faces, takes the file past the limit of {limit} generated faces"
            );
            return Err(Error::new(ErrorKind::Limit, cause));
        }
        self.budget.owe(STAGE_BYTES + object.class().name().len());
        Ok(Built {
            stack: scene.add_stack(added.handle)?,
            notes: evaluator.into_notes(),
        })
    }

    fn add_modifiers(
        &self,
        derived: Object<'a>,
        below: Handle<Stack>,
        node: &str,
        scene: &mut Scene,
    ) -> Result<Built, Error> {
        let mut evaluator = Evaluator::new(self.budget);
        if let Err(damage) = derived.check() {
            evaluator.note(Warning::geometry(format!(
                "has a damaged modifier stack ({damage}); the rest of it is used"
            )));
        }
        let count = derived.slots().len() - 1;
        self.budget
            .spend(STAGE_BYTES * (count + 1), || node.into())?;
        let contexts = derived
            .chunk()
            .children()
            .filter(|chunk| chunk.id == MODIFIER_CONTEXT);
        let contexts: Vec<_> = contexts.take(count).collect();
        let stack = scene.add_stack(below)?;
        // Slot 0 is the top.
        for slot in (0..count).rev() {
            if let Some(modifier) = derived.slot(slot) {
                self.budget
                    .spend(modifier.class().name().len(), || node.into())?;
                let modifier =
                    add_modifier(modifier, contexts.get(slot).copied(), &mut evaluator, scene);
                scene.push_modifier(stack, modifier)?;
            }
        }
        Ok(Built {
            stack,
            notes: evaluator.into_notes(),
        })
    }
}

/// What a derived object's modifiers work on.
fn input_of(object: Object<'_>) -> Option<Object<'_>> {
    (object.key().superclass == superclass::DERIVED_OBJECT)
        .then(|| object.slots().next_back())??
}

fn add_modifier<'a>(
    modifier: Object<'a>,
    context: Option<Chunk<'_>>,
    evaluator: &mut Evaluator<'a>,
    scene: &mut Scene,
) -> AnyHandle {
    let class = modifier.class().name();
    let mut reason = String::new();
    if modifier.key() == ClassKey::UVW_MAP {
        evaluator.budget.owe(modifier.chunk_count());
        match uvw_map::read(modifier, context, evaluator) {
            Ok((gizmo, channel)) => {
                let mut map = UvwMap::from(gizmo);
                map.channel = channel;
                return scene.add(map).any();
            }
            Err(cause) => reason = format!(" ({cause})"),
        }
    }
    evaluator.note(
        Warning::geometry(format!(
            "has a {class} modifier, which is not evaluated{reason}; the object is used without it"
        ))
        .with_class(class),
    );
    scene.add(PlaceholderModifier::new(class)).any()
}
