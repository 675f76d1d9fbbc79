//! A time of maxkit-anim as a parameter, in seconds.

use maxkit_anim::Time;

use super::value::{ParameterKind, ParameterType, ParameterValue};

impl From<Time> for ParameterValue {
    fn from(time: Time) -> Self {
        Self::Number(time.seconds())
    }
}

impl ParameterType for Time {
    const KIND: ParameterKind = ParameterKind::Time;

    fn from_value(value: ParameterValue) -> Result<Self, String> {
        f64::from_value(value).map(Self::from_seconds)
    }
}
