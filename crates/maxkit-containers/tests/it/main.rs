//! Tests of the public API.

mod bytes;
mod failures;
mod growth;
mod heap;
mod model;
mod named_cases;
mod panics;
#[cfg(feature = "std")]
mod streams;
mod support;
mod traits;
