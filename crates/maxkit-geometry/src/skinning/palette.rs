//! The matrices of a pose, as SIMD registers want them, and their weighted sums.

use bytemuck::{Pod, Zeroable};
use maxkit_math::{Matrix3, Point3};
use pulp::Simd;

use super::weights::Table;

/// As many as one byte can number.
pub(super) const LEAST_LEN: usize = 256;

/// A matrix whose rows are padded to four numbers. It fills one line of the CPU's cache.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C, align(64))]
pub(super) struct PaddedMatrix(pub(super) [f32; 16]);

/// The matrices of a pose, and zeros up to a power of two. A mask then keeps any bone in range,
/// with no branch. Only a bone whose weight is zero can be past the pose.
pub(super) struct Palette(Vec<PaddedMatrix>);

impl Palette {
    pub(super) fn new(pose: &[Matrix3]) -> Self {
        let pad = |matrix: &Matrix3| {
            let rows = matrix.rows().map(|row| [row.x, row.y, row.z, 0.0]);
            PaddedMatrix(bytemuck::cast(rows))
        };
        let len = pose.len().next_power_of_two().max(LEAST_LEN);
        let mut matrices = Vec::with_capacity(len);
        matrices.extend(pose.iter().map(pad));
        matrices.resize(len, PaddedMatrix::zeroed());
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

    pub(super) fn matrices(&self) -> &[PaddedMatrix] {
        &self.0
    }
}

#[inline(always)]
pub(super) fn registers<S: Simd>(matrix: &PaddedMatrix) -> &[S::f32s] {
    S::as_simd_f32s(&matrix.0).0
}

#[inline(always)]
pub(super) fn blend<S: Simd>(
    simd: S,
    palette: &[PaddedMatrix],
    bones: &[u16],
    weights: &[f32],
) -> PaddedMatrix {
    // Adding to -0 changes nothing, so the first addition is compiled away.
    let mut sum = PaddedMatrix([-0.0; 16]);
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
