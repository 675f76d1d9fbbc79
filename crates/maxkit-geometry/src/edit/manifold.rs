//! Keeping a surface manifold: an edit is tried, and left out where it would do harm.

use super::poly_mesh::PolyMesh;
use crate::faces::NONE;

/// How often an edit is tried on fewer vertices before all of it is left out.
const MOST_ATTEMPTS: usize = 8;

/// What the faces round a vertex form. Vertices that become one count as the greatest of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum VertexKind {
    Isolated,
    /// One closed fan.
    Interior,
    /// A closed surface of only one or two faces.
    Folded,
    /// Open fans.
    Border,
    /// A closed fan beside another fan, or two edges to the same vertex.
    NonManifold,
}

impl VertexKind {
    fn is_worse_than(self, before: Self) -> bool {
        match before {
            Self::Interior | Self::Folded => self != before && self != Self::Interior,
            Self::Isolated | Self::Border => self == Self::NonManifold,
            Self::NonManifold => false,
        }
    }
}

impl PolyMesh {
    pub(super) fn vertex_kinds(&self) -> Vec<VertexKind> {
        let count = self.vertices.len();
        let mut kinds = vec![VertexKind::Isolated; count];
        // The sides that leave each vertex, as a linked list.
        let (mut firsts, mut sides) = (vec![NONE; count], Vec::new());
        let sole = Vec::from_iter((0..self.faces.len() as u32).map(|it| self.sole_neighbour(it)));
        for face in 0..self.faces.len() as u32 {
            let is_folded = sole[face as usize].is_some_and(|it| sole[it as usize] == Some(face));
            for side in self.sides_of(face) {
                let vertex = self.corner(side).vertex as usize;
                sides.push((side, firsts[vertex]));
                firsts[vertex] = sides.len() as u32 - 1;
                kinds[vertex] = if is_folded {
                    VertexKind::Folded
                } else {
                    VertexKind::Interior
                };
            }
        }
        let mut reached_from = vec![NONE; count];
        for (vertex, &first) in (0..).zip(&firsts).filter(|(_, first)| **first != NONE) {
            let (mut link, mut total, mut in_fans) = (first, 0, 0);
            while let Some(&(side, next)) = sides.get(link as usize) {
                let mut ends = [self.side_vertices(side)[1], NONE];
                if self.twin(side).is_none() {
                    let fan = self.fan_from(side);
                    ends[1] = self.corner(self.previous_side(fan[fan.len() - 1])).vertex;
                    in_fans += fan.len();
                }
                for end in ends.into_iter().filter(|&end| end != NONE) {
                    if std::mem::replace(&mut reached_from[end as usize], vertex) == vertex {
                        kinds[vertex as usize] = VertexKind::NonManifold;
                    }
                }
                (link, total) = (next, total + 1);
            }
            let kind = &mut kinds[vertex as usize];
            match in_fans {
                0 => in_fans = self.fan_from(sides[first as usize].0).len(),
                _ => *kind = VertexKind::Border.max(*kind),
            }
            if in_fans < total {
                *kind = VertexKind::NonManifold;
            }
        }
        kinds
    }

    /// The one other face that surrounds a face, or the face itself if it closes on its own.
    fn sole_neighbour(&self, face: u32) -> Option<u32> {
        let mut sole = face;
        for side in self.sides_of(face) {
            match self.twin(side)?.face {
                other if other == face || other == sole => {}
                other if sole == face => sole = other,
                _ => return None,
            }
        }
        Some(sole)
    }

    /// Marks the living vertices that are worse than they were.
    pub(super) fn harmed_vertices(&self, before: &[VertexKind]) -> Vec<bool> {
        let mut harmed = vec![false; self.vertices.len()];
        for (vertex, (now, &before)) in self.vertex_kinds().iter().zip(before).enumerate() {
            harmed[vertex] = self.vertices[vertex].is_alive && now.is_worse_than(before);
        }
        harmed
    }

    /// Makes an edit at those `active` vertices where it does no harm, and returns whether there
    /// were any. `survivors` has the vertex that each becomes, if that one is active.
    pub(super) fn edit_safely(
        &mut self,
        mut active: Vec<bool>,
        survivors: &[u32],
        edit: &dyn Fn(&mut Self, &[bool]),
    ) -> bool {
        for _ in 0..MOST_ATTEMPTS {
            if !active.contains(&true) {
                break;
            }
            let mut before = self.vertex_kinds();
            for (vertex, &survivor) in survivors.iter().enumerate() {
                if active[survivor as usize] {
                    before[survivor as usize] = before[survivor as usize].max(before[vertex]);
                }
            }
            let mut trial = self.clone();
            edit(&mut trial, &active);
            let harmed = trial.harmed_vertices(&before);
            if !harmed.contains(&true) {
                *self = trial;
                return true;
            }
            // Blame falls on the harmed vertices, or failing that on their neighbours.
            let mut is_blamed = false;
            for (active, _) in active.iter_mut().zip(&harmed).filter(|(_, it)| **it) {
                is_blamed |= std::mem::take(active);
            }
            for edge in self.edges.iter().filter(|it| it.is_alive && !is_blamed) {
                let [a, b] = edge.ends.map(|end| end as usize);
                active[survivors[a] as usize] &= !harmed[b];
                active[survivors[b] as usize] &= !harmed[a];
            }
        }
        false
    }
}
