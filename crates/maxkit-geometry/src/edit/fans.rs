//! Giving each fan of faces round a vertex a vertex of its own.

use super::poly_mesh::{Element, PolyMesh, Side, marked};
use super::sets::Sets;
use crate::error::GeometryError;

/// # Opening seams
impl PolyMesh {
    /// Opens the surface along edges. A vertex is copied for each further fan of faces that they
    /// cut off round it, so one edge alone inside a surface stays closed.
    ///
    /// # Errors
    /// If there is no such edge.
    #[doc(alias = "SplitFlaggedEdges")]
    pub fn split_along(&mut self, edges: &[u32]) -> Result<(), GeometryError> {
        let seams = self.marks(Element::Edge, edges)?;
        let mut ends = vec![false; self.vertices.len()];
        for edge in marked(&seams) {
            self.edges[edge as usize]
                .ends
                .iter()
                .for_each(|&end| ends[end as usize] = true);
        }
        self.part_fans(|edge| seams[edge], |vertex| ends[vertex as usize]);
        Ok(())
    }

    /// The fan with the lowest face keeps its vertex. Copies follow the order of their originals.
    pub(super) fn part_fans(
        &mut self,
        is_seam: impl Fn(usize) -> bool,
        may_part: impl Fn(u32) -> bool,
    ) {
        let sides =
            Vec::from_iter((0..self.faces.len() as u32).flat_map(|face| self.sides_of(face)));
        let firsts = self.faces.iter().scan(0, |next, face| {
            Some(std::mem::replace(next, *next + face.corners.len() as u32))
        });
        let firsts = Vec::from_iter(firsts);
        let number = |side: Side| firsts[side.face as usize] + side.corner;
        let mut fans = Sets::new(sides.len());
        for (_, edge) in self
            .edges
            .iter()
            .enumerate()
            .filter(|&(edge, _)| !is_seam(edge))
        {
            if let [Some(along), Some(against)] = edge.sides {
                fans.join_lowest(number(along), number(self.after(against)));
                fans.join_lowest(number(against), number(self.after(along)));
            }
        }
        let mut is_taken = vec![false; self.vertices.len()];
        let mut further = Vec::new();
        for (fan, &side) in (0..)
            .zip(&sides)
            .filter(|&(corner, _)| fans.leader(corner) == corner)
        {
            let vertex = self.corner(side).vertex;
            if std::mem::replace(&mut is_taken[vertex as usize], true) && may_part(vertex) {
                further.push((vertex, fan));
            }
        }
        if further.is_empty() {
            return;
        }
        further.sort_unstable();
        let mut copies = vec![None; sides.len()];
        for (vertex, fan) in further {
            copies[fan as usize] = Some(self.add_vertex(self.at(vertex)));
        }
        for (corner, &side) in (0..).zip(&sides) {
            if let Some(copy) = copies[fans.leader(corner) as usize] {
                self.corner_mut(side).vertex = copy;
            }
        }
        for edge in 0..self.edges.len() {
            if let Some(side) = self.edges[edge].sides[0] {
                self.edges[edge].ends = [side, self.after(side)].map(|at| self.corner(at).vertex);
            }
        }
        self.relink();
    }
}
