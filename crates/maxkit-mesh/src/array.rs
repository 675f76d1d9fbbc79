//! Shared arrays, and the checks made on data as it enters one.

use std::sync::Arc;

use maxkit_containers::Array;
use maxkit_math::Point3;

use crate::buffer::first_where;
use crate::error::MeshError;

/// An array that the clones of a mesh share. It is replaced, never changed.
pub(crate) type Shared<T> = Arc<Array<T>>;

pub(crate) fn share<T>(items: impl Into<Array<T>>) -> Shared<T> {
    Arc::new(items.into())
}

pub(crate) fn push<T>(items: &mut Vec<T>, item: T) -> Result<(), MeshError> {
    items.try_reserve(1)?;
    items.push(item);
    Ok(())
}

/// Replaces the content of a buffer.
pub(crate) fn refill<T>(
    buffer: &mut Vec<T>,
    items: impl ExactSizeIterator<Item = T>,
) -> Result<(), MeshError> {
    buffer.clear();
    buffer.try_reserve_exact(items.len())?;
    buffer.extend(items);
    Ok(())
}

pub(crate) fn check_finite(what: &'static str, points: &[Point3]) -> Result<(), MeshError> {
    let numbers: &[f32] = bytemuck::cast_slice(points);
    match first_where(numbers, |number| !number.is_finite()) {
        Some(at) => Err(MeshError::NotFinite {
            what,
            index: at / 3,
        }),
        None => Ok(()),
    }
}

/// Checks that `owner` names only elements that exist.
pub(crate) fn check_indices(
    owner: &'static str,
    element: &'static str,
    indices: &[u32],
    count: usize,
) -> Result<(), MeshError> {
    match first_where(indices, |index| index as usize >= count) {
        Some(at) => Err(MeshError::NoSuchElement {
            owner,
            element,
            index: indices[at],
            count,
        }),
        None => Ok(()),
    }
}

/// A length as the 32 bits that indices have.
pub(crate) fn checked_count(what: &'static str, count: usize) -> Result<u32, MeshError> {
    u32::try_from(count).map_err(|_| MeshError::TooLarge { what, count })
}

pub(crate) fn check_len(
    what: &'static str,
    expected: usize,
    found: usize,
) -> Result<(), MeshError> {
    if expected == found {
        return Ok(());
    }
    Err(MeshError::WrongLength {
        what,
        expected,
        found,
    })
}
