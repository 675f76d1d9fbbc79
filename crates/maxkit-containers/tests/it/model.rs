//! Random sequences of operations, on an `Array` and on a plain `Vec<u32>`.

use std::fmt::Debug;

use maxkit_containers::{Array, Growth};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::support::{Ledger, seeded};

#[derive(Clone, Copy, Debug)]
enum Kind {
    Push,
    PushFront,
    ExtendFromSlice,
    Extend,
    Append,
    Insert,
    InsertSlice,
    InsertIter,
    InsertCopies,
    Remove,
    SwapRemove,
    Pop,
    PopFront,
    Drain,
    RemoveValue,
    Retain,
    Truncate,
    Clear,
    Find,
    Set,
    Replace,
    ReplaceIn,
    Resize,
    SetLengthReserved,
    Reserve,
    SetGrowth,
    Order,
    CloneFrom,
}

#[rustfmt::skip]
const KINDS: &[Kind] = {
    use Kind::*;
    &[
        Push, PushFront, ExtendFromSlice, Extend, Append, Insert, InsertSlice, InsertIter,
        InsertCopies, Remove, SwapRemove, Pop, PopFront, Drain, RemoveValue, Retain, Truncate,
        Clear, Find, Set, Replace, ReplaceIn, Resize, SetLengthReserved, Reserve, SetGrowth, Order,
        CloneFrom,
    ]
};

/// An operation, with more arguments than any one needs.
#[derive(Clone, Debug)]
struct Step {
    kind: Kind,
    places: [Index; 2],
    value: u32,
    values: Vec<u32>,
}

fn steps() -> impl Strategy<Value = Vec<Step>> {
    let step = (
        select(KINDS),
        any::<[Index; 2]>(),
        0..6u32,
        vec(0..6u32, 0..12),
    )
        .prop_map(|(kind, places, value, values)| Step {
            kind,
            places,
            value,
            values,
        });
    vec(step, 0..80)
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn plain_data_agrees_with_vec(steps in steps()) {
        let (mut array, mut model) = (Array::new(), Vec::new());
        for step in &steps {
            apply(step, &mut array, &mut model, |value| value);
            prop_assert_eq!(&array, &model);
        }
    }

    #[test]
    fn counted_drops_agree_with_vec(steps in steps()) {
        let ledger = Ledger::new();
        let (mut array, mut model) = (Array::new(), Vec::new());
        for step in &steps {
            apply(step, &mut array, &mut model, |value| ledger.track(value));
            prop_assert_eq!(&array, &model);
            prop_assert_eq!(ledger.alive(), model.len());
        }
        drop(array);
        prop_assert_eq!(ledger.alive(), 0);
    }
}

fn apply<T>(step: &Step, array: &mut Array<T>, model: &mut Vec<u32>, make: impl Fn(u32) -> T)
where
    T: Clone + Debug + Ord + PartialEq<u32>,
{
    let Step {
        kind,
        places,
        value,
        ref values,
    } = *step;
    let len = model.len();
    // Some of these lie past the end, where the checked methods must refuse.
    let [at, end] = places.map(|place| place.index(len + 3));
    let made = || values.iter().map(|&value| make(value));
    let first_match = (at..len).find(|&index| model[index] == value);
    let range_is_valid = at <= end && end <= len;
    let same = |ours: Option<T>, expected: Option<u32>| assert_eq!(ours, expected.map(&make));
    let mut expect_insert = |accepted: bool, inserted: &[u32]| {
        assert_eq!(accepted, at <= len);
        if accepted {
            *model = [&model[..at], inserted, &model[at..]].concat();
        }
    };

    match kind {
        Kind::Insert => expect_insert(array.try_insert(at, make(value)).is_ok(), &[value]),
        Kind::InsertSlice => expect_insert(
            array.try_insert_slice(at, &Vec::from_iter(made())).is_ok(),
            values,
        ),
        Kind::InsertIter => expect_insert(
            array.try_insert_iter(at, made().filter(|_| true)).is_ok(),
            values,
        ),
        Kind::InsertCopies => expect_insert(
            array
                .try_insert_copies(at, values.len(), make(value))
                .is_ok(),
            &vec![value; values.len()],
        ),
        Kind::Push => {
            assert_eq!(array.push(make(value)), len);
            model.push(value);
        }
        Kind::PushFront => {
            array.push_front(make(value));
            model.insert(0, value);
        }
        Kind::ExtendFromSlice => {
            array.extend_from_slice(&Array::from_iter(made()));
            model.extend(values);
        }
        Kind::Extend => {
            array.extend(made());
            array.extend(made().filter(|item| *item != value));
            model.extend(
                values
                    .iter()
                    .chain(values.iter().filter(|&&item| item != value)),
            );
        }
        Kind::Append => {
            let mut other = Array::from_iter(made());
            array.append(&mut other);
            assert!(other.is_empty());
            model.extend(values);
        }
        Kind::Remove => same(
            array.try_remove(at).ok(),
            (at < len).then(|| model.remove(at)),
        ),
        Kind::SwapRemove => same(
            array.try_swap_remove(at).ok(),
            (at < len).then(|| model.swap_remove(at)),
        ),
        Kind::Pop => same(array.pop(), model.pop()),
        Kind::PopFront => same(array.pop_front(), (len > 0).then(|| model.remove(0))),
        Kind::Drain => assert_eq!(
            array.try_drain(at..end).ok().map(Vec::from_iter),
            range_is_valid.then(|| model.drain(at..end).map(&make).collect()),
        ),
        Kind::RemoveValue => {
            let removed = first_match.map(|index| model.remove(index));
            assert_eq!(array.remove_value_from(at, &value), removed.is_some());
        }
        Kind::Retain => {
            array.retain(|item| *item != value);
            model.retain(|&item| item != value);
        }
        Kind::Truncate => {
            array.truncate(at);
            model.truncate(at);
        }
        Kind::Clear => {
            let capacity = array.capacity();
            array.clear();
            assert_eq!(array.capacity(), capacity);
            model.clear();
        }
        Kind::Find => {
            assert_eq!(array.find_from(at, &value), first_match);
            assert_eq!(
                array.find(&value),
                model.iter().position(|&item| item == value)
            );
            assert_eq!(array.contains(&value), model.contains(&value));
        }
        Kind::Set if at < len => (array[at], model[at]) = (make(value), value),
        Kind::Set => {
            array.fill(make(value));
            model.fill(value);
        }
        Kind::Replace => assert_eq!(array.replace(&value, make(0)), set_to_zero(model, value)),
        Kind::ReplaceIn => assert_eq!(
            array.try_replace_in(at..end, &value, make(0)).ok(),
            model.get_mut(at..end).map(|part| set_to_zero(part, value)),
        ),
        Kind::Resize => {
            array.resize(at + values.len(), make(value));
            model.resize(at + values.len(), value);
        }
        Kind::SetLengthReserved => {
            array.set_length_reserved(at + values.len());
            assert_eq!(array.capacity(), at + values.len());
            model.truncate(at + values.len());
        }
        Kind::Reserve => {
            array.reserve(at);
            assert!(array.capacity() >= len + at);
        }
        Kind::SetGrowth => {
            array.set_grow_length(values.len());
            array.set_growth(if value < 3 {
                Growth::Capped
            } else {
                Growth::Geometric
            });
        }
        Kind::Order => {
            array.sort();
            array.reverse();
            model.sort_by(|left, right| right.cmp(left));
        }
        Kind::CloneFrom => {
            let mut target = Array::from_iter(made());
            target.clone_from(array);
            *array = target;
        }
    }
}

fn set_to_zero(items: &mut [u32], value: u32) -> usize {
    items
        .iter_mut()
        .filter(|item| **item == value)
        .map(|item| *item = 0)
        .fold(0, |count, ()| count + 1)
}
