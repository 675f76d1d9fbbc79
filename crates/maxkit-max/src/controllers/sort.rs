//! One stable sort for keys and links, since each use of the standard one compiles a copy of it.

/// The items by rising rank. Those of one rank keep their order.
pub(super) fn sorted_by_rank<T: Copy>(items: &[T], rank: impl Fn(&T) -> i64) -> Vec<T> {
    let mut order: Vec<(i64, usize)> = items.iter().map(rank).zip(0..).collect();
    order.sort_unstable();
    order.iter().map(|&(_, place)| items[place]).collect()
}
