//! The methods of [`AnyObject`].

use std::any::Any;
use std::fmt;

use crate::ids::ClassInfo;
use crate::model::{AnyObject, Class};
use crate::parameter::{ParameterError, ParameterInfo, ParameterValue};

impl AnyObject {
    /// The object without its type.
    pub fn new<T: Class>(object: T) -> Self {
        T::__erase(object)
    }

    /// The data, to downcast.
    pub fn as_any(&self) -> &dyn Any {
        self.0.as_any()
    }

    /// The object as a trait that its class [offers](Class::interfaces), if it offers that one.
    pub fn interface<I: ?Sized + 'static>(&self) -> Option<&I> {
        self.0.interface()
    }

    /// The class id, superclass id and class name.
    pub fn class_info(&self) -> ClassInfo<'_> {
        self.0.class_info()
    }

    /// The descriptions of the class's parameters, in its own order.
    pub fn parameters(&self) -> impl ExactSizeIterator<Item = &'static ParameterInfo> {
        self.0.parameters()
    }

    /// The value of a parameter.
    ///
    /// # Errors
    /// If the class has no parameter of this name.
    pub fn parameter(&self, name: &str) -> Result<ParameterValue, ParameterError> {
        Ok(self.0.parameter_value(self.0.parameter_index(name)?))
    }

    /// Sets a parameter.
    ///
    /// # Errors
    /// If the name, the value's kind or its range is wrong.
    pub fn set_parameter(
        &mut self,
        name: &str,
        value: impl Into<ParameterValue>,
    ) -> Result<(), ParameterError> {
        let index = self.0.parameter_index(name)?;
        self.0.set_parameter_value(index, &value.into())
    }
}

impl Clone for AnyObject {
    fn clone(&self) -> Self {
        Self(self.0.clone_object())
    }
}

impl fmt::Debug for AnyObject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AnyObject")
            .field("class", &self.class_info().name)
            .finish_non_exhaustive()
    }
}
