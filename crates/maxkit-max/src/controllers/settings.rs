use maxkit_io::Warning;
use maxkit_math::Point3;

use super::evaluator::Evaluator;
use crate::contents::{Object, Parameter, ParameterId, Parameters};
use crate::storage::Damage;

/// A parameter block whose animated values are taken at frame 0.
///
/// Blocks have grown from release to release, so a parameter may be absent.
pub(crate) struct Settings<'a, 'e> {
    parameters: Parameters<'a>,
    evaluator: &'e mut Evaluator<'a>,
}

impl<'a, 'e> Settings<'a, 'e> {
    /// The block in a slot of `owner`.
    pub(crate) fn of(
        owner: Object<'a>,
        slot: usize,
        evaluator: &'e mut Evaluator<'a>,
    ) -> Result<Self, Damage> {
        Ok(Self {
            parameters: Parameters::of(owner, slot, evaluator.budget)?,
            evaluator,
        })
    }

    pub(crate) fn parameters(&self) -> Parameters<'a> {
        self.parameters
    }

    pub(crate) fn note(&mut self, note: Warning) {
        self.evaluator.note(note);
    }

    pub(crate) fn required_float(&mut self, id: ParameterId) -> Result<f32, Damage> {
        self.float(id)?
            .ok_or_else(|| Damage::new(format!("parameter {id} is missing")))
    }

    pub(crate) fn float(&mut self, id: ParameterId) -> Result<Option<f32>, Damage> {
        let value = match self.parameters.get(id)? {
            None => return Ok(None),
            Some(Parameter::Float(value)) => Some(value),
            Some(Parameter::Integer(value)) => Some(value as f32),
            Some(Parameter::Animated(Some(controller))) => self.evaluator.float(controller),
            Some(_) => None,
        };
        let value = value.filter(|value| value.is_finite());
        value
            .map(Some)
            .ok_or_else(|| Damage::new(format!("parameter {id} gives no number")))
    }

    pub(crate) fn integer(&mut self, id: ParameterId) -> Result<Option<i32>, Damage> {
        match self.parameters.get(id)? {
            Some(Parameter::Integer(value)) => Ok(Some(value)),
            _ => Ok(self.float(id)?.map(|value| value.round() as i32)),
        }
    }

    /// A switch whose controller gives no value counts as absent: the controller has been noted.
    pub(crate) fn switch(&mut self, id: ParameterId) -> Result<Option<bool>, Damage> {
        match self.parameters.get(id)? {
            Some(Parameter::Animated(Some(controller))) => {
                Ok(self.evaluator.float(controller).map(|value| value >= 0.5))
            }
            _ => Ok(self.integer(id)?.map(|value| value != 0)),
        }
    }

    pub(crate) fn color(&mut self, id: ParameterId) -> Result<Option<Point3>, Damage> {
        Ok(match self.parameters.get(id)? {
            Some(Parameter::Triple(color)) => Some(color),
            Some(Parameter::Animated(Some(controller))) => self.evaluator.triple(controller),
            _ => None,
        })
    }
}
