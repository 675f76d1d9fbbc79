//! The loop over vertices. A whole matrix is one to four SIMD registers, so a vertex's bones are
//! blended first and its position is transformed once. Every instruction set does the same
//! operations in the same order, and gives the same bits.

use maxkit_math::Point3;
use pulp::{Arch, Simd, WithSimd};

use super::palette::{PaddedMatrix, Palette, blend, registers};
use super::weights::Table;

pub(super) struct Skinning<'a> {
    pub(super) arch: Arch,
    pub(super) table: &'a Table,
    pub(super) palette: &'a Palette,
    pub(super) points: &'a [Point3],
    pub(super) out: &'a mut [Point3],
}

impl Skinning<'_> {
    pub(super) fn run(self) {
        self.arch.dispatch(self);
    }
}

impl WithSimd for Skinning<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let (table, palette) = (self.table, self.palette.matrices());
        assert!(!palette.is_empty());
        #[cfg(target_arch = "x86_64")]
        let done = super::x86::skin_usual::<S>(self.arch, table, palette, self.points, self.out);
        #[cfg(not(target_arch = "x86_64"))]
        let done = 0;
        let vertices = self.points.iter().zip(self.out);
        if done == 0 && table.has_four_each() {
            let (bones, weights) = (table.bones.as_chunks::<4>(), table.weights.as_chunks::<4>());
            for ((point, out), (bones, weights)) in vertices.zip(bones.0.iter().zip(weights.0)) {
                *out = transform(simd, blend(simd, palette, bones, weights), *point);
            }
        } else {
            for (vertex, (point, out)) in vertices.enumerate().skip(done) {
                let range = table.range(vertex);
                let (bones, weights) = (&table.bones[range.clone()], &table.weights[range]);
                *out = transform(simd, blend(simd, palette, bones, weights), *point);
            }
        }
    }
}

#[inline(always)]
fn transform<S: Simd>(simd: S, mut matrix: PaddedMatrix, Point3 { x, y, z }: Point3) -> Point3 {
    let spread = PaddedMatrix(bytemuck::cast([[x; 4], [y; 4], [z; 4], [1.0; 4]]));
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
    use maxkit_math::Matrix3;

    use super::super::weights::{Influence, SkinWeights};
    use super::*;

    fn instruction_sets() -> Vec<Arch> {
        let narrower: Option<Arch> = None;
        #[cfg(target_arch = "x86_64")]
        let narrower = narrower.or(pulp::x86::V3::try_new().map(Arch::V3));
        narrower.into_iter().chain([Arch::new()]).collect()
    }

    #[test]
    fn simd_gives_the_same_bits_as_plain_arithmetic() {
        let turn =
            |bone: u16| Matrix3::from_axis_angle(Point3::ONE, bone.into()).translate(Point3::X);
        let point = |at: u8| Point3::new(f32::from(at) * 9e2 - 7.3, 0.7, 0.1 / f32::from(at + 1));
        let points = Vec::from_iter((0..11).map(point));
        for (width, bones) in [(3, 3), (4, 3), (4, 256), (4, 257)] {
            let palette = Palette::new(&Vec::from_iter((0..bones).map(turn)));
            let influence =
                |i: u16| Influence::new((bones - 1 + 37 * i) % bones, 0.1 + f32::from(i) / 7.0);
            let weights = SkinWeights::uniform(width.into(), (0..11 * width).map(influence));
            let weights = weights.unwrap();
            let skinned = |arch| {
                let mut out = [Point3::ZERO; 11];
                let job = Skinning {
                    arch,
                    table: &weights.0,
                    palette: &palette,
                    points: &points,
                    out: &mut out,
                };
                job.run();
                out
            };
            for arch in instruction_sets() {
                assert_eq!(skinned(arch), skinned(Arch::Scalar), "{arch:?}");
            }
        }
    }
}
