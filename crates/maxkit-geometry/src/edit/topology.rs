//! Which side of which face lies on each edge, and the ways round a mesh that this opens.

use std::collections::HashMap;

use super::disjoint_sets::DisjointSets;
use super::poly_mesh::{Corner, Element, PolyMesh, Side, marked};
use crate::faces::NONE;
use crate::sort::stable_by_key;

impl PolyMesh {
    /// Drops dead vertices, edges and faces. The others keep their order.
    pub fn compact(&mut self) {
        let vertex_numbers = compacted_numbers(&self.living(Element::Vertex));
        let edge_numbers = compacted_numbers(&self.living(Element::Edge));
        self.vertices.retain(|vertex| vertex.is_alive);
        self.edges.retain(|edge| edge.is_alive);
        self.faces.retain(|face| !face.corners.is_empty());
        for edge in &mut self.edges {
            edge.ends = edge.ends.map(|end| vertex_numbers[end as usize]);
        }
        for corner in self.faces.iter_mut().flat_map(|face| &mut face.corners) {
            corner.vertex = vertex_numbers[corner.vertex as usize];
            corner.edge = edge_numbers[corner.edge as usize];
        }
        self.relink();
    }

    /// Puts every side of every face on an edge, after an operation has changed either.
    ///
    /// A side stays on the edge that its corner names if that fits. Otherwise it takes the lowest
    /// edge with room for it, or a new one. An edge with no face dies, and one with a single face
    /// is turned to run as that face does.
    pub(super) fn relink(&mut self) {
        self.edges.iter_mut().for_each(|it| it.sides = [None; 2]);
        let mut unlinked = Vec::new();
        for (face, polygon) in (0..).zip(&self.faces) {
            for (corner, (from, to)) in (0..).zip(polygon.sides()) {
                let (side, ends) = (Side { face, corner }, [from.vertex, to.vertex]);
                let edge = self.edges.get_mut(from.edge as usize);
                let place = edge.filter(|edge| edge.is_alive).and_then(|edge| {
                    let is_along = edge.ends == ends;
                    (is_along || edge.ends == [to.vertex, from.vertex])
                        .then(|| &mut edge.sides[usize::from(!is_along)])
                });
                match place {
                    Some(place @ None) => *place = Some(side),
                    _ => unlinked.push((side, ends)),
                }
            }
        }
        if !unlinked.is_empty() {
            self.link_by_ends(&unlinked);
        }
        for edge in &mut self.edges {
            if edge.sides[0].is_none() {
                edge.sides.reverse();
                edge.ends.reverse();
            }
            edge.is_alive = edge.sides[0].is_some();
        }
    }

    /// Puts each side on the lowest edge between its ends that has a vacancy, or on a new one.
    fn link_by_ends(&mut self, sides: &[(Side, [u32; 2])]) {
        // A slot is twice an edge's number, plus its place there. Those with the same ends form a
        // linked list.
        let mut first_vacancy: HashMap<[u32; 2], u32> = HashMap::new();
        let mut next_vacancy = vec![NONE; 2 * self.edges.len()];
        for slot in (0..next_vacancy.len()).rev() {
            let (edge, place) = (&self.edges[slot / 2], slot % 2);
            if edge.is_alive && edge.sides[place].is_none() {
                let ends = [edge.ends[place], edge.ends[1 - place]];
                next_vacancy[slot] = first_vacancy.insert(ends, slot as u32).unwrap_or(NONE);
            }
        }
        for &(side, [from, to]) in sides {
            let slot = match first_vacancy.get_mut(&[from, to]) {
                Some(first) if *first != NONE => {
                    std::mem::replace(first, next_vacancy[*first as usize])
                }
                _ => {
                    let slot = 2 * self.add_edge([from, to]);
                    let next = first_vacancy.insert([to, from], slot + 1);
                    next_vacancy.extend_from_slice(&[NONE, next.unwrap_or(NONE)]);
                    slot
                }
            };
            self.edges[slot as usize / 2].sides[slot as usize % 2] = Some(side);
            self.corner_mut(side).edge = slot / 2;
        }
    }

    /// Numbers the edges as the faces first use them, directed as they are there.
    pub(super) fn renumber_edges(&mut self) {
        let old = std::mem::take(&mut self.edges);
        let mut numbers = vec![None; old.len()];
        for face in &mut self.faces {
            for corner in &mut face.corners {
                corner.edge = *numbers[corner.edge as usize].get_or_insert_with(|| {
                    let mut edge = old[corner.edge as usize];
                    if edge.ends[0] != corner.vertex {
                        edge.ends.reverse();
                    }
                    self.edges.push(edge);
                    self.edges.len() as u32 - 1
                });
            }
        }
        self.relink();
    }

    /// The corner at which a side starts.
    pub(super) fn corner(&self, side: Side) -> Corner {
        self.faces[side.face as usize].corners[side.corner as usize]
    }

    pub(super) fn corner_mut(&mut self, side: Side) -> &mut Corner {
        &mut self.faces[side.face as usize].corners[side.corner as usize]
    }

    pub(super) fn sides_of(&self, face: u32) -> impl Iterator<Item = Side> + use<> {
        (0..self.corners_of(face).len() as u32).map(move |corner| Side { face, corner })
    }

    /// The next side of the same face.
    pub(super) fn next_side(&self, Side { face, corner }: Side) -> Side {
        let corner = (corner + 1) % self.corners_of(face).len() as u32;
        Side { face, corner }
    }

    /// The side before this one in its face.
    pub(super) fn previous_side(&self, Side { face, corner }: Side) -> Side {
        let degree = self.corners_of(face).len() as u32;
        let corner = (corner + degree - 1) % degree;
        Side { face, corner }
    }

    /// The sides that leave the start of `first`, anticlockwise from it to a border or once round.
    pub(super) fn fan_from(&self, first: Side) -> Vec<Side> {
        let (mut fan, mut next) = (Vec::new(), Some(first));
        while let Some(side) = next {
            fan.push(side);
            next = self
                .twin(self.previous_side(side))
                .filter(|&it| it != first);
        }
        fan
    }

    /// As [`fan_from`](Self::fan_from), from the border that lies clockwise of `side`, if any.
    pub(super) fn whole_fan(&self, side: Side) -> Vec<Side> {
        let mut first = side;
        while let Some(twin) = self.twin(first) {
            first = self.next_side(twin);
            if first == side {
                break;
            }
        }
        self.fan_from(first)
    }

    /// As `relink` for one face, whose corners name the right edges.
    pub(super) fn link_face(&mut self, face: u32) {
        for side in self.sides_of(face) {
            let corner = self.corner(side);
            let edge = &mut self.edges[corner.edge as usize];
            edge.sides[usize::from(edge.ends[0] != corner.vertex)] = Some(side);
        }
    }

    /// For each vertex, whether one of the marked edges ends there.
    pub(super) fn ends_of(&self, edges: &[bool]) -> Vec<bool> {
        let mut ends = vec![false; self.vertices.len()];
        for edge in marked(edges) {
            for end in self.edges[edge as usize].ends {
                ends[end as usize] = true;
            }
        }
        ends
    }

    /// The other side on the same edge.
    pub(super) fn twin(&self, side: Side) -> Option<Side> {
        let [along, against] = self.edges[self.corner(side).edge as usize].sides;
        if along == Some(side) { against } else { along }
    }

    /// The corners at which a side starts and ends.
    pub(super) fn side_ends(&self, side: Side) -> [Corner; 2] {
        [self.corner(side), self.corner(self.next_side(side))]
    }

    /// The vertices at which a side starts and ends.
    pub(super) fn side_vertices(&self, side: Side) -> [u32; 2] {
        let [start, end] = self.side_ends(side);
        [start.vertex, end.vertex]
    }

    /// The sides of the marked edges that are open.
    pub(super) fn open_sides(&self, marks: &[bool]) -> Vec<Side> {
        let mut sides = Vec::new();
        for (edge, &is_marked) in self.edges.iter().zip(marks) {
            if let (true, [Some(side), None]) = (is_marked, edge.sides) {
                sides.push(side);
            }
        }
        sides
    }

    /// The sides that leave the end of `side`, turning about that vertex from face to face until
    /// one is a border. `side` must be one, so that the turn ends.
    pub(super) fn fan_after(&self, side: Side, is_border: &dyn Fn(Side) -> bool) -> Vec<Side> {
        let (mut fan, mut arriving) = (Vec::new(), Some(side));
        while let Some(side) = arriving {
            let leaving = self.next_side(side);
            fan.push(leaving);
            arriving = self.twin(leaving).filter(|_| !is_border(leaving));
        }
        fan
    }

    /// The loops that border sides form, each from its lowest edge on, and in that order.
    pub(super) fn border_loops(
        &self,
        border: &[Side],
        is_border: &dyn Fn(Side) -> bool,
    ) -> Vec<Vec<Side>> {
        let mut border = border.to_vec();
        stable_by_key(&mut border, |&side| self.corner(side).edge.into());
        let mut seen: HashMap<[u32; 2], u32> = HashMap::new();
        let mut loops = Vec::new();
        for mut side in border {
            let mut sides = Vec::new();
            while seen.insert([side.face, side.corner], 0).is_none() {
                sides.push(side);
                side = self.fan_after(side, is_border).pop().unwrap_or(side);
            }
            if !sides.is_empty() {
                loops.push(sides);
            }
        }
        loops
    }

    /// The marked faces in groups that edges join, ordered by their lowest face.
    pub(super) fn clusters(&self, marks: &[bool]) -> Vec<Vec<u32>> {
        let mut sets = DisjointSets::new(marks.len());
        for edge in &self.edges {
            if let [Some(one), Some(other)] = edge.sides
                && marks[one.face as usize] & marks[other.face as usize]
            {
                sets.union_lowest(one.face, other.face);
            }
        }
        sets.groups(&marked(marks))
    }

    /// For each vertex, whether a face uses it.
    pub(super) fn used_vertices(&self) -> Vec<bool> {
        let mut used = vec![false; self.vertices.len()];
        for corner in self.faces.iter().flat_map(|face| &face.corners) {
            used[corner.vertex as usize] = true;
        }
        used
    }

    /// Kills the vertices that were used before and are not now.
    pub(super) fn kill_orphans(&mut self, were_used: &[bool]) {
        let used = self.used_vertices();
        for ((vertex, was_used), is_used) in self.vertices.iter_mut().zip(were_used).zip(used) {
            vertex.is_alive &= is_used || !was_used;
        }
    }
}

/// The number that each element has once the dead ones are gone.
pub(super) fn compacted_numbers(living: &[bool]) -> Vec<u32> {
    let (mut numbers, mut next) = (vec![0; living.len()], 0);
    for (number, &is_alive) in numbers.iter_mut().zip(living) {
        *number = next;
        next += u32::from(is_alive);
    }
    numbers
}
