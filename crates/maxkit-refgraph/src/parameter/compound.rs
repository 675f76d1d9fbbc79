//! Options and lists as parameters.

use super::value::{ParameterKind, ParameterType, ParameterValue};

impl<T: Into<ParameterValue>> From<Option<T>> for ParameterValue {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::None, Into::into)
    }
}

impl<T: ParameterType> ParameterType for Option<T> {
    const KIND: ParameterKind = ParameterKind::Optional;
    const ITEM_KIND: ParameterKind = T::ITEM_KIND;

    fn from_value(value: ParameterValue) -> Result<Self, String> {
        match value {
            ParameterValue::None => Ok(None),
            value => T::from_value(value)
                .map(Some)
                .map_err(|item| format!("none or {item}")),
        }
    }
}

impl<T: Into<ParameterValue>> From<Vec<T>> for ParameterValue {
    fn from(items: Vec<T>) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }
}

impl<T: ParameterType> ParameterType for Vec<T> {
    const KIND: ParameterKind = ParameterKind::List;
    const ITEM_KIND: ParameterKind = T::ITEM_KIND;

    fn from_value(value: ParameterValue) -> Result<Self, String> {
        let ParameterValue::List(items) = value else {
            return Err(Self::KIND.expectation().to_owned());
        };
        let items: Result<_, _> = items.into_iter().map(T::from_value).collect();
        items.map_err(|item| format!("a list, each item {item}"))
    }
}
