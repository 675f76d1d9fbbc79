//! The ways to get from one key to the next.

mod bezier;
mod cubic;
mod segment;
mod slopes;
mod straight;
mod tcb;

pub use bezier::{Bezier, Tangent};
pub(crate) use bezier::{BezierCurve, smooth_keys};
pub(crate) use cubic::CubicCurve;
pub(crate) use segment::{Curve, CurveKey};
pub use slopes::Slopes;
pub(crate) use straight::{LinearCurve, StepCurve};
pub use tcb::Tcb;
pub(crate) use tcb::TcbCurve;
