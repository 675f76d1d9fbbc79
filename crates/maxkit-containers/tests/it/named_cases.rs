use maxkit_containers::{Array, Error, Growth, array};

#[test]
fn inserting_more_than_it_holds_into_spare_capacity_before_the_end() {
    let mut array = Array::with_capacity(20);
    array.extend(["a", "b", "c"].map(String::from));
    let buffer = array.as_ptr();
    array.insert_slice(1, &["1", "2", "3", "4", "5"].map(String::from));
    assert_eq!(array, ["a", "1", "2", "3", "4", "5", "b", "c"]);
    assert_eq!((array.as_ptr(), array.capacity()), (buffer, 20));
}

#[test]
fn zero_sized_elements() {
    let mut array = array![(); 3];
    array.set_growth(Growth::Capped);
    assert_eq!(array.push(()), 3);
    array.insert_copies(2, 5, ());
    array.insert_iter(0, [(), ()]);
    array.drain(..=1);
    assert_eq!(array.len(), 9);
    array.set_length_reserved(2);
    assert_eq!((array.len(), array.capacity()), (2, usize::MAX));
    assert_eq!(array.find_bits_from(1, &()), Some(1));
    assert_eq!(array.try_reserve(usize::MAX), Err(Error::CapacityOverflow));
}

#[test]
fn over_aligned_elements() {
    #[derive(Clone, Debug, PartialEq)]
    #[repr(align(256))]
    struct Page(u8);

    let mut array = Array::new();
    for value in 0..40 {
        array.push_front(Page(value));
        assert_eq!(array.as_ptr().addr() % 256, 0);
    }
    array.set_length_reserved(2);
    assert_eq!(array, [Page(39), Page(38)]);
    assert_eq!(array.as_ptr().addr() % 256, 0);
}

#[test]
fn sorting_sorted_reversed_and_equal_input_is_not_quadratic() {
    const LEN: usize = 4_096;
    let inputs: [Array<usize>; 3] = [(0..LEN).collect(), (0..LEN).rev().collect(), array![7; LEN]];
    for mut array in inputs {
        let mut comparisons = 0;
        array.sort_by(|left, right| {
            comparisons += 1;
            left.cmp(right)
        });
        assert!(array.is_sorted());
        assert!(comparisons <= LEN * LEN.ilog2() as usize);
    }
}

#[test]
fn a_needle_of_another_type_and_a_start_past_the_end() {
    let mut names = Array::from(["a", "b", "a"].map(String::from));
    assert_eq!(names.find_from(1, "a"), Some(2));
    assert_eq!(names.find_from(usize::MAX, "a"), None);
    assert!(!names.remove_value_from(4, "a"));
    assert!(names.remove_value("a"));
    assert_eq!(names, ["b", "a"]);
}
