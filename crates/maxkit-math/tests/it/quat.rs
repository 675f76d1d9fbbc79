use std::f32::consts::PI;

use glam::{DAffine3, DQuat};
use maxkit_math::{AngAxis, Matrix3, Point3, Quat};

use crate::support::*;

/// The textbook formula, towards `b` itself.
fn arc(a: DQuat, b: DQuat, t: f64) -> DQuat {
    let angle = 2.0 * (a - b).length().atan2((a + b).length());
    if angle == 0.0 {
        return a;
    }
    (a * ((1.0 - t) * angle).sin() + b * (t * angle).sin()) / angle.sin()
}

#[test]
fn rotations_agree_with_glam_once_conjugated() {
    for_all((quat(), quat(), point()), |(a, b, point)| {
        let (wa, wb) = (wide_quat(a), wide_quat(b));
        assert_quat(a * b, wb * wa, 1e-6);
        assert_quat(a + b * 2.0 - -a, wa * 2.0 + wb * 2.0, 1e-6);
        assert_point(point * a, wa * wide(point), 1e-6);
        assert_matrix(Matrix3::from_quat(a), DAffine3::from_quat(wa), 1e-6);
        assert_quat(Matrix3::from_quat(a).to_quat().make_closest(a), wa, 1e-6);
        assert_quat((a * 3.0).inverse(), wa.inverse() / 3.0, 1e-6);
        assert_quat((a * 1e-25).normalize(), wa, 1e-6);
    });
}

#[test]
fn an_axis_and_angle_is_left_handed() {
    for_all((point(), 0.01f32..6.27), |(axis, angle)| {
        let quat = Quat::from_ang_axis(AngAxis::new(axis, angle));
        assert_quat(
            quat,
            DQuat::from_axis_angle(wide(axis).normalize(), (-angle).into()),
            1e-6,
        );
        let back = quat.to_ang_axis();
        assert_point(back.axis, wide(axis).normalize(), 1e-6);
        assert!((back.angle - angle).abs() < 2e-6);
    });
    assert_eq!(
        Quat::IDENTITY.to_ang_axis(),
        AngAxis::new(Point3::ZERO, 0.0)
    );
}

#[test]
fn slerp_takes_the_shorter_arc_at_constant_speed() {
    for_all(
        (quat(), quat(), -8..=2, -1f32..2.0),
        |(a, nudge, closeness, t)| {
            let b = (a + nudge * 10f32.powi(closeness)).normalize();
            let (wa, wb) = (wide_quat(a), wide_quat(b));
            let expected = arc(wa, wb * wa.dot(wb).signum(), t.into());
            assert_quat(a.slerp(b, t), expected, 1e-6);
            assert_quat(a.slerp(-b, t), expected, 1e-6);
            assert_eq!((a.slerp(b, 0.0), a.slerp(b, 1.0)), (a, b.make_closest(a)));
        },
    );
}

#[test]
fn squad_is_an_arc_between_two_arcs() {
    for_all(
        ([quat(), quat(), quat(), quat()], 0f32..1.0),
        |(keys, t)| {
            let ([start, a, b, end], wt) = (keys.map(wide_quat), f64::from(t));
            let expected = arc(arc(start, end, wt), arc(a, b, wt), 2.0 * wt * (1.0 - wt));
            assert_quat(keys[0].squad(keys[1], keys[2], keys[3], t), expected, 2e-5);
        },
    );
    let one = Quat::IDENTITY;
    assert!((one.squad(one, -one, -one, 0.3).length() - 1.0).abs() < 1e-6);
}

#[test]
fn the_logarithm_is_half_the_turn_and_exp_undoes_it() {
    let turn = Quat::from_ang_axis(AngAxis::new(Point3::Y, 1.0));
    assert!(turn.ln().abs_diff_eq(Quat::new(0.0, 0.5, 0.0, 0.0), 1e-6));
    assert_eq!((-Quat::IDENTITY).ln(), Quat::new(PI, 0.0, 0.0, 0.0));
    assert_eq!(Quat::IDENTITY.ln().exp(), Quat::IDENTITY);
    for_all((quat(), 0.1f32..2.0), |(quat, length)| {
        assert_quat((quat * length).ln().exp(), wide_quat(quat * length), 2e-6);
    });
}

#[test]
fn zero_has_stated_results() {
    let zero = Quat::from([0.0; 4]);
    assert_eq!(
        (zero.try_normalize(), zero.normalize(), zero.inverse()),
        (None, Quat::IDENTITY, zero)
    );
}
