//! Shapes with corners, which may be rounded.

use maxkit_math::Point3;

use super::arcs::{CIRCLE_HANDLE, round_knot};
use super::spline::{Knot, KnotKind, Spline};
use crate::error::GeometryError;
use crate::limit::check_point_count;
use crate::surface::{around, turn};

/// A closed spline whose corners are each cut back by a distance, and rounded, if that is not 0.
fn filleted(corners: &[Point3], fillet_of: impl Fn(usize) -> f32) -> Spline {
    let mut spline = Spline {
        knots: Vec::new(),
        closed: true,
    };
    let mut straight = Vec::new();
    for (index, &corner) in corners.iter().enumerate() {
        let size = fillet_of(index);
        if size > 0.0 {
            let [before, after] = [corners.len() - 1, 1].map(|step| {
                let towards = corners[(index + step) % corners.len()] - corner;
                towards.try_normalize().unwrap_or(Point3::ZERO) * size
            });
            spline.knots.extend([
                Knot::smooth(corner + before, -before * CIRCLE_HANDLE),
                Knot::smooth(corner + after, after * CIRCLE_HANDLE),
            ]);
        } else {
            spline.knots.push(Knot::corner(corner));
        }
        straight.push(spline.knots.len() - 1);
    }
    for segment in straight {
        let ends = [segment, (segment + 1) % spline.knots.len()];
        if ends
            .iter()
            .any(|&end| spline.knots[end].kind == KnotKind::Corner)
        {
            spline.straighten(segment);
        }
    }
    spline
}

impl Spline {
    /// A closed spline through corners. Each comes with the distance by which it is cut back and
    /// rounded, which is the radius at a right angle. It stays sharp unless that is above 0.
    pub fn filleted_polygon(corners: &[(Point3, f32)]) -> Self {
        let points = Vec::from_iter(corners.iter().map(|corner| corner.0));
        filleted(&points, |index| corners[index].1)
    }

    /// A rectangle about the origin, in Z = 0, with `length` along Y and `width` along X. It starts
    /// at +X +Y. Its corners are rounded if `corner_radius` is above 0.
    pub fn rectangle(length: f32, width: f32, corner_radius: f32) -> Self {
        let (x, y) = (
            Point3::X * width.abs() / 2.0,
            Point3::Y * length.abs() / 2.0,
        );
        filleted(&[x + y, y - x, -x - y, x - y], |_| corner_radius)
    }
}

/// A regular polygon about the origin, in Z = 0, with a corner on +X.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct NGon {
    /// The radius. Its sign is ignored.
    pub radius: f32,
    /// The number of sides. At least 3 are used.
    pub sides: u32,
    /// Whether the radius reaches the corners. Otherwise it reaches the middles of the sides.
    pub inscribed: bool,
    /// Whether it is a circle with a knot in place of each corner.
    pub circular: bool,
    /// The radius of its corners.
    pub corner_radius: f32,
}

impl NGon {
    /// A polygon whose sharp corners are at the radius.
    pub const fn new(radius: f32, sides: u32) -> Self {
        Self {
            radius,
            sides,
            inscribed: true,
            circular: false,
            corner_radius: 0.0,
        }
    }

    /// The polygon as a closed spline.
    ///
    /// # Errors
    ///
    /// If it has more than ten million sides.
    pub fn spline(&self) -> Result<Spline, GeometryError> {
        let sides = self.sides.max(3);
        check_point_count(sides.into())?;
        let step = turn(1, sides);
        let mut radius = self.radius.abs();
        if !self.inscribed {
            radius /= libm::cos(step / 2.0) as f32;
        }
        let angles = (0..sides).map(|corner| turn(corner, sides));
        if self.circular {
            return Ok(Spline {
                knots: angles
                    .map(|angle| round_knot(radius, angle, step))
                    .collect(),
                closed: true,
            });
        }
        let corners: Vec<_> = angles.map(|angle| around(radius, angle, 0.0)).collect();
        let fillet = self.corner_radius * libm::tan(step / 2.0) as f32;
        Ok(filleted(&corners, |_| fillet))
    }
}

/// A star about the origin, in Z = 0. Its corners take turns between two radii.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Star {
    /// The radius of every second corner. Its sign is ignored.
    pub outer_radius: f32,
    /// The radius of the other corners, the first of which is on +X. Its sign is ignored.
    pub inner_radius: f32,
    /// The number of points. At least 3 are used.
    pub points: u32,
    /// How far the inner corners are turned, in radians.
    pub distortion: f32,
    /// How far the outer corners are cut back and rounded.
    pub outer_fillet: f32,
    /// How far the inner corners are cut back and rounded.
    pub inner_fillet: f32,
}

impl Star {
    /// An even star with sharp corners.
    pub const fn new(outer_radius: f32, inner_radius: f32, points: u32) -> Self {
        Self {
            outer_radius,
            inner_radius,
            points,
            distortion: 0.0,
            outer_fillet: 0.0,
            inner_fillet: 0.0,
        }
    }

    /// The star as a closed spline.
    ///
    /// # Errors
    ///
    /// If it has more than ten million corners.
    pub fn spline(&self) -> Result<Spline, GeometryError> {
        check_point_count(2 * u64::from(self.points))?;
        let count = 2 * self.points.max(3);
        let corner = |index: u32| {
            let (radius, lead) = match index % 2 {
                0 => (self.inner_radius, self.distortion),
                _ => (self.outer_radius, 0.0),
            };
            around(radius.abs(), turn(index, count) + f64::from(lead), 0.0)
        };
        let corners: Vec<_> = (0..count).map(corner).collect();
        let fillets = [self.inner_fillet, self.outer_fillet];
        Ok(filleted(&corners, |index| fillets[index % 2]))
    }
}
