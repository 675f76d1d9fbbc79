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
    ) -> Result<Option<Mesh>, SceneError> {
        let mut steps = self.contributing_steps(node, is_left_out)?;
        let lowest = steps
            .iter()
            .rposition(|step| step.modifier.is_some_and(is_left_out));
        let Some(lowest) = lowest else {
            return Ok(self.stack_result(node, caller)?.value.mesh.clone());
        };
        let mut result = self
            .result_of(steps[lowest].input, node, caller)?
            .into_owned();
        let caller = self.enter(Task::Mesh(node, steps[lowest].input), caller)?;
        steps.truncate(lowest);
        for step in steps.into_iter().rev() {
            if !step.modifier.is_some_and(is_left_out) {
                result = self.apply(step, result, caller)?;
            }
        }
        Ok(result.value.mesh)
    }

    /// The steps that make the node's mesh, from the top down.
    pub(crate) fn contributing_steps(
        &self,
        node: Handle<Node>,
        is_left_out: &dyn Fn(AnyHandle) -> bool,
    ) -> Result<Vec<Step<'s>>, GraphError> {
        self.steps_from(self.stack_of(node)?.map(Handle::any), is_left_out)
    }

    /// The same for a stack or a stage.
    pub(crate) fn steps_from(
        &self,
        mut next: Option<AnyHandle>,
        is_left_out: &dyn Fn(AnyHandle) -> bool,
    ) -> Result<Vec<Step<'s>>, GraphError> {
        let mut steps = Vec::new();
        while let Some(step) = self.step(next)? {
            steps.push(step);
            let ends = !step.modifier.is_some_and(is_left_out) && self.replaces_input(step);
            next = step.input.filter(|_| !ends);
        }
        Ok(steps)
    }

    /// The transform that a modifier has given the node's mesh in place of the node's own.
    pub(crate) fn own_space(&self, node: Handle<Node>) -> Result<Option<Matrix3>, GraphError> {
        let Some(stack) = self.stack_of(node)? else {
            return Ok(None);
        };
        let cache = &self.graph.get(stack)?.own_space;
        if cache.get().is_none() {
            let steps = self.contributing_steps(node, &|_| false)?;
            let mut modifiers = steps.into_iter().filter_map(|step| self.modifier(step));
            cache.fill(modifiers.find_map(Modifier::own_space).map(Box::new));
        }
        Ok(cache.get().and_then(|space| space.as_deref().copied()))
    }

    /// Goes down to the first step that has a result, then back up.
    pub(super) fn result_of(
        &self,
        top: Option<AnyHandle>,
        node: Handle<Node>,
        caller: Caller,
    ) -> Result<StepResult<'s>, SceneError> {
        let mut pending = Vec::new();
        let mut below = None;
        let mut next = top;
        while let Some(step) = self.step(next)? {
            below = self.known_result(step);
            if below.is_some() {
                break;
            }
            pending.push(step);
            next = step.input.filter(|_| !self.replaces_input(step));
        }
        if pending.is_empty()
            && let Some(known) = below
        {
            return Ok(known);
        }
        let caller = self.enter(Task::Mesh(node, top), caller)?;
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
        if self.replaces_input(step) {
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

    fn modifier(&self, step: Step<'s>) -> Option<&'s (dyn Modifier + 'static)> {
        self.graph.interface(step.modifier?).ok()?
    }

    fn replaces_input(&self, step: Step<'s>) -> bool {
        self.modifier(step).is_some_and(Modifier::replaces_input)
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
