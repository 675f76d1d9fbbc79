//! Large arrays, which give an error rather than an abort when memory runs out.

use std::collections::TryReserveError;
use std::io;

use bytemuck::Zeroable;
use maxkit_io::Error;

pub(super) fn with_room<T>(count: usize) -> Result<Vec<T>, TryReserveError> {
    let mut items = Vec::new();
    items.try_reserve_exact(count)?;
    Ok(items)
}

pub(super) fn collect<T>(
    items: impl ExactSizeIterator<Item = T>,
) -> Result<Vec<T>, TryReserveError> {
    let mut collected = with_room(items.len())?;
    collected.extend(items);
    Ok(collected)
}

/// The system gives no memory for the pages that stay zero.
pub(super) fn zeroed<T: Zeroable>(count: usize) -> Result<Vec<T>, Error> {
    bytemuck::try_zeroed_vec(count).map_err(|()| io::Error::from(io::ErrorKind::OutOfMemory).into())
}
