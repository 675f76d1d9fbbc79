//! Other processors have no loops of their own, and leave every element to the caller.

use pulp::Arch;

use crate::{matrix3::Matrix3, point::Point3};

pub(super) fn multiply(_: Arch, _: &[Matrix3], _: &[Matrix3], _: &mut [Matrix3]) -> usize {
    0
}

pub(super) fn invert(_: Arch, _: &[Matrix3], _: &mut [Option<Matrix3>]) -> usize {
    0
}

pub(super) fn transform(_: Arch, _: &[Matrix3], _: &[Point3], _: &mut [Point3]) -> usize {
    0
}
