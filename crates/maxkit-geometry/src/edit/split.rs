//! Splitting edges at new vertices, and cutting faces between corners.

use super::layers::Blend;
use super::poly_mesh::{Corner, Edge, Element, PolyMesh, Side, check_finite};
use crate::error::GeometryError;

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
        self.split_edges(vertex.map(|_| (edge, vec![fraction])));
        Ok(vertex)
    }

    /// Cuts each face between the chosen vertices in it, until sides join them all.
    ///
    /// # Errors
    /// If there is no such vertex.
    pub fn connect_vertices(&mut self, vertices: &[u32]) -> Result<(), GeometryError> {
        let chosen = self.marks(Element::Vertex, vertices)?;
        for face in 0..self.faces.len() as u32 {
            let corners = self.corners_of(face).iter().enumerate();
            let stops = corners.filter(|(_, corner)| chosen[corner.vertex as usize]);
            let stops = Vec::from_iter(stops.map(|(at, _)| at));
            let Some((&first, later)) = stops.split_first() else {
                continue;
            };
            // Each stop is joined to the next, and then to the first.
            let onwards = stops.iter().zip(later);
            let cuts = onwards.flat_map(|(&from, &to)| [[from, to], [first, to]]);
            self.cut_face(face, cuts);
        }
        self.relink();
        Ok(())
    }

    /// Splits each living edge at ascending fractions of its length.
    pub(super) fn split_edges(&mut self, splits: impl IntoIterator<Item = (u32, Vec<f32>)>) {
        let mut insertions: Vec<(Side, Vec<Corner>)> = Vec::new();
        for (edge, fractions) in splits {
            let whole = self.edges[edge as usize];
            let [start, end] = whole.ends.map(|vertex| self.at(vertex));
            let [mut along, mut against] = [Vec::new(), Vec::new()];
            let mut piece = edge;
            for fraction in fractions {
                let vertex = self.add_vertex(start.lerp(end, fraction));
                let before = std::mem::replace(&mut piece, self.edges.len() as u32);
                self.edges[before as usize].ends[1] = vertex;
                let ends = [vertex, whole.ends[1]];
                self.edges.push(Edge { ends, ..whole });
                let mut twin: Option<Blend> = None;
                for (place, side) in whole.sides.into_iter().flatten().enumerate() {
                    let mut between = [side, self.after(side)].map(|at| self.corner(at).wedge);
                    between.rotate_left(place);
                    let wedge = twin
                        .insert(self.layers.blend(between, fraction, twin))
                        .result;
                    let (corners, edge) = match place {
                        0 => (&mut along, piece),
                        _ => (&mut against, before),
                    };
                    corners.push(Corner {
                        vertex,
                        edge,
                        wedge,
                    });
                }
            }
            against.reverse();
            insertions.extend(whole.sides.into_iter().flatten().zip([along, against]));
        }
        insertions.sort_by_key(|(side, _)| (side.face, side.corner));
        for of_face in insertions.chunk_by(|(one, _), (other, _)| one.face == other.face) {
            let face = &mut self.faces[of_face[0].0.face as usize];
            let mut pending = of_face.iter().peekable();
            let mut corners = Vec::new();
            for (at, &corner) in (0..).zip(&face.corners) {
                corners.push(corner);
                corners.extend(
                    pending
                        .next_if(|(side, _)| side.corner == at)
                        .into_iter()
                        .flat_map(|(_, new)| new),
                );
            }
            face.set_corners(corners);
        }
        self.relink();
    }

    /// Makes cuts from corner to corner, as the corners are numbered now. The corners from the one
    /// to the other become a new face, and the old face loses those between. The caller relinks.
    pub(super) fn cut_face(&mut self, face: u32, cuts: impl IntoIterator<Item = [usize; 2]>) {
        let mut cuts = cuts.into_iter().peekable();
        if cuts.peek().is_none() {
            return;
        }
        let mut corners = Vec::from_iter(self.corners_of(face).iter().copied().map(Some));
        let mut next = Vec::from_iter((1..corners.len()).chain([0]));
        for [from, to] in cuts {
            let (Some(start), Some(end)) = (corners[from], corners[to]) else {
                continue;
            };
            if start.vertex == end.vertex || next[from] == to || next[to] == from {
                continue;
            }
            let edge = self.add_edge([start.vertex, end.vertex]);
            let mut part = vec![start];
            let mut at = std::mem::replace(&mut next[from], to);
            while at != to {
                part.extend(corners[at].take());
                at = next[at];
            }
            part.push(Corner { edge, ..end });
            corners[from] = Some(Corner { edge, ..start });
            self.faces
                .push(self.faces[face as usize].with_corners(part));
        }
        if corners.iter().any(Option::is_none) {
            self.faces[face as usize].set_corners(corners.into_iter().flatten().collect());
        }
    }
}
