//! Geometry in double precision, where no product of `f32` coordinates overflows or vanishes.

use maxkit_math::Point3;

pub(crate) type Vector = [f64; 3];

#[inline]
pub(crate) fn widen(point: Point3) -> Vector {
    [point.x.into(), point.y.into(), point.z.into()]
}

#[inline]
pub(crate) fn narrow([x, y, z]: Vector) -> Point3 {
    Point3::new(x as f32, y as f32, z as f32)
}

#[inline]
pub(crate) fn add(a: Vector, b: Vector) -> Vector {
    [a[0] + b[0], a[1] + b[1], a[2] + b[2]]
}

#[inline]
pub(crate) fn sub(a: Vector, b: Vector) -> Vector {
    [a[0] - b[0], a[1] - b[1], a[2] - b[2]]
}

#[inline]
pub(crate) fn scale(a: Vector, factor: f64) -> Vector {
    a.map(|component| component * factor)
}

#[inline]
pub(crate) fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

#[inline]
pub(crate) fn cross(a: Vector, b: Vector) -> Vector {
    [
        a[1] * b[2] - a[2] * b[1],
        a[2] * b[0] - a[0] * b[2],
        a[0] * b[1] - a[1] * b[0],
    ]
}

#[inline]
pub(crate) fn length(a: Vector) -> f64 {
    dot(a, a).sqrt()
}

/// The unit vector, or `None` for zero.
#[inline]
pub(crate) fn unit(a: Vector) -> Option<Vector> {
    let length = length(a);
    (length > 0.0).then(|| a.map(|component| component / length))
}

/// The normal of a polygon, twice as long as its area. It is right for concave polygons.
#[inline(always)]
pub(crate) fn area_vector(positions: &[Point3], vertices: &[u32]) -> Vector {
    let at = |vertex: u32| widen(positions[vertex as usize]);
    let origin = at(vertices[0]);
    let mut previous = sub(at(vertices[1]), origin);
    let mut sum = [0.0; 3];
    for &vertex in &vertices[2..] {
        let spoke = sub(at(vertex), origin);
        sum = add(sum, cross(previous, spoke));
        previous = spoke;
    }
    sum
}
