//! Work on a sequence of blocks, whose results are used in order.

/// Gives `work` of each item to `take`, in order, until that fails.
#[cfg(not(feature = "rayon"))]
pub(crate) fn in_order<T: Send, U: Send, E>(
    items: impl Iterator<Item = T>,
    work: impl Fn(T) -> U + Sync,
    take: impl FnMut(U) -> Result<(), E>,
) -> Result<(), E> {
    items.map(work).try_for_each(take)
}

/// Gives `work` of each item to `take`, in order, until that fails. The calling thread makes the
/// items and takes the results, while the others work on the batch between.
#[cfg(feature = "rayon")]
pub(crate) fn in_order<T: Send, U: Send, E>(
    mut items: impl Iterator<Item = T>,
    work: impl Fn(T) -> U + Sync,
    mut take: impl FnMut(U) -> Result<(), E>,
) -> Result<(), E> {
    use rayon::prelude::*;

    /// Enough to even out the threads' work, and few enough to stay in the cache.
    const ITEMS_PER_THREAD: usize = 4;

    let first: Vec<T> = items.by_ref().take(2).collect();
    if first.len() < 2 || rayon::current_num_threads() == 1 {
        return first.into_iter().chain(items).map(work).try_for_each(take);
    }
    let (mut batch, mut results) = (first, Vec::new());
    while !batch.is_empty() {
        let (current, earlier) = (std::mem::take(&mut batch), std::mem::take(&mut results));
        rayon::in_place_scope(|scope| {
            scope.spawn(|_| results = current.into_par_iter().map(&work).collect());
            earlier.into_iter().try_for_each(&mut take)?;
            let size = ITEMS_PER_THREAD * rayon::current_num_threads();
            batch.extend(items.by_ref().take(size));
            Ok(())
        })?;
    }
    results.into_iter().try_for_each(take)
}
