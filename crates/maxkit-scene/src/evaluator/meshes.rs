//! The results of stacks.

use std::borrow::Cow;
use std::sync::Arc;

use maxkit_math::Matrix3;
use maxkit_mesh::Mesh;
use maxkit_refgraph::{AnyHandle, GraphError, Handle};

use super::query::{Query, Task};
use crate::cache::{Timed, Validity};
use crate::error::{EvaluationError, SceneError};
use crate::evaluation::{Caller, Evaluation, Outcome};
use crate::node::Node;
use crate::stack::{Evaluated, MeshWarning, ModifierContext, Stack, Step};
use crate::traits::{Modifier, Object, ShapeOutcome};
use crate::unit::WorldScale;

type StepResult<'s> = Cow<'s, Timed<Evaluated>>;

impl<'s> Query<'s> {
    /// The result of the node's stack. It is borrowed if it holds at the scene's own time.
    pub(crate) fn stack_result(
        &self,
        node: Handle<Node>,
        caller: Caller,
    ) -> Result<StepResult<'s>, SceneError> {
        self.result_of(self.stack_of(node)?.map(Handle::any), node, caller)
    }

    /// The node's mesh as it would be without some of its modifiers.
    pub(crate) fn mesh_without(
        &self,
        node: Handle<Node>,
        is_left_out: &dyn Fn(AnyHandle) -> bool,
        caller: Caller,
    ) -> Outcome<Option<Mesh>> {
        let top = self.stack_of(node)?.map(Handle::any);
        let inner = self.enter(Task::Mesh(node, top), caller)?;
        let mut validity = Validity::ALWAYS;
        let mut steps = validity.using(self.contributing_steps(node, is_left_out, inner)?);
        let lowest = steps
            .iter()
            .rposition(|step| step.modifier.is_some_and(is_left_out));
        let below = match lowest {
            Some(lowest) => self.result_of(steps[lowest].input, node, caller)?,
            None => self.stack_result(node, caller)?,
        };
        let mut result = below.into_owned();
        steps.truncate(lowest.unwrap_or(0));
        for step in steps.into_iter().rev() {
            if !step.modifier.is_some_and(is_left_out) {
                result = self.apply(step, result, inner)?;
            }
        }
        let mesh = validity.using(result).mesh;
        Ok(validity.of(mesh))
    }

    /// The steps that make the node's mesh, from the top down.
    pub(crate) fn contributing_steps(
        &self,
        node: Handle<Node>,
        is_left_out: &dyn Fn(AnyHandle) -> bool,
        caller: Caller,
    ) -> Outcome<Vec<Step<'s>>> {
        self.steps_from(self.stack_of(node)?.map(Handle::any), is_left_out, caller)
    }

    /// The same for a stack or a stage.
    pub(crate) fn steps_from(
        &self,
        mut next: Option<AnyHandle>,
        is_left_out: &dyn Fn(AnyHandle) -> bool,
        caller: Caller,
    ) -> Outcome<Vec<Step<'s>>> {
        let (mut steps, mut validity) = (Vec::new(), Validity::ALWAYS);
        while let Some(step) = self.step(next)? {
            steps.push(step);
            let ends = !step.modifier.is_some_and(is_left_out)
                && validity.using(self.replaces_input(step, caller)?);
            next = step.input.filter(|_| !ends);
        }
        Ok(validity.of(steps))
    }

    /// The transform that a modifier has given the node's mesh in place of the node's own.
    pub(crate) fn own_space(&self, node: Handle<Node>, caller: Caller) -> Outcome<Option<Matrix3>> {
        let mut validity = Validity::ALWAYS;
        let Some(stack) = self.stack_of(node)? else {
            return Ok(validity.of(None));
        };
        let cache = &self.graph.get(stack)?.own_space;
        if let Some(kept) = self.cached(cache) {
            return Ok(kept.validity.of(kept.value.as_deref().copied()));
        }
        let mut space = None;
        let steps = validity.using(self.contributing_steps(node, &|_| false, caller)?);
        for modifier in steps.iter().filter_map(|step| step.modifier) {
            let own = self.property::<dyn Modifier, _>(modifier, caller, |it| it.own_space())?;
            if let Some(own) = validity.using(own).flatten() {
                space = Some(WorldScale::for_scene(self.graph, modifier, own));
                break;
            }
        }
        // A result for another time is simply not kept.
        let _ = self.keep(stack.any(), cache, validity.of(space.map(Box::new)));
        Ok(validity.of(space))
    }

    /// The result of one step of the node's stack. It goes down to the first step that has a
    /// result, then back up.
    pub(crate) fn result_of(
        &self,
        top: Option<AnyHandle>,
        node: Handle<Node>,
        caller: Caller,
    ) -> Result<StepResult<'s>, SceneError> {
        if let Some(known) = self.step(top)?.and_then(|step| self.known_result(step)) {
            return Ok(known);
        }
        if top.is_none() {
            return Ok(Cow::Owned(Validity::ALWAYS.of(Evaluated::default())));
        }
        let caller = self.enter(Task::Mesh(node, top), caller)?;
        let mut pending = Vec::new();
        let mut below = None;
        let mut next = top;
        while let Some(step) = self.step(next)? {
            below = self.known_result(step);
            if below.is_some() {
                break;
            }
            pending.push(step);
            let ends = self.replaces_input(step, caller)?.value;
            next = step.input.filter(|_| !ends);
        }
        let mut is_object = below.is_none();
        let mut result = match below {
            Some(known) => known,
            None => Cow::Owned(self.build(next, caller)?),
        };
        for step in pending.into_iter().rev() {
            let mut input = result.into_owned();
            // The lowest stage speaks for the object.
            if !std::mem::take(&mut is_object) {
                input.value.warnings.clear();
            }
            result = match self.keep(step.handle, step.result, self.apply(step, input, caller)?) {
                Ok(kept) => Cow::Borrowed(kept),
                Err(uncached) => {
                    self.remember(|scratch| scratch.steps.insert(step.handle, uncached.clone()));
                    Cow::Owned(uncached)
                }
            };
        }
        Ok(result)
    }

    fn known_result(&self, step: Step<'s>) -> Option<StepResult<'s>> {
        let uncached = || self.recall(|scratch| scratch.steps.get(&step.handle).cloned());
        let cached = self.cached(step.result).map(Cow::Borrowed);
        cached.or_else(|| uncached().map(Cow::Owned))
    }

    fn build(&self, object: Option<AnyHandle>, caller: Caller) -> Outcome<Evaluated> {
        let mut result = Validity::ALWAYS.of(Evaluated::default());
        result.value.source = object;
        if let Some(object) = object
            && let Some((built, warnings)) = self.ask_in::<dyn Object, _>(
                object,
                &ModifierContext::PLAIN,
                caller,
                |this, evaluation| Ok((this.mesh(evaluation)?, this.shape(evaluation)?)),
            )?
        {
            let (mesh, shape) = result.validity.using(built);
            (result.value.mesh, result.value.shape) = (mesh, shape.map(Arc::new));
            self.add_warnings(&mut result.value, object, warnings);
        }
        Ok(result)
    }

    fn apply(
        &self,
        step: Step<'s>,
        mut result: Timed<Evaluated>,
        caller: Caller,
    ) -> Outcome<Evaluated> {
        if result.validity.using(self.replaces_input(step, caller)?) {
            (result.value.mesh, result.value.shape) = (Some(Mesh::default()), None);
        }
        let has_geometry = result.value.mesh.is_some() || result.value.shape.is_some();
        if let Some(modifier) = step.modifier.filter(|_| has_geometry)
            && let Some((done, warnings)) = self.ask_in::<dyn Modifier, _>(
                modifier,
                step.context,
                caller,
                |this, evaluation| modify(this, &mut result.value, evaluation),
            )?
        {
            result.validity &= done.validity;
            result.value.source = Some(step.handle);
            self.add_warnings(&mut result.value, modifier, warnings);
        }
        Ok(result)
    }

    fn add_warnings(&self, result: &mut Evaluated, source: AnyHandle, messages: Vec<String>) {
        result
            .warnings
            .extend(messages.into_iter().map(|message| MeshWarning {
                class: self.class_name(source),
                message,
            }));
    }

    fn stack_of(&self, node: Handle<Node>) -> Result<Option<Handle<Stack>>, GraphError> {
        let stack = self.graph.reference(node, Node::STACK)?;
        Ok(stack.and_then(|stack| self.graph.downcast(stack).ok()))
    }

    fn step(&self, object: Option<AnyHandle>) -> Result<Option<Step<'s>>, GraphError> {
        object.map_or(Ok(None), |object| Step::find(self.graph, object))
    }

    fn replaces_input(&self, step: Step<'s>, caller: Caller) -> Outcome<bool> {
        let Some(modifier) = step.modifier else {
            return Ok(Validity::ALWAYS.of(false));
        };
        let answer =
            self.property::<dyn Modifier, _>(modifier, caller, |it| it.replaces_input())?;
        Ok(answer.validity.of(answer.value == Some(true)))
    }
}

fn modify(
    modifier: &dyn Modifier,
    result: &mut Evaluated,
    evaluation: &Evaluation<'_>,
) -> Result<(), EvaluationError> {
    if let Some(mut shape) = result.shape.take() {
        match modifier.modify_shape(Arc::make_mut(&mut shape), evaluation)? {
            ShapeOutcome::NeedsMesh => result.mesh = Some(shape.to_mesh()?),
            ShapeOutcome::Shape => {
                (result.mesh, result.shape) = (shape.surface()?, Some(shape));
                return Ok(());
            }
            ShapeOutcome::Mesh(mesh) => {
                result.mesh = Some(*mesh);
                return Ok(());
            }
        }
    }
    result
        .mesh
        .as_mut()
        .map_or(Ok(()), |mesh| modifier.modify(mesh, evaluation))
}
