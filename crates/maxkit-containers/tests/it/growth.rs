use insta::assert_snapshot;
use maxkit_containers::{Array, Growth, array};

/// The capacities that an array passes through while `append` is called `times` times.
fn capacities<T>(mut array: Array<T>, times: usize, append: impl Fn(&mut Array<T>)) -> Vec<usize> {
    let mut seen = vec![array.capacity()];
    for _ in 0..times {
        append(&mut array);
        seen.push(array.capacity());
    }
    seen.dedup();
    seen
}

fn while_pushing<const BYTES: usize>(growth: Growth, grow_length: usize, times: usize) -> String {
    let mut array = Array::new().with_grow_length(grow_length);
    array.set_growth(growth);
    let seen = capacities(array, times, |array| _ = array.push([0u8; BYTES]));
    format!("{seen:?}")
}

#[test]
fn geometric_growth_adds_half_or_the_grow_length() {
    assert_snapshot!(while_pushing::<1024>(Growth::Geometric, 8, 500), @"[0, 8, 16, 24, 36, 54, 81, 121, 181, 271, 406, 609]");
    assert_snapshot!(while_pushing::<4>(Growth::Geometric, 100, 500), @"[0, 100, 200, 300, 450, 675]");
    assert_snapshot!(while_pushing::<4>(Growth::Geometric, 0, 10), @"[0, 1, 2, 3, 4, 6, 9, 13]");
}

#[test]
fn capped_growth_adds_at_most_64_kib_but_at_least_the_grow_length() {
    assert_snapshot!(while_pushing::<1024>(Growth::Capped, 8, 500), @"[0, 8, 16, 24, 36, 54, 81, 121, 181, 245, 309, 373, 437, 501]");
    assert_snapshot!(while_pushing::<1024>(Growth::Capped, 100, 500), @"[0, 100, 200, 300, 400, 500]");
    assert_snapshot!(while_pushing::<70_000>(Growth::Capped, 1, 5), @"[0, 1, 2, 3, 4, 5]");
}

#[test]
fn bulk_appends_are_amortised() {
    let seen = capacities(Array::new(), 50, |array| {
        array.extend_from_slice(&[0u8; 20])
    });
    assert_snapshot!(format!("{seen:?}"), @"[0, 20, 40, 60, 90, 135, 202, 303, 454, 681, 1021]");
    assert_eq!(
        capacities(Array::new(), 50, |array| array.extend([0u8; 20])),
        seen
    );
    assert_eq!(
        capacities(Array::new(), 50, |array| array.insert_copies(0, 20, 0u8)),
        seen
    );
}

#[test]
fn resizing_past_the_capacity_reserves_a_step_more() {
    let mut array = Array::new();
    let seen = [4, 12, 100, 0].map(|len| {
        array.resize(len, 0u8);
        array.capacity()
    });
    assert_eq!(seen, [4 + 8, 12, 100 + 50, 150]);

    array.set_growth(Growth::Capped);
    array.resize(200_000, 0);
    assert_eq!(array.capacity(), 200_000 + 65_536);
}

#[test]
fn reserve_keeps_elements_and_set_length_reserved_drops_them() {
    let mut array = array![1, 2, 3];
    array.reserve(0);
    array.reserve_exact(2);
    assert_eq!((array.len(), array.capacity()), (3, 5));
    array.shrink_to_fit();
    assert_eq!((array.len(), array.capacity()), (3, 3));
    array.set_length_reserved(0);
    assert_eq!((array.len(), array.capacity()), (0, 0));
}

#[test]
fn a_clone_keeps_the_growth_settings_but_not_the_spare_capacity() {
    let mut original = Array::with_capacity(50).with_grow_length(20);
    original.set_growth(Growth::Capped);
    original.extend([1, 2, 3]);
    let mut overwritten = array![9];
    overwritten.clone_from(&original);

    for copy in [original.clone(), original.try_clone().unwrap(), overwritten] {
        assert_eq!(copy, [1, 2, 3]);
        assert_eq!(
            (copy.capacity(), copy.grow_length(), copy.growth()),
            (3, 20, Growth::Capped)
        );
    }
}
