//! The linear, Bezier and TCB controllers. Each stores its keys, and the value that it last gave.

mod bezier;
mod keyframes;
mod table;
mod tcb;

pub(super) use keyframes::{Keyframes, Keys};
