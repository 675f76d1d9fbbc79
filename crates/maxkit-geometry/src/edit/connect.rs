//! New edges across the faces between chosen edges.

use super::poly_mesh::{Element, PolyMesh, Side, check_finite, marked};
use crate::error::GeometryError;
use crate::limit::check_face_count;

/// How [`PolyMesh::connect_edges`] places its new edges.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Connection {
    /// How many new edges cross each face.
    pub segments: u32,
    /// From -1, which draws them together, to 1, which spreads them to the ends.
    pub pinch: f32,
    /// From -1 to 1: moves them all towards the start or the end of a ring's lowest edge.
    pub slide: f32,
}

impl Connection {
    /// This many evenly spaced edges.
    pub fn new(segments: u32) -> Self {
        let (pinch, slide) = (0.0, 0.0);
        Self {
            segments,
            pinch,
            slide,
        }
    }

    /// Where the new vertices lie on an edge that slides forwards (1) or backwards (-1).
    fn fractions(self, direction: f32) -> Vec<f32> {
        let (count, pinch) = (self.segments as f32, self.pinch.clamp(-1.0, 1.0));
        let (even, half) = (1.0 / (count + 1.0), 0.5 / (count - 1.0).max(1.0));
        let gap = even + pinch * half + pinch * pinch * (half - even);
        let margin = 0.5 - 0.5 * gap * (count - 1.0);
        let first = margin * (1.0 + direction * self.slide.clamp(-1.0, 1.0));
        (0..self.segments)
            .map(|step| first + gap * step as f32)
            .collect()
    }
}

/// # Connecting edges
impl PolyMesh {
    /// Splits the chosen edges and joins the new vertices across each face, as a loop cut does.
    /// An edge that shares no face with another chosen one is left alone.
    ///
    /// # Errors
    /// If there is no such edge, a setting is not finite, or there would be too many faces.
    pub fn connect_edges(&mut self, edges: &[u32], how: Connection) -> Result<(), GeometryError> {
        let mut chosen = self.marks(Element::Edge, edges)?;
        check_finite("pinch and slide", &[how.pinch, how.slide])?;
        let mut crossed = vec![Vec::new(); self.faces.len()];
        for (face, sides) in (0..).zip(&mut crossed) {
            for side in self.sides_of(face) {
                if chosen[self.corner(side).edge as usize] {
                    sides.push(side);
                }
            }
        }
        for (is_chosen, edge) in chosen.iter_mut().zip(&self.edges) {
            *is_chosen &= edge.faces().any(|face| crossed[face as usize].len() > 1);
        }
        let edges = marked(&chosen);
        let new_vertices = edges.len() as u64 * u64::from(how.segments);
        if new_vertices == 0 {
            return Ok(());
        }
        check_face_count(self.faces.len() as u64 + new_vertices)?;

        let directions = self.ring_directions(&chosen, &crossed);
        let first_new = self.vertices.len() as u32;
        let (forwards, backwards) = (how.fractions(1.0), how.fractions(-1.0));
        self.split_edges(&edges, &|edge| match directions[edge as usize] > 0.0 {
            true => forwards.clone(),
            false => backwards.clone(),
        });
        let segments = how.segments as usize;
        let mut joined = self.edges_among(&|vertex| vertex >= first_new);
        for (face, _) in (0..).zip(&crossed).filter(|(_, sides)| sides.len() > 1) {
            let new = self.corners_where(face, &|vertex| vertex >= first_new);
            let mut cuts = Vec::new();
            for run in (0..new.len()).step_by(segments) {
                let (from, to) = (new[run], new[(run + segments) % new.len()]);
                // Between two runs, the middle edge is made only on the way out.
                let is_back = new.len() == 2 * segments && run > 0;
                for step in 0..(segments + usize::from(!is_back)) / 2 {
                    cuts.push([from + segments - 1 - step, to + step]);
                }
            }
            self.cut_face(face, &cuts, &mut joined);
        }
        self.relink();
        Ok(())
    }

    /// For each chosen edge, 1 if it points the same way as the lowest edge of its ring, else -1.
    fn ring_directions(&self, chosen: &[bool], crossed: &[Vec<Side>]) -> Vec<f32> {
        let mut directions = vec![0.0; chosen.len()];
        let mut is_visited = vec![false; crossed.len()];
        let sign = |side: Side| {
            let is_along = self.edges[self.corner(side).edge as usize].sides[0] == Some(side);
            if is_along { 1.0 } else { -1.0 }
        };
        for lowest in marked(chosen) {
            if directions[lowest as usize] != 0.0 {
                continue;
            }
            directions[lowest as usize] = 1.0;
            let mut pending = vec![lowest as usize];
            while let Some(edge) = pending.pop() {
                for side in self.edges[edge].sides.into_iter().flatten() {
                    if std::mem::replace(&mut is_visited[side.face as usize], true) {
                        continue;
                    }
                    for &other in &crossed[side.face as usize] {
                        let neighbour = self.corner(other).edge as usize;
                        if directions[neighbour] == 0.0 {
                            directions[neighbour] = -directions[edge] * sign(side) * sign(other);
                            pending.push(neighbour);
                        }
                    }
                }
            }
        }
        directions
    }
}
