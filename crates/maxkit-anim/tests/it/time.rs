use maxkit_anim::{FrameRate, Interval, Time};
use proptest::prelude::*;

use crate::support::{at, seeded};

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn ticks_and_gltf_times_come_back_exactly(ticks: i32, seconds in proptest::num::f32::NORMAL) {
        prop_assert_eq!(Time::from_ticks(ticks).ticks(), ticks);
        prop_assert_eq!(at(seconds.into()).seconds() as f32, seconds);
    }

    #[test]
    fn a_frame_is_the_same_time_as_its_tick(frame in -100_000..100_000_i32) {
        for (rate, ticks) in [(FrameRate::NTSC, 160), (FrameRate::PAL, 192), (FrameRate::FILM, 200)] {
            prop_assert_eq!(Time::from_frame(frame.into(), rate), Time::from_ticks(frame * ticks));
        }
    }

    #[test]
    fn an_intersection_has_the_times_of_both(ends in prop::array::uniform4(-4..4), time in -5..5) {
        let [a, b, c, d] = ends.map(Time::from_ticks);
        let (first, second, time) = (Interval::new(a, b), Interval::new(c, d), Time::from_ticks(time));
        let both = first & second;
        prop_assert_eq!(both.contains(time), first.contains(time) && second.contains(time));
        prop_assert_eq!(both.is_empty(), both == Interval::NEVER);
        prop_assert_eq!(first.hull(Interval::NEVER), first);
    }
}

#[test]
fn odd_numbers_keep_the_order_total() {
    assert_eq!(at(-0.0).cmp(&Time::ZERO), std::cmp::Ordering::Equal);
    assert_eq!(at(f64::NAN), Time::MIN);
    assert_eq!(Time::MAX + Time::MAX, at(f64::INFINITY));
    assert_eq!((Time::MIN.ticks(), Time::MAX.ticks()), (i32::MIN, i32::MAX));
    assert!(Interval::FOREVER.contains(Time::MIN) && !Interval::NEVER.contains(Time::MIN));
    assert_eq!(Interval::NEVER.duration(), Time::ZERO);
    assert_eq!(FrameRate::new(f64::NAN).or(FrameRate::new(0.0)), None);
}
