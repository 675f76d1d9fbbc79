use std::collections::HashSet;

use maxkit_io::{Warning, WarningKind};
use maxkit_refgraph::AnyHandle;
use maxkit_scene::{PlaceholderModifier, PlaceholderObject, Scene};

use super::animated::{Animated, Inputs};
use super::targets::Constraints;
use crate::contents::{Object, ObjectIndex};
use crate::storage::{Budget, Damage};

/// Reads the controllers of one node, object or material, and notes what it could not do.
pub(crate) struct Evaluator<'a> {
    pub(crate) budget: &'a Budget,
    /// What kind of warning a controller is that fails. Only looks are lost, say, in a material.
    pub(crate) fault_kind: WarningKind,
    notes: Vec<Warning>,
    pub(super) unevaluated: Vec<Unevaluated<'a>>,
    /// Moving controllers whose value at frame 0 was asked for.
    sampled: Vec<Object<'a>>,
    /// Those that will drive a parameter.
    claimed: HashSet<ObjectIndex>,
    inputs: Inputs,
    /// `None` where constraints cannot be evaluated, which is anywhere but in a node's own transform.
    pub(super) constraints: Option<Constraints<'a>>,
    /// How deep in lists and wrappers the reading is, and how many entries these have had.
    pub(super) depth: usize,
    pub(super) entries: usize,
}

/// A controller that only 3ds Max can work out.
#[derive(Clone, Copy)]
pub(super) struct Unevaluated<'a> {
    pub(super) class: &'a str,
    pub(super) fallback: Fallback,
}

/// What stands in for a controller that is not evaluated, from the worst to the best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fallback {
    Origin,
    Nothing,
    InnerTransform,
    LastValue,
    InnerController,
}

impl Fallback {
    pub(super) const COUNT: usize = Self::InnerController as usize + 1;

    pub(super) fn text(self) -> &'static str {
        match self {
            Self::Origin => "it stays at its parent's origin",
            Self::InnerTransform => "the position, rotation and scale below it are used",
            Self::InnerController => "the controller below it is used",
            Self::LastValue => "the value it last gave is used",
            Self::Nothing => "it is ignored",
        }
    }
}

impl Unevaluated<'_> {
    pub(super) fn text(&self) -> String {
        let (class, fallback) = (self.class, self.fallback.text());
        format!("has a {class} controller, which is not evaluated; {fallback}")
    }
}

impl<'a> Evaluator<'a> {
    pub(crate) fn new(budget: &'a Budget) -> Self {
        Self {
            budget,
            fault_kind: WarningKind::Geometry,
            notes: Vec::new(),
            unevaluated: Vec::new(),
            sampled: Vec::new(),
            claimed: HashSet::new(),
            inputs: Inputs::default(),
            constraints: None,
            depth: 0,
            entries: 0,
        }
    }

    /// Each note goes on from the name of a node or a material.
    pub(crate) fn into_notes(mut self) -> Vec<Warning> {
        for unevaluated in std::mem::take(&mut self.unevaluated) {
            self.note(
                Warning::new(self.fault_kind, unevaluated.text()).with_class(unevaluated.class),
            );
        }
        self.note_unclaimed();
        self.notes
    }

    pub(crate) fn note(&mut self, note: Warning) {
        self.budget.owe(note.message().len() + self.notes.len());
        if self.budget.remaining() > 0 && !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    /// Gives an object that was just added the controllers that its translation asked for.
    /// A placeholder takes none: what it stands for has been noted.
    pub(crate) fn bind(&mut self, scene: &mut Scene, object: AnyHandle) {
        let data = scene.graph().get_any(object);
        if data.is_ok_and(|data| data.is::<PlaceholderObject>() || data.is::<PlaceholderModifier>())
        {
            self.inputs = Inputs::default();
            self.sampled.clear();
        }
        if let Err(cause) = std::mem::take(&mut self.inputs).bind(scene, object) {
            let text = format!("has animation that could not be kept ({cause})");
            self.note(Warning::lost(text));
        }
        self.note_unclaimed();
    }

    /// The value at frame 0. If it moves and nobody claims it, that will be a note.
    pub(super) fn sample<T>(&mut self, controller: Object<'a>, animated: Animated<T>) -> T {
        self.sampled
            .extend(animated.is_animated().then_some(controller));
        animated.value
    }

    /// Keeps a controller for a parameter of the object that is [bound](Self::bind) next.
    pub(super) fn claim<T>(
        &mut self,
        controller: Object<'_>,
        name: &'static str,
        animated: Animated<T>,
    ) {
        self.claimed.insert(controller.index);
        self.inputs.take(name, animated);
    }

    pub(super) fn note_damage(
        &mut self,
        controller: Object<'_>,
        damage: &Damage,
        fallback: Fallback,
    ) {
        let (class, fallback) = (controller.class().name(), fallback.text());
        let text = format!("has a damaged {class} controller ({damage}); {fallback}");
        self.note(Warning::new(self.fault_kind, text).with_class(class));
    }

    pub(super) fn note_unevaluated(&mut self, controller: Object<'a>, fallback: Fallback) {
        let class = controller.class().name();
        self.budget.owe(class.len());
        self.unevaluated.push(Unevaluated { class, fallback });
    }

    fn note_unclaimed(&mut self) {
        let claimed = std::mem::take(&mut self.claimed);
        for controller in std::mem::take(&mut self.sampled) {
            if !claimed.contains(&controller.index) {
                let class = controller.class().name();
                let text = format!(
                    "has a setting that a {class} controller animates; only frame 0 is kept"
                );
                self.note(Warning::lost(text).with_class(class));
            }
        }
    }
}
