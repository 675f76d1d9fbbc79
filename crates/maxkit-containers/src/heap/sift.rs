//! Restores heap order in a slice. Elements move by swaps only, so a comparison that panics loses
//! none. Each loop treats the one node that may have a single child apart, to keep its body short.

use core::hint::select_unpredictable;
use core::mem;

/// Orders all of `items`, in linear time.
pub(super) fn heapify<T: Ord>(items: &mut [T]) {
    let len = items.len();
    if len < 2 {
        return;
    }
    if len.is_multiple_of(2) {
        lower(items, len / 2 - 1);
    }
    // Half of all parents have only leaves below them, and need neither a loop nor a branch.
    for parent in len / 4..(len - 1) / 2 {
        let child = lesser_of_pair(items, 2 * parent + 1);
        items.swap(
            parent,
            select_unpredictable(items[child] < items[parent], child, parent),
        );
    }
    for parent in (0..len / 4).rev() {
        lower(items, parent);
    }
}

/// Moves the last element up to its place.
#[inline]
pub(super) fn raise_last<T: Ord>(items: &mut [T]) {
    let Some((mut rising, mut before)) = items.split_last_mut() else {
        return;
    };
    while !before.is_empty() {
        let (earlier, from_parent) = before.split_at_mut((before.len() - 1) / 2);
        let parent = &mut from_parent[0];
        if *parent <= *rising {
            break;
        }
        mem::swap(parent, rising);
        (rising, before) = (parent, earlier);
    }
}

/// Moves a root that was taken from the bottom to its place. It most likely belongs at the bottom
/// again, so it sinks all the way without being compared, and then rises.
#[inline]
pub(super) fn settle_root<T: Ord>(items: &mut [T]) {
    let last = items.len() - 1;
    let (mut index, mut left) = (0, 1);
    while left < last {
        let child = lesser_of_pair(items, left);
        items.swap(index, child);
        (index, left) = (child, 2 * child + 1);
    }
    if left == last {
        items.swap(index, last);
        index = last;
    }
    raise_last(&mut items[..=index]);
}

/// Moves the element at `index` down to its place.
#[inline(always)]
fn lower<T: Ord>(items: &mut [T], mut index: usize) {
    let last = items.len() - 1;
    while index < last / 2 {
        let child = lesser_of_pair(items, 2 * index + 1);
        if items[index] <= items[child] {
            return;
        }
        items.swap(index, child);
        index = child;
    }
    if 2 * index + 1 == last && items[last] < items[index] {
        items.swap(index, last);
    }
}

/// The index of the lesser of the element at `left` and the next one.
#[inline]
fn lesser_of_pair<T: Ord>(items: &[T], left: usize) -> usize {
    left + usize::from(items[left + 1] < items[left])
}
