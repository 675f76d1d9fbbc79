use maxkit_math::Point3;

use super::evaluator::Evaluator;
use crate::contents::{Object, Parameter, ParameterId, Parameters};
use crate::storage::Damage;

/// A parameter block. Animated values are given at frame 0, and keep their animation if the
/// translation says which parameter each [drives](Self::drives).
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

    /// Each element of a table of numbers, or a lone number.
    pub(crate) fn floats(&mut self, id: ParameterId) -> Result<Vec<Option<f32>>, Damage> {
        let mut values = Vec::new();
        self.parameters.for_each_element(id, |element| {
            values.push(match element {
                Parameter::Float(value) => Some(value),
                Parameter::Animated(Some(controller)) => self.evaluator.float(controller),
                _ => None,
            });
        })?;
        Ok(values)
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

    /// If the value is animated, its controller will drive the named parameter of the class.
    pub(crate) fn drives(
        &mut self,
        id: ParameterId,
        parameter: &'static str,
    ) -> Result<(), Damage> {
        self.drives_scaled(id, parameter, 1.0)
    }

    /// As [`drives`](Self::drives), for a parameter that is the stored number times `factor`.
    pub(crate) fn drives_scaled(
        &mut self,
        id: ParameterId,
        parameter: &'static str,
        factor: f32,
    ) -> Result<(), Damage> {
        if let Some(Parameter::Animated(Some(controller))) = self.parameters.get(id)? {
            self.evaluator.drives(controller, parameter, factor);
        }
        Ok(())
    }

    /// Sets a parameter of the class to the stored number times `factor`, animated as that is. It
    /// stays as it is if the block has no such number.
    pub(crate) fn copy(
        &mut self,
        id: ParameterId,
        factor: f32,
        (parameter, field): (&'static str, &mut f32),
    ) -> Result<(), Damage> {
        *field = self.float(id)?.map_or(*field, |value| value * factor);
        self.drives_scaled(id, parameter, factor)
    }
}
