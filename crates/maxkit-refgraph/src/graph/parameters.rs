//! Reading and setting parameters by name.

use crate::error::GraphError;
use crate::handle::AnyHandle;
use crate::message::Parts;
use crate::model::{AnyObject, Graph};
use crate::parameter::{ParameterInfo, ParameterValue};

/// # Parameters
///
/// These work on an object whose Rust type the caller does not know. The
/// [guide to classes](crate::guide::classes) has examples.
impl Graph {
    /// The descriptions of the object's parameters, in its class's order.
    ///
    /// # Errors
    /// If the handle is stale.
    #[doc(alias = "ParamBlockDesc2")]
    pub fn parameters(
        &self,
        object: impl Into<AnyHandle>,
    ) -> Result<impl ExactSizeIterator<Item = &'static ParameterInfo>, GraphError> {
        Ok(self.object(object.into())?.parameters())
    }

    /// The value of a parameter.
    ///
    /// # Errors
    /// If the handle is stale, or the class has no parameter of this name.
    #[doc(alias = "GetValue")]
    pub fn parameter(
        &self,
        object: impl Into<AnyHandle>,
        name: &str,
    ) -> Result<ParameterValue, GraphError> {
        let data = self.object(object.into())?;
        Ok(data.parameter_value(data.parameter_index(name)?))
    }

    /// The value that a parameter has in a [new object](crate::Class::create_default) of the same class,
    /// or `None` if the class cannot make one.
    ///
    /// # Errors
    /// As [`parameter`](Self::parameter).
    pub fn parameter_default(
        &self,
        object: impl Into<AnyHandle>,
        name: &str,
    ) -> Result<Option<ParameterValue>, GraphError> {
        let data = self.object(object.into())?;
        let index = data.parameter_index(name)?;
        Ok(data.create_another().map(|new| new.parameter_value(index)))
    }

    /// Sets a parameter, as an [edit](Self::edit) that is announced and can be undone. Setting
    /// the value that it already has does nothing.
    ///
    /// # Errors
    /// If the handle is stale, or the name, the value's kind or its range is wrong.
    #[doc(alias = "SetValue", alias = "IParamBlock2")]
    pub fn set_parameter(
        &mut self,
        object: impl Into<AnyHandle>,
        name: &str,
        value: impl Into<ParameterValue>,
    ) -> Result<(), GraphError> {
        self.assign_parameter(object.into(), name, &value.into())
    }

    fn assign_parameter(
        &mut self,
        object: AnyHandle,
        name: &str,
        value: &ParameterValue,
    ) -> Result<(), GraphError> {
        let data = self.object(object)?;
        let index = data.parameter_index(name)?;
        // Only the class knows what it refuses and how it rounds, so a copy goes first.
        let mut trial = data.clone_object();
        trial.set_parameter_value(index, value)?;
        // A parameter that is worked out from other data may read the same although that changed.
        if trial.parameter_value(index) == data.parameter_value(index)
            && trial.same_data(data) != Some(false)
        {
            return Ok(());
        }
        let outcome = self
            .object_mut(object, Parts::ALL)?
            .set_parameter_value(index, value);
        self.finish(&format!("Set {name}"));
        Ok(outcome?)
    }

    /// A copy of the object's data, outside the graph.
    ///
    /// # Errors
    /// If the handle is stale.
    pub fn data_copy(&self, object: impl Into<AnyHandle>) -> Result<AnyObject, GraphError> {
        Ok(AnyObject(self.object(object.into())?.clone_object()))
    }
}
