//! The values of parameters, and the Rust types that hold them.

use std::fmt;

/// What a parameter means, and so which [`ParameterValue`] it holds and how a panel shows it.
#[doc(alias = "ParamType2")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ParameterKind {
    /// On or off.
    Flag,
    /// A whole number.
    Integer,
    /// A number without a unit.
    Number,
    /// A number of radians.
    Angle,
    /// A number of the document's units.
    Length,
    /// Any text.
    Text,
    /// A text that is one of the parameter's [choices](crate::ParameterInfo::choices).
    Choice,
    /// A point or a direction.
    Point,
    /// A point of red, green and blue.
    Color,
    /// A rotation.
    Rotation,
    /// A transform.
    Matrix,
}

/// The value of a parameter. Numbers, `bool`, texts and arrays convert to it with `into`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum ParameterValue {
    /// For a flag.
    Flag(bool),
    /// For an integer. A number, an angle and a length take it too.
    Integer(i64),
    /// For a number, an angle or a length.
    Number(f64),
    /// For a text or a choice.
    Text(String),
    /// For a point or a colour.
    Point([f32; 3]),
    /// For a rotation: a quaternion's x, y, z and w.
    Rotation([f32; 4]),
    /// For a matrix: three axes and a translation.
    Matrix([[f32; 3]; 4]),
}

/// A type that a field marked `#[param]` can have.
///
/// It is implemented for `bool`, integers, floats, `String` and the arrays of
/// [`ParameterValue`]. The `math` feature adds `Point3`, `Quat` and `Matrix3`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a parameter",
    note = "mark an enum with `choices(..)`, convert with `via = Type`, or store it with `#[field]`"
)]
pub trait ParameterType: Clone + Into<ParameterValue> {
    /// The kind that a parameter of this type has, unless it is marked otherwise.
    const KIND: ParameterKind;

    /// Converts a value.
    ///
    /// # Errors
    /// If the type cannot hold it. The text says what it can hold, as in "a whole number".
    fn from_value(value: ParameterValue) -> Result<Self, String>;
}

impl ParameterKind {
    /// The kind's name in lower case, such as `angle`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Flag => "flag",
            Self::Integer => "integer",
            Self::Number => "number",
            Self::Angle => "angle",
            Self::Length => "length",
            Self::Text => "text",
            Self::Choice => "choice",
            Self::Point => "point",
            Self::Color => "color",
            Self::Rotation => "rotation",
            Self::Matrix => "matrix",
        }
    }

    pub(super) const fn expectation(self) -> &'static str {
        match self {
            Self::Flag => "true or false",
            Self::Integer => "a whole number",
            Self::Number => "a number",
            Self::Angle => "an angle in radians",
            Self::Length => "a length",
            Self::Text => "a text",
            Self::Choice => "the name of a choice",
            Self::Point => "a point",
            Self::Color => "a colour",
            Self::Rotation => "a rotation",
            Self::Matrix => "a matrix",
        }
    }

    pub(super) fn takes(self, value: &ParameterValue) -> bool {
        let is_number = matches!(self, Self::Number | Self::Angle | Self::Length);
        match value {
            ParameterValue::Flag(_) => self == Self::Flag,
            ParameterValue::Integer(_) => self == Self::Integer || is_number,
            ParameterValue::Number(_) => is_number,
            ParameterValue::Text(_) => matches!(self, Self::Text | Self::Choice),
            ParameterValue::Point(_) => matches!(self, Self::Point | Self::Color),
            ParameterValue::Rotation(_) => self == Self::Rotation,
            ParameterValue::Matrix(_) => self == Self::Matrix,
        }
    }
}

impl ParameterValue {
    /// The value as a `T`, if that can hold it.
    ///
    /// ```
    /// # use maxkit_refgraph::ParameterValue;
    /// assert_eq!(ParameterValue::from(3).to::<f32>(), Some(3.0));
    /// assert_eq!(ParameterValue::from(300).to::<u8>(), None);
    /// ```
    pub fn to<T: ParameterType>(&self) -> Option<T> {
        T::from_value(self.clone()).ok()
    }

    pub(super) fn as_number(&self) -> Option<f64> {
        match *self {
            Self::Integer(number) => Some(number as f64),
            Self::Number(number) => Some(number),
            _ => None,
        }
    }

    pub(super) fn is_finite(&self) -> bool {
        let numbers: &[f32] = match self {
            Self::Number(number) => return number.is_finite(),
            Self::Point(point) => point,
            Self::Rotation(rotation) => rotation,
            Self::Matrix(rows) => rows.as_flattened(),
            _ => &[],
        };
        numbers.iter().all(|number| number.is_finite())
    }
}

impl fmt::Display for ParameterKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// Texts are quoted, and a number that came from an `f32` has that type's few digits.
impl fmt::Display for ParameterValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Flag(flag) => write!(f, "{flag}"),
            Self::Integer(number) => write!(f, "{number}"),
            &Self::Number(number) if f64::from(number as f32) == number => {
                write!(f, "{}", number as f32)
            }
            Self::Number(number) => write!(f, "{number}"),
            Self::Text(text) => write!(f, "{text:?}"),
            Self::Point(point) => write!(f, "{point:?}"),
            Self::Rotation(rotation) => write!(f, "{rotation:?}"),
            Self::Matrix(rows) => write!(f, "{rows:?}"),
        }
    }
}

impl From<&str> for ParameterValue {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

macro_rules! exact_types {
    ($($type:ty => $kind:ident),*) => {$(
        impl From<$type> for ParameterValue {
            fn from(value: $type) -> Self {
                Self::$kind(value)
            }
        }

        impl ParameterType for $type {
            const KIND: ParameterKind = ParameterKind::$kind;

            fn from_value(value: ParameterValue) -> Result<Self, String> {
                match value {
                    ParameterValue::$kind(value) => Ok(value),
                    _ => Err(Self::KIND.expectation().to_owned()),
                }
            }
        }
    )*};
}
exact_types!(
    bool => Flag, String => Text, [f32; 3] => Point, [f32; 4] => Rotation, [[f32; 3]; 4] => Matrix
);

macro_rules! integer_types {
    ($($type:ty),*) => {$(
        impl From<$type> for ParameterValue {
            #[allow(clippy::unnecessary_fallible_conversions, reason = "not for every type")]
            fn from(number: $type) -> Self {
                Self::Integer(i64::try_from(number).unwrap_or(i64::MAX))
            }
        }

        impl ParameterType for $type {
            const KIND: ParameterKind = ParameterKind::Integer;

            fn from_value(value: ParameterValue) -> Result<Self, String> {
                let held = match value {
                    ParameterValue::Integer(number) => Self::try_from(i128::from(number)).ok(),
                    _ => None,
                };
                held.ok_or_else(|| format!("a whole number from {} to {}", Self::MIN, Self::MAX))
            }
        }
    )*};
}
integer_types!(i8, i16, i32, i64, u8, u16, u32, u64, usize);

macro_rules! float_types {
    ($($type:ty),*) => {$(
        impl From<$type> for ParameterValue {
            fn from(number: $type) -> Self {
                Self::Number(number.into())
            }
        }

        impl ParameterType for $type {
            const KIND: ParameterKind = ParameterKind::Number;

            fn from_value(value: ParameterValue) -> Result<Self, String> {
                let number = value.as_number().map(|number| number as Self);
                number
                    .filter(|number| number.is_finite())
                    .ok_or_else(|| "a finite number".to_owned())
            }
        }
    )*};
}
float_types!(f32, f64);
