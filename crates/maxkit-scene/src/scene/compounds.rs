//! Objects and modifiers that are made of other stacks.

use maxkit_refgraph::{AnyHandle, Class, Handle, Link, Slot};

use super::document::Scene;
use crate::error::SceneError;
use crate::objects::{BooleanObject, BooleanOperand};
use crate::shapes::{LoftObject, LoftSection, PathSweep};
use crate::stack::Stack;

/// # Booleans and lofts
impl Scene {
    /// Gives a Boolean one more operand. `object` is an [`Object`](crate::Object), or a [`Stack`],
    /// which nodes may go on showing.
    ///
    /// # Errors
    /// If a handle is stale, `object` is neither, or it depends on the Boolean.
    #[doc(alias = "SetOperandB")]
    pub fn add_operand(
        &mut self,
        boolean: Handle<BooleanObject>,
        operand: BooleanOperand,
        object: impl Into<AnyHandle>,
    ) -> Result<Handle<BooleanOperand>, SceneError> {
        self.add_part("Add operand", boolean.any(), operand, object.into())
    }

    /// A Boolean's operands, in the order in which they apply.
    ///
    /// # Errors
    /// If the handle is stale.
    pub fn operands(
        &self,
        boolean: Handle<BooleanObject>,
    ) -> Result<Vec<Handle<BooleanOperand>>, SceneError> {
        Ok(self.targets(boolean.any())?.into_iter().flatten().collect())
    }

    /// Gives a loft one more section. `shape` is an [`Object`](crate::Object) or a [`Stack`].
    ///
    /// # Errors
    /// If a handle is stale, `shape` is neither, or it depends on the loft.
    pub fn add_section(
        &mut self,
        loft: Handle<LoftObject>,
        section: LoftSection,
        shape: impl Into<AnyHandle>,
    ) -> Result<Handle<LoftSection>, SceneError> {
        self.add_part("Add section", loft.any(), section, shape.into())
    }

    fn add_part<T: Class>(
        &mut self,
        step: &'static str,
        owner: AnyHandle,
        part: T,
        object: AnyHandle,
    ) -> Result<Handle<T>, SceneError> {
        self.transact(step, |scene| {
            let stack = scene
                .cast(object)
                .map_or_else(|| scene.add_stack(object), Ok)?;
            let part = scene.add(part);
            scene.graph.replace_reference(part, PART_STACK, stack)?;
            scene.graph.push_slot(owner, Link::strong(part))?;
            Ok(part)
        })
    }

    /// Whether the object is made of other stacks, or is one of the parts that hold them.
    pub(super) fn holds_stacks(&self, object: AnyHandle) -> bool {
        self.graph.get_any(object).is_ok_and(|data| {
            let is_part = data.is::<BooleanOperand>() || data.is::<LoftSection>();
            is_part
                || data.is::<BooleanObject>()
                || data.is::<LoftObject>()
                || data.is::<PathSweep>()
        })
    }

    /// The stacks that an object or a modifier evaluates, besides the one below it.
    pub(super) fn operand_stacks(&self, object: AnyHandle) -> Result<Vec<AnyHandle>, SceneError> {
        let mut stacks = Vec::new();
        if self.holds_stacks(object) {
            for target in self
                .graph
                .links(object)?
                .filter_map(|(_, link)| link.target)
            {
                let data = self.graph.get_any(target)?;
                if data.is::<BooleanOperand>() || data.is::<LoftSection>() {
                    stacks.extend(self.graph.reference(target, PART_STACK)?);
                } else if data.is::<Stack>() {
                    stacks.push(target);
                }
            }
        }
        Ok(stacks)
    }

    /// About how many faces it makes of so many below it, and so many in each of those stacks.
    pub(super) fn faces_of_compound(&self, object: AnyHandle, below: u64, operands: &[u64]) -> u64 {
        let sum = |counts: &[u64]| counts.iter().copied().fold(0, u64::saturating_add);
        match (self.cast::<LoftObject>(object), operands) {
            (Some(loft), [path, sections @ ..]) => self[loft].faces_made_of(*path, sum(sections)),
            _ if self.cast::<PathSweep>(object).is_some() => below.saturating_mul(sum(operands)),
            _ => sum(operands),
        }
    }
}

/// Where an operand and a section both have their stack.
const PART_STACK: Slot = BooleanOperand::STACK;
