//! Moving the corners of a face by whole turns, so that it does not span the texture.

use maxkit_math::Point3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Seam {
    /// The rule for triangles: what is over half a turn past the least U goes back.
    FromLeast,
    /// The rule for polygons: the end of each side follows its start, all the way round.
    SideBySide,
    /// Nothing moves.
    Open,
}

impl Seam {
    /// Moves U, passing over the corners where it is NaN.
    pub(super) fn close(self, corners: &mut [Point3]) {
        let least = corners.iter().map(|uvw| uvw.x).fold(f32::NAN, f32::min);
        let mut us = corners
            .iter_mut()
            .map(|uvw| &mut uvw.x)
            .filter(|u| !u.is_nan());
        match self {
            Self::FromLeast => us.filter(|u| **u - least > 0.5).for_each(|u| *u -= 1.0),
            Self::SideBySide => {
                let Some(first) = us.next() else { return };
                let last = us.fold(*first, follow);
                follow(last, first);
            }
            Self::Open => {}
        }
    }
}

/// Moves `u` a turn towards `previous` if they are over half a turn apart, and returns it.
fn follow(previous: f32, u: &mut f32) -> f32 {
    if (*u - previous).abs() > 0.5 {
        *u -= (*u - previous).signum();
    }
    *u
}
