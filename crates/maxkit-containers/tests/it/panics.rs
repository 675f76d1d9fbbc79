//! A `Clone`, `Drop` or comparison that panics half-way through an operation.

use maxkit_containers::{Array, MinHeap};

use crate::support::{Call, Ledger, Tracked, panics};

/// Works on an array of 12 elements, with 6 more to copy from.
type Operation = fn(&mut Array<Tracked>, &Array<Tracked>);

fn assert_survives(call: Call, operations: &[Operation]) {
    for (number, operation) in operations.iter().enumerate() {
        let ledger = Ledger::new();
        let mut array = Array::from_iter((0..12).map(|value| ledger.track(value * 5 % 12)));
        let source = Array::from_iter((20..26).map(|value| ledger.track(value)));

        ledger.panic_after(call, 3);
        assert!(
            panics(|| operation(&mut array, &source)),
            "operation {number} did not panic"
        );
        assert_eq!(
            ledger.alive(),
            array.len() + source.len(),
            "operation {number}"
        );

        array.push_front(ledger.track(99));
        array.sort();
        assert_eq!(array.pop().unwrap(), 99);
        drop((array, source));
        assert_eq!(ledger.alive(), 0);
    }
}

#[test]
fn a_clone_that_panics() {
    assert_survives(
        Call::Clone,
        &[
            |array, source| array.extend_from_slice(source),
            |array, source| array.insert_slice(2, source),
            |array, source| array.insert_iter(2, source.iter().cloned()),
            |array, source| array.insert_copies(2, 9, source[0].clone()),
            |array, source| array.resize(30, source[0].clone()),
            |array, source| array.clone_from(source),
            |array, _| drop(array.try_clone()),
        ],
    );
}

#[test]
fn a_drop_that_panics() {
    assert_survives(
        Call::Drop,
        &[
            |array, _| array.clear(),
            |array, _| drop(array.drain(2..9)),
            |array, _| array.set_length_reserved(2),
            |array, _| array.retain(|item| item.value < 3),
            |array, source| array.clone_from(source),
        ],
    );
}

#[test]
fn a_comparison_that_panics() {
    assert_survives(
        Call::Compare,
        &[
            |array, _| array.sort(),
            |array, _| array.sort_unstable(),
            |array, source| _ = array.remove_value(&source[0]),
            |array, source| _ = array.replace(&array[0].clone(), source[0].clone()),
        ],
    );
}

#[test]
fn a_heap_whose_comparison_panics_loses_no_element() {
    let ledger = Ledger::new();
    let mut heap = MinHeap::from_iter((1..40).map(|value| ledger.track(value)));

    ledger.panic_after(Call::Compare, 2);
    assert!(panics(|| heap.push(ledger.track(0))));
    ledger.panic_after(Call::Compare, 2);
    assert!(panics(|| heap.pop()));

    let mut values = Vec::from_iter(heap.drain_sorted().map(|item| item.value));
    values.sort_unstable();
    assert_eq!(values, Vec::from_iter(0..40));
    assert_eq!(ledger.alive(), 0);
}
