//! Large arrays, which give an error rather than an abort when memory runs out.

use crate::error::GeometryError;

pub(crate) fn with_room<T>(count: usize) -> Result<Vec<T>, GeometryError> {
    let mut items = Vec::new();
    items.try_reserve_exact(count)?;
    Ok(items)
}

pub(crate) fn filled<T: Clone>(value: T, len: usize) -> Result<Vec<T>, GeometryError> {
    let mut items = with_room(len)?;
    items.resize(len, value);
    Ok(items)
}
