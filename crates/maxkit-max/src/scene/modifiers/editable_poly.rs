//! The switches with which an Editable Poly changes its own mesh.

use super::soft_selection;
use crate::contents::{Object, Parameter, ParameterId, Parameters};
use crate::scene::stack_state::Softness;
use crate::storage::{Budget, ChunkId};

const LEVEL: ChunkId = 0x4038;
const SELECTS_SOFTLY: ParameterId = 4;
const USES_EDGE_DISTANCE: ParameterId = 6;
const IS_SUBDIVIDED: ParameterId = 23;
const ITERATIONS: ParameterId = 25;

pub(super) struct Switches {
    pub(super) softness: Softness,
    pub(super) is_subdivided: bool,
}

impl Switches {
    pub(super) fn of(object: Object<'_>, budget: &Budget) -> Self {
        let parameters = Parameters::of(object, 0, budget).ok();
        let is_set = |id| {
            let value = parameters.and_then(|it| it.get(id).ok()?);
            !matches!(value, None | Some(Parameter::Integer(0)))
        };
        let level = object.chunk().field(LEVEL).and_then(|mut it| it.i32());
        Self {
            softness: match parameters.filter(|_| level.is_ok_and(|level| level != 0)) {
                Some(block) => soft_selection::read(block, SELECTS_SOFTLY, USES_EDGE_DISTANCE),
                None => Softness::Hard,
            },
            is_subdivided: is_set(IS_SUBDIVIDED) && is_set(ITERATIONS),
        }
    }
}
