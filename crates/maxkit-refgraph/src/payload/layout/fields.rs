//! The layouts of a class's fields, in the program and in a file.

use serde::de::DeserializeOwned;

use super::convert::convert;
use super::trace::{Tracer, trace};
use super::tree::Layout;
use crate::payload::tag::Tag;

/// A longer text is not parsed, so that a small file cannot ask for much memory.
const MAX_TEXT_BYTES: usize = 1 << 18;

/// A field that the derive stores. It is no public API.
#[derive(Clone, Copy, Debug)]
pub struct StoredField {
    tag: Tag,
    deserialize: fn(Tracer<'_>),
}

/// A field whose layout in a file is not the program's.
pub(crate) struct FieldChange {
    pub(crate) tag: Tag,
    stored: Layout,
    wanted: Layout,
}

impl StoredField {
    pub(crate) const fn of<T: DeserializeOwned>(tag: Tag) -> Self {
        let deserialize = |tracer: Tracer<'_>| drop(T::deserialize(tracer));
        Self { tag, deserialize }
    }
}

impl FieldChange {
    /// The stored value's bytes in the program's layout, if that can hold it exactly.
    pub(crate) fn convert(&self, bytes: &[u8]) -> Option<Vec<u8>> {
        convert(bytes, &self.stored, &self.wanted)
    }

    pub(crate) fn refusal(&self) -> String {
        let brief = |layout: &Layout| format!("{:.60}", layout.to_string());
        let (stored, wanted) = (brief(&self.stored), brief(&self.wanted));
        format!("it was stored as {stored}, and its value does not convert exactly to {wanted}")
    }
}

/// The text that a file holds for a class, such as `0:f32 1:[text]`.
pub(crate) fn describe_fields(fields: &[StoredField]) -> String {
    let describe = |field: &StoredField| format!("{}:{}", field.tag.0, trace(field.deserialize));
    fields.iter().map(describe).collect::<Vec<_>>().join(" ")
}

/// The fields that need converting. `own` is the program's description, and `stored` a file's.
pub(crate) fn changed_fields(own: &str, stored: &str) -> Vec<FieldChange> {
    if own == stored || stored.len() > MAX_TEXT_BYTES {
        return Vec::new();
    }
    let change = |(tag, wanted): (&str, &str)| {
        let (_, stored) = entries(stored).find(|entry| entry.0 == tag)?;
        let (stored, wanted) = (Layout::parse(stored)?, Layout::parse(wanted)?);
        let tag = Tag(tag.parse().ok()?);
        (!stored.reads_as(&wanted)).then_some(FieldChange {
            tag,
            stored,
            wanted,
        })
    };
    entries(own).filter_map(change).collect()
}

fn entries(description: &str) -> impl Iterator<Item = (&str, &str)> {
    description
        .split(' ')
        .filter_map(|entry| entry.split_once(':'))
}
