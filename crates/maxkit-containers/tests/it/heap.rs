use std::cell::Cell;
use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;

use maxkit_containers::{Array, MinHeap};
use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;

use crate::support::seeded;

proptest! {
    #![proptest_config(seeded())]

    /// `Some` is a push and `None` a pop.
    #[test]
    fn agrees_with_binary_heap(start in vec(0..50u8, 0..40), steps in vec(option::of(0..50u8), 0..120)) {
        let mut model = BinaryHeap::from_iter(start.iter().copied().map(Reverse));
        let mut heap = MinHeap::from(start);
        for step in steps {
            if let Some(value) = step {
                heap.push(value);
                model.push(Reverse(value));
            } else {
                prop_assert_eq!(heap.pop().map(Reverse), model.pop());
            }
            prop_assert_eq!(heap.peek(), model.peek().map(|least| &least.0));
            prop_assert_eq!(heap.len(), model.len());
            let items = heap.as_slice();
            prop_assert!((1..items.len()).all(|child| items[(child - 1) / 2] <= items[child]));
        }
        prop_assert!(heap.drain_sorted().map(Reverse).eq(model.into_sorted_vec().into_iter().rev()));
    }
}

#[test]
fn an_empty_heap_gives_none() {
    let mut heap = MinHeap::<u8>::default();
    assert_eq!(heap.peek(), None);
    assert_eq!(heap.pop(), None);
    assert_eq!(Array::from(heap).capacity(), 0);
}

#[test]
fn a_node_with_a_left_child_only() {
    assert_eq!(MinHeap::from(vec![2, 1]).as_slice(), [1, 2]);
    assert_eq!(MinHeap::from(vec![1, 9, 5, 2]).as_slice(), [1, 2, 5, 9]);

    let mut heap = MinHeap::from(vec![0, 1, 5, 2, 9]);
    assert_eq!(heap.pop(), Some(0));
    assert_eq!(heap.as_slice(), [1, 2, 5, 9]);
}

#[test]
fn dropping_a_drain_empties_the_heap_and_keeps_its_buffer() {
    let mut heap = MinHeap::with_capacity(10);
    heap.extend([3, 1, 2]);
    let mut drain = heap.drain_sorted();
    assert_eq!((drain.next(), drain.len()), (Some(1), 2));
    drop(drain);
    assert!(heap.is_empty());
    assert_eq!(Array::from(heap).capacity(), 10);
}

#[derive(PartialEq, Eq)]
struct Counted<'a>(usize, &'a Cell<usize>);

impl Ord for Counted<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.1.update(|comparisons| comparisons + 1);
        self.0.cmp(&other.0)
    }
}

impl PartialOrd for Counted<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[test]
fn building_takes_at_most_two_comparisons_an_element() {
    let comparisons = Cell::new(0);
    let heap = MinHeap::from_iter((0..4_096).rev().map(|value| Counted(value, &comparisons)));
    assert_eq!(heap.peek().unwrap().0, 0);
    assert!(comparisons.get() <= 2 * 4_096);
}
