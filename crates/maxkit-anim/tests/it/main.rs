//! Tracks against formulas in `f64`.

mod beyond;
mod curves;
mod editing;
#[cfg(feature = "serde")]
mod stored;
mod support;
mod time;
