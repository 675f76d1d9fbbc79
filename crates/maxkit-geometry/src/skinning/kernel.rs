//! The loop over vertices. A whole matrix is one to four SIMD registers, so a vertex's bones are
//! blended first and its position is transformed once. Every instruction set does the same
//! operations in the same order, and gives the same bits.

use bytemuck::{Pod, Zeroable};
use maxkit_math::{Matrix3, Point3};
use pulp::{Simd, WithSimd};

use super::weights::Table;

/// A matrix whose rows are padded to four numbers. It fills one line of the CPU's cache.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C, align(64))]
struct Padded([f32; 16]);

/// The matrices of a pose, and zeros up to a power of two. A mask then keeps any bone in range,
/// with no branch. Only a bone whose weight is zero can be past the pose.
pub(super) struct Palette(Vec<Padded>);

impl Palette {
    pub(super) fn new(pose: &[Matrix3]) -> Self {
        let pad = |matrix: &Matrix3| {
            let rows = matrix.rows().map(|row| [row.x, row.y, row.z, 0.0]);
            Padded(bytemuck::cast(rows))
        };
        let mut matrices: Vec<_> = pose.iter().map(pad).collect();
        matrices.resize(pose.len().next_power_of_two(), Padded::zeroed());
        Self(matrices)
    }

    /// The weighted sum of the matrices of a vertex's bones.
    pub(super) fn matrix(&self, table: &Table, vertex: usize) -> Matrix3 {
        let range = table.range(vertex);
        let (bones, weights) = (&table.bones[range.clone()], &table.weights[range]);
        let sum = blend(pulp::Scalar, &self.0, bones, weights);
        let rows: [[f32; 4]; 4] = bytemuck::cast(sum);
        Matrix3::from_rows(rows.map(|[x, y, z, _]| Point3::new(x, y, z)))
    }
}

pub(super) struct Skinning<'a> {
    pub(super) table: &'a Table,
    pub(super) palette: &'a Palette,
    pub(super) points: &'a [Point3],
    pub(super) out: &'a mut [Point3],
}

impl WithSimd for Skinning<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let (table, palette) = (self.table, &self.palette.0[..]);
        assert!(!palette.is_empty());
        let vertices = self.points.iter().zip(self.out);
        if table.ends.is_empty() && table.most == 4 {
            let (bones, weights) = (table.bones.as_chunks::<4>(), table.weights.as_chunks::<4>());
            for ((point, out), (bones, weights)) in vertices.zip(bones.0.iter().zip(weights.0)) {
                *out = transform(simd, blend(simd, palette, bones, weights), *point);
            }
        } else {
            for (vertex, (point, out)) in vertices.enumerate() {
                let range = table.range(vertex);
                let (bones, weights) = (&table.bones[range.clone()], &table.weights[range]);
                *out = transform(simd, blend(simd, palette, bones, weights), *point);
            }
        }
    }
}

#[inline(always)]
fn registers<S: Simd>(matrix: &Padded) -> &[S::f32s] {
    S::as_simd_f32s(&matrix.0).0
}

#[inline(always)]
fn blend<S: Simd>(simd: S, palette: &[Padded], bones: &[u16], weights: &[f32]) -> Padded {
    // Adding to -0 changes nothing, so the first addition is compiled away.
    let mut sum = Padded([-0.0; 16]);
    for (&bone, &weight) in bones.iter().zip(weights) {
        let matrix = &palette[usize::from(bone) & (palette.len() - 1)];
        let weight = simd.splat_f32s(weight);
        let parts = S::as_mut_simd_f32s(&mut sum.0).0.iter_mut();
        for (sum, &part) in parts.zip(registers::<S>(matrix)) {
            *sum = simd.add_f32s(*sum, simd.mul_f32s(part, weight));
        }
    }
    sum
}

#[inline(always)]
fn transform<S: Simd>(simd: S, mut matrix: Padded, Point3 { x, y, z }: Point3) -> Point3 {
    let spread = Padded(bytemuck::cast([[x; 4], [y; 4], [z; 4], [1.0; 4]]));
    let parts = S::as_mut_simd_f32s(&mut matrix.0).0.iter_mut();
    for (part, &factor) in parts.zip(registers::<S>(&spread)) {
        *part = simd.mul_f32s(*part, factor);
    }
    let m = matrix.0;
    let sum: [f32; 4] = std::array::from_fn(|i| (m[i] + m[i + 8]) + (m[i + 4] + m[i + 12]));
    Point3::new(sum[0], sum[1], sum[2])
}

#[cfg(test)]
mod tests {
    use super::super::weights::{Influence, SkinWeights};
    use super::*;

    #[test]
    fn simd_gives_the_same_bits_as_plain_arithmetic() {
        let turn =
            |bone: u8| Matrix3::from_axis_angle(Point3::ONE, bone.into()).translate(Point3::X);
        let palette = Palette::new(&[1, 2, 3].map(turn));
        let points = [0.1, -7.3, 9e3].map(|x| Point3::new(x, 0.7, -x / 3.0));
        for width in [3, 4] {
            let influences =
                (0..3 * width).map(|i| Influence::new(i % 3, 0.1 + f32::from(i) / 7.0));
            let weights = SkinWeights::uniform(width.into(), influences).unwrap();
            let [plain, wide] = [pulp::Arch::Scalar, pulp::Arch::new()].map(|arch| {
                let mut out = [Point3::ZERO; 3];
                arch.dispatch(Skinning {
                    table: &weights.0,
                    palette: &palette,
                    points: &points,
                    out: &mut out,
                });
                out
            });
            assert_eq!(plain, wide);
        }
    }
}
