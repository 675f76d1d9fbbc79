//! Seeded inputs, and conversions into glam's `f64` types that do not use the code under test.

use std::fmt::Debug;

use glam::{DAffine3, DQuat, DVec3};
use maxkit_math::{Matrix3, Point3, Quat};
use proptest::{
    array::{uniform3, uniform4},
    num::f32 as floats,
    prelude::*,
    test_runner::{RngSeed, TestRunner},
};

/// Runs `test` on the same 512 inputs every time.
#[track_caller]
pub(crate) fn for_all<T: Debug>(inputs: impl Strategy<Value = T>, test: impl Fn(T)) {
    let config = ProptestConfig {
        cases: 512,
        rng_seed: RngSeed::Fixed(3),
        failure_persistence: None,
        ..Default::default()
    };
    let outcome = TestRunner::new(config).run(&inputs, |input| {
        test(input);
        Ok(())
    });
    outcome.unwrap_or_else(|error| panic!("{error}"));
}

pub(crate) fn p(x: f32, y: f32, z: f32) -> Point3 {
    Point3::new(x, y, z)
}

/// In the cube from -1 to 1.
pub(crate) fn point() -> impl Strategy<Value = Point3> {
    uniform3(-1f32..1.0).prop_map(Point3::from)
}

/// Of any finite size, from zero and subnormal to the largest.
pub(crate) fn wild_point() -> impl Strategy<Value = Point3> {
    let any =
        floats::POSITIVE | floats::NEGATIVE | floats::NORMAL | floats::SUBNORMAL | floats::ZERO;
    uniform3(prop_oneof![4 => any, 1 => -1f32..1.0, 1 => Just(f32::MAX), 1 => Just(f32::MIN)])
        .prop_map(Point3::from)
}

pub(crate) fn wild_matrix() -> impl Strategy<Value = Matrix3> {
    uniform4(wild_point()).prop_map(Matrix3::from_rows)
}

/// With any shear, and a mirror half the time.
pub(crate) fn matrix() -> impl Strategy<Value = Matrix3> {
    uniform4(point()).prop_map(Matrix3::from_rows)
}

pub(crate) fn quat() -> impl Strategy<Value = Quat> {
    uniform4(-1f64..1.0).prop_map(|q| DQuat::from_array(q).normalize().as_quat().to_array().into())
}

pub(crate) fn wide(point: Point3) -> DVec3 {
    point.to_array().map(f64::from).into()
}

pub(crate) fn wide_matrix(matrix: Matrix3) -> DAffine3 {
    let [x, y, z, translation] = matrix.rows().map(wide);
    DAffine3::from_cols(x, y, z, translation)
}

pub(crate) fn narrow_matrix(matrix: DAffine3) -> Matrix3 {
    bytemuck::cast(matrix.to_cols_array().map(|element| element as f32))
}

/// The same rotation, right-handed.
pub(crate) fn wide_quat(quat: Quat) -> DQuat {
    DQuat::from_array(quat.to_array().map(f64::from)).conjugate()
}

#[track_caller]
pub(crate) fn assert_point(ours: Point3, expected: DVec3, tolerance: f64) {
    assert!(
        wide(ours).abs_diff_eq(expected, tolerance),
        "{ours} is not {expected}"
    );
}

#[track_caller]
pub(crate) fn assert_matrix(ours: Matrix3, expected: DAffine3, tolerance: f64) {
    assert!(
        wide_matrix(ours).abs_diff_eq(expected, tolerance),
        "{ours:?} is not {expected}"
    );
}

#[track_caller]
pub(crate) fn assert_quat(ours: Quat, expected: DQuat, tolerance: f64) {
    assert!(
        wide_quat(ours).abs_diff_eq(expected, tolerance),
        "{ours:?} is not the conjugate of {expected}"
    );
}
