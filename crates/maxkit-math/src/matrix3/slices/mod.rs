//! Working on many matrices.

#[cfg(target_arch = "x86_64")]
mod eights;
#[cfg(not(target_arch = "x86_64"))]
mod other;
#[cfg(target_arch = "x86_64")]
mod rows;
#[cfg(target_arch = "x86_64")]
mod x86;

#[cfg(not(target_arch = "x86_64"))]
use other as wide;
use pulp::Arch;
#[cfg(target_arch = "x86_64")]
use x86 as wide;

use super::Matrix3;
use crate::point::Point3;

/// # Many matrices
///
/// These use AVX2 or AVX-512 where the processor has it, and give the same bits
/// as the single operations everywhere.
///
/// ```
/// use maxkit_math::{Matrix3, Point3};
///
/// let bones = [Point3::X, Point3::Y].map(Matrix3::from_translation);
/// let inverse_binds = [Matrix3::from_translation(-Point3::X); 2];
/// let mut palette = [Matrix3::IDENTITY; 2];
/// Matrix3::multiply_each(&inverse_binds, &bones, &mut palette);
/// assert_eq!(palette[0], Matrix3::IDENTITY);
/// ```
impl Matrix3 {
    /// Writes `firsts[i] * thens[i]` to `out[i]`.
    ///
    /// # Panics
    ///
    /// If the slices differ in length, as `copy_from_slice` does.
    #[track_caller]
    pub fn multiply_each(firsts: &[Self], thens: &[Self], out: &mut [Self]) {
        assert_one_each(firsts, thens.len(), "second factors");
        assert_one_each(firsts, out.len(), "outputs");
        multiply(Arch::new(), firsts, thens, out);
    }

    /// Writes the [`inverse`](Self::inverse) of each matrix to `out`.
    ///
    /// # Panics
    ///
    /// If the slices differ in length.
    #[track_caller]
    pub fn invert_each(matrices: &[Self], out: &mut [Option<Self>]) {
        assert_one_each(matrices, out.len(), "outputs");
        invert(Arch::new(), matrices, out);
    }

    /// Writes `points[i] * matrices[i]` to `out[i]`. For many points and one matrix, use
    /// [`transform_points`](Self::transform_points).
    ///
    /// # Panics
    ///
    /// If the slices differ in length.
    #[track_caller]
    pub fn transform_each(matrices: &[Self], points: &[Point3], out: &mut [Point3]) {
        assert_one_each(matrices, points.len(), "points");
        assert_one_each(matrices, out.len(), "outputs");
        transform(Arch::new(), matrices, points, out);
    }
}

fn multiply(arch: Arch, firsts: &[Matrix3], thens: &[Matrix3], out: &mut [Matrix3]) {
    for i in wide::multiply(arch, firsts, thens, out)..out.len() {
        out[i] = firsts[i] * thens[i];
    }
}

fn invert(arch: Arch, matrices: &[Matrix3], out: &mut [Option<Matrix3>]) {
    for i in wide::invert(arch, matrices, out)..out.len() {
        out[i] = matrices[i].inverse();
    }
}

fn transform(arch: Arch, matrices: &[Matrix3], points: &[Point3], out: &mut [Point3]) {
    for i in wide::transform(arch, matrices, points, out)..out.len() {
        out[i] = matrices[i].transform_point(points[i]);
    }
}

#[track_caller]
fn assert_one_each(matrices: &[Matrix3], count: usize, what: &str) {
    let matrices = matrices.len();
    assert!(
        matrices == count,
        "there are {matrices} matrices but {count} {what}"
    );
}

#[cfg(test)]
mod tests {
    use std::{vec, vec::Vec};

    use super::*;
    use crate::{samples::scattered, simd};

    fn bits<T: bytemuck::Pod>(items: &[T]) -> &[u32] {
        bytemuck::cast_slice(items)
    }

    fn matrices(count: u16) -> Vec<Matrix3> {
        bytemuck::cast_slice(&scattered(4 * count)).to_vec()
    }

    fn check_inverses(matrices: &[Matrix3]) {
        let as_bits = |inverse: Option<Matrix3>| inverse.map(bytemuck::cast::<_, [u32; 12]>);
        for arch in simd::available() {
            let mut out = vec![Some(Matrix3::IDENTITY); matrices.len()];
            invert(arch, matrices, &mut out);
            for (matrix, inverse) in matrices.iter().zip(out) {
                assert_eq!(as_bits(inverse), as_bits(matrix.inverse()), "{arch:?}");
            }
        }
    }

    #[test]
    fn every_instruction_set_and_length_matches_the_single_operations() {
        let (mut all, points) = (matrices(60), scattered(30));
        all[2] = Matrix3::from_scale(-Point3::ONE);
        all[32] = Matrix3::from_rows([Point3::splat(-0.0); 4]);
        for len in 0..=30 {
            let (firsts, thens, points) = (&all[..len], &all[30..30 + len], &points[..len]);
            let products: Vec<_> = (0..len).map(|i| firsts[i] * thens[i]).collect();
            let moved: Vec<_> = (0..len).map(|i| points[i] * thens[i]).collect();
            for arch in simd::available() {
                let mut out = vec![Matrix3::IDENTITY; len];
                multiply(arch, firsts, thens, &mut out);
                assert_eq!(bits(&out), bits(&products), "{arch:?}");
                let mut out = vec![Point3::ONE; len];
                transform(arch, thens, points, &mut out);
                assert_eq!(bits(&out), bits(&moved), "{arch:?}");
            }
            check_inverses(firsts);
        }
    }

    #[test]
    fn a_matrix_that_needs_f64_or_has_no_inverse_is_noticed_in_every_lane() {
        let turn =
            |i: u8| Matrix3::from_yaw_pitch_roll(0.3, f32::from(i), 2.0).translate(Point3::ONE);
        let usual: Vec<_> = (0..8).map(turn).collect();
        check_inverses(&usual);
        let thin =
            (0..40).map(|step| turn(1).scale(Point3::new(1.0, 1.0, libm::powf(0.6, step as f32))));
        let awkward = [
            Matrix3::from_scale(Point3::new(1.0, 0.0, 1.0)),
            turn(2).scale(Point3::splat(1e-20)),
            turn(3).scale(Point3::splat(1e20)),
            turn(4).with_translation(Point3::new(0.0, f32::INFINITY, 0.0)),
        ];
        for matrix in thin.chain(awkward) {
            for lane in 0..8 {
                let mut mixed = usual.clone();
                mixed[lane] = matrix;
                check_inverses(&mixed);
            }
        }
    }

    #[test]
    #[should_panic = "there are 2 matrices but 1 points"]
    fn slices_of_different_lengths_are_refused() {
        Matrix3::transform_each(&matrices(2), &[Point3::X], &mut [Point3::X; 2]);
    }
}
