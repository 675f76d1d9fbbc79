use maxkit_anim::{KeyError, Keys, OutOfRange, Slopes, Tcb, Time, Track};
use maxkit_math::Quat;
use proptest::prelude::*;

use crate::support::{any_track, assert_near, at, seeded};

#[test]
fn bad_keys_are_refused_by_number() {
    let fault = |keys: &[(f64, f32)]| {
        let keys = keys.iter().map(|&(time, value)| (at(time), value));
        Track::smooth(keys.clone())
            .and(Track::linear(keys))
            .unwrap_err()
            .to_string()
    };
    assert_eq!(fault(&[]), "a track needs at least one key");
    assert_eq!(
        fault(&[(2.0, 0.0), (1.5, 0.0)]),
        "key 1 is at 1.5 s, which is earlier than the key before it"
    );
    assert_eq!(
        fault(&[(2.0, 0.0), (2.0, 1.0)]),
        "key 1 is at 2 s, as is the key before it"
    );
    assert_eq!(fault(&[(f64::NAN, 0.0)]), "the time of key 0 is not finite");
    assert_eq!(
        fault(&[(0.0, f32::INFINITY)]),
        "key 0 holds a number that is not finite"
    );

    let steep = Track::cubic_spline([(Time::ZERO, 0.0, Slopes::new(0.0, f32::NAN))]);
    assert_eq!(steep, Err(KeyError::NotFinite { index: 0 }));
    let nothing = Track::constant(Quat::IDENTITY * 0.0);
    assert_eq!(nothing, Err(KeyError::NoRotation { index: 0 }));
}

#[test]
fn edits_keep_the_order_and_a_refused_one_changes_nothing() {
    let track = Track::linear([(at(0.0), 0.0), (at(2.0), 2.0)]).unwrap();
    let mut track = track.with_out_of_range(OutOfRange::Cycle, OutOfRange::Linear);
    assert_eq!(track.set_key(at(1.0), 7.0), Ok(1));
    assert_eq!(track.set_key(at(2.0), 3.0), Ok(2));
    assert_eq!(track.move_key(0, at(5.0)), Ok(2));
    let expected = [(at(1.0), 7.0), (at(2.0), 3.0), (at(5.0), 0.0)].map(Into::into);
    assert_eq!(track.keys(), Keys::Linear(&expected));
    assert_eq!(
        track.out_of_range(),
        (OutOfRange::Cycle, OutOfRange::Linear)
    );

    let before = track.clone();
    assert!(track.move_key(0, at(2.0)).is_err());
    assert!(track.set_key(at(3.0), f32::NAN).is_err());
    assert_eq!(
        track.remove_key(3),
        Err(KeyError::NoSuchKey { index: 3, count: 3 })
    );
    assert_eq!(track, before);

    assert_eq!(track.remove_key(0).and(track.remove_key(0)), Ok(()));
    assert_eq!(track.remove_key(0), Err(KeyError::NoKeys));
}

#[test]
fn a_key_on_a_cubic_leaves_the_curve_as_it_was() {
    let original = Track::smooth([(at(0.0), 0.0), (at(2.0), 1.0)]).unwrap();
    let mut track = original.clone();
    track.set_key(at(0.5), original.value(at(0.5))).unwrap();
    for time in [0.2, 1.0, 1.7].map(at) {
        assert_near(track.value(time), original.value(time).into());
    }
}

#[test]
fn an_edit_drops_the_stored_tangents_that_it_outdates() {
    let mut shape = Tcb::default();
    shape.tangents = Some([1.0; 2]);
    let mut track = Track::tcb((0..5).map(|i| (at(i.into()), 0.0, shape))).unwrap();
    track.set_key(at(2.0), 9.0).unwrap();
    let Keys::Tcb(keys) = track.keys() else {
        panic!("the kind changed")
    };
    let kept: Vec<_> = keys
        .iter()
        .map(|key| key.shape.tangents.is_some())
        .collect();
    assert_eq!(kept, [true, false, false, false, true]);
}

#[test]
fn appending_moves_each_key_only_a_few_times() {
    let place = |track: &Track<f32>| match track.keys() {
        Keys::Linear(keys) => keys.as_ptr(),
        _ => panic!("the kind changed"),
    };
    let (mut track, mut moved) = (Track::constant(0.0).unwrap(), 0);
    let first = track.clone();
    for frame in 1..10_000 {
        let before = place(&track);
        track.set_key(at(frame.into()), frame as f32).unwrap();
        moved += if place(&track) == before { 0 } else { frame };
    }
    assert!(moved < 40_000, "{moved} keys were copied");
    assert_eq!((first.key_count(), track.key_count()), (1, 10_000));
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn an_edited_track_is_what_its_keys_would_make(edits in prop::collection::vec((0..9_u8, 0..8_u8), 0..30)) {
        let flat = || (0..5).map(|second| (at(second.into()), 0.0));
        let with_tcb = flat().map(|(time, value)| (time, value, Tcb::default()));
        for mut track in [Track::step(flat())?, Track::smooth(flat())?, Track::tcb(with_tcb)?] {
            for &(second, value) in &edits {
                track.set_key(at(second.into()), f32::from(value / 7))?;
                let anew = match track.keys() {
                    Keys::Step(keys) => Track::step(keys.to_vec())?,
                    Keys::Bezier(keys) => Track::bezier(keys.to_vec())?,
                    Keys::Tcb(keys) => Track::tcb(keys.to_vec())?,
                    _ => panic!("the kind changed"),
                };
                prop_assert_eq!(&track, &anew);
            }
        }
    }

    #[test]
    fn simplifying_stays_within_the_tolerance(track in any_track(), tolerance in 0.0..0.2_f32) {
        let frames = || (-30..150).map(|frame| Time::from_ticks(frame * 160));
        let samples = || frames().map(|time| (time, track.value(time)));
        for sampled in [Track::linear(samples())?, Track::step(samples())?] {
            let simple = sampled.simplified(tolerance);
            prop_assert!(simple.key_count() < sampled.key_count());
            prop_assert_eq!(simple.range(), sampled.range());
            for time in frames() {
                prop_assert!((simple.value(time) - sampled.value(time)).abs() <= tolerance);
            }
        }
    }
}
