use maxkit_refgraph::{AnyHandle, Handle};

use super::document::Scene;
use crate::error::SceneError;
use crate::node::Node;
use crate::stack::{INPUT, MODIFIER, Stack, StackEntry, Stage};
use crate::traits::{Modifier, Object};

/// # Stacks
impl Scene {
    /// The node's stack, if it has an object.
    ///
    /// # Errors
    /// If the handle is stale.
    pub fn stack(&self, node: Handle<Node>) -> Result<Option<Handle<Stack>>, SceneError> {
        self.target(node, Node::STACK)
    }

    /// Makes the node show an [`Object`], under a new stack without modifiers, and returns that
    /// stack. Given a [`Stack`], the node uses it as it is, and so is an instance of its other users.
    ///
    /// # Errors
    /// If a handle is stale, or `object` is neither.
    #[doc(alias = "SetObjectRef")]
    pub fn set_object(
        &mut self,
        node: Handle<Node>,
        object: impl Into<AnyHandle>,
    ) -> Result<Handle<Stack>, SceneError> {
        let object = object.into();
        self.transact("Set object", |scene| {
            let stack = scene
                .cast(object)
                .map_or_else(|| scene.add_stack(object), Ok)?;
            scene.graph.replace_reference(node, Node::STACK, stack)?;
            Ok(stack)
        })
    }

    /// Makes a stack without modifiers of its own, on an [`Object`] or on another [`Stack`], which
    /// it is then a reference of.
    ///
    /// # Errors
    /// If the handle is stale, or `input` is neither.
    pub fn add_stack(&mut self, input: impl Into<AnyHandle>) -> Result<Handle<Stack>, SceneError> {
        let input = input.into();
        self.transact("Add stack", |scene| {
            let below = match scene.cast::<Stack>(input) {
                Some(_) => input,
                None => scene.lowest_stage(input)?.any(),
            };
            let stack = scene.add(Stack::new());
            scene.graph.replace_reference(stack, INPUT, below)?;
            Ok(stack)
        })
    }

    /// Puts a [`Modifier`] on top of a stack. One modifier may be in several stacks.
    ///
    /// # Errors
    /// If a handle is stale, `modifier` is not one, or it depends on the stack.
    #[doc(alias = "AddModifier")]
    pub fn push_modifier(
        &mut self,
        stack: Handle<Stack>,
        modifier: impl Into<AnyHandle>,
    ) -> Result<(), SceneError> {
        self.push_entry(stack, StackEntry::new(modifier))
    }

    /// Takes the topmost use of a modifier out of a stack.
    ///
    /// # Errors
    /// If a handle is stale, or the modifier is not one of the stack's own. Those below a
    /// reference belong to the stack that it refers to.
    #[doc(alias = "DeleteModifier")]
    pub fn remove_modifier(
        &mut self,
        stack: Handle<Stack>,
        modifier: impl Into<AnyHandle>,
    ) -> Result<(), SceneError> {
        let modifier = modifier.into();
        let entries = self.stack_entries(stack)?;
        let position = entries.iter().rposition(|entry| entry.modifier == modifier);
        self.remove_entry(stack, position.ok_or(SceneError::NotInStack)?)
    }

    /// The modifiers in the order they apply, those of the stacks that this one refers to first.
    /// Those that are switched off are among them.
    ///
    /// # Errors
    /// If the handle is stale.
    pub fn modifiers(&self, stack: Handle<Stack>) -> Result<Vec<AnyHandle>, SceneError> {
        let mut modifiers = Vec::new();
        for step in self.steps(stack)?.into_iter().rev() {
            modifiers.extend(self.modifier_at(step)?);
        }
        Ok(modifiers)
    }

    /// The object at the bottom of a stack, unless it was deleted.
    ///
    /// # Errors
    /// If the handle is stale.
    #[doc(alias = "FindBaseObject")]
    pub fn base_object(&self, stack: Handle<Stack>) -> Result<Option<AnyHandle>, SceneError> {
        Ok(self
            .steps(stack)?
            .pop()
            .filter(|&lowest| !self.is_step(lowest)))
    }

    /// The stack, all that is below it, and last the object.
    pub(super) fn steps(&self, stack: Handle<Stack>) -> Result<Vec<AnyHandle>, SceneError> {
        let mut steps = vec![stack.any()];
        let mut next = self.graph.reference(stack, INPUT)?;
        while let Some(step) = next {
            steps.push(step);
            next = self.below(step)?;
        }
        Ok(steps)
    }

    pub(super) fn below(&self, step: AnyHandle) -> Result<Option<AnyHandle>, SceneError> {
        Ok(if self.is_step(step) {
            self.graph.reference(step, INPUT)?
        } else {
            None
        })
    }

    pub(super) fn modifier_at(&self, step: AnyHandle) -> Result<Option<AnyHandle>, SceneError> {
        let modifier = self
            .cast::<Stage>(step)
            .map(|stage| self.graph.reference(stage, MODIFIER));
        Ok(modifier.transpose()?.flatten())
    }

    /// Whether the object is a modifier that takes the mesh out of its node's space.
    pub(super) fn has_own_space(&self, object: AnyHandle) -> bool {
        let modifier = self.graph.interface::<dyn Modifier>(object);
        matches!(modifier, Ok(Some(modifier)) if modifier.own_space().is_some())
    }

    pub(super) fn is_step(&self, object: AnyHandle) -> bool {
        self.graph
            .get_any(object)
            .is_ok_and(|data| data.is::<Stack>() || data.is::<Stage>())
    }

    /// The stage that keeps the object's mesh. All stacks on one object share it.
    fn lowest_stage(&mut self, object: AnyHandle) -> Result<Handle<Stage>, SceneError> {
        if self.graph.interface::<dyn Object>(object)?.is_none() {
            return Err(self.wrong_role(object, "a scene object: it does not offer `dyn Object`"));
        }
        let mut users = self
            .graph
            .dependents(object)?
            .into_iter()
            .filter(|link| link.slot == INPUT);
        if let Some(stage) = users.find_map(|link| self.cast(link.maker)) {
            return Ok(stage);
        }
        let stage = self.add(Stage::default());
        self.graph.replace_reference(stage, INPUT, object)?;
        Ok(stage)
    }
}
