//! The matrices of a pose, as SIMD registers want them.

use bytemuck::{Pod, Zeroable};
use maxkit_math::Matrix3;

/// As many as one byte can number.
pub(super) const LEAST_LEN: usize = 256;

/// A matrix whose rows are padded to four numbers. It fills one line of the CPU's cache.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C, align(64))]
pub(super) struct Padded(pub(super) [f32; 16]);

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
        matrices.resize(
            pose.len().next_power_of_two().max(LEAST_LEN),
            Padded::zeroed(),
        );
        Self(matrices)
    }

    pub(super) fn matrices(&self) -> &[Padded] {
        &self.0
    }
}
