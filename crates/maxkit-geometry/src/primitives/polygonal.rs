//! Upright prisms over a regular polygon and over a triangle.

use maxkit_math::{Point2, Point3};
use maxkit_mesh::Mesh;

use super::primitive::Primitive;
use crate::error::GeometryError;
use crate::surface::{Builder, Corner, MeshOptions, Split, Surface, around, fraction, turn};

/// A prism over a regular polygon, with a corner on +X and standing on the origin.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Gengon {
    /// The number of corners. At least 3 are used.
    pub sides: u32,
    /// The distance from the axis to a corner, before that is rounded.
    pub radius: f32,
    /// How far along its sides each corner is rounded. At most half of a side is used.
    pub fillet: f32,
    /// The size along Z.
    pub height: f32,
    /// The number of faces across each side.
    pub side_segments: u32,
    /// The number of faces across each rounded corner.
    pub fillet_segments: u32,
    /// The number of faces along Z.
    pub height_segments: u32,
    /// Whether the wall is shaded smoothly.
    pub smooth: bool,
}

impl Gengon {
    /// A prism with sharp corners.
    pub const fn new(sides: u32, radius: f32, height: f32) -> Self {
        Self {
            sides,
            radius,
            fillet: 0.0,
            height,
            side_segments: 1,
            fillet_segments: 1,
            height_segments: 1,
            smooth: false,
        }
    }
}

impl Primitive for Gengon {
    fn face_count(&self) -> u64 {
        let per_side = u64::from(self.side_segments) + u64::from(self.fillet_segments) + 2;
        let ring = per_side.saturating_mul(self.sides.max(3).into());
        ring.saturating_mul(u64::from(self.height_segments) + 3)
    }

    fn mesh_with(&self, options: MeshOptions) -> Result<Mesh, GeometryError> {
        let builder = Builder::new(self.face_count(), options)?;
        let (sides, radius) = (self.sides.max(3), self.radius.abs());
        let half = turn(1, sides) / 2.0;
        let (sin, cos) = libm::sincos(half);
        let fillet = self.fillet.min(radius * sin as f32).max(0.0);
        let steps = if fillet > 0.0 {
            self.fillet_segments.max(1)
        } else {
            0
        };
        let (offset, arc_radius) = (radius - fillet / sin as f32, fillet * (cos / sin) as f32);
        let on_arc = |corner: u32, part: f32| {
            let angle = turn(corner, sides);
            let swing = half * f64::from(2.0 * part - 1.0);
            around(offset, angle, 0.0) + around(arc_radius, angle + swing, 0.0)
        };
        let mut outline = Outline::default();
        for corner in 0..sides {
            for step in 0..steps {
                outline.add(on_arc(corner, fraction(step, steps)), 2);
            }
            let groups = if self.smooth { 2 } else { 0 };
            let ends = [on_arc(corner, 1.0), on_arc(corner + 1, 0.0)];
            outline.add_side(ends, self.side_segments, groups);
        }
        // A disc, as on a cylinder.
        let place = |point: Point3| Point2::new(radius - point.y, radius + point.x);
        let extent = Point2::splat(2.0 * radius);
        outline.mesh(builder, self.height, self.height_segments, extent, &place)
    }
}

/// A prism over a triangle, whose first side runs along +X from the origin.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Prism {
    /// The lengths of the sides, anticlockwise. If they make no triangle, it is flat.
    pub lengths: [f32; 3],
    /// The size along Z.
    pub height: f32,
    /// The number of faces across each side.
    pub side_segments: [u32; 3],
    /// The number of faces along Z.
    pub height_segments: u32,
}

impl Prism {
    /// A prism with one face on each side.
    pub const fn new(lengths: [f32; 3], height: f32) -> Self {
        Self {
            lengths,
            height,
            side_segments: [1; 3],
            height_segments: 1,
        }
    }
}

impl Primitive for Prism {
    fn face_count(&self) -> u64 {
        let ring: u64 = self.side_segments.iter().map(|&it| u64::from(it) + 1).sum();
        ring.saturating_mul(u64::from(self.height_segments) + 3)
    }

    fn mesh_with(&self, options: MeshOptions) -> Result<Mesh, GeometryError> {
        let builder = Builder::new(self.face_count(), options)?;
        let [a, b, c] = self.lengths.map(|length| f64::from(length.abs()));
        let x = ((a * a + c * c - b * b) / (2.0 * a)).min(c).max(-c);
        let tip = Point3::new(x as f32, (c * c - x * x).sqrt() as f32, 0.0);
        let corners = [Point3::ZERO, Point3::X * a as f32, tip];
        let mut outline = Outline::default();
        for side in 0..3 {
            let ends = [corners[side], corners[(side + 1) % 3]];
            outline.add_side(ends, self.side_segments[side], 2 << side);
        }
        let left = tip.x.min(0.0);
        let place = |point: Point3| Point2::new(point.x - left, point.y);
        let extent = Point2::new(tip.x.max(a as f32) - left, tip.y);
        outline.mesh(builder, self.height, self.height_segments, extent, &place)
    }
}

/// A convex outline, with the smoothing groups of the wall that starts at each point.
#[derive(Default)]
struct Outline {
    points: Vec<Point3>,
    smoothing: Vec<u32>,
}

impl Outline {
    fn add(&mut self, point: Point3, smoothing: u32) {
        self.points.push(point);
        self.smoothing.push(smoothing);
    }

    fn add_side(&mut self, [from, to]: [Point3; 2], segments: u32, smoothing: u32) {
        for step in 0..segments.max(1) {
            self.add(from.lerp(to, fraction(step, segments.max(1))), smoothing);
        }
    }

    /// Each cap is a fan about its centre, and `place` puts its points into an image of `extent`.
    fn mesh(
        &self,
        mut builder: Builder,
        height: f32,
        levels: u32,
        extent: Point2,
        place: &dyn Fn(Point3) -> Point2,
    ) -> Result<Mesh, GeometryError> {
        let (count, levels) = (self.points.len() as u32, levels.max(1));
        let center = (self.points.iter()).fold(Point3::ZERO, |sum, &it| sum + it) / count as f32;
        let lift = |level| Point3::Z * (height.min(0.0) + height.abs() * fraction(level, levels));
        let bottom = builder.vertex(center + lift(0));
        for level in 0..=levels {
            (builder.positions).extend(self.points.iter().map(|&point| point + lift(level)));
        }
        let top = builder.vertex(center + lift(levels));
        let vertex = |level: u32, point: u32| 1 + level * count + point % count;

        let (extent, first_uv) = (extent.max(Point2::splat(1e-30)), builder.next_uv());
        let size = builder.map_size(extent.x, extent.y);
        for &point in self.points.iter().chain([&center]) {
            let (u, v) = (place(point).x / extent.x, place(point).y / extent.y);
            builder.uv(size.x * u, size.y * v);
        }
        let next = |point: usize| self.points[(point + 1) % self.points.len()];
        let girth = (0..self.points.len()).map(|at| self.points[at].distance(next(at)));
        let size = builder.map_size(girth.sum(), height.abs());
        let wall_uv = builder.uv_grid([count, levels], size);
        let cap = |builder: &mut Builder, tip: u32, level: u32, order: [u32; 2], material: u32| {
            for point in 0..count {
                let rim = |step: u32| {
                    Corner::new(
                        vertex(level, point + step),
                        first_uv + (point + step) % count,
                    )
                };
                let corners = [
                    Corner::new(tip, first_uv + count),
                    rim(order[0]),
                    rim(order[1]),
                ];
                builder.fan_triangle(Surface::new(1, material), corners);
            }
        };
        cap(&mut builder, bottom, 0, [1, 0], 1);
        for level in 0..levels {
            for (point, &smoothing) in (0..).zip(&self.smoothing) {
                let quad = [(0, 0), (0, 1), (1, 1), (1, 0)].map(|(up, on)| {
                    Corner::new(
                        vertex(level + up, point + on),
                        wall_uv(point + on, level + up),
                    )
                });
                builder.quad(Surface::new(smoothing, 2), quad, Split::ABC_CDA);
            }
        }
        cap(&mut builder, top, levels, [0, 1], 0);
        builder.finish()
    }
}
