//! Giving each fan of faces round a vertex a vertex of its own.

use super::disjoint_sets::DisjointSets;
use super::poly_mesh::{Element, PolyMesh, Side};
use crate::error::GeometryError;

use crate::sort::{pair_key, stable_by_key};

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
        self.split_fans(&seams, &self.ends_of(&seams));
        Ok(())
    }

    /// The fan with the lowest face keeps its vertex. Copies follow the order of their originals.
    pub(super) fn split_fans(&mut self, seams: &[bool], may_split: &[bool]) {
        let (mut sides, mut firsts) = (Vec::new(), Vec::new());
        for face in 0..self.faces.len() as u32 {
            firsts.push(sides.len() as u32);
            sides.extend(self.sides_of(face));
        }
        let number = |side: Side| firsts[side.face as usize] + side.corner;
        let mut fans = DisjointSets::new(sides.len());
        for (edge, &is_seam) in self.edges.iter().zip(seams) {
            if let (false, [Some(along), Some(against)]) = (is_seam, edge.sides) {
                fans.union_lowest(number(along), number(self.next_side(against)));
                fans.union_lowest(number(against), number(self.next_side(along)));
            }
        }
        let mut is_taken = vec![false; self.vertices.len()];
        let mut further = Vec::new();
        for (fan, &side) in (0..).zip(&sides) {
            let vertex = self.corner(side).vertex as usize;
            if fans.root(fan) == fan
                && std::mem::replace(&mut is_taken[vertex], true)
                && may_split[vertex]
            {
                further.push([vertex as u32, fan]);
            }
        }
        if further.is_empty() {
            return;
        }
        stable_by_key(&mut further, |&pair| pair_key(pair));
        let mut copies = vec![None; sides.len()];
        for [vertex, fan] in further {
            copies[fan as usize] = Some(self.add_vertex(self.at(vertex)));
        }
        for (corner, &side) in (0..).zip(&sides) {
            if let Some(copy) = copies[fans.root(corner) as usize] {
                self.corner_mut(side).vertex = copy;
            }
        }
        for edge in 0..self.edges.len() {
            if let Some(side) = self.edges[edge].sides[0] {
                self.edges[edge].ends = self.side_vertices(side);
            }
        }
        self.relink();
    }
}
