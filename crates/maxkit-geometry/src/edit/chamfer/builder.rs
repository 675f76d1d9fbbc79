//! Collects what a chamfer makes, while the old mesh stays readable.

use maxkit_math::Point3;
use maxkit_mesh::SmoothingGroups;

use super::junction::{Chosen, Curve, Junction};
use super::{Chamfer, ChamferKind};
use crate::edit::layers::Mix;
use crate::edit::poly_mesh::{Corner, PolyMesh, Side, after, unit};

const SMOOTH_UP_TO: f32 = std::f32::consts::FRAC_PI_6;

/// Vertices in rows. Its quads run against its first row.
pub(super) type Grid = Vec<Vec<u32>>;

pub(super) struct Builder<'a> {
    pub(super) old: &'a PolyMesh,
    pub(super) new: PolyMesh,
    pub(super) chosen: Chosen<'a>,
    pub(super) how: Chamfer,
    pub(super) segments: usize,
    normals: Vec<Point3>,
    /// For each old vertex, a side that leaves it.
    leaving: Vec<Option<Side>>,
    /// For each corner of each old face, those that take its place, if any do.
    replacements: Vec<Vec<Vec<Corner>>>,
    /// For each new vertex, the wedges that its corners have so far.
    mixes: Vec<Vec<Mix>>,
}

impl<'a> Builder<'a> {
    pub(super) fn new(
        old: &'a PolyMesh,
        edges: &'a [bool],
        vertices: &'a [bool],
        mut how: Chamfer,
    ) -> Self {
        how.amount = how.amount.max(0.0);
        let (mut new, mut leaving) = (old.clone(), vec![None; old.vertices.len()]);
        new.layers.forget_normals();
        let mut normals = Vec::new();
        for face in 0..old.faces.len() as u32 {
            normals.push(unit(old.area_vector(face)));
            for side in old.sides_of(face) {
                leaving[old.corner(side).vertex as usize] = Some(side);
            }
        }
        Self {
            old,
            new,
            chosen: Chosen { edges, vertices },
            how,
            segments: how.segments.max(1) as usize,
            normals,
            leaving,
            replacements: vec![Vec::new(); old.faces.len()],
            mixes: Vec::new(),
        }
    }

    /// The junction at a vertex, unless no face uses it.
    pub(super) fn junction(&self, vertex: u32) -> Option<Junction> {
        let side = self.leaving[vertex as usize]?;
        Some(Junction::at(self.old, side, self.chosen, &self.normals))
    }

    /// Adds vertices at these steps of a curve that has `count` steps in all.
    pub(super) fn add_along(
        &mut self,
        curve: Curve,
        steps: std::ops::Range<usize>,
        count: usize,
    ) -> Vec<u32> {
        let at = |step: usize| self.new.add_vertex(curve.at(step as f32 / count as f32));
        steps.map(at).collect()
    }

    /// Makes an old edge end at `point` in place of `vertex`.
    pub(super) fn move_end(&mut self, edge: u32, vertex: u32, point: u32) {
        let end = usize::from(self.old.edges[edge as usize].ends[0] != vertex);
        self.new.edges[edge as usize].ends[end] = point;
    }

    /// Puts vertices in the place of a corner of an old face.
    pub(super) fn replace(&mut self, at: Side, vertices: &[u32]) {
        let corners = vertices.iter().map(|&it| self.corner(at, it)).collect();
        let of_face = &mut self.replacements[at.face as usize];
        of_face.resize(self.old.corners_of(at.face).len(), Vec::new());
        of_face[at.corner as usize] = corners;
    }

    /// Adds a face near one corner of an old face, whose material and mapping it continues.
    pub(super) fn add_face(&mut self, near: Side, vertices: &[u32]) {
        let corners = Vec::from_iter(vertices.iter().map(|&it| self.corner(near, it)));
        self.push_face(near.face, &corners);
    }

    /// Adds the quads along a side, between rows of vertices that lead away from its two ends.
    pub(super) fn add_strips(&mut self, side: Side, starts: &[u32], ends: &[u32]) {
        let next = self.old.next_side(side);
        for step in 1..starts.len() {
            let mut corners = [
                self.corner(next, ends[step - 1]),
                self.corner(side, starts[step - 1]),
                self.corner(side, starts[step]),
                self.corner(next, ends[step]),
            ];
            if self.how.kind == ChamferKind::Standard {
                corners = [corners[1], corners[2], corners[3], corners[0]];
            }
            self.push_face(side.face, &corners);
        }
    }

    /// Adds the vertices inside four borders. `first` and `last` are rows, which `left` and `right`
    /// join. They form a Coons patch.
    pub(super) fn grid(&mut self, [first, last]: [&[u32]; 2], [left, right]: [&[u32]; 2]) -> Grid {
        let mut grid = vec![first.to_vec()];
        for row in 1..self.segments {
            let mut vertices = vec![left[row]];
            vertices.extend((1..self.segments).map(|_| self.new.add_vertex(Point3::ZERO)));
            vertices.push(right[row]);
            grid.push(vertices);
        }
        grid.push(last.to_vec());
        self.shape_inside(&grid);
        grid
    }

    /// Places the inner vertices of a grid on the Coons patch of its border.
    pub(super) fn shape_inside(&mut self, grid: &Grid) {
        let last = self.segments;
        for row in 1..last {
            for column in 1..last {
                let at = |row: usize, column: usize| self.new.at(grid[row][column]);
                let (down, across) = (row as f32 / last as f32, column as f32 / last as f32);
                let chord = |row: usize| at(row, 0).lerp(at(row, last), across);
                let bulge = |row: usize| at(row, column) - chord(row);
                let position = chord(row) + bulge(0).lerp(bulge(last), down);
                self.new.vertices[grid[row][column] as usize].position = position;
            }
        }
    }

    pub(super) fn add_grid(&mut self, near: Side, grid: &Grid) {
        for rows in grid.windows(2) {
            for at in 1..rows[0].len() {
                self.add_face(
                    near,
                    &[rows[0][at], rows[0][at - 1], rows[1][at - 1], rows[1][at]],
                );
            }
        }
    }

    pub(super) fn finish(mut self) -> PolyMesh {
        for (face, replacements) in self.new.faces.iter_mut().zip(&self.replacements) {
            let mut corners = Vec::new();
            for (old, new) in face.corners.iter().zip(replacements) {
                corners.extend_from_slice(if new.is_empty() {
                    std::slice::from_ref(old)
                } else {
                    new
                });
            }
            if corners.len() == face.corners.len() {
                face.corners = corners;
            } else if !corners.is_empty() {
                face.set_corners(corners);
            }
        }
        let (mut mesh, first_new) = (self.new, self.old.faces.len());
        if self.how.is_open {
            let were_used = mesh.used_vertices();
            mesh.faces.truncate(first_new);
            mesh.kill_orphans(&were_used);
        }
        mesh.relink();
        if self.how.kind != ChamferKind::Standard {
            mesh.renumber_edges();
        } else if self.how.is_open {
            mesh.compact();
        }
        if !self.how.is_open {
            mesh.smooth_new_faces(first_new, SMOOTH_UP_TO);
        }
        mesh
    }

    /// A corner at a new vertex, with the map coordinates that the old face has there.
    fn corner(&mut self, near: Side, vertex: u32) -> Corner {
        let sides = [near, self.old.previous_side(near), self.old.next_side(near)];
        let corners = sides.map(|side| self.old.corner(side));
        let origin = self.old.at(corners[0].vertex);
        let [x, y] = [1, 2].map(|at| self.old.at(corners[at].vertex) - origin);
        let offset = self.new.at(vertex) - origin;
        let normal = x.cross(y);
        let mut weights =
            [offset.cross(y), x.cross(offset)].map(|it| it.dot(normal) / normal.dot(normal));
        if normal.length() <= 1e-3 * x.length() * y.length() {
            weights = [x, y].map(|side| (offset.dot(side) / side.dot(side)).max(0.0));
        }
        let weights = weights.map(|weight| if weight.is_finite() { weight } else { 0.0 });
        let miss = offset.distance(x * weights[0] + y * weights[1]);
        let is_exact = miss <= 1e-3 * offset.length();

        self.mixes.resize(self.new.vertices.len(), Vec::new());
        let known = &mut self.mixes[vertex as usize];
        let wedge = self
            .new
            .layers
            .mix(corners.map(|it| it.wedge), weights, known, is_exact);
        Corner::new(vertex, wedge)
    }

    fn push_face(&mut self, like: u32, corners: &[Corner]) {
        let mut distinct = Vec::new();
        for (at, &corner) in corners.iter().enumerate() {
            if corner.vertex != after(corners, at).vertex {
                distinct.push(corner);
            }
        }
        if distinct.len() > 2 {
            let mut face = self.old.faces[like as usize].with_corners(distinct);
            face.smoothing = SmoothingGroups::NONE;
            self.new.faces.push(face);
        }
    }
}
