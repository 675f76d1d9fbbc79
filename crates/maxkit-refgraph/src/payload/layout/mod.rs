//! How the fields of a derived class lie in their chunks.
//!
//! A chunk does not say what type wrote it. So a file also has the layout of each field, by which a
//! program whose field has another type converts the value, or refuses it.

mod convert;
mod fields;
mod text;
mod trace;
mod tree;

pub use fields::StoredField;
pub(crate) use fields::{FieldChange, changed_fields, describe_fields};
