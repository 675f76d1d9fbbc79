//! Free-form deformation.

use maxkit_math::{Box3, Point3};

use super::apply::Deformer;
use crate::error::GeometryError;

/// A grid of control points that draws the space of a box along with it.
///
/// Points are given in lattice space, in which the box is the unit cube.
///
/// ```
/// use maxkit_geometry::deform::{Deformer, Interpolation, Lattice, Outside};
/// use maxkit_math::{Box3, Point3};
///
/// let mut points = Lattice::rest_points([2, 2, 2])?;
/// points[7].z = 2.0; // Lifts the far top corner by the height of the box.
/// let lattice = Lattice::new([2, 2, 2], &points, Interpolation::Bezier, Outside::Stays)?;
/// let bounds = Box3::new(Point3::ZERO, Point3::splat(10.0));
/// assert_eq!(lattice.map(bounds.max, bounds), Point3::new(10.0, 10.0, 20.0));
/// # Ok::<(), maxkit_geometry::GeometryError>(())
/// ```
#[doc(alias = "FFD")]
#[derive(Clone, Debug, PartialEq)]
pub struct Lattice {
    /// Of `points`. A spline has one more point beyond each end.
    counts: [usize; 3],
    points: Vec<Point3>,
    interpolation: Interpolation,
    outside: Outside,
}

/// How a [`Lattice`] blends its points.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Interpolation {
    /// As a Bézier volume, which passes only through its corners. It takes up to four points
    /// along an axis.
    Bezier,
    /// As cubic splines through all of the points. Zero for both settings gives Catmull-Rom.
    Spline {
        /// From -1 to 1: how tightly the curves turn at the points.
        tension: f32,
        /// From -1 to 1: away from 0, the curves have corners at the points.
        continuity: f32,
    },
}

/// What a [`Lattice`] does to the points outside its box.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Outside {
    /// They stay where they are.
    Stays,
    /// The deformation runs on.
    Follows,
    /// The deformation fades out over this distance in lattice space.
    Fades(f32),
}

/// How far outside the unit cube a point still counts as inside.
const MARGIN: f32 = 0.001;

impl Lattice {
    /// The most points along an axis.
    pub const MAX_COUNT: u32 = 100;

    /// A lattice with `counts` points along X, Y and Z. In `points`, X runs fastest.
    ///
    /// # Errors
    ///
    /// If a count is below 2 or past what the interpolation takes, or the points are not so many.
    pub fn new(
        counts: [u32; 3],
        points: &[Point3],
        interpolation: Interpolation,
        outside: Outside,
    ) -> Result<Self, GeometryError> {
        let counts = checked(counts)?;
        let invalid = |name, expected| Err(GeometryError::InvalidSetting { name, expected });
        if points.len() != counts.iter().product() {
            return invalid("the number of lattice points", "the product of the counts");
        }
        let mut lattice = Self {
            counts,
            points: points.to_vec(),
            interpolation,
            outside,
        };
        match interpolation {
            Interpolation::Bezier if counts.iter().any(|&count| count > 4) => {
                return invalid("each count of a Bézier lattice", "at most 4");
            }
            Interpolation::Bezier => {}
            Interpolation::Spline { .. } => (0..3).for_each(|_| lattice.extend_and_turn()),
        }
        Ok(lattice)
    }

    /// The points of a lattice that changes nothing.
    ///
    /// # Errors
    ///
    /// If a count is below 2 or above [`MAX_COUNT`](Self::MAX_COUNT).
    pub fn rest_points(counts: [u32; 3]) -> Result<Vec<Point3>, GeometryError> {
        let [x, y, z] = checked(counts)?;
        let place = |at: usize, count: usize| (at % count) as f32 / (count - 1) as f32;
        let point = |at| Point3::new(place(at, x), place(at / x, y), place(at / (x * y), z));
        Ok((0..x * y * z).map(point).collect())
    }

    /// Adds a point beyond each end of the fastest axis, which then becomes the slowest.
    fn extend_and_turn(&mut self) {
        let [count, second, third] = self.counts;
        let extended = |at: usize, row: &[Point3]| match at {
            0 => beyond(row.iter().copied()),
            _ if at > count => beyond(row.iter().rev().copied()),
            _ => row[at - 1],
        };
        let layer = |at| self.points.chunks(count).map(move |row| extended(at, row));
        self.points = (0..count + 2).flat_map(layer).collect();
        self.counts = [second, third, count + 2];
    }

    /// The first point along an axis that has a weight, and up to four weights.
    fn weights(&self, axis: usize, t: f32) -> (usize, [f32; 4]) {
        let count = self.counts[axis];
        let Interpolation::Spline {
            tension,
            continuity,
        } = self.interpolation
        else {
            let s = 1.0 - t;
            let weights = match count {
                2 => [s, t, 0.0, 0.0],
                3 => [s * s, 2.0 * s * t, t * t, 0.0],
                _ => [s * s * s, 3.0 * s * s * t, 3.0 * s * t * t, t * t * t],
            };
            return (0, weights);
        };
        let along = t * (count - 3) as f32;
        let cell = (along as usize).min(count - 4);
        let t = along - cell as f32;
        // The weights, in a tangent, of the cell's own step and of the step next to it.
        let [own, other] = [-continuity, continuity].map(|c| (1.0 - tension) * (1.0 + c) / 2.0);
        let (leaving, arriving) = (t * (1.0 - t) * (1.0 - t), t * t * (t - 1.0));
        let step = t * t * (3.0 - 2.0 * t) + own * (leaving + arriving);
        let (before, after) = (other * leaving, other * arriving);
        (cell, [-before, 1.0 - step + before, step - after, after])
    }

    fn blend(&self, point: Point3) -> Point3 {
        let [xs, ys, zs] = [0, 1, 2].map(|axis| {
            let (first, weights) = self.weights(axis, point[axis]);
            (first..self.counts[axis]).zip(weights)
        });
        let mut sum = Point3::ZERO;
        for (z, z_weight) in zs {
            for (y, y_weight) in ys.clone() {
                let row = &self.points[(z * self.counts[1] + y) * self.counts[0]..];
                let along: Point3 = xs.clone().map(|(x, weight)| row[x] * weight).sum();
                sum += along * (y_weight * z_weight);
            }
        }
        sum
    }
}

impl Deformer for Lattice {
    fn map(&self, point: Point3, bounds: Box3) -> Point3 {
        if bounds.is_empty() {
            return point;
        }
        // A flat box gets a thickness of 1, so that the points can still lift what lies in it.
        let size = bounds.size().to_array();
        let size = Point3::from(size.map(|side| if side < MARGIN { side + 1.0 } else { side }));
        let inside = (point - bounds.center()) / size + Point3::splat(0.5);
        let beyond = inside.to_array().map(|t| (-t).max(t - 1.0).max(0.0));
        let strength = match self.outside {
            Outside::Stays if beyond.iter().any(|&distance| distance > MARGIN) => 0.0,
            Outside::Fades(falloff) if falloff > 0.0 => {
                let t = (Point3::from(beyond).length() / falloff).min(1.0);
                1.0 - t * t * (3.0 - 2.0 * t)
            }
            _ => 1.0,
        };
        if strength == 0.0 {
            return point;
        }
        point + (self.blend(inside) - inside) * size * strength
    }
}

fn checked(counts: [u32; 3]) -> Result<[usize; 3], GeometryError> {
    if counts
        .iter()
        .all(|count| (2..=Lattice::MAX_COUNT).contains(count))
    {
        return Ok(counts.map(|count| count as usize));
    }
    Err(GeometryError::InvalidSetting {
        name: "each count of a lattice",
        expected: "from 2 to 100",
    })
}

/// The point before the start of a row: its second step, mirrored about the line of its first.
fn beyond(mut row: impl Iterator<Item = Point3>) -> Point3 {
    let [end, second] = [(); 2].map(|()| row.next().unwrap_or_default());
    let last = end - second;
    let before = row.next().map_or(last, |third| second - third);
    let along = last.try_normalize().unwrap_or_default();
    end + along * (2.0 * before.dot(along)) - before
}
