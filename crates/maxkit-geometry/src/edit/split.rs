//! Splitting edges at new vertices, and cutting faces between corners.

use std::collections::HashMap;

use super::poly_mesh::{Corner, Edge, Element, PolyMesh, Side, check_finite, keep, unordered};
use crate::error::GeometryError;
use crate::sort::{pair_key, stable_by_key};

/// Edges by their [`unordered`] ends.
pub(super) type EdgesByEnds = HashMap<[u32; 2], u32>;

/// # Splitting and cutting
impl PolyMesh {
    /// Puts a new vertex on an edge, a fraction of the way from its start, and returns its number.
    /// The edge ends there, and a new one goes on. A dead edge gives `None`.
    ///
    /// # Errors
    /// If there is no such edge, or the fraction is not finite.
    #[doc(alias = "SplitEdge")]
    pub fn insert_vertex(
        &mut self,
        edge: u32,
        fraction: f32,
    ) -> Result<Option<u32>, GeometryError> {
        self.check_number(Element::Edge, edge)?;
        check_finite("fraction", &[fraction])?;
        let vertex = self.edge(edge).map(|_| self.vertices.len() as u32);
        self.split_edges(vertex.map(|_| edge).as_slice(), &|_| vec![fraction]);
        Ok(vertex)
    }

    /// Cuts each face between the chosen vertices in it, until sides join them all. Two
    /// vertices that an edge joins elsewhere get no second one.
    ///
    /// # Errors
    /// If there is no such vertex.
    pub fn connect_vertices(&mut self, vertices: &[u32]) -> Result<(), GeometryError> {
        let chosen = self.marks(Element::Vertex, vertices)?;
        let mut joined = self.edges_among(&|vertex| chosen[vertex as usize]);
        for face in 0..self.faces.len() as u32 {
            let mut stops = self.corners_where(face, &|vertex| chosen[vertex as usize]);
            let apex =
                (0..stops.len().min(8)).find(|&apex| !self.has_flat_triangle(face, &stops, apex));
            stops.rotate_left(apex.unwrap_or(0));
            // Each stop is joined to the next, and then to the first.
            let mut cuts = Vec::new();
            for pair in stops.windows(2) {
                cuts.extend_from_slice(&[[pair[0], pair[1]], [stops[0], pair[1]]]);
            }
            self.cut_face(face, &cuts, &mut joined);
        }
        self.relink();
        Ok(())
    }

    /// Whether the fan from one of a face's `stops` to the others has three of them in line.
    fn has_flat_triangle(&self, face: u32, stops: &[usize], apex: usize) -> bool {
        let at =
            |stop: usize| self.at(self.corners_of(face)[stops[(apex + stop) % stops.len()]].vertex);
        (2..stops.len()).any(|stop| {
            let [one, other] = [stop - 1, stop].map(|stop| at(stop) - at(0));
            one.cross(other).length() <= 1e-4 * one.length() * other.length()
        })
    }

    /// The living edges whose ends both pass a test.
    pub(super) fn edges_among(&self, test: &dyn Fn(u32) -> bool) -> EdgesByEnds {
        let mut edges = EdgesByEnds::new();
        for (number, edge) in (0..).zip(&self.edges) {
            if edge.is_alive && test(edge.ends[0]) && test(edge.ends[1]) {
                edges.insert(unordered(edge.ends), number);
            }
        }
        edges
    }

    /// The corners of a face whose vertices pass a test.
    pub(super) fn corners_where(&self, face: u32, test: &dyn Fn(u32) -> bool) -> Vec<usize> {
        let corners = self.corners_of(face);
        (0..corners.len())
            .filter(|&at| test(corners[at].vertex))
            .collect()
    }

    /// Splits each living edge at ascending fractions of its length.
    pub(super) fn split_edges(&mut self, edges: &[u32], fractions: &dyn Fn(u32) -> Vec<f32>) {
        let mut insertions: Vec<(Side, Corner)> = Vec::new();
        for &edge in edges {
            let whole = self.edges[edge as usize];
            let [start, end] = whole.ends.map(|vertex| self.at(vertex));
            let mut against = Vec::new();
            let mut piece = edge;
            for fraction in fractions(edge) {
                let vertex = self.add_vertex(start.lerp(end, fraction));
                let before = std::mem::replace(&mut piece, self.edges.len() as u32);
                self.edges[before as usize].ends[1] = vertex;
                let ends = [vertex, whole.ends[1]];
                self.edges.push(Edge { ends, ..whole });
                let mut twin = None;
                for (place, side) in whole.sides.into_iter().flatten().enumerate() {
                    let ends = self.side_ends(side);
                    let between = [ends[place].wedge, ends[1 - place].wedge];
                    let blend = self.layers.blend(between, fraction, twin);
                    let wedge = twin.insert(blend).result;
                    let (corners, edge) = match place {
                        0 => (&mut insertions, piece),
                        _ => (&mut against, before),
                    };
                    let mut corner = Corner::new(vertex, wedge);
                    corner.edge = edge;
                    corners.push((side, corner));
                }
            }
            if let Some(side) = whole.sides[1] {
                self.corner_mut(side).edge = piece;
            }
            against.reverse();
            insertions.append(&mut against);
        }
        stable_by_key(&mut insertions, |(it, _)| pair_key([it.face, it.corner]));
        for mut pending in insertions.chunk_by(|(one, _), (other, _)| one.face == other.face) {
            let number = pending[0].0.face;
            let face = &mut self.faces[number as usize];
            let mut corners = Vec::new();
            for (at, &corner) in (0..).zip(&face.corners) {
                corners.push(corner);
                while let [(side, new), rest @ ..] = pending
                    && side.corner == at
                {
                    corners.push(*new);
                    pending = rest;
                }
            }
            face.set_corners(corners);
            self.link_face(number);
        }
    }

    /// Makes cuts from corner to corner, as the corners are numbered now. The corners from the one
    /// to the other become a new face, and the old face loses those between. Vertices that
    /// are `joined` already are left so. The caller relinks.
    pub(super) fn cut_face(&mut self, face: u32, cuts: &[[usize; 2]], joined: &mut EdgesByEnds) {
        if cuts.is_empty() {
            return;
        }
        let mut corners = self.corners_of(face).to_vec();
        let mut is_kept = vec![true; corners.len()];
        let mut next = Vec::from_iter((0..corners.len()).map(|at| (at + 1) % corners.len()));
        for &[from, to] in cuts {
            let (start, end) = (corners[from], corners[to]);
            let are_apart = start.vertex != end.vertex && next[from] != to && next[to] != from;
            let ends = unordered([start.vertex, end.vertex]);
            if !(is_kept[from] && is_kept[to] && are_apart) || joined.contains_key(&ends) {
                continue;
            }
            let edge = self.add_edge([start.vertex, end.vertex]);
            joined.insert(ends, edge);
            let mut part = vec![start];
            let mut at = std::mem::replace(&mut next[from], to);
            while at != to {
                part.push(corners[at]);
                is_kept[at] = false;
                at = next[at];
            }
            part.push(Corner { edge, ..end });
            corners[from].edge = edge;
            self.faces
                .push(self.faces[face as usize].with_corners(part));
        }
        if is_kept.contains(&false) {
            self.faces[face as usize].set_corners(keep(&corners, &is_kept));
        }
    }
}
