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
/// items and takes the results, while the others work on the items between.
#[cfg(feature = "rayon")]
pub(crate) fn in_order<T: Send, U: Send, E>(
    mut items: impl Iterator<Item = T>,
    work: impl Fn(T) -> U + Sync,
    mut take: impl FnMut(U) -> Result<(), E>,
) -> Result<(), E> {
    use std::collections::VecDeque;
    use std::sync::mpsc;

    /// Enough to even out the threads' work, and few enough to stay in the cache.
    const ITEMS_PER_THREAD: usize = 4;

    let first: Vec<T> = items.by_ref().take(2).collect();
    let is_short = first.len() < 2;
    let mut items = first.into_iter().chain(items).fuse();
    if is_short || rayon::current_num_threads() == 1 {
        return items.map(work).try_for_each(take);
    }
    let (work, most) = (&work, ITEMS_PER_THREAD * rayon::current_num_threads());
    rayon::in_place_scope_fifo(|scope| {
        let mut results = VecDeque::with_capacity(most);
        loop {
            for item in items.by_ref().take(most - results.len()) {
                let (sender, result) = mpsc::sync_channel(1);
                scope.spawn_fifo(move |_| drop(sender.send(work(item))));
                results.push_back(result);
            }
            // A result is missing only after a panic, which the scope passes on.
            match results.pop_front().as_ref().and_then(wait_for) {
                Some(result) => take(result)?,
                None => return Ok(()),
            }
        }
    })
}

/// One of the pool's own threads works while it waits, since it may be the only one that is free.
#[cfg(feature = "rayon")]
fn wait_for<U>(result: &std::sync::mpsc::Receiver<U>) -> Option<U> {
    loop {
        if let Ok(result) = result.try_recv() {
            return Some(result);
        }
        if rayon::yield_now() != Some(rayon::Yield::Executed) {
            return result.recv().ok();
        }
    }
}

#[cfg(all(test, feature = "rayon"))]
mod tests {
    use rayon::prelude::*;

    use super::*;

    fn squares_until(limit: u32) -> Vec<u32> {
        let mut taken = Vec::new();
        let take = |square| (square < limit).then(|| taken.push(square)).ok_or(());
        assert_eq!(in_order(0.., |item: u32| item * item, take), Err(()));
        taken
    }

    #[test]
    fn results_come_in_order_even_when_every_thread_waits_for_some() {
        let expected = Vec::from_iter((0..100).map(|item| item * item));
        assert_eq!(squares_until(10_000), expected);
        let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build();
        let all = || {
            (0..20)
                .into_par_iter()
                .all(|_| squares_until(10_000) == expected)
        };
        assert!(pool.unwrap().install(all));
    }
}
