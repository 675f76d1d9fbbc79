use maxkit_anim::{Bezier, Interval, Slopes, Tangent, Tcb, Time, Track};
use maxkit_math::{Point3, Quat};
use proptest::prelude::*;

use crate::support::{about_z, any_track, assert_near, assert_same_rotation, at, seeded};

fn bezier([a, b, c, d]: [f64; 4], s: f64) -> f64 {
    let r = 1.0 - s;
    r * r * r * a + 3.0 * r * r * s * b + 3.0 * r * s * s * c + s * s * s * d
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn every_kind_passes_through_its_keys(track in any_track()) {
        for key in (0..track.key_count()).map(|index| track.key(index).unwrap()) {
            prop_assert_eq!(track.value(key.time), key.value);
        }
    }

    #[test]
    fn linear_keys_are_found_however_they_are_spaced(
        gaps in prop::collection::vec(1..500, 2..40),
        tick in 0..10_000,
    ) {
        let ticks: Vec<i32> = gaps.iter().scan(0, |sum, gap| { *sum += gap; Some(*sum) }).collect();
        let track = Track::linear((0..).zip(&ticks).map(|(i, &t)| (Time::from_ticks(t), i as f32)))?;
        let passed = |pair: &[i32]| (f64::from(tick - pair[0]) / f64::from(pair[1] - pair[0])).clamp(0.0, 1.0);
        assert_near(track.value(Time::from_ticks(tick)), ticks.windows(2).map(passed).sum());
    }

    #[test]
    fn a_cubic_spline_is_gltfs_formula(numbers in prop::array::uniform4(-9.0..9.0_f32), t in 0.0..1.0) {
        let [v0, b0, a1, v1] = numbers;
        let keys = [(at(1.0), v0, Slopes::new(7.0, b0)), (at(4.0), v1, Slopes::new(a1, 7.0))];
        let [v0, b0, a1, v1] = numbers.map(f64::from);
        let (t2, t3): (f64, f64) = (t * t, t * t * t);
        let expected = (2.0 * t3 - 3.0 * t2 + 1.0) * v0 + 3.0 * (t3 - 2.0 * t2 + t) * b0
            + (3.0 * t2 - 2.0 * t3) * v1 + 3.0 * (t3 - t2) * a1;
        assert_near(Track::cubic_spline(keys)?.value(at(1.0 + 3.0 * t)), expected);
    }

    #[test]
    fn a_bezier_segment_is_the_plane_curve_of_its_handles(
        slopes in prop::array::uniform2(-3.0..3.0_f32),
        lengths in prop::array::uniform2(0.05..0.95_f32),
        s in 0.0..1.0,
    ) {
        // Only Y has unusual lengths, so X must not feel them.
        let [out, into] = [0, 1].map(|side| {
            let length = Point3::new(1.0 / 3.0, lengths[side], 1.0 / 3.0);
            Tangent::new(Point3::splat(slopes[side])).with_length(length)
        });
        let shape = Bezier::new(into, out);
        let track = Track::bezier([(at(0.0), Point3::ONE, shape), (at(2.0), Point3::splat(5.0), shape)])?;
        let [m0, m1] = slopes.map(f64::from);
        for (axis, [a, b]) in [[1.0 / 3.0; 2], lengths.map(f64::from)].into_iter().enumerate() {
            let time = bezier([0.0, 2.0 * a, 2.0 - 2.0 * b, 2.0], s);
            let expected = bezier([1.0, 1.0 + m0 * 2.0 * a, 5.0 - m1 * 2.0 * b, 5.0], s);
            assert_near(track.value(at(time))[axis], expected);
        }
    }

    #[test]
    fn a_cubic_spline_of_a_track_is_the_same_curve(track in any_track(), time in -2.0..6.0) {
        match track.to_cubic_spline() {
            Some(cubic) => assert_near(cubic.value(at(time)), track.value(at(time)).into()),
            None => prop_assert!(matches!(track.keys(), maxkit_anim::Keys::Step(_))),
        }
    }

    #[test]
    fn a_smooth_track_stays_between_its_keys(track in any_track(), share in 0.0..1.0) {
        let keys: Vec<_> = (0..track.key_count()).filter_map(|index| track.key(index)).collect();
        let smooth = Track::smooth(keys.clone())?;
        for pair in keys.windows(2) {
            let time = pair[0].time + at((pair[1].time - pair[0].time).seconds() * share);
            let value = smooth.value(time);
            prop_assert!((value - pair[0].value) * (value - pair[1].value) <= 1e-6);
        }
    }
}

#[test]
fn steps_hold_until_just_before_the_next_key() {
    let mut jump = Bezier::smooth(5.0);
    jump.step = true;
    for track in [
        Track::step([(at(0.0), 1.0), (at(1.0), 2.0)]).unwrap(),
        Track::bezier([(at(0.0), 1.0, jump), (at(1.0), 2.0, jump)]).unwrap(),
    ] {
        let held = Interval::new(at(0.0), at(1.0_f64.next_down()));
        assert_eq!(track.sample(at(0.9)), (1.0, held));
        assert_eq!(track.to_cubic_spline(), None);
    }
}

#[test]
fn linear_rotations_take_the_short_way_and_come_out_with_length_one() {
    let track = Track::linear([(at(0.0), about_z(0.0) * 3.0), (at(1.0), -about_z(2.0))]).unwrap();
    assert_same_rotation(track.value(at(0.25)), about_z(0.5));
    assert_eq!(track.value(at(0.0)), Quat::IDENTITY);
    assert_eq!(track.key(0).unwrap().value.w, 3.0);
}

fn tcb<T: maxkit_anim::KeyValue>(values: &[T], shape: Tcb<T>) -> Track<T> {
    let keys = (0..)
        .zip(values)
        .map(|(i, &value)| (at(i.into()), value, shape));
    Track::tcb(keys).unwrap()
}

#[test]
fn plain_tcb_keys_are_a_catmull_rom_spline() {
    let [a, b, c, d] = [1.0, 4.0, 2.0, 9.0];
    let track = tcb(&[a as f32, b as f32, c as f32, d as f32], Tcb::default());
    assert_near(track.value(at(1.5)), (9.0 * (b + c) - a - d) / 16.0);
}

#[test]
fn a_tcb_rotation_about_one_axis_is_the_spline_of_its_angle() {
    let angles = [0.1, 1.0, 0.4, 2.5, 3.9];
    let (mut number, mut turn) = (Tcb::default(), Tcb::default());
    (number.tension, number.continuity, number.bias) = (0.2, -0.4, 0.5);
    (turn.tension, turn.continuity, turn.bias) = (0.2, -0.4, 0.5);
    let mut turns = angles.map(about_z);
    turns[2] = -turns[2];
    let (angles, turns) = (tcb(&angles, number), tcb(&turns, turn));
    for time in (0..40).map(|tenth| at(f64::from(tenth) / 10.0)) {
        assert_same_rotation(turns.value(time), about_z(angles.value(time)));
    }
}

#[test]
fn stored_tangents_let_a_rotation_go_the_long_way() {
    let key = |time, angle| {
        let mut shape = Tcb::default();
        shape.tangents = Some([about_z(angle); 2]);
        (at(time), about_z(angle), shape)
    };
    let track = Track::tcb([key(0.0, 0.0), key(1.0, 5.0)]).unwrap();
    assert_same_rotation(track.value(at(0.5)), about_z(2.5));
}

#[test]
fn easing_accelerates_evenly() {
    let mut shape = Tcb::default();
    (shape.ease_in, shape.ease_out) = (1.0, 1.0);
    let track = tcb(&[0.0, 8.0], shape);
    for (time, expected) in [(0.25, 1.0), (0.5, 4.0), (0.75, 7.0)] {
        assert_near(track.value(at(time)), expected);
    }
    assert_eq!(track.to_cubic_spline(), None);
}
