use std::f32::consts::{FRAC_PI_2, PI};

use glam::{DAffine3, DQuat, EulerRot};
use maxkit_math::{EulerOrder, Matrix3, Quat};

use crate::support::*;

/// In the SDK's order, each with glam's name for it.
const ORDERS: [(EulerOrder, EulerRot); 9] = [
    (EulerOrder::Xyz, EulerRot::XYZEx),
    (EulerOrder::Xzy, EulerRot::XZYEx),
    (EulerOrder::Yzx, EulerRot::YZXEx),
    (EulerOrder::Yxz, EulerRot::YXZEx),
    (EulerOrder::Zxy, EulerRot::ZXYEx),
    (EulerOrder::Zyx, EulerRot::ZYXEx),
    (EulerOrder::Xyx, EulerRot::XYXEx),
    (EulerOrder::Yzy, EulerRot::YZYEx),
    (EulerOrder::Zxz, EulerRot::ZXZEx),
];

fn model(order: EulerRot, [a, b, c]: [f32; 3]) -> DAffine3 {
    DAffine3::from_quat(DQuat::from_euler(order, a.into(), b.into(), c.into()))
}

/// The middle of the second angle's range.
fn middle(order: EulerOrder) -> f32 {
    if order.code() >= 6 { FRAC_PI_2 } else { 0.0 }
}

#[test]
fn orders_have_the_sdks_numbers() {
    for (code, (order, _)) in (0..).zip(ORDERS) {
        assert_eq!(
            (EulerOrder::from_code(code), order.code()),
            (Some(order), code)
        );
    }
    assert_eq!(EulerOrder::from_code(9), None);
}

#[test]
fn every_order_agrees_with_glam_both_ways() {
    for_all((-3.1f32..3.1, -1.5f32..1.5, -3.1f32..3.1), |(a, b, c)| {
        for (order, glams) in ORDERS {
            let angles = [a, b + middle(order), c];
            let (expected, quat) = (model(glams, angles), Quat::from_euler(order, angles));
            assert_matrix(Matrix3::from_euler(order, angles), expected, 1e-6);
            assert!(DAffine3::from_quat(wide_quat(quat)).abs_diff_eq(expected, 1e-6));

            let scaled = narrow_matrix(expected).pre_scale(p(2.0, 3.0, 0.5));
            for found in [
                quat.to_euler(order),
                (-quat).to_euler(order),
                scaled.to_euler(order),
            ] {
                assert_point(found.into(), wide(angles.into()), 1e-5);
            }
        }
    });
}

#[test]
fn at_and_near_gimbal_lock_the_angles_still_give_the_rotation() {
    let end = proptest::sample::select(&[-FRAC_PI_2, FRAC_PI_2]);
    let offset = proptest::sample::select(&[0.0f32, 1e-7, -3e-7, 1e-6, 1e-5, -1e-4, 1e-3]);
    for_all((-PI..PI, -PI..PI, end, offset), |(a, c, end, offset)| {
        for (order, glams) in ORDERS {
            let matrix = narrow_matrix(model(glams, [a, middle(order) + end + offset, c]));
            let found = matrix.to_euler(order);
            assert_matrix(matrix, model(glams, found), 2e-6);
            assert!(offset != 0.0 || found[2] == 0.0, "{order:?} {found:?}");
            assert!(found.iter().all(|angle| angle.abs() <= PI));
        }
    });
}
