//! Buffers whose size a file decides: allocation that fails with an error rather than an abort,
//! and a fast check of indices.
//!
//! ```
//! use maxkit_mesh::buffer;
//!
//! let indices = buffer::collect([0_u16, 1, 7].into_iter().map(u32::from))?;
//! assert_eq!(buffer::first_out_of_range(&indices, 3), Some(2));
//! assert!(buffer::zeroed::<u32>(usize::MAX).is_err());
//! # Ok::<(), std::collections::TryReserveError>(())
//! ```

#![expect(clippy::missing_errors_doc, reason = "the module names the one error")]

use std::collections::TryReserveError;

use bytemuck::Zeroable;

/// An empty buffer with room for exactly `capacity` items.
pub fn with_capacity<T>(capacity: usize) -> Result<Vec<T>, TryReserveError> {
    let mut items = Vec::new();
    items.try_reserve_exact(capacity)?;
    Ok(items)
}

/// `len` copies of `value`.
pub fn filled<T: Clone>(value: T, len: usize) -> Result<Vec<T>, TryReserveError> {
    let mut items = with_capacity(len)?;
    items.resize(len, value);
    Ok(items)
}

/// `len` zeros. The system gives no memory to the pages that are never written.
pub fn zeroed<T: Zeroable>(len: usize) -> Result<Vec<T>, TryReserveError> {
    // Only a reservation can make the error, so a refused request is repeated as one.
    bytemuck::try_zeroed_vec(len).or_else(|()| collect((0..len).map(|_| T::zeroed())))
}

/// The items of an iterator, in a buffer of exactly their number.
pub fn collect<T>(items: impl ExactSizeIterator<Item = T>) -> Result<Vec<T>, TryReserveError> {
    let mut collected = with_capacity(items.len())?;
    collected.extend(items);
    Ok(collected)
}

/// The position of the first index that is `count` or more.
#[inline]
pub fn first_out_of_range(indices: &[u32], count: u32) -> Option<usize> {
    first_where(indices, |index| index >= count)
}

/// `position` for a test that nearly always fails: the first pass has no early exit, so it
/// is vectorised.
pub(crate) fn first_where<T: Copy>(items: &[T], test: impl Fn(T) -> bool) -> Option<usize> {
    let any = (items.iter()).fold(0, |any, &item| any | u32::from(test(item)));
    (any != 0).then(|| items.iter().position(|&item| test(item)))?
}
