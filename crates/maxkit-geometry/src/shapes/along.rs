//! Places along a spline.

use maxkit_math::Point3;

use super::spline::Spline;

/// The straight pieces by which one segment is measured.
const PIECES: usize = 32;

/// What a share of a spline is a share of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Pace {
    /// Its length, so that equal steps go equally far.
    #[default]
    ByLength,
    /// Its segments, each of which takes an equal share.
    BySegments,
}

/// # Places along the curve
impl Spline {
    /// The point a share of the way along, from 0 to 1, and the unit direction of the curve there.
    /// A spline without segments has neither.
    ///
    /// ```
    /// use maxkit_geometry::shapes::{Pace, Spline};
    /// use maxkit_math::Point3;
    ///
    /// let path = Spline::polyline([Point3::ZERO, Point3::X, Point3::new(1.0, 3.0, 0.0)]);
    /// let (point, direction) = path.at(0.5, Pace::ByLength).expect("it has segments");
    /// assert!(point.abs_diff_eq(Point3::new(1.0, 1.0, 0.0), 1e-5) && direction.abs_diff_eq(Point3::Y, 1e-5));
    /// ```
    #[doc(alias("InterpCurve3D", "TangentCurve3D"))]
    pub fn at(&self, share: f32, pace: Pace) -> Option<(Point3, Point3)> {
        let last = self.segment_count().checked_sub(1)?;
        let share = share.clamp(0.0, 1.0);
        let segments = match pace {
            Pace::ByLength => self.pieces_within(share) / PIECES as f32,
            Pace::BySegments => share * self.segment_count() as f32,
        };
        let index = (segments as usize).min(last);
        let (segment, within) = (self.segment(index), segments - index as f32);
        Some((segment.at(within), segment.direction(within).normalize()))
    }

    /// How many pieces make up this share of the length.
    fn pieces_within(&self, share: f32) -> f32 {
        let mut lengths = Vec::new();
        for segment in (0..self.segment_count()).map(|index| self.segment(index)) {
            let point = |piece: usize| segment.at(piece as f32 / PIECES as f32);
            lengths.extend(
                (0..PIECES).map(|piece| f64::from(point(piece).distance(point(piece + 1)))),
            );
        }
        let mut left = f64::from(share) * lengths.iter().sum::<f64>();
        for (piece, &length) in lengths.iter().enumerate() {
            if left < length {
                return piece as f32 + (left / length) as f32;
            }
            left -= length;
        }
        lengths.len() as f32
    }
}
