use maxkit_anim::{Bezier, Slopes, Tangent, Tcb, Time, Track};
use maxkit_math::{AngAxis, Point3, Quat};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

pub(crate) fn seeded() -> ProptestConfig {
    ProptestConfig {
        cases: 256,
        rng_seed: RngSeed::Fixed(15),
        failure_persistence: None,
        ..Default::default()
    }
}

pub(crate) fn at(seconds: f64) -> Time {
    Time::from_seconds(seconds)
}

pub(crate) fn about_z(angle: f32) -> Quat {
    Quat::from_ang_axis(AngAxis::new(Point3::Z, angle))
}

#[track_caller]
pub(crate) fn assert_near(got: f32, expected: f64) {
    let gap = (f64::from(got) - expected).abs();
    assert!(
        gap <= 1e-4 * expected.abs().max(1.0),
        "{got} is not {expected}"
    );
}

#[track_caller]
pub(crate) fn assert_same_rotation(got: Quat, expected: Quat) {
    let is_same = got.make_closest(expected).abs_diff_eq(expected, 1e-4);
    assert!(is_same, "{got:?} is not {expected:?}");
}

/// Tracks of every kind, with keys on uneven quarter seconds, and often level for a while.
pub(crate) fn any_track() -> impl Strategy<Value = Track<f32>> {
    let small = || (-1..=1).prop_map(|number| number as f32);
    let keys = prop::collection::vec((1..5, small(), small(), small()), 1..7);
    (keys, 0..5).prop_map(|(keys, kind)| {
        let keys = keys.into_iter().scan(-4, |quarters, (gap, value, a, b)| {
            *quarters += gap;
            Some((at(f64::from(*quarters) / 4.0), value, a, b))
        });
        let handles = |a, b| Bezier::new(Tangent::new(a), Tangent::new(b));
        let tense = |a: f32, b: f32| {
            let mut shape = Tcb::default();
            (shape.tension, shape.bias) = (a, b / 2.0);
            shape
        };
        let track = match kind {
            0 => Track::step(keys.map(|(t, v, ..)| (t, v))),
            1 => Track::linear(keys.map(|(t, v, ..)| (t, v))),
            2 => Track::cubic_spline(keys.map(|(t, v, a, b)| (t, v, Slopes::new(a, b)))),
            3 => Track::bezier(keys.map(|(t, v, a, b)| (t, v, handles(a, b)))),
            _ => Track::tcb(keys.map(|(t, v, a, b)| (t, v, tense(a, b)))),
        };
        track.unwrap()
    })
}
