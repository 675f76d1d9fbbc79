use maxkit_math::Point3;
use maxkit_mesh::MaterialId;

use crate::bezier::cubic;

/// A run of cubic Bezier segments from knot to knot.
#[doc(alias = "Spline3D")]
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Spline {
    /// The knots, in order.
    pub knots: Vec<Knot>,
    /// Whether a last segment leads back to the first knot.
    pub closed: bool,
}

/// A point of a [`Spline`], with the segment that starts there.
#[doc(alias = "SplineKnot")]
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Knot {
    /// Where the spline passes.
    pub point: Point3,
    /// The control point before the knot. It is a position, and no offset.
    pub in_handle: Point3,
    /// The control point after the knot.
    pub out_handle: Point3,
    /// Whether a wall is shaded smoothly here.
    pub kind: KnotKind,
    /// How the spline goes on to the next knot.
    pub segment: SegmentKind,
    /// The material id of that segment, counting from 0.
    pub material: MaterialId,
}

/// How a wall that is swept from a spline is shaded at a [`Knot`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum KnotKind {
    /// With no edge.
    Smooth,
    /// With a sharp edge.
    Corner,
}

/// How a spline goes from one [`Knot`] to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum SegmentKind {
    /// As the handles say.
    Curve,
    /// Straight, whatever the handles say.
    Line,
}

impl Knot {
    /// A sharp knot with no handles.
    pub const fn corner(point: Point3) -> Self {
        Self {
            point,
            in_handle: point,
            out_handle: point,
            kind: KnotKind::Corner,
            segment: SegmentKind::Curve,
            material: MaterialId(0),
        }
    }

    /// A smooth knot whose handles lie `tangent` before and after it.
    pub fn smooth(point: Point3, tangent: Point3) -> Self {
        Self {
            in_handle: point - tangent,
            out_handle: point + tangent,
            kind: KnotKind::Smooth,
            ..Self::corner(point)
        }
    }

    pub(super) fn points(&self) -> [Point3; 3] {
        [self.in_handle, self.point, self.out_handle]
    }

    pub(super) fn move_points(&mut self, mut place: impl FnMut(Point3) -> Point3) {
        for point in [&mut self.in_handle, &mut self.point, &mut self.out_handle] {
            *point = place(*point);
        }
    }
}

impl Spline {
    /// An open spline of straight segments through the points. The handles lie a third of the way
    /// along them, so the segments bend when a deformer moves the shape's control points.
    pub fn polyline(points: impl IntoIterator<Item = Point3>) -> Self {
        Self::straight(points, false)
    }

    /// As [`polyline`](Self::polyline), and closed by a segment back to the first point.
    pub fn polygon(points: impl IntoIterator<Item = Point3>) -> Self {
        Self::straight(points, true)
    }

    fn straight(points: impl IntoIterator<Item = Point3>, closed: bool) -> Self {
        let knots = points.into_iter().map(Knot::corner).collect();
        let mut spline = Self { knots, closed };
        (0..spline.segment_count()).for_each(|segment| spline.straighten(segment));
        spline
    }

    /// Puts the handles of a segment on the line between its knots.
    pub(super) fn straighten(&mut self, segment: usize) {
        let next = (segment + 1) % self.knots.len();
        let (from, to) = (self.knots[segment].point, self.knots[next].point);
        self.knots[segment].out_handle = from + (to - from) / 3.0;
        self.knots[next].in_handle = to + (from - to) / 3.0;
    }

    pub(super) fn segment_count(&self) -> usize {
        self.knots.len().saturating_sub(usize::from(!self.closed))
    }

    pub(super) fn segment(&self, index: usize) -> Segment {
        let (from, to) = (
            self.knots[index],
            self.knots[(index + 1) % self.knots.len()],
        );
        let step = (to.point - from.point) / 3.0;
        Segment(match from.segment {
            SegmentKind::Curve => [from.point, from.out_handle, to.in_handle, to.point],
            SegmentKind::Line => [from.point, from.point + step, to.point - step, to.point],
        })
    }
}

#[derive(Clone, Copy)]
pub(super) struct Segment([Point3; 4]);

impl Segment {
    pub(super) fn at(self, t: f32) -> Point3 {
        cubic(self.0, t)
    }

    /// The unit tangent, also where a handle lies on its knot. It is zero if there is none.
    pub(super) fn direction(self, t: f32) -> Point3 {
        let [a, b, c, d] = self.0;
        let slope = (b - a).lerp(c - b, t).lerp((c - b).lerp(d - c, t), t);
        let is_flat = slope.length() <= 1e-4 * a.distance(d);
        let slope = match () {
            _ if !is_flat => slope,
            _ if t < 0.5 && c != a => c - a,
            _ if t >= 0.5 && d != b => d - b,
            _ => d - a,
        };
        slope.try_normalize().unwrap_or_default()
    }
}
