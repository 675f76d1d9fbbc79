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
    /// A point in a plane, such as a texture coordinate.
    Point2,
    /// A number of seconds.
    Time,
    /// No value, or one of the parameter's [item kind](crate::ParameterInfo::item_kind).
    Optional,
    /// Any number of values of the parameter's [item kind](crate::ParameterInfo::item_kind).
    List,
}

/// The value of a parameter. Numbers, `bool`, texts, arrays, options and vectors convert to it with `into`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum ParameterValue {
    /// For a flag.
    Flag(bool),
    /// For an integer. A number, an angle, a length and a time take it too.
    Integer(i64),
    /// For a number, an angle, a length or a time.
    Number(f64),
    /// For a text or a choice.
    Text(String),
    /// For a point or a colour.
    Point([f32; 3]),
    /// For a rotation: a quaternion's x, y, z and w.
    Rotation([f32; 4]),
    /// For a matrix: three axes and a translation.
    Matrix([[f32; 3]; 4]),
    /// For a point in a plane.
    Point2([f32; 2]),
    /// For an optional parameter that has no value. One that has a value holds just that value.
    None,
    /// For a list.
    List(Vec<ParameterValue>),
}

/// A type that a field marked `#[param]` can have.
///
/// It is implemented for `bool`, integers, floats, `String`, the arrays of [`ParameterValue`], and an
/// `Option` or a `Vec` of any such type. The `math` feature adds `Point2`, `Point3`, `Quat` and
/// `Matrix3`, and the `anim` feature `Time`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a parameter",
    note = "mark an enum with `choices(..)`, convert with `via = Type`, or store it with `#[field]`"
)]
pub trait ParameterType: Clone + Into<ParameterValue> {
    /// The kind that a parameter of this type has, unless it is marked otherwise.
    const KIND: ParameterKind;
    /// The kind of what an option or a list holds. Other types leave it as their own kind.
    const ITEM_KIND: ParameterKind = Self::KIND;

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
            Self::Point2 => "point2",
            Self::Time => "time",
            Self::Optional => "optional",
            Self::List => "list",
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
            Self::Point2 => "a point of two numbers",
            Self::Time => "a time in seconds",
            Self::Optional => "none or a value",
            Self::List => "a list",
        }
    }

    pub(super) fn takes(self, value: &ParameterValue) -> bool {
        let is_number = matches!(self, Self::Number | Self::Angle | Self::Length | Self::Time);
        match value {
            ParameterValue::Flag(_) => self == Self::Flag,
            ParameterValue::Integer(_) => self == Self::Integer || is_number,
            ParameterValue::Number(_) => is_number,
            ParameterValue::Text(_) => matches!(self, Self::Text | Self::Choice),
            ParameterValue::Point(_) => matches!(self, Self::Point | Self::Color),
            ParameterValue::Rotation(_) => self == Self::Rotation,
            ParameterValue::Matrix(_) => self == Self::Matrix,
            ParameterValue::Point2(_) => self == Self::Point2,
            ParameterValue::None | ParameterValue::List(_) => false,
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

    /// Whether the value passes, or all that it holds if it is an option or a list.
    pub(super) fn all_items(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        let (mut next, mut waiting) = (Some(self), Vec::new());
        while let Some(value) = next {
            match value {
                Self::None => {}
                Self::List(items) => waiting.extend(items),
                item if !test(item) => return false,
                _ => {}
            }
            next = waiting.pop();
        }
        true
    }

    pub(super) fn is_finite(&self) -> bool {
        let numbers: &[f32] = match self {
            Self::Number(number) => return number.is_finite(),
            Self::Point(point) => point,
            Self::Point2(point) => point,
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
            Self::Point2(point) => write!(f, "{point:?}"),
            Self::None => f.write_str("none"),
            Self::List(items) => {
                let items: Vec<_> = items.iter().map(Self::to_string).collect();
                write!(f, "[{}]", items.join(", "))
            }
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
    bool => Flag, String => Text, [f32; 2] => Point2, [f32; 3] => Point,
    [f32; 4] => Rotation, [[f32; 3]; 4] => Matrix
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
