//! Why a parameter could not be read or set.

use super::value::ParameterValue;

/// Why a parameter could not be read or set. Its text says what would have been right.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct ParameterError {
    kind: ParameterErrorKind,
    message: Box<str>,
}

/// What was wrong in a [`ParameterError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ParameterErrorKind {
    /// The class has no parameter of that name.
    UnknownName,
    /// The value is of another kind than the parameter.
    WrongKind,
    /// The value is outside the range, is not among the choices, or is not finite.
    OutOfRange,
}

impl ParameterError {
    /// What was wrong.
    pub fn kind(&self) -> ParameterErrorKind {
        self.kind
    }

    pub(crate) fn unknown<'a>(
        class: &str,
        name: &str,
        known: impl Iterator<Item = &'a str>,
    ) -> Self {
        let known = known.collect::<Vec<_>>().join(", ");
        let known = if known.is_empty() { "none" } else { &known };
        Self {
            kind: ParameterErrorKind::UnknownName,
            message: format!("class {class:?} has no parameter {name:?}: it has {known}").into(),
        }
    }

    pub(super) fn refused(
        kind: ParameterErrorKind,
        class: &str,
        name: &str,
        expected: &str,
        found: &ParameterValue,
    ) -> Self {
        let message =
            format!("parameter {name:?} of class {class:?} takes {expected}, not {found}");
        Self {
            kind,
            message: message.into(),
        }
    }
}
