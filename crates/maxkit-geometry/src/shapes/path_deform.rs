use maxkit_math::{Axis, Box3, Point2, Point3};

use super::frames::{Mitre, turned};
use super::polyline::Polyline;
use crate::deform::Deformer;

/// A [`Deformer`] that lays an axis along a path. The result is in the path's space.
///
/// ```
/// use maxkit_geometry::deform::Deformer;
/// use maxkit_geometry::shapes::{PathDeform, Shape, Spline};
/// use maxkit_math::{Box3, Point3};
///
/// let corner = Spline::polyline([Point3::ZERO, Point3::X * 4.0, Point3::new(4.0, 9.0, 0.0)]);
/// let path = Shape::from(corner).polylines()?.remove(0);
/// let bent = PathDeform::new(&path).map(Point3::Z * 6.0, Box3::EMPTY);
/// assert!(bent.abs_diff_eq(Point3::new(4.0, 2.0, 0.0), 1e-5));
/// # Ok::<(), maxkit_geometry::GeometryError>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PathDeform {
    /// The axis that follows the path. It starts as Z.
    pub axis: Axis,
    /// Whether its negative end leads.
    pub flip: bool,
    /// The part of the path's length at which the origin lies.
    pub place: f32,
    /// The factor of lengths along the path. It starts as 1.
    pub stretch: f32,
    /// The turn about the path, in radians.
    pub rotation: f32,
    /// The further turn over the path's whole length.
    pub twist: f32,
    mitres: Vec<Mitre>,
    distances: Vec<f32>,
    closed: bool,
}

impl PathDeform {
    /// A deformer along this path. One without length moves nothing.
    pub fn new(path: &Polyline) -> Self {
        let has_pieces = path.point_count() > 1;
        Self {
            axis: Axis::Z,
            flip: false,
            place: 0.0,
            stretch: 1.0,
            rotation: 0.0,
            twist: 0.0,
            mitres: if has_pieces {
                Mitre::along(path)
            } else {
                Vec::new()
            },
            distances: path.distances(),
            closed: path.closed,
        }
    }
}

impl Deformer for PathDeform {
    fn map(&self, point: Point3, _: Box3) -> Point3 {
        let pieces = self.distances.len() - 1;
        let length = self.distances[pieces];
        if length == 0.0 {
            return point;
        }
        let [x, y, z] = [1, 2, 3].map(|step| point[(self.axis as usize + step) % 3]);
        let (x, z) = if self.flip { (-x, -z) } else { (x, z) };
        let distance = self.place * length + z * self.stretch;
        let across = turned(
            Point2::new(x, y),
            self.rotation + self.twist * distance / length,
        );
        let within = match self.closed {
            true => distance.rem_euclid(length),
            false => distance.clamp(0.0, length),
        };
        let piece = self.distances[1..pieces].partition_point(|&start| start <= within);
        let [start, end] = [piece, piece + 1].map(|at| self.distances[at]);
        let [from, to] = [piece, piece + 1].map(|at| &self.mitres[at % self.mitres.len()]);
        // Seen along the path, a right-handed X points to the left.
        let place =
            |mitre: &Mitre| mitre.place(turned(Point2::new(-across.x, across.y), mitre.twist));
        let part = if end > start {
            (within - start) / (end - start)
        } else {
            0.0
        };
        let beyond = if self.closed { 0.0 } else { distance - within };
        place(from).lerp(place(to), part) + from.direction() * beyond
    }
}
