//! Points, rotations and matrices of maxkit-math as parameters.

use maxkit_math::{Matrix3, Point2, Point3, Quat};

use super::value::{ParameterKind, ParameterType, ParameterValue};

macro_rules! math_types {
    ($($type:ty => $kind:ident),*) => {$(
        impl From<$type> for ParameterValue {
            fn from(value: $type) -> Self {
                Self::$kind(bytemuck::cast(value))
            }
        }

        impl ParameterType for $type {
            const KIND: ParameterKind = ParameterKind::$kind;

            fn from_value(value: ParameterValue) -> Result<Self, String> {
                match value {
                    ParameterValue::$kind(numbers) => Ok(bytemuck::cast(numbers)),
                    _ => Err(Self::KIND.expectation().to_owned()),
                }
            }
        }
    )*};
}
math_types!(Point2 => Point2, Point3 => Point, Quat => Rotation, Matrix3 => Matrix);
