//! Values that a class offers by name, to programs that do not know its type.

mod compound;
mod description;
mod error;
#[cfg(feature = "math")]
mod math;
#[cfg(feature = "anim")]
mod time;
mod value;

pub use description::{Parameter, ParameterId, ParameterInfo};
pub use error::{ParameterError, ParameterErrorKind};
pub use value::{ParameterKind, ParameterType, ParameterValue};
