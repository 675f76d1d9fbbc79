use std::collections::BTreeMap;

use maxkit_math::{Axis, Matrix3};
use maxkit_mesh::{Crease, Face, Mesh, MeshKind};

use super::plane::Plane;
use crate::edit::to_triangles;
use crate::error::GeometryError;
use crate::faces::{Corner, NONE, Rebuild};

/// A vertex within this distance of the plane is on it.
const THICKNESS: f32 = 1e-4;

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
    let mut knife = Knife {
        rebuild: Rebuild::new(mesh),
        plane,
        kind,
        makes_triangles: mesh.kind() == MeshKind::Triangles,
        heights: heights.collect(),
        crossings: BTreeMap::new(),
        lower_copies: BTreeMap::new(),
    };
    mesh.faces().for_each(|face| knife.cut_face(face));
    knife.finish(mesh)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Level {
    Below,
    On,
    Above,
}

struct Knife<'a> {
    rebuild: Rebuild<'a>,
    plane: Plane,
    kind: SliceKind,
    makes_triangles: bool,
    /// Of each vertex, new ones too.
    heights: Vec<f32>,
    /// The vertex on each edge that was cut, by its ends in ascending order.
    crossings: BTreeMap<[u32; 2], u32>,
    /// The copy that the lower part has of each vertex on the plane, if the parts are split.
    lower_copies: BTreeMap<u32, u32>,
}

impl Knife<'_> {
    fn level(&self, vertex: u32) -> Level {
        match self.heights[vertex as usize] {
            ..0.0 => Level::Below,
            0.0 => Level::On,
            _ => Level::Above,
        }
    }

    fn keeps(&self, level: Level) -> bool {
        match self.kind {
            SliceKind::Refine | SliceKind::Split => true,
            SliceKind::RemoveTop => level == Level::Below,
            SliceKind::RemoveBottom => level == Level::Above,
        }
    }

    fn cut_face(&mut self, face: Face<'_>) {
        let reaches = |level| face.vertices().iter().any(|&v| self.level(v) == level);
        let level = match (reaches(Level::Below), reaches(Level::Above)) {
            (true, true) => {
                let ring = self.ring(face);
                return self.divide(face, &ring);
            }
            (true, false) if self.kind == SliceKind::Split && reaches(Level::On) => {
                return self.add_piece(face, Level::Below, Corner::all_of(face).collect());
            }
            (true, false) => Level::Below,
            (false, true) => Level::Above,
            (false, false) => Level::On,
        };
        if self.keeps(level) {
            self.rebuild.keep_face(face);
        }
    }

    /// The corners of a face, with a new one in each side that crosses the plane.
    fn ring(&mut self, face: Face<'_>) -> Vec<Corner> {
        let mut ring = Vec::new();
        let corners = Corner::all_of(face);
        for (start, end) in corners.clone().zip(corners.cycle().skip(1)) {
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
        let off_plane = levels.enumerate().filter(|&(_, level)| level != Level::On);
        let mut side = off_plane.clone().next_back().map(|(_, level)| level);
        let turns = off_plane.filter(|&(_, level)| side.replace(level) != Some(level));
        let before = |at: usize| (at + ring.len() - 1) % ring.len();
        let turns: Vec<(usize, Level)> = turns.map(|(at, level)| (before(at), level)).collect();

        // Along the line of the cut, the turns up and the turns down bound the same stretches.
        let line = face.normal().cross(self.plane.normal());
        let place =
            |turn: usize| self.rebuild.positions[ring[turns[turn].0].vertex as usize].dot(line);
        let [even, odd] = [0, 1].map(|first| {
            let mut alike: Vec<usize> = (first..turns.len()).step_by(2).collect();
            alike.sort_by(|&a, &b| place(a).total_cmp(&place(b)));
            alike
        });
        let mut across = vec![0; turns.len()];
        for (a, b) in even.into_iter().zip(odd) {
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

    fn add_piece(&mut self, face: Face<'_>, level: Level, mut piece: Vec<Corner>) {
        if self.kind == SliceKind::Split && level == Level::Below {
            for Corner { vertex, .. } in &mut piece {
                if self.level(*vertex) == Level::On {
                    *vertex = *self.lower_copies.entry(*vertex).or_insert_with(|| {
                        self.heights.push(0.0);
                        self.rebuild
                            .add_vertex(self.rebuild.positions[*vertex as usize])
                    });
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
        let mut fates: Vec<u32> = (0..self.heights.len() as u32).collect();
        for (vertex, fate) in (0..).zip(&mut fates) {
            let level = self.level(vertex);
            if level != Level::On && !self.keeps(level) || vertex as usize >= mesh.vertex_count() {
                *fate = NONE;
            }
        }
        mesh.corners()
            .iter()
            .for_each(|&v| fates[v as usize] = NONE);
        self.rebuild
            .used_vertices()
            .for_each(|v| fates[v as usize] = v);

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
        self.rebuild.finish_with(&fates)
    }
}
