//! Scalar helpers that give the same bits with and without `std`.

/// The tolerance that the SDK's `Equals` methods default to, for use with `abs_diff_eq`.
pub const DEFAULT_TOLERANCE: f32 = 1e-6;

/// Both routines round correctly; only the one in `std` can be inlined.
#[inline(always)]
pub(crate) fn sqrt(value: f32) -> f32 {
    #[cfg(feature = "std")]
    return value.sqrt();
    #[cfg(not(feature = "std"))]
    libm::sqrtf(value)
}

/// Between these, a sum of squares is clear of both underflow and overflow.
pub(crate) const LEAST_SQUARE: f32 = 1e-30;
pub(crate) const MOST_SQUARE: f32 = 1e30;

#[inline]
pub(crate) fn is_moderate(square: f32) -> bool {
    (LEAST_SQUARE..MOST_SQUARE).contains(&square)
}

/// Rounds to `f32`, stopping at the largest finite values.
pub(crate) fn saturate(value: f64) -> f32 {
    (value as f32).clamp(f32::MIN, f32::MAX)
}

/// The Euclidean length. No `f32` overflows or underflows when squared in `f64`.
fn wide_length(components: &[f32]) -> f64 {
    libm::sqrt(
        components
            .iter()
            .map(|&c| f64::from(c) * f64::from(c))
            .sum(),
    )
}

/// The length of `components`, whose squares add up to `square`.
#[inline]
pub(crate) fn length<const N: usize>(components: [f32; N], square: f32) -> f32 {
    if is_moderate(square) {
        sqrt(square)
    } else {
        wide_length(&components) as f32
    }
}

/// `components`, whose squares add up to `square`, at length 1, unless zero or not finite.
#[inline]
pub(crate) fn normalize<const N: usize>(components: [f32; N], square: f32) -> Option<[f32; N]> {
    if is_moderate(square) {
        let length = sqrt(square);
        return Some(components.map(|c| c / length));
    }
    let length = wide_length(&components);
    length
        .is_normal()
        .then(|| components.map(|c| (f64::from(c) / length) as f32))
}

/// Whether no two corresponding numbers differ by more than `tolerance`.
#[inline]
pub(crate) fn all_within(a: &[f32], b: &[f32], tolerance: f32) -> bool {
    a.iter()
        .zip(b)
        .all(|(a, b)| a == b || (a - b).abs() <= tolerance)
}
