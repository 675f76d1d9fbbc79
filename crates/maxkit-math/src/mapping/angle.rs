//! The arc tangent in turns, without branches.

use crate::simd::Lanes;

/// atan2(y, x) in turns, plus ½.
#[inline(always)]
pub(super) fn longitude<L: Lanes>(x: L, y: L) -> L {
    (x.fill(0.25) - elevation(y.magnitude(), x)).times_sign(y) + 0.5
}

/// atan2(rise, run) in turns, for a `run` that is not negative.
///
/// Measuring from the diagonal keeps the tangent within ±1 without a comparison.
#[inline(always)]
pub(super) fn elevation<L: Lanes>(run: L, rise: L) -> L {
    let height = rise.magnitude();
    (atan_turns((height - run) / (height + run)) + 0.125).times_sign(rise)
}

/// A minimax fit of atan(t) / 2π on -1..1, within 5e-8. It is exactly ⅛ at 1, so that points on
/// an axis get exact coordinates. The terms are paired to shorten the chain of dependent steps.
#[inline(always)]
fn atan_turns<L: Lanes>(t: L) -> L {
    const C: [f32; 7] = [
        1.591_542_8e-1,
        -5.302_502_6e-2,
        3.151_395_5e-2,
        -2.101_824_4e-2,
        1.259_215_1e-2,
        -5.277_495e-3,
        1.060_374_3e-3,
    ];
    let t2 = t * t;
    let t4 = t2 * t2;
    let low = (t2 * C[1] + C[0]) + (t2 * C[3] + C[2]) * t4;
    let high = (t2 * C[5] + C[4]) + t4 * C[6];
    (low + high * (t4 * t4)) * t
}
