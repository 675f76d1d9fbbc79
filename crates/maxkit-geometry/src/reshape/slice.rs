use std::collections::HashMap;

use maxkit_math::{Axis, Matrix3};
use maxkit_mesh::{Crease, Face, Mesh, MeshKind};

use super::plane::Plane;
use crate::edit::to_triangles;
use crate::error::GeometryError;
use crate::faces::{Corner, NONE, Rebuild};
use crate::sort::{float_key, stable_by_key};

/// A vertex within this distance of the plane is on it.
pub(super) const THICKNESS: f32 = 1e-4;

/// What [`slice`](fn@slice) does besides cutting.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum SliceKind {
    /// Nothing: the two parts stay joined.
    #[default]
    Refine,
    /// Each part gets its own vertices on the plane.
    Split,
    /// What is above the plane or in it goes.
    RemoveTop,
    /// What is below the plane or in it goes.
    RemoveBottom,
}

/// Cuts a mesh along the plane where the Z of `frame` is 0. The opening is not capped.
///
/// A vertex within 1e-4 of the plane counts as on it. Each edge that crosses the plane gets a
/// vertex, with blended map coordinates. Unless the mesh is of the kind [`MeshKind::Polygons`], it
/// is cut as triangles, hidden edges too.
///
/// # Errors
///
/// If the frame is singular, or a position would not be finite.
pub fn slice(mesh: &Mesh, frame: Matrix3, kind: SliceKind) -> Result<Mesh, GeometryError> {
    cut(mesh, Plane::of(frame, Axis::Z)?, kind)
}

pub(super) fn cut(mesh: &Mesh, plane: Plane, kind: SliceKind) -> Result<Mesh, GeometryError> {
    let mesh = &match mesh.kind() {
        MeshKind::Polygons => mesh.clone(),
        MeshKind::Triangles => to_triangles(mesh)?,
    };
    let heights = mesh.positions().iter().map(|&point| plane.height(point));
    let heights = heights.map(|height| {
        if height.abs() > THICKNESS {
            height
        } else {
            0.0
        }
    });
    let mut slicer = Slicer {
        rebuild: Rebuild::new(mesh),
        plane,
        kind,
        makes_triangles: mesh.kind() == MeshKind::Triangles,
        heights: heights.collect(),
        crossings: HashMap::new(),
        lower_copies: Vec::new(),
    };
    mesh.faces().for_each(|face| slicer.cut_face(face));
    slicer.finish(mesh)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum HalfSpace {
    Below,
    On,
    Above,
}

struct Slicer<'a> {
    rebuild: Rebuild<'a>,
    plane: Plane,
    kind: SliceKind,
    makes_triangles: bool,
    /// Of each vertex, new ones too.
    heights: Vec<f32>,
    /// The vertex on each edge that was cut, by its ends in ascending order.
    crossings: HashMap<[u32; 2], u32>,
    /// The copy that the lower part has of each vertex on the plane, if the parts are split.
    lower_copies: Vec<u32>,
}

impl Slicer<'_> {
    fn level(&self, vertex: u32) -> HalfSpace {
        match self.heights[vertex as usize] {
            ..0.0 => HalfSpace::Below,
            0.0 => HalfSpace::On,
            _ => HalfSpace::Above,
        }
    }

    fn keeps(&self, level: HalfSpace) -> bool {
        match self.kind {
            SliceKind::Refine | SliceKind::Split => true,
            SliceKind::RemoveTop => level == HalfSpace::Below,
            SliceKind::RemoveBottom => level == HalfSpace::Above,
        }
    }

    fn cut_face(&mut self, face: Face<'_>) {
        let reaches = |level| face.vertices().iter().any(|&v| self.level(v) == level);
        let level = match (reaches(HalfSpace::Below), reaches(HalfSpace::Above)) {
            (true, true) => {
                let ring = self.ring(face);
                return self.divide(face, &ring);
            }
            (true, false) if self.kind == SliceKind::Split && reaches(HalfSpace::On) => {
                return self.add_piece(face, HalfSpace::Below, Corner::all_of(face).collect());
            }
            (true, false) => HalfSpace::Below,
            (false, true) => HalfSpace::Above,
            (false, false) => HalfSpace::On,
        };
        if self.keeps(level) {
            self.rebuild.keep_face(face);
        }
    }

    /// The corners of a face, with a new one in each side that crosses the plane.
    fn ring(&mut self, face: Face<'_>) -> Vec<Corner> {
        let mut ring = Vec::new();
        let corners = Vec::from_iter(Corner::all_of(face));
        for (at, &start) in corners.iter().enumerate() {
            let end = corners[(at + 1) % corners.len()];
            ring.push(start);
            let [a, b] = if start.vertex < end.vertex {
                [start, end]
            } else {
                [end, start]
            };
            let [from, to] = [a, b].map(|corner| f64::from(self.heights[corner.vertex as usize]));
            if from * to < 0.0 {
                let fraction = (from / (from - to)) as f32;
                let vertex = *self
                    .crossings
                    .entry([a.vertex, b.vertex])
                    .or_insert_with(|| {
                        let [a, b] = [a, b].map(|c| self.rebuild.positions[c.vertex as usize]);
                        self.heights.push(0.0);
                        self.rebuild.add_vertex(a.lerp(b, fraction))
                    });
                let source = self.rebuild.blend([a.source, b.source], fraction, vertex);
                ring.push(Corner {
                    vertex,
                    source,
                    ..start
                });
            }
        }
        ring
    }

    /// Adds the pieces of a face. A concave one can have several on each side.
    fn divide(&mut self, face: Face<'_>, ring: &[Corner]) {
        // The outline passes through the plane at each turn, and stays on one side until the next.
        let levels = ring.iter().map(|corner| self.level(corner.vertex));
        let mut side = levels.clone().rfind(|&level| level != HalfSpace::On);
        let mut turns = Vec::new();
        for (at, level) in levels.enumerate() {
            if level != HalfSpace::On && side.replace(level) != Some(level) {
                turns.push(((at + ring.len() - 1) % ring.len(), level));
            }
        }

        // Along the line of the cut, the turns up and the turns down bound the same stretches.
        let line = face.normal().cross(self.plane.normal());
        let place = |at: usize| self.rebuild.positions[ring[at].vertex as usize].dot(line);
        let mut order = Vec::from_iter(0..turns.len());
        stable_by_key(&mut order, |&turn| float_key(place(turns[turn].0).into()));
        let (even, odd): (Vec<usize>, Vec<usize>) = order.iter().partition(|&turn| turn % 2 == 0);
        let mut across = vec![0; turns.len()];
        for (&a, &b) in even.iter().zip(&odd) {
            (across[a], across[b]) = (b, a);
        }

        let mut is_done = vec![false; turns.len()];
        for first in 0..turns.len() {
            let (mut piece, mut turn) = (Vec::new(), first);
            while !std::mem::replace(&mut is_done[turn], true) {
                let next = (turn + 1) % turns.len();
                let (start, end) = (turns[turn].0, turns[next].0);
                let sides = (end + ring.len() - start) % ring.len();
                piece.extend((start..start + sides).map(|at| ring[at % ring.len()]));
                piece.push(Corner {
                    is_visible: true,
                    ..ring[end]
                });
                turn = across[next];
            }
            if !piece.is_empty() && self.keeps(turns[first].1) {
                self.add_piece(face, turns[first].1, piece);
            }
        }
    }

    fn add_piece(&mut self, face: Face<'_>, level: HalfSpace, mut piece: Vec<Corner>) {
        if self.kind == SliceKind::Split && level == HalfSpace::Below {
            self.lower_copies.resize(self.heights.len(), NONE);
            for Corner { vertex, .. } in &mut piece {
                if self.level(*vertex) == HalfSpace::On {
                    let copy = &mut self.lower_copies[*vertex as usize];
                    if *copy == NONE {
                        self.heights.push(0.0);
                        *copy = self
                            .rebuild
                            .add_vertex(self.rebuild.positions[*vertex as usize]);
                    }
                    *vertex = *copy;
                }
            }
        }
        match piece[..] {
            [a, b, c, d] if self.makes_triangles => {
                self.rebuild
                    .add_quad_as_triangles(face.index(), [a, b, c, d]);
            }
            _ => self.rebuild.add_face(face.index(), piece),
        }
    }

    /// Drops the vertices that went with their faces, and loose ones on a side that went.
    fn finish(mut self, mesh: &Mesh) -> Result<Mesh, GeometryError> {
        let mut remap: Vec<u32> = (0..self.heights.len() as u32).collect();
        for (vertex, target) in (0..).zip(&mut remap) {
            let level = self.level(vertex);
            if level != HalfSpace::On && !self.keeps(level)
                || vertex as usize >= mesh.vertex_count()
            {
                *target = NONE;
            }
        }
        for &vertex in mesh.corners() {
            remap[vertex as usize] = NONE;
        }
        for vertex in self.rebuild.used_vertices() {
            remap[vertex as usize] = vertex;
        }

        let mut halves = Vec::new();
        for crease in &mut self.rebuild.creases {
            let [a, b] = crease.ends;
            if let Some(&middle) = self.crossings.get(&[a.min(b), a.max(b)]) {
                crease.ends = [a, middle];
                halves.push(Crease {
                    ends: [middle, b],
                    ..*crease
                });
            }
        }
        self.rebuild.creases.extend(halves);
        self.rebuild.finish_with(&remap)
    }
}
