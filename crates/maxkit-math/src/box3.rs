//! Axis-aligned bounding boxes.

use crate::{matrix3::Matrix3, point::Point3, wide};

/// An axis-aligned bounding box. It starts empty and grows.
///
/// ```
/// use maxkit_math::{Box3, Point3};
///
/// let mut bounds: Box3 = [Point3::ZERO, Point3::new(2.0, 4.0, 0.0)].into_iter().collect();
/// bounds.add_point(Point3::new(1.0, 1.0, 6.0));
/// assert_eq!(bounds.center(), Point3::new(1.0, 2.0, 3.0));
/// assert!(bounds.contains(Point3::ONE));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Box3 {
    /// The corner with the smallest coordinates.
    #[doc(alias = "pmin")]
    pub min: Point3,
    /// The corner with the largest coordinates.
    #[doc(alias = "pmax")]
    pub max: Point3,
}

impl Box3 {
    /// The box that holds nothing. Its corners are finite, so every format can store it.
    #[doc(alias = "Init")]
    pub const EMPTY: Self = Self::new(Point3::splat(f32::MAX), Point3::splat(f32::MIN));

    /// The box between two corners. It is empty if `min` exceeds `max` on any axis.
    #[inline]
    pub const fn new(min: Point3, max: Point3) -> Self {
        Self { min, max }
    }

    /// The box around these points, several times as fast as collecting them. NaN coordinates are
    /// ignored.
    pub fn around(points: &[Point3]) -> Self {
        // Eight boxes side by side, whose coordinates line up with SIMD lanes.
        let (blocks, rest) = points.as_chunks::<8>();
        let mut bounds: Self = rest.iter().collect();
        let blocks: &[[f32; 24]] = bytemuck::cast_slice(blocks);
        if !blocks.is_empty() {
            let (mut min, mut max) = ([f32::MAX; 24], [f32::MIN; 24]);
            for block in blocks {
                for ((&value, min), max) in block.iter().zip(&mut min).zip(&mut max) {
                    *min = if value < *min { value } else { *min };
                    *max = if value > *max { value } else { *max };
                }
            }
            let [min, max] = [min, max].map(bytemuck::cast::<_, [Point3; 8]>);
            let least = min.iter().collect::<Self>().min;
            bounds.add_box(Self::new(least, max.iter().collect::<Self>().max));
        }
        bounds
    }

    /// Whether the box holds no point. A box around a single point is not empty.
    #[doc(alias = "IsEmpty")]
    #[inline]
    pub fn is_empty(&self) -> bool {
        !is_ordered(self.min, self.max)
    }

    /// Grows the box to hold `point`. NaN coordinates are ignored.
    #[inline]
    pub fn add_point(&mut self, point: Point3) {
        self.extend([point]);
    }

    /// Grows the box to hold `other`.
    #[inline]
    pub fn add_box(&mut self, other: Self) {
        if !other.is_empty() {
            self.extend([other.min, other.max]);
        }
    }

    /// The middle of the box; the origin if it is empty.
    #[inline]
    pub fn center(&self) -> Point3 {
        if self.is_empty() {
            Point3::ZERO
        } else {
            self.min * 0.5 + self.max * 0.5
        }
    }

    /// The extent along each axis; zero if the box is empty.
    #[doc(alias = "Width")]
    #[inline]
    pub fn size(&self) -> Point3 {
        if self.is_empty() {
            Point3::ZERO
        } else {
            self.max - self.min
        }
    }

    /// The eight corners. Bits 0, 1 and 2 of the index choose `max` for x, y and z.
    pub fn corners(&self) -> [Point3; 8] {
        core::array::from_fn(|index| {
            let end = |bit: usize| if index & bit == 0 { self.min } else { self.max };
            Point3::new(end(1).x, end(2).y, end(4).z)
        })
    }

    /// Whether `point` is inside the box or on its surface.
    #[inline]
    pub fn contains(&self, point: Point3) -> bool {
        is_ordered(self.min, point) && is_ordered(point, self.max)
    }

    /// Whether every point of `other` is in this box, which holds for an empty `other`.
    pub fn contains_box(&self, other: Self) -> bool {
        other.is_empty() || (self.contains(other.min) && self.contains(other.max))
    }

    /// Whether the boxes share a point. Touching counts.
    pub fn intersects(&self, other: Self) -> bool {
        is_ordered(self.min.max(other.min), self.max.min(other.max))
    }

    /// The bounds of this box after `matrix`. An empty box stays empty.
    #[must_use]
    pub fn transform(&self, matrix: Matrix3) -> Self {
        if self.is_empty() {
            return Self::EMPTY;
        }
        // The f32 path keeps the result around the points that `transform_point` gives.
        let moved = |corner| match matrix.transform_point(corner) {
            point if point.is_finite() => point,
            _ => wide::narrow_finite(wide::transform(&matrix.rows(), corner)),
        };
        self.corners().into_iter().map(moved).collect()
    }
}

#[inline]
fn is_ordered(low: Point3, high: Point3) -> bool {
    low.x <= high.x && low.y <= high.y && low.z <= high.z
}

impl Default for Box3 {
    fn default() -> Self {
        Self::EMPTY
    }
}

impl Extend<Point3> for Box3 {
    #[inline]
    fn extend<I: IntoIterator<Item = Point3>>(&mut self, points: I) {
        let Self { mut min, mut max } = if self.is_empty() { Self::EMPTY } else { *self };
        // Plain comparisons skip NaN as `f32::min` does, in one instruction instead of four.
        for point in points {
            for i in 0..3 {
                min[i] = if point[i] < min[i] { point[i] } else { min[i] };
                max[i] = if point[i] > max[i] { point[i] } else { max[i] };
            }
        }
        *self = Self { min, max };
    }
}

impl FromIterator<Point3> for Box3 {
    fn from_iter<I: IntoIterator<Item = Point3>>(points: I) -> Self {
        let mut bounds = Self::EMPTY;
        bounds.extend(points);
        bounds
    }
}

impl<'a> FromIterator<&'a Point3> for Box3 {
    fn from_iter<I: IntoIterator<Item = &'a Point3>>(points: I) -> Self {
        points.into_iter().copied().collect()
    }
}
