use std::collections::{BTreeSet, HashSet};

use maxkit_containers::{Array, MinHeap, array};

#[test]
fn vec_conversions_and_clone_from_keep_the_buffer() {
    let vec = vec![1, 2, 3];
    let buffer = vec.as_ptr();
    let mut array = Array::from(vec);
    array.clone_from(&array![4, 5]);
    let vec = Vec::from(array);
    assert_eq!((vec.as_ptr(), vec.as_slice()), (buffer, &[4, 5][..]));
}

#[test]
fn sets_look_up_by_slice_and_ignore_growth_settings() {
    let arrays = [
        array![2],
        array![1, 5],
        array![1],
        array![2].with_grow_length(99),
    ];
    let hashed = HashSet::from(arrays.clone());
    assert_eq!(hashed.len(), 3);
    assert!(hashed.contains(&[1, 5][..]));
    assert_eq!(
        format!("{:?}", BTreeSet::from(arrays)),
        "{[1], [1, 5], [2]}"
    );
}

#[test]
fn iterates_by_value_and_by_either_reference() {
    let mut array = Array::from(&[1, 2][..]);
    for item in &mut array {
        *item *= 10;
    }
    let mut twice = array.clone();
    twice.extend(&array);
    assert!(twice.into_iter().eq([10, 20, 10, 20]));
}

#[test]
fn an_empty_array_allocates_nothing_and_takes_five_words() {
    let empty: Array<u64> = array![];
    assert_eq!(
        (empty.capacity(), Array::<u64>::default().capacity()),
        (0, 0)
    );
    assert_eq!(
        [size_of::<Array<u8>>(), size_of::<MinHeap<u8>>()],
        [5 * size_of::<usize>(); 2]
    );
}

#[test]
#[cfg(feature = "serde")]
fn serde_sees_a_sequence() {
    assert_eq!(serde_json::to_string(&array![1, 2]).unwrap(), "[1,2]");
    assert_eq!(serde_json::from_str::<Array<u8>>("[3, 4]").unwrap(), [3, 4]);
}
