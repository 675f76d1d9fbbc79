use maxkit_math::{Box3, Matrix3, Point3};

/// Covers the rounding of a box test, so that it misses no box whose triangle is hit.
const SLACK: f64 = 1e-10;

/// A half line, or a part of a line.
///
/// Distances along it count lengths of its direction, so they are true lengths if that is a unit
/// vector. A ray whose direction is zero, or that is not finite, hits nothing.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Ray {
    /// The point at distance 0.
    pub origin: Point3,
    /// The step from there to the point at distance 1.
    pub direction: Point3,
    /// Nothing nearer than this is hit. It starts at 0, and may be negative.
    pub near: f32,
    /// Nothing farther than this is hit. It starts at infinity.
    pub far: f32,
}

/// A ray in the form that the tests need. They work in `f64`, in which the differences of `f32`
/// coordinates neither overflow nor lose a small mesh that is far away.
pub(super) struct PreparedRay {
    origin: [f64; 3],
    reciprocal: [f64; 3],
    /// The axes in such an order that the ray runs most along the last.
    axes: [usize; 3],
    /// How far the ray moves along the first two of those for each step along the last.
    slopes: [f64; 2],
    near: f64,
}

/// Where a ray crosses a triangle.
#[derive(Clone, Copy)]
pub(super) struct Crossing {
    pub(super) distance: f64,
    pub(super) weights: [f64; 3],
}

impl Ray {
    /// The half line from `origin`.
    pub const fn new(origin: Point3, direction: Point3) -> Self {
        Self {
            origin,
            direction,
            near: 0.0,
            far: f32::INFINITY,
        }
    }

    /// The point at this distance.
    pub fn at(&self, distance: f32) -> Point3 {
        self.origin + self.direction * distance
    }

    /// The same ray in another space. Each of its points keeps its distance.
    #[must_use]
    pub fn transform(self, matrix: Matrix3) -> Self {
        Self {
            origin: matrix.transform_point(self.origin),
            direction: matrix.transform_vector(self.direction),
            ..self
        }
    }

    /// The distance of the ray's first point in a box, if it has one there.
    pub fn entry(&self, bounds: Box3) -> Option<f32> {
        let ray = PreparedRay::new(self).filter(|_| !bounds.is_empty())?;
        Some(ray.entry(&bounds, self.far.into())? as f32)
    }
}

impl PreparedRay {
    pub(super) fn new(ray: &Ray) -> Option<Self> {
        let is_finite = ray.origin.is_finite() && ray.direction.is_finite();
        let is_usable = is_finite && ray.direction != Point3::ZERO && ray.near <= ray.far;
        let (direction, main) = (widen(ray.direction), ray.direction.abs().max_component());
        let axes = [(main + 1) % 3, (main + 2) % 3, main];
        is_usable.then(|| Self {
            origin: widen(ray.origin),
            reciprocal: direction.map(f64::recip),
            axes,
            slopes: [0, 1].map(|at| direction[axes[at]] / direction[main]),
            near: ray.near.into(),
        })
    }

    #[inline]
    pub(super) fn entry(&self, bounds: &Box3, far: f64) -> Option<f64> {
        let (min, max) = (widen(bounds.min), widen(bounds.max));
        let (mut enters, mut leaves) = (self.near, far);
        for axis in 0..3 {
            let (origin, step) = (self.origin[axis], self.reciprocal[axis]);
            let (low, high) = ((min[axis] - origin) * step, (max[axis] - origin) * step);
            let (first, last) = if step < 0.0 { (high, low) } else { (low, high) };
            // A ray that runs within a side of the box gives NaN, which these comparisons pass over.
            enters = if first > enters { first } else { enters };
            leaves = if last < leaves { last } else { leaves };
        }
        (enters < f64::INFINITY && is_within(enters, leaves)).then_some(enters)
    }

    /// Two triangles work out the same number for the edge that they share, so no ray slips
    /// between them.
    #[inline]
    pub(super) fn cross(&self, triangle: [Point3; 3]) -> Option<Crossing> {
        let [a, b, c] = triangle.map(|point| {
            let point = widen(point);
            let [x, y, z] = self.axes.map(|axis| point[axis] - self.origin[axis]);
            [x - self.slopes[0] * z, y - self.slopes[1] * z, z]
        });
        let edge = |p: [f64; 3], q: [f64; 3]| p[0] * q[1] - p[1] * q[0];
        let [u, v, w] = [edge(b, c), edge(c, a), edge(a, b)];
        let area = u + v + w;
        if (u < 0.0 || v < 0.0 || w < 0.0) && (u > 0.0 || v > 0.0 || w > 0.0) || area == 0.0 {
            return None;
        }
        let depth = (u * a[2] + v * b[2] + w * c[2]) / area;
        let distance = depth * self.reciprocal[self.axes[2]];
        (distance >= self.near).then(|| Crossing {
            distance,
            weights: [u / area, v / area, w / area],
        })
    }
}

/// Whether a distance is at most `limit`, but for rounding.
#[inline]
pub(super) fn is_within(distance: f64, limit: f64) -> bool {
    distance <= limit + limit.abs() * SLACK
}

#[inline]
pub(super) fn widen(point: Point3) -> [f64; 3] {
    [point.x.into(), point.y.into(), point.z.into()]
}
