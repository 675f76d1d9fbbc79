use maxkit_refgraph::{AnyHandle, Handle};

use super::document::Scene;
use crate::error::SceneError;
use crate::stack::{INPUT, MODIFIER, Stack, StackEntry, Stage};
use crate::traits::Modifier;

/// # Rearranging a stack
///
/// A position counts a stack's own modifiers from the bottom, so 0 is applied first. The modifiers
/// below a reference belong to the stack that it refers to.
impl Scene {
    /// The stack's own modifiers with their switches and contexts, in the order they apply.
    ///
    /// # Errors
    /// If the handle is stale.
    pub fn stack_entries(&self, stack: Handle<Stack>) -> Result<Vec<StackEntry>, SceneError> {
        let stages = self.own_stages(stack)?.into_iter();
        Ok(stages.map(|(_, entry)| entry).collect())
    }

    /// As [`push_modifier`](Self::push_modifier), with a switch and a context.
    ///
    /// # Errors
    /// If a handle is stale, the modifier is not one, or it depends on the stack.
    pub fn push_entry(
        &mut self,
        stack: Handle<Stack>,
        entry: StackEntry,
    ) -> Result<(), SceneError> {
        self.transact("Add modifier", |scene| {
            scene.insert_below(stack.any(), entry)
        })
    }

    /// Puts a modifier into a stack, so that it has this position.
    ///
    /// # Errors
    /// As for [`push_entry`](Self::push_entry), or if the position is past the top.
    pub fn insert_entry(
        &mut self,
        stack: Handle<Stack>,
        position: usize,
        entry: StackEntry,
    ) -> Result<(), SceneError> {
        let stages = self.own_stages(stack)?;
        SceneError::check_position(position, stages.len() + 1)?;
        let above = stages
            .get(position)
            .map_or(stack.any(), |(stage, _)| stage.any());
        self.transact("Add modifier", |scene| scene.insert_below(above, entry))
    }

    /// Replaces the modifier at a position, its switch or its context.
    ///
    /// # Errors
    /// As for [`push_entry`](Self::push_entry), or if there is no such position.
    pub fn set_entry(
        &mut self,
        stack: Handle<Stack>,
        position: usize,
        entry: StackEntry,
    ) -> Result<(), SceneError> {
        let (stage, _) = self.stage_at(stack, position)?;
        self.transact("Change modifier", |scene| scene.fill_stage(stage, entry))
    }

    /// Switches the modifier at a position on or off, in this stack only.
    ///
    /// # Errors
    /// If the handle is stale, or there is no such position.
    #[doc(alias = "EnableMod", alias = "DisableMod")]
    pub fn set_modifier_enabled(
        &mut self,
        stack: Handle<Stack>,
        position: usize,
        enabled: bool,
    ) -> Result<(), SceneError> {
        let (stage, _) = self.stage_at(stack, position)?;
        let name = if enabled {
            "Switch modifier on"
        } else {
            "Switch modifier off"
        };
        self.transact(name, |scene| {
            Ok(scene.graph.edit(stage, |stage| stage.is_off = !enabled)?)
        })
    }

    /// Moves a modifier, with its switch and context, so that it has the position `to`.
    ///
    /// # Errors
    /// If the handle is stale, or there is no such position.
    pub fn move_modifier(
        &mut self,
        stack: Handle<Stack>,
        from: usize,
        to: usize,
    ) -> Result<(), SceneError> {
        let stages = self.own_stages(stack)?;
        SceneError::check_position(from.max(to), stages.len())?;
        if from == to {
            return Ok(());
        }
        let (old, entry) = stages[from];
        let above = stages.get(to + usize::from(to > from));
        let above = above.map_or(stack.any(), |(stage, _)| stage.any());
        // The new stage comes first, since the modifier would die with the old one.
        self.transact("Move modifier", |scene| {
            scene.add_stage_below(above, entry)?;
            scene.remove_stage(old)
        })
    }

    /// Takes the modifier at a position out of a stack.
    ///
    /// # Errors
    /// If the handle is stale, or there is no such position.
    pub fn remove_entry(
        &mut self,
        stack: Handle<Stack>,
        position: usize,
    ) -> Result<(), SceneError> {
        let (stage, _) = self.stage_at(stack, position)?;
        self.transact("Remove modifier", |scene| scene.remove_stage(stage))
    }

    fn stage_at(
        &self,
        stack: Handle<Stack>,
        position: usize,
    ) -> Result<(Handle<Stage>, StackEntry), SceneError> {
        let stages = self.own_stages(stack)?;
        SceneError::check_position(position, stages.len())?;
        Ok(stages[position])
    }

    fn own_stages(
        &self,
        stack: Handle<Stack>,
    ) -> Result<Vec<(Handle<Stage>, StackEntry)>, SceneError> {
        let mut stages = Vec::new();
        let mut above = stack.any();
        while let Some(stage) = self.target::<Stage>(above, INPUT)? {
            if let Some(modifier) = self.graph.reference(stage, MODIFIER)? {
                let (enabled, context) = (!self[stage].is_off, *self[stage].context());
                stages.push((
                    stage,
                    StackEntry {
                        modifier,
                        enabled,
                        context,
                    },
                ));
            }
            above = stage.any();
        }
        stages.reverse();
        Ok(stages)
    }

    fn insert_below(&mut self, above: AnyHandle, entry: StackEntry) -> Result<(), SceneError> {
        self.check_modifier(entry.modifier)?;
        self.add_stage_below(above, entry)
    }

    fn add_stage_below(&mut self, above: AnyHandle, entry: StackEntry) -> Result<(), SceneError> {
        let stage = self.add(Stage::of(&entry));
        self.set_slot(stage, INPUT, self.graph.reference(above, INPUT)?)?;
        self.graph
            .replace_reference(stage, MODIFIER, entry.modifier)?;
        Ok(self.graph.replace_reference(above, INPUT, stage)?)
    }

    fn fill_stage(&mut self, stage: Handle<Stage>, entry: StackEntry) -> Result<(), SceneError> {
        if self.graph.reference(stage, MODIFIER)? != Some(entry.modifier) {
            self.check_modifier(entry.modifier)?;
            self.graph
                .replace_reference(stage, MODIFIER, entry.modifier)?;
        }
        Ok(self.graph.edit(stage, |stage| *stage = Stage::of(&entry))?)
    }

    fn remove_stage(&mut self, stage: Handle<Stage>) -> Result<(), SceneError> {
        match self.graph.reference(stage, INPUT)? {
            Some(below) => Ok(self.graph.transfer_references(stage, below)?),
            None => Ok(self.graph.remove(stage)?),
        }
    }

    fn check_modifier(&self, modifier: AnyHandle) -> Result<(), SceneError> {
        match self.graph.interface::<dyn Modifier>(modifier)? {
            Some(_) => Ok(()),
            None => Err(self.wrong_role(modifier, "a modifier: it does not offer `dyn Modifier`")),
        }
    }
}
