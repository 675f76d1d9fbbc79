//! Checks of indices and ranges against a length.

use core::ops::{Bound, Range, RangeBounds};

use crate::error::Error;

/// Checks that an element stands at `index`.
#[inline]
pub(crate) fn check_element(index: usize, len: usize) -> Result<(), Error> {
    if index < len {
        Ok(())
    } else {
        Err(Error::IndexOutOfBounds { index, len })
    }
}

/// Checks that `index` is a place to insert at, which the end is too.
#[inline]
pub(crate) fn check_gap(index: usize, len: usize) -> Result<(), Error> {
    if index == len {
        Ok(())
    } else {
        check_element(index, len)
    }
}

/// Gives the half-open form of `range`, if it lies within `len` elements.
pub(crate) fn check_range(
    range: impl RangeBounds<usize>,
    len: usize,
) -> Result<Range<usize>, Error> {
    let start = match range.start_bound() {
        Bound::Included(&start) => Some(start),
        Bound::Excluded(&before) => before.checked_add(1),
        Bound::Unbounded => Some(0),
    };
    let end = match range.end_bound() {
        Bound::Included(&last) => last.checked_add(1),
        Bound::Excluded(&end) => Some(end),
        Bound::Unbounded => Some(len),
    };
    match (start, end) {
        (Some(start), Some(end)) if start <= end && end <= len => Ok(start..end),
        _ => Err(Error::InvalidRange {
            start: start.unwrap_or(usize::MAX),
            end: end.unwrap_or(usize::MAX),
            len,
        }),
    }
}
