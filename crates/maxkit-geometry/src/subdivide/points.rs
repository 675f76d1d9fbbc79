//! One step of Catmull-Clark, on positions or on a map channel.

use std::borrow::Cow;

use maxkit_math::Point3;
use maxkit_mesh::buffer::filled;

use super::level::{FaceVisitor, Level};
use crate::error::GeometryError;
use crate::faces::NONE;
use crate::sort;

/// Values, each of which belongs to one vertex, and the value of each corner.
pub(super) struct Points<'a> {
    pub(super) values: Cow<'a, [Point3]>,
    pub(super) indices: Cow<'a, [u32]>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rules {
    /// A border becomes a smooth curve.
    Shape,
    /// Borders and seams stay straight.
    Map,
}

impl<'a> Points<'a> {
    pub(super) fn new(
        values: impl Into<Cow<'a, [Point3]>>,
        indices: impl Into<Cow<'a, [u32]>>,
    ) -> Self {
        Self {
            values: values.into(),
            indices: indices.into(),
        }
    }

    /// The old values, a point for each face and for each edge, and then the far sides of seams.
    pub(super) fn refined(&self, level: &Level, rules: Rules) -> Result<Self, GeometryError> {
        let first_edge = self.values.len() + level.face_count();
        let mut step = Step {
            level,
            rules,
            old: &self.values,
            indices: &self.indices,
            first_edge,
            values: filled(Point3::ZERO, first_edge + level.edge_count)?,
            quads: Vec::new(),
            valences: filled(0, self.values.len())?,
            seam_points: Vec::new(),
            sharp_ends: Vec::new(),
            pinned: Vec::new(),
        };
        step.quads.try_reserve_exact(self.indices.len())?;
        level.visit_faces(&mut step);
        step.place_vertices();
        step.values.try_reserve_exact(step.seam_points.len())?;
        step.values.append(&mut step.seam_points);
        Ok(Self::new(step.values, step.quads.into_flattened()))
    }
}

/// One end of a border or a crease.
#[derive(Clone)]
struct SharpEnd {
    value: u32,
    other_end: Point3,
    sharpness: f32,
}

struct Step<'a> {
    level: &'a Level,
    rules: Rules,
    old: &'a [Point3],
    indices: &'a [u32],
    /// The index of the first edge's point.
    first_edge: usize,
    /// Until the vertices are placed, each has the sum of its neighbours and its faces' points.
    values: Vec<Point3>,
    quads: Vec<[u32; 4]>,
    /// The number of faces at each old value.
    valences: Vec<u32>,
    seam_points: Vec<Point3>,
    sharp_ends: Vec<SharpEnd>,
    /// The old values that stay as they are.
    pinned: Vec<u32>,
}

impl FaceVisitor for Step<'_> {
    #[inline(always)]
    fn visit(&mut self, face: usize, first: usize, degree: usize) {
        let (old, indices) = (self.old, &self.indices[first..first + degree]);
        let value = |at: usize| old[indices[at] as usize];
        let middle = (1..degree).fold(value(0), |sum, at| sum + value(at)) / degree as f32;
        let face_point = old.len() + face;
        self.values[face_point] = middle;

        let last = degree - 1;
        let last_edge = self.edge_point(first + last, [indices[last], indices[0]], middle);
        let (mut before, mut edge_before) = (value(last), last_edge);
        for (at, &index) in indices.iter().enumerate() {
            let (after, edge_after) = match indices.get(at + 1) {
                Some(&next) => (next, self.edge_point(first + at, [index, next], middle)),
                None => (indices[0], last_edge),
            };
            // Where a seam ends, a neighbour has two values, and each face brings half of its own.
            self.values[index as usize] += middle + (before + old[after as usize]) * 0.5;
            self.valences[index as usize] += 1;
            self.quads.push(match self.level.is_staggered(at) {
                false => [index, edge_after, face_point as u32, edge_before],
                true => [edge_before, index, edge_after, face_point as u32],
            });
            (before, edge_before) = (value(at), edge_after);
        }
    }
}

impl Step<'_> {
    /// Adds one side's share to the point of its edge, and returns that point.
    #[inline(always)]
    fn edge_point(&mut self, side: usize, ends: [u32; 2], middle: Point3) -> u32 {
        let (twin, point) = (self.level.twins[side], self.level.edges[side] as usize);
        let point = self.first_edge + point;
        if twin == NONE || self.level.sharpness(side) > 0.0 || self.is_seam(ends, twin) {
            return self.sharp_edge_point(side, ends, middle, point);
        }
        self.values[point] += (self.old[ends[0] as usize] + middle) * 0.25;
        point as u32
    }

    #[inline(always)]
    fn is_seam(&self, ends: [u32; 2], twin: u32) -> bool {
        self.rules == Rules::Map && self.ends_across(twin) != ends
    }

    /// The values that the face across an edge has at this side's start and end.
    #[inline(always)]
    fn ends_across(&self, twin: u32) -> [u32; 2] {
        [self.level.next(twin as usize), twin as usize].map(|corner| self.indices[corner])
    }

    /// As `edge_point`, for a border, a seam or a crease.
    #[cold]
    fn sharp_edge_point(
        &mut self,
        side: usize,
        ends: [u32; 2],
        middle: Point3,
        point: usize,
    ) -> u32 {
        let (twin, sharpness) = (self.level.twins[side], self.level.sharpness(side));
        let [start, end] = ends.map(|index| self.old[index as usize]);
        let halfway = (start + end) * 0.5;
        let mut add_end = |value, other_end, sharpness| {
            self.sharp_ends.push(SharpEnd {
                value,
                other_end,
                sharpness,
            });
        };
        if twin == NONE {
            if self.rules == Rules::Shape {
                add_end(ends[0], end, f32::INFINITY);
                add_end(ends[1], start, f32::INFINITY);
            } else {
                self.pinned.extend(ends);
            }
            self.values[point] = halfway;
            return point as u32;
        }
        if sharpness > 0.0 {
            add_end(ends[0], end, sharpness);
        }
        if !self.is_seam(ends, twin) {
            let smooth = (start + middle) * 0.25;
            self.values[point] += smooth.lerp(halfway * 0.5, sharpness.min(1.0));
            return point as u32;
        }
        if self.ends_across(twin)[0] != ends[0] {
            self.pinned.push(ends[0]);
        }
        if (side as u32) < twin {
            self.values[point] = halfway;
            return point as u32;
        }
        self.seam_points.push(halfway);
        (self.values.len() + self.seam_points.len() - 1) as u32
    }

    fn place_vertices(&mut self) {
        for ((value, &old), &valence) in self.values.iter_mut().zip(self.old).zip(&self.valences) {
            let n = valence as f32;
            *value = match valence {
                0 => old,
                _ => (old * (n - 2.0) + *value * (1.0 / n)) * (1.0 / n),
            };
        }
        sort::stable_by_key(&mut self.sharp_ends, |end| end.value.into());
        for ends in self.sharp_ends.chunk_by(|a, b| a.value == b.value) {
            let at = ends[0].value as usize;
            let sharp = match ends {
                [_] => continue,
                [a, b] if self.valences[at] > 1 => {
                    self.old[at] * 0.75 + (a.other_end + b.other_end) * 0.125
                }
                _ => self.old[at],
            };
            let sharpness = ends.iter().map(|end| end.sharpness).sum::<f32>() / ends.len() as f32;
            self.values[at] = match sharpness < 1.0 {
                true => self.values[at].lerp(sharp, sharpness),
                false => sharp,
            };
        }
        for &at in &self.pinned {
            self.values[at as usize] = self.old[at as usize];
        }
    }
}
