//! Cutting splines into straight pieces.

use maxkit_math::Point3;
use maxkit_mesh::MaterialId;

use super::spline::{KnotKind, Segment, Spline};
use crate::surface::fraction;

/// The cosine of 2°. A span that bends less is straight.
const STRAIGHT: f64 = 0.999_390_827;
/// An adaptive segment is halved at most ten times.
const SHORTEST_SPAN: f32 = 1.0 / 1024.0;

/// How finely the segments of a [`Shape`](super::Shape) are cut into straight pieces.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Interpolation {
    /// Every segment gets this many points between its knots.
    Uniform(u32),
    /// Curved segments get this many points between their knots, and straight ones get none.
    Optimized(u32),
    /// Segments are halved until no piece bends by 2°.
    Adaptive,
}

impl Default for Interpolation {
    /// Six points in each curved segment, as in 3ds Max.
    fn default() -> Self {
        Self::Optimized(6)
    }
}

impl Interpolation {
    /// Calls `visit` with the `t` of each point between a segment's knots, in order.
    fn for_each_inner(self, segment: Segment, mut visit: impl FnMut(f32)) {
        if let Some(steps) = self.even_steps(segment) {
            return (1..=steps).for_each(|step| visit(fraction(step, steps + 1)));
        }
        let (mut start, mut ends) = (0.0, vec![1.0]);
        while let Some(&end) = ends.last() {
            if end - start > SHORTEST_SPAN && !is_straight(segment, start, end) {
                ends.push((start + end) / 2.0);
                continue;
            }
            ends.pop();
            start = end;
            if end < 1.0 {
                visit(end);
            }
        }
    }

    fn even_steps(self, segment: Segment) -> Option<u32> {
        match self {
            Self::Optimized(_) if is_straight(segment, 0.0, 1.0) => Some(0),
            Self::Uniform(steps) | Self::Optimized(steps) => Some(steps),
            Self::Adaptive => None,
        }
    }

    pub(super) fn point_count(self, spline: &Spline) -> u64 {
        let inner = |index| {
            let segment = spline.segment(index);
            self.even_steps(segment).map(u64::from).unwrap_or_else(|| {
                let mut count = 0;
                self.for_each_inner(segment, |_| count += 1);
                count
            })
        };
        let inner = (0..spline.segment_count()).map(inner);
        inner.fold(spline.knots.len() as u64, u64::saturating_add)
    }
}

fn is_straight(segment: Segment, start: f32, end: f32) -> bool {
    let wide = |point: Point3| point.to_array().map(f64::from);
    let dot = |a: [f64; 3], b: [f64; 3]| a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    let (from, to) = (segment.at(start), segment.at(end));
    [0.4, 0.6].into_iter().all(|part| {
        let middle = segment.at(start + (end - start) * part);
        let (before, after) = (wide(middle - from), wide(to - middle));
        let bends =
            dot(before, after) < STRAIGHT * (dot(before, before) * dot(after, after)).sqrt();
        !bends
    })
}

/// A spline that has been cut into straight pieces.
#[derive(Clone, Debug, PartialEq)]
pub struct Polyline {
    pub(super) points: Vec<Point3>,
    pub(super) styles: Vec<PointStyle>,
    pub(super) closed: bool,
}

/// What a wall needs to know of a point, and of the piece that starts there.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct PointStyle {
    pub(super) is_smooth: bool,
    pub(super) material: MaterialId,
}

impl Polyline {
    pub(super) fn new(spline: &Spline, interpolation: Interpolation) -> Self {
        let (mut points, mut styles) = (Vec::new(), Vec::new());
        for (index, knot) in spline.knots.iter().enumerate() {
            let mut add = |point, is_smooth| {
                let material = knot.material;
                points.push(point);
                styles.push(PointStyle {
                    is_smooth,
                    material,
                });
            };
            add(knot.point, knot.kind == KnotKind::Smooth);
            if index < spline.segment_count() {
                let segment = spline.segment(index);
                interpolation.for_each_inner(segment, |t| add(segment.at(t), true));
            }
        }
        Self {
            points,
            styles,
            closed: spline.closed,
        }
    }

    /// The points, in order: one or more. A closed polyline does not repeat its first.
    pub fn points(&self) -> &[Point3] {
        &self.points
    }

    /// Whether a last piece leads back to the first point.
    pub fn is_closed(&self) -> bool {
        self.closed
    }

    pub(super) fn point_count(&self) -> u32 {
        self.points.len() as u32
    }

    pub(super) fn piece_count(&self) -> u32 {
        self.point_count() - u32::from(!self.closed)
    }

    /// Whether it can enclose an area.
    pub(super) fn is_loop(&self) -> bool {
        self.closed && self.points.len() >= 3
    }

    /// Turns a closed polyline round, so that its last point is its first.
    pub(super) fn reverse(&mut self) {
        self.points.reverse();
        self.styles.reverse();
        let mut materials: Vec<_> = self.styles.iter().map(|style| style.material).collect();
        materials.rotate_left(1);
        for (style, material) in self.styles.iter_mut().zip(materials) {
            style.material = material;
        }
    }

    /// How far along it each piece starts, and then its whole length.
    pub(super) fn distances(&self) -> Vec<f32> {
        let mut distances = vec![0.0];
        for piece in 0..self.piece_count() as usize {
            let next = self.points[(piece + 1) % self.points.len()];
            distances.push(distances[piece] + self.points[piece].distance(next));
        }
        distances
    }

    /// The [distances](Self::distances) as parts of its length.
    pub(super) fn places(&self) -> Vec<f32> {
        let mut places = self.distances();
        let length = places[places.len() - 1].max(f32::MIN_POSITIVE);
        places.iter_mut().for_each(|place| *place /= length);
        places
    }

    /// Smoothing groups for each piece, which neighbours share unless the point between is sharp.
    pub(super) fn smoothing(&self) -> Vec<u32> {
        let pieces = self.piece_count() as usize;
        let mut group = 2;
        let of_piece = |piece: usize| {
            if piece == 0 {
                return 1;
            }
            let is_smooth = self.styles[piece].is_smooth;
            if !is_smooth {
                group ^= 2 | 4;
            }
            let meets_first = piece + 1 == pieces && self.closed && self.styles[0].is_smooth;
            group | u32::from(piece == 1 && is_smooth || meets_first)
        };
        (0..pieces).map(of_piece).collect()
    }
}
