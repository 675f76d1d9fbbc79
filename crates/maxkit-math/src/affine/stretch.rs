//! Choosing among the stretch rotations that describe the same stretch.
//!
//! The axes can be relabelled and reversed in 24 ways, and axes with equal scales can turn freely.

use core::array::from_fn;

use crate::wide::{Linear, Vector, scale};

/// Scales that differ by less than this share of the larger are equal but for `f32` rounding.
const EQUAL: f64 = 1e-6;

/// The smallest rotation with the same stretch as `axes` and `scales`, and its scales.
pub(super) fn least_turned(axes: &Linear, scales: Vector) -> (Linear, Vector) {
    let others_are_equal = |&lone: &usize| {
        let (a, b) = (scales[(lone + 1) % 3], scales[(lone + 2) % 3]);
        (a - b).abs() <= a.max(b) * EQUAL
    };
    let mut lone_axes = (0..3).filter(others_are_equal);
    match (lone_axes.next(), lone_axes.next()) {
        (None, _) => relabel(axes, scales),
        (Some(lone), None) => tilt(axes.0[lone], scales, lone),
        (Some(_), Some(_)) => (Linear::IDENTITY, scales),
    }
}

/// For three distinct scales: the labelling with the largest trace, and so the smallest angle.
fn relabel(axes: &Linear, scales: Vector) -> (Linear, Vector) {
    let mut best = (*axes, scales);
    for order in [
        [0, 1, 2],
        [1, 2, 0],
        [2, 0, 1],
        [0, 2, 1],
        [1, 0, 2],
        [2, 1, 0],
    ] {
        let handedness = if order[1] == (order[0] + 1) % 3 {
            1.0
        } else {
            -1.0
        };
        for [x, y] in [[1.0, 1.0], [1.0, -1.0], [-1.0, 1.0], [-1.0, -1.0]] {
            let signs = [x, y, x * y * handedness];
            let candidate = Linear(from_fn(|i| scale(axes.0[order[i]], signs[i])));
            if candidate.trace() > best.0.trace() {
                best = (candidate, order.map(|i| scales[i]));
            }
        }
    }
    best
}

/// For two equal scales: the direct turn from the nearest coordinate axis to the `direction` of
/// the `lone` one.
fn tilt(direction: Vector, mut scales: Vector, lone: usize) -> (Linear, Vector) {
    let nearest = (0..3).fold(lone, |best, i| {
        if direction[i].abs() > direction[best].abs() {
            i
        } else {
            best
        }
    });
    let direction = scale(direction, direction[nearest].signum());
    let mut halfway = direction;
    halfway[nearest] += 1.0;
    let row = |i: usize| match i == nearest {
        true => direction,
        false => from_fn(|k| Linear::IDENTITY.0[i][k] - halfway[i] * halfway[k] / halfway[nearest]),
    };
    scales.swap(lone, nearest);
    (Linear(from_fn(row)), scales)
}
