//! Out-of-range types, and validity.

use maxkit_anim::{Interval, OutOfRange, Time, Track};
use proptest::prelude::*;

use crate::support::{about_z, any_track, assert_near, assert_same_rotation, at, seeded};

fn any_rule() -> impl Strategy<Value = OutOfRange> {
    (1..=7_u32).prop_map(|code| OutOfRange::from_code(code).unwrap())
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_value_holds_throughout_its_validity(
        track in any_track(), before in any_rule(), after in any_rule(), eighths in -24..64,
    ) {
        let track = track.with_out_of_range(before, after);
        let time = at(f64::from(eighths) / 8.0);
        let (value, validity) = track.sample(time);
        prop_assert!(validity.contains(time));
        let others = (-60..140).map(|step| at(f64::from(step) / 16.0));
        for other in others.chain([validity.start(), validity.end()]) {
            prop_assert!(!validity.contains(other) || track.value(other) == value, "at {other}");
        }
    }

    #[test]
    fn repeats_follow_whole_ticks(
        first in -999..999_i32, length in 1..999_i32, laps in -50..50_i32,
        rest in prop_oneof![Just(0), 0..999_i32],
    ) {
        let (rest, tick) = (rest % length, Time::from_ticks);
        let track = Track::linear([(tick(first), 0.0), (tick(first + length), length as f32)])?;
        let time = tick(first + laps * length + rest);
        let is_last_key = laps == 1 && rest == 0;
        for (rule, expected) in [
            (OutOfRange::Cycle, if is_last_key { length } else { rest }),
            (OutOfRange::PingPong, if laps % 2 == 0 { rest } else { length - rest }),
            (OutOfRange::RelativeRepeat, laps * length + rest),
            (OutOfRange::Linear, laps * length + rest),
            (OutOfRange::Identity, laps * length + rest),
        ] {
            assert_near(track.clone().with_out_of_range(rule, rule).value(time), expected.into());
        }
    }

    #[test]
    fn the_ends_of_time_cause_no_panic(track in any_track(), rule in any_rule()) {
        let track = track.with_out_of_range(rule, rule);
        for time in [Time::MIN, Time::MAX, at(1e30), at(-1e300)] {
            prop_assert!(track.sample(time).1.contains(time));
        }
    }
}

#[test]
fn what_does_not_move_is_valid_for_long() {
    let level = Track::linear([(at(0.0), 3.0), (at(1.0), 3.0)]).unwrap();
    assert_eq!(level.sample(at(0.5)), (3.0, Interval::FOREVER));
    assert!(!level.is_animated());

    let rising = Track::linear([(at(0.0), 3.0), (at(1.0), 4.0)]).unwrap();
    assert_eq!(rising.sample(at(-1.0)).1, Interval::new(Time::MIN, at(0.0)));
    assert_eq!(rising.sample(at(0.5)).1, Interval::instant(at(0.5)));
    assert_eq!(rising.sample(at(1.0)).1, Interval::new(at(1.0), Time::MAX));
}

#[test]
fn a_wheel_keeps_turning() {
    let quarter = Track::linear([(at(0.0), about_z(0.5)), (at(1.0), about_z(1.5))]).unwrap();
    for rule in [OutOfRange::RelativeRepeat, OutOfRange::Linear] {
        let wheel = quarter.clone().with_out_of_range(rule, rule);
        for time in [-7.25, 1.5, 20.0] {
            assert_same_rotation(wheel.value(at(time)), about_z(0.5 + time as f32));
        }
    }
}

#[test]
fn a_curve_goes_on_along_its_tangent() {
    let shape = maxkit_anim::Bezier::smooth(2.0);
    let track = Track::bezier([(at(0.0), 1000.0, shape), (at(1.0), 900.0, shape)]).unwrap();
    let track = track.with_out_of_range(OutOfRange::Linear, OutOfRange::Linear);
    assert_near(track.value(at(-10.0)), 980.0);
    assert_near(track.value(at(11.0)), 920.0);
}
