//! Both kinds of parameter block.

mod param_block;
mod param_block2;
mod value;

pub(crate) use param_block2::for_each_value;
pub(crate) use value::{Parameter, ParameterId, ParameterType, TypedValue};

use super::class_key::ClassKey;
use super::object::Object;
use crate::storage::{Budget, Damage};

/// A parameter block of either kind. Values are found on demand, since few are ever wanted.
#[derive(Clone, Copy)]
pub(crate) struct Parameters<'a> {
    block: Object<'a>,
    budget: &'a Budget,
}

impl<'a> Parameters<'a> {
    /// The block in a slot of `owner`.
    pub(crate) fn of(owner: Object<'a>, slot: usize, budget: &'a Budget) -> Result<Self, Damage> {
        let block = owner.slot(slot).filter(|&block| Self::is_block(block));
        let block = block.ok_or_else(|| Damage::new("it has no parameter block"))?;
        block.check()?;
        Ok(Self { block, budget })
    }

    pub(crate) fn is_block(object: Object<'_>) -> bool {
        matches!(
            object.key(),
            ClassKey::PARAM_BLOCK | ClassKey::PARAM_BLOCK_2
        )
    }

    pub(crate) fn get(self, id: ParameterId) -> Result<Option<Parameter<'a>>, Damage> {
        let mut first = None;
        self.for_each_element(id, |element| first = first.or(Some(element)))?;
        Ok(first)
    }

    /// Visits each element of a table, or a lone value.
    pub(crate) fn for_each_element(
        self,
        id: ParameterId,
        mut visit: impl FnMut(Parameter<'a>),
    ) -> Result<(), Damage> {
        self.budget.owe(self.block.chunk().payload.len() / 4);
        let found = match self.block.key() {
            ClassKey::PARAM_BLOCK => {
                param_block::find(self.block, id).map(|value| value.into_iter().for_each(visit))
            }
            _ => param_block2::find(self.block, id, &mut visit),
        };
        found.map_err(|damage| Damage::new(format!("in parameter {id}, {damage}")))
    }
}
