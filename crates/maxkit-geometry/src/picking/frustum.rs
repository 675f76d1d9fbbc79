use maxkit_math::{Box3, Matrix3, Point3};

use super::ray::{Ray, widen};

type Vector = [f64; 3];

/// A convex region with at most six sides, such as the part of a view inside a dragged rectangle.
/// Its surface counts as inside.
///
/// ```
/// use maxkit_geometry::picking::Frustum;
/// use maxkit_math::{Box3, Point3};
///
/// let cube = Frustum::from_box(Box3::new(-Point3::ONE, Point3::ONE));
/// assert!(!cube.contains(Point3::X * 2.0));
/// assert!(cube.touches(&[Point3::X * 2.0, Point3::X * -2.0]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frustum {
    sides: [Side; 6],
}

/// How much of a thing must be in a [`Frustum`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Containment {
    /// Any part of it, as in a crossing selection.
    Partly,
    /// All of it, as in a window selection.
    Wholly,
}

/// The half space in which `normal · point + offset` is not negative.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Side {
    normal: Vector,
    offset: f64,
}

impl Frustum {
    const EMPTY: Self = Self {
        sides: [Side::NOWHERE; 6],
    };

    /// The region of a box.
    pub fn from_box(bounds: Box3) -> Self {
        let (min, max) = (widen(bounds.min), widen(bounds.max));
        let sides = std::array::from_fn(|index| {
            let (axis, mut normal) = (index / 2, [0.0; 3]);
            let offset;
            (normal[axis], offset) = [(1.0, -min[axis]), (-1.0, max[axis])][index % 2];
            Side { normal, offset }
        });
        Self { sides }
    }

    /// The region between a near and a far quadrilateral, whose corners go round in the same
    /// order. It is empty if they enclose no space.
    pub fn from_corners(near: [Point3; 4], far: [Point3; 4]) -> Self {
        let (near, far) = (near.map(widen), far.map(widen));
        let center = mean(&[near, far].concat());
        let mut frustum = Self::between(near, far);
        for (side, [a, b, c, _]) in frustum.sides[4..].iter_mut().zip([near, far]) {
            // A near end that has shrunk to a point needs no side.
            if a != c {
                *side = Side::facing(center, a, cross(minus(b, a), minus(c, a)));
            }
        }
        frustum
    }

    /// The region between the rays through the corners of a rectangle on the screen, in their
    /// order round it. It has no near or far end, and is empty if they enclose no space.
    pub fn from_rays(rays: [Ray; 4]) -> Self {
        let ahead = rays.map(|ray| {
            let (origin, direction) = (widen(ray.origin), widen(ray.direction));
            [0, 1, 2].map(|axis| origin[axis] + direction[axis])
        });
        Self::between(rays.map(|ray| widen(ray.origin)), ahead)
    }

    /// The same region in the space that `to_here` comes from, such as an object's. The matrix
    /// needs no inverse.
    #[must_use]
    pub fn in_space_of(&self, to_here: Matrix3) -> Self {
        let [x, y, z, origin] = to_here.rows().map(widen);
        let sides = self.sides.map(|side| Side {
            normal: [x, y, z].map(|axis| dot(side.normal, axis)),
            offset: side.height(origin),
        });
        Self { sides }
    }

    /// Whether a point is inside.
    pub fn contains(&self, point: Point3) -> bool {
        (self.sides.iter()).all(|side| side.height(widen(point)) >= 0.0)
    }

    /// Whether any part of a point, a line between two points, or a convex polygon is inside.
    pub fn touches(&self, corners: &[Point3]) -> bool {
        if corners.iter().any(|&corner| self.contains(corner)) {
            return true;
        }
        let mut rest: Vec<_> = corners.iter().copied().map(widen).collect();
        for side in &self.sides {
            rest = side.clip(&rest);
        }
        !rest.is_empty()
    }

    /// A quick test that rules out most boxes which lie outside, and none that do not.
    pub fn may_touch(&self, bounds: Box3) -> bool {
        let (min, max) = (widen(bounds.min), widen(bounds.max));
        let reaches = |side: &Side| {
            let highest = |axis: usize| if side.normal[axis] < 0.0 { min } else { max }[axis];
            side.height([0, 1, 2].map(highest)) >= 0.0
        };
        !bounds.is_empty() && self.sides.iter().all(reaches)
    }

    /// The four sides that join two quadrilaterals.
    fn between(near: [Vector; 4], far: [Vector; 4]) -> Self {
        let center = mean(&[near, far].concat());
        let mut sides = [Side::EVERYWHERE; 6];
        for (at, side) in sides[..4].iter_mut().enumerate() {
            let next = (at + 1) % 4;
            let normal = cross(minus(far[at], near[next]), minus(far[next], near[at]));
            *side = Side::facing(center, near[at], normal);
        }
        if sides.contains(&Side::NOWHERE) {
            return Self::EMPTY;
        }
        Self { sides }
    }
}

impl Side {
    const EVERYWHERE: Self = Self::constant(1.0);
    const NOWHERE: Self = Self::constant(-1.0);

    const fn constant(offset: f64) -> Self {
        let normal = [0.0; 3];
        Self { normal, offset }
    }

    /// That side of a plane on which `inside` lies, or none if it lies in the plane.
    fn facing(inside: Vector, on_plane: Vector, normal: Vector) -> Self {
        let height = dot(normal, minus(inside, on_plane));
        if height == 0.0 || !height.is_finite() {
            return Self::NOWHERE;
        }
        let normal = normal.map(|part| part * height.signum());
        let offset = -dot(normal, on_plane);
        Self { normal, offset }
    }

    fn height(&self, point: Vector) -> f64 {
        dot(self.normal, point) + self.offset
    }

    fn clip(&self, polygon: &[Vector]) -> Vec<Vector> {
        let mut inside = Vec::new();
        for (&from, &to) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
            let (start, end) = (self.height(from), self.height(to));
            if start >= 0.0 {
                inside.push(from);
            }
            if (start >= 0.0) != (end >= 0.0) {
                let share = start / (start - end);
                inside.push([0, 1, 2].map(|axis| from[axis] + (to[axis] - from[axis]) * share));
            }
        }
        inside
    }
}

fn minus(a: Vector, b: Vector) -> Vector {
    [0, 1, 2].map(|axis| a[axis] - b[axis])
}

fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

fn cross(a: Vector, b: Vector) -> Vector {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| a[i] * b[j] - a[j] * b[i])
}

fn mean(points: &[Vector]) -> Vector {
    [0, 1, 2].map(|axis| points.iter().map(|point| point[axis]).sum::<f64>() / points.len() as f64)
}
