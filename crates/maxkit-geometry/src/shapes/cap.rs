//! Filling outlines with triangles, around their holes and with no new vertex.
//!
//! Each hole is joined to its outline by a slit, and the mesh's own triangulation does the rest.
//! It keeps points that are in line, which triangulators made for drawing drop: a cap must share
//! every point with its wall.

use maxkit_math::{Point2, Point3};
use maxkit_mesh::{EdgeVisibility, Mesh};

use super::nesting::{Budget, Nesting, Region};
use super::polyline::Polyline;
use crate::error::GeometryError;
use crate::sort;
use crate::surface::{Builder, Corner, Surface};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Facing {
    Up,
    Down,
}

/// A point of one of the polylines.
#[derive(Clone, Copy, PartialEq)]
struct PointIndex {
    line: usize,
    point: u32,
}

pub(super) struct Cap<'a> {
    lines: &'a [Polyline],
    /// Anticlockwise, seen from +Z.
    triangles: Vec<[PointIndex; 3]>,
}

impl<'a> Cap<'a> {
    pub(super) fn new(lines: &'a [Polyline], nesting: &Nesting) -> Result<Self, GeometryError> {
        let mut cap = Self {
            lines,
            triangles: Vec::new(),
        };
        let mut budget = Budget::default();
        for region in &nesting.regions {
            let ring = cap.slit_ring(region, &mut budget)?;
            let flat = ring.iter().map(|&place| {
                let point = cap.position(place);
                Point3::new(point.x, point.y, 0.0)
            });
            let count = ring.len() as u32;
            let corners: Vec<u32> = (0..count).collect();
            let face = Mesh::from_polygons(flat.collect::<Vec<_>>(), &[count], corners)?;
            let triangles = face.try_triangulate()?.into_iter();
            cap.triangles
                .extend(triangles.map(|triangle| triangle.corners.map(|at| ring[at as usize])));
        }
        Ok(cap)
    }

    /// Adds the triangles, with map vertices of their own. `vertex` gives a point's vertex.
    pub(super) fn add(
        &self,
        builder: &mut Builder,
        surface: Surface,
        facing: Facing,
        vertex: &dyn Fn(usize, u32) -> u32,
    ) {
        let flat = |point: &Point3| Point2::new(point.x, point.y);
        let loops = self.lines.iter().filter(|line| line.is_loop());
        let points = loops.flat_map(|line| &line.points).map(flat);
        let least = points.clone().reduce(Point2::min).unwrap_or(Point2::ZERO);
        let extent = points.reduce(Point2::max).unwrap_or(Point2::ZERO) - least;
        let size = builder.map_size(extent.x, extent.y);
        let scaled = |offset: f32, extent: f32| if extent > 0.0 { offset / extent } else { 0.0 };
        let mut first_uvs = Vec::new();
        for line in self.lines {
            first_uvs.push(builder.next_uv());
            for point in line.points.iter().filter(|_| line.is_loop()) {
                let offset = flat(point) - least;
                let (u, v) = (scaled(offset.x, extent.x), scaled(offset.y, extent.y));
                builder.uv(size.x * u, size.y * v);
            }
        }
        for &[a, b, c] in &self.triangles {
            let (places, edges) = match facing {
                Facing::Up => ([a, b, c], [(a, b), (b, c), (c, a)]),
                Facing::Down => ([a, c, b], [(c, a), (b, c), (a, b)]),
            };
            let [x, y, z] = edges.map(|(from, to)| u8::from(self.follows(from, to)));
            let corners = places.map(|PointIndex { line, point }| {
                Corner::new(vertex(line, point), first_uvs[line] + point)
            });
            let edges = EdgeVisibility::from_bits(x | y << 1 | z << 2);
            builder.face(surface, &corners, edges);
        }
    }

    fn follows(&self, from: PointIndex, to: PointIndex) -> bool {
        from.line == to.line && (from.point + 1) % self.lines[from.line].point_count() == to.point
    }

    fn position(&self, place: PointIndex) -> Point3 {
        self.lines[place.line].points[place.point as usize]
    }

    fn flat(&self, place: PointIndex) -> [f64; 2] {
        let point = self.position(place);
        [point.x, point.y].map(f64::from)
    }

    fn places(&self, line: usize) -> impl Iterator<Item = PointIndex> + use<> {
        (0..self.lines[line].point_count()).map(move |point| PointIndex { line, point })
    }

    /// One way round the outline and all its holes. Holes are joined from right to left, so no slit
    /// crosses one that is still to come.
    fn slit_ring(
        &self,
        region: &Region,
        budget: &mut Budget,
    ) -> Result<Vec<PointIndex>, GeometryError> {
        let by_x =
            |a: &PointIndex, b: &PointIndex| self.position(*a).x.total_cmp(&self.position(*b).x);
        let tips = region.holes.iter();
        let mut tips: Vec<PointIndex> = tips
            .filter_map(|&hole| self.places(hole).max_by(by_x))
            .collect();
        sort::stable_by_key(&mut tips, |&tip| !sort::float_key(self.flat(tip)[0]));
        let mut ring: Vec<PointIndex> = self.places(region.outline).collect();
        for tip in tips {
            budget.spend(4 * ring.len())?;
            let anchor = self.seen_from(self.flat(tip), &ring);
            let mut hole: Vec<PointIndex> = self.places(tip.line).collect();
            hole.rotate_left(tip.point as usize);
            hole.extend([tip, ring[anchor]]);
            ring.splice(anchor + 1..anchor + 1, hole);
        }
        Ok(ring)
    }

    /// A corner of the ring, to the right of `eye`, with nothing between the two.
    fn seen_from(&self, eye: [f64; 2], ring: &[PointIndex]) -> usize {
        let at = |corner: usize| self.flat(ring[corner % ring.len()]);
        // The first side that a ray towards +X leaves the region through.
        let hits = (0..ring.len()).filter_map(|corner| {
            let (a, b) = (at(corner), at(corner + 1));
            let rises = a[1] <= eye[1] && eye[1] <= b[1] && a[1] < b[1];
            let x = a[0] + (eye[1] - a[1]) / (b[1] - a[1]) * (b[0] - a[0]);
            let end = match eye[1] {
                y if y == a[1] => corner,
                y if y == b[1] => corner + 1,
                _ => corner + usize::from(b[0] > a[0]),
            };
            (rises && x >= eye[0]).then_some((x, end % ring.len()))
        });
        let distance = |corner: usize| libm::hypot(at(corner)[0] - eye[0], at(corner)[1] - eye[1]);
        let Some((x, end)) = hits.min_by(|a, b| a.0.total_cmp(&b.0)) else {
            // The hole crosses its outline.
            let nearest = (0..ring.len()).min_by(|&a, &b| distance(a).total_cmp(&distance(b)));
            return nearest.unwrap_or(0);
        };
        // Corners between the ray and that side's end may hide it. The one nearest the ray is seen.
        let (hit, far) = ([x, eye[1]], at(end));
        let is_between = |point: [f64; 2]| {
            let turns = [
                turn(eye, hit, point),
                turn(hit, far, point),
                turn(far, eye, point),
            ];
            (eye[0]..=x.max(far[0])).contains(&point[0])
                && (turns.iter().all(|&turn| turn >= 0.0) || turns.iter().all(|&turn| turn <= 0.0))
        };
        // An earlier slit leaves its ends in the ring twice, and only one of each opens this way.
        let opens_to_eye = |corner: usize| {
            let (before, here, after) = (at(corner + ring.len() - 1), at(corner), at(corner + 1));
            let (first, second) = (
                turn(before, here, eye) >= 0.0,
                turn(here, after, eye) >= 0.0,
            );
            if turn(before, here, after) >= 0.0 {
                first && second
            } else {
                first || second
            }
        };
        let key = |corner: usize| {
            let slope = (at(corner)[1] - eye[1]).abs() / distance(corner).max(f64::MIN_POSITIVE);
            (slope.to_bits(), distance(corner).to_bits())
        };
        (0..ring.len())
            .filter(|&corner| is_between(at(corner)) && opens_to_eye(corner))
            .min_by_key(|&corner| key(corner))
            .unwrap_or(end)
    }
}

/// Positive if the way from `a` over `b` to `c` turns left.
fn turn(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> f64 {
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}
