//! Loops over eight matrices at a time, with one element of each in a register.

use bytemuck::cast_slice;
use pulp::x86::V3;

use crate::{
    matrix3::{
        Matrix3,
        inverse::{DETERMINANT_WEIGHT, LEAST_BOUND},
    },
    point::Point3,
    simd::{
        Lanes,
        across::{Eight, Rows, load_matrices, load_points, store_points, to_matrices},
    },
};

type Row = [Eight; 3];

#[inline(always)]
pub(super) fn invert(simd: V3, matrices: &[Matrix3], out: &mut [Option<Matrix3>]) -> usize {
    for (matrices, out) in groups(matrices).iter().zip(out.as_chunks_mut::<8>().0) {
        let (inverses, is_sound) = quick_inverse(load_matrices(simd, matrices));
        if is_sound {
            for (out, rows) in out.iter_mut().zip(to_matrices(inverses)) {
                *out = Some(Matrix3::from_rows(rows));
            }
        } else {
            invert_singly(matrices, out);
        }
    }
    8 * groups(matrices).len()
}

#[inline(always)]
pub(super) fn transform(
    simd: V3,
    matrices: &[Matrix3],
    points: &[Point3],
    out: &mut [Point3],
) -> usize {
    let inputs = groups(matrices).iter().zip(points.as_chunks().0);
    for ((matrices, points), out) in inputs.zip(out.as_chunks_mut().0) {
        let rows = load_matrices(simd, matrices);
        let ([x, y, z], offset) = (vector(load_points(simd, points), &rows), rows[3]);
        store_points([x + offset[0], y + offset[1], z + offset[2]], out);
    }
    8 * groups(matrices).len()
}

#[inline(always)]
fn groups(matrices: &[Matrix3]) -> &[[Rows; 8]] {
    cast_slice(matrices).as_chunks().0
}

#[cold]
#[inline(never)]
fn invert_singly(matrices: &[Rows; 8], out: &mut [Option<Matrix3>; 8]) {
    *out = matrices.map(|rows| Matrix3::from_rows(rows).inverse());
}

#[inline(always)]
fn vector([x, y, z]: Row, [a, b, c, _]: &[Row; 4]) -> Row {
    [
        a[0] * x + b[0] * y + c[0] * z,
        a[1] * x + b[1] * y + c[1] * z,
        a[2] * x + b[2] * y + c[2] * z,
    ]
}

#[inline(always)]
fn cross(p: Row, q: Row) -> Row {
    [
        p[1] * q[2] - p[2] * q[1],
        p[2] * q[0] - p[0] * q[2],
        p[0] * q[1] - p[1] * q[0],
    ]
}

/// The inverses in `f32`, and whether all are sound by the test of `Matrix3::inverse`.
#[inline(always)]
fn quick_inverse([a, b, c, translation]: [Row; 4]) -> ([Row; 4], bool) {
    let (bc, ca, ab) = (cross(b, c), cross(c, a), cross(a, b));
    let determinant = a[0] * bc[0] + a[1] * bc[1] + a[2] * bc[2];
    let mut inverse = [translation; 4];
    for i in 0..3 {
        inverse[i] = [
            bc[i] / determinant,
            ca[i] / determinant,
            ab[i] / determinant,
        ];
    }
    let (moved, zero) = (vector(translation, &inverse), determinant.fill(0.0));
    let limit = determinant * determinant * DETERMINANT_WEIGHT;
    let mut is_sound = zero.less(zero.fill(1.0));
    for i in 0..3 {
        inverse[3][i] = zero - moved[i];
        let column = a[i] * a[i] + b[i] * b[i] + c[i] * c[i];
        let floor = inverse[3][i] * 0.0 + LEAST_BOUND;
        is_sound = is_sound & (column * column * column + floor).less(limit);
    }
    (inverse, is_sound.all())
}
