//! Points of a flattened face.

pub(super) type Point = [f64; 2];

/// Twice the area of a triangle: positive if it runs counter-clockwise.
#[inline]
pub(super) fn turn(a: Point, b: Point, c: Point) -> f64 {
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}

/// An upright rectangle.
#[derive(Clone, Copy)]
pub(super) struct Rectangle {
    pub(super) min: Point,
    pub(super) max: Point,
}

impl Rectangle {
    pub(super) fn around(points: impl IntoIterator<Item = Point>) -> Self {
        let mut min = [f64::INFINITY; 2];
        let mut max = [f64::NEG_INFINITY; 2];
        for [x, y] in points {
            min = [min[0].min(x), min[1].min(y)];
            max = [max[0].max(x), max[1].max(y)];
        }
        Self { min, max }
    }

    pub(super) fn touches(&self, other: &Self) -> bool {
        (0..2).all(|axis| self.min[axis] <= other.max[axis] && other.min[axis] <= self.max[axis])
    }

    /// Whether any of it is on or to the left of the line from `a` to `b`.
    pub(super) fn reaches_left_of(&self, a: Point, b: Point) -> bool {
        let x = if b[1] > a[1] { self.min } else { self.max }[0];
        let y = if b[0] > a[0] { self.max } else { self.min }[1];
        turn(a, b, [x, y]) >= 0.0
    }
}
