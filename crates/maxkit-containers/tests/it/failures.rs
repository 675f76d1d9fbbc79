use std::iter;
use std::ops::Bound;
use std::panic::catch_unwind;

use insta::assert_snapshot;
use maxkit_containers::{Array, Error, MinHeap, Tab, array};

/// A number of `u32` that an array could address but no machine holds.
const TOO_MANY: usize = isize::MAX as usize / 8;

type Operation = fn(&mut Array<u32>) -> Result<(), Error>;

/// The error of an operation on a full array, which it must leave as it was.
fn refusal(grow_length: usize, operation: Operation) -> Error {
    let mut array = array![1, 2, 3].with_grow_length(grow_length);
    let buffer = array.as_ptr();
    let error = operation(&mut array).unwrap_err();
    assert_eq!(array, [1, 2, 3]);
    assert_eq!((array.capacity(), array.as_ptr()), (3, buffer));
    error
}

#[test]
fn every_growing_operation_survives_a_refusing_allocator() {
    let operations: &[Operation] = &[
        |array| array.try_push(0).map(drop),
        |array| array.try_push_front(0),
        |array| array.try_extend_from_slice(&[0]),
        |array| array.try_extend([0]),
        |array| array.try_append(&mut array![0]),
        |array| array.try_insert(1, 0),
        |array| array.try_insert_slice(1, &[0]),
        |array| array.try_insert_iter(1, [0]),
        |array| array.try_insert_iter(1, iter::repeat_n(0, TOO_MANY)),
        |array| array.try_insert_copies(1, 1, 0),
        |array| array.try_resize(4, 0),
        |array| array.try_reserve(1),
        |array| array.try_reserve_exact(TOO_MANY),
        |array| array.try_set_length_reserved(TOO_MANY),
        |array| array.extend_from_bytes(&[0; 4]),
        |array| array.insert_bytes(1, &[0; 4]),
    ];
    for &operation in operations {
        assert!(matches!(
            refusal(TOO_MANY, operation),
            Error::OutOfMemory { .. }
        ));
    }
}

#[test]
fn constructors_survive_a_refusing_allocator() {
    for result in [
        Tab::try_with_capacity(TOO_MANY),
        Tab::try_filled(TOO_MANY, 1u32),
        Tab::try_zeroed(TOO_MANY),
    ] {
        assert!(matches!(result, Err(Error::OutOfMemory { bytes, .. }) if bytes == TOO_MANY * 4));
    }
    assert_eq!(
        Tab::<u32>::try_zeroed(usize::MAX),
        Err(Error::CapacityOverflow)
    );
}

#[test]
fn an_extension_that_fails_half_way_is_undone() {
    let mut array = Array::with_capacity(4).with_grow_length(TOO_MANY);
    array.push(1u32);
    assert!(array.try_extend((0..10).filter(|_| true)).is_err());
    assert_eq!((array.as_slice(), array.capacity()), (&[1][..], 4));
}

#[test]
fn a_failed_append_leaves_the_other_array_whole() {
    let mut other = array![4u32];
    assert!(
        array![1]
            .with_grow_length(TOO_MANY)
            .try_append(&mut other)
            .is_err()
    );
    assert_eq!(other, [4]);
}

#[test]
fn a_failed_heap_push_changes_nothing() {
    let mut heap = MinHeap::from(array![1u32, 2].with_grow_length(TOO_MANY));
    assert!(heap.try_push(0).is_err());
    assert_eq!(heap.as_slice(), [1, 2]);
}

#[test]
#[cfg(target_pointer_width = "64")]
fn errors_name_their_cause() {
    let operations: &[Operation] = &[
        |array| array.try_reserve(usize::MAX),
        |array| array.try_resize(usize::MAX / 4, 0),
        |array| array.try_set_length_reserved(1 << 60),
        |array| array.try_insert(4, 0),
        |array| array.try_remove(3).map(drop),
        |array| array.try_drain(1..=3).map(drop),
        |array| array.try_drain(..=usize::MAX).map(drop),
        |array| {
            array
                .try_replace_in((Bound::Excluded(1), Bound::Excluded(1)), &1, 0)
                .map(drop)
        },
        |array| array.extend_from_bytes(&[0; 7]),
        |array| array.insert_bytes(0, &[0; 2]),
        |array| array.insert_bytes(9, &[0; 4]),
        |array| array.cast_slice::<u64>().map(drop),
    ];
    let messages = Vec::from_iter(
        operations
            .iter()
            .map(|&operation| refusal(8, operation).to_string()),
    );
    assert_snapshot!(messages.join("\n"), @r"
    the capacity needed is more than an array can address
    the capacity needed is more than an array can address
    out of memory: could not allocate 4611686018427387904 bytes
    index 4 is out of bounds for an array of length 3
    index 3 is out of bounds for an array of length 3
    range 1..4 is not valid for an array of length 3
    range 0..18446744073709551615 is not valid for an array of length 3
    range 2..1 is not valid for an array of length 3
    7 bytes are not a whole number of 4-byte elements
    2 bytes are not a whole number of 4-byte elements
    index 9 is out of bounds for an array of length 3
    12 bytes are not a whole number of 8-byte elements
    ");
}

#[test]
fn a_panicking_twin_gives_the_same_message() {
    let payload = catch_unwind(|| array![1].insert(2, 0)).unwrap_err();
    assert_eq!(
        payload.downcast_ref::<String>().unwrap(),
        "index 2 is out of bounds for an array of length 1"
    );
}
