//! Removing edges and vertices without making a hole.

use super::disjoint_sets::DisjointSets;
use super::poly_mesh::{Corner, Edge, Element, PolyMesh, Side, after, marked, unordered};
use crate::error::GeometryError;

/// A closed surface with fewer faces than a tetrahedron has no volume.
const FEWEST_FACES: usize = 4;

/// # Joining faces
impl PolyMesh {
    /// Removes edges, in the order of their numbers, and joins the faces at each. Compacts.
    ///
    /// The face that runs along an edge swallows the other and keeps its own number and surface.
    /// A vertex that is left on one edge inside a face goes too. An edge stays if it is on a
    /// border, if the face would have a hole without it, or if a solid has only four faces left.
    ///
    /// # Errors
    /// If there is no such edge.
    #[doc(alias = "RemoveEdge", alias = "dissolve")]
    pub fn remove_edges(&mut self, edges: &[u32]) -> Result<(), GeometryError> {
        self.dissolve(&self.marks(Element::Edge, edges)?, FEWEST_FACES);
        self.compact();
        Ok(())
    }

    /// As [`remove_edges`](Self::remove_edges), and also removes each end of them that is left
    /// between just two edges, so that taking a loop away leaves quads.
    ///
    /// # Errors
    /// If there is no such edge.
    pub fn remove_edges_cleanly(&mut self, edges: &[u32]) -> Result<(), GeometryError> {
        let removed = self.marks(Element::Edge, edges)?;
        let old_edges = self.edges.clone();
        self.dissolve(&removed, FEWEST_FACES);
        let edge_counts = self.edge_counts();
        let mut in_line = vec![false; self.vertices.len()];
        for edge in marked(&removed) {
            if self.edge(edge).is_none() {
                for end in old_edges[edge as usize].ends {
                    in_line[end as usize] = edge_counts[end as usize] == 2;
                }
            }
        }
        let vertices = Vec::from_iter(0..in_line.len() as u32);
        self.edit_safely(in_line, &vertices, &Self::drop_corners);
        self.compact();
        Ok(())
    }

    /// Removes vertices, one after another, and joins the faces round each. A vertex on two edges
    /// leaves its faces apart, with one edge between them. Compacts.
    ///
    /// # Errors
    /// If there is no such vertex.
    #[doc(alias = "RemoveVertex")]
    pub fn remove_vertices(&mut self, vertices: &[u32]) -> Result<(), GeometryError> {
        let chosen = self.marks(Element::Vertex, vertices)?;
        let all = Vec::from_iter(0..chosen.len() as u32);
        for vertex in marked(&chosen) {
            self.edit_safely(
                self.marks(Element::Vertex, &[vertex])?,
                &all,
                &|mesh, removed| {
                    let is_spoke = |edge: &Edge| edge.is_alive && edge.ends.contains(&vertex);
                    let spokes = Vec::from_iter(mesh.edges.iter().map(is_spoke));
                    if marked(&spokes).len() > 2 {
                        mesh.dissolve(&spokes, FEWEST_FACES);
                    }
                    mesh.drop_corners(removed);
                },
            );
        }
        self.compact();
        Ok(())
    }

    fn edge_counts(&self) -> Vec<u32> {
        let mut counts = vec![0; self.vertices.len()];
        for edge in self.edges.iter().filter(|edge| edge.is_alive) {
            counts[edge.ends[0] as usize] += 1;
            counts[edge.ends[1] as usize] += 1;
        }
        counts
    }

    /// Takes vertices out of their faces. Of the edges that led through them, the lowest takes over.
    fn drop_corners(&mut self, removed: &[bool]) {
        let mut is_joined = vec![false; removed.len()];
        let is_removed = |corner: &Corner| removed[corner.vertex as usize];
        let faces = (0..).zip(&mut self.faces);
        for (number, face) in faces.filter(|(_, face)| face.corners.iter().any(is_removed)) {
            let degree = face.corners.len();
            let kept = Vec::from_iter((0..degree).filter(|&at| !is_removed(&face.corners[at])));
            let mut corners = Vec::new();
            for (at, &from) in kept.iter().enumerate() {
                let to = after(&kept, at);
                let run = from..from + (to + degree - from) % degree;
                let edges = run.map(|at| face.corners[at % degree].edge);
                let edge = edges.min().unwrap_or(face.corners[from].edge);
                if (from + 1) % degree != to {
                    is_joined[face.corners[from].vertex as usize] = true;
                    is_joined[face.corners[to].vertex as usize] = true;
                }
                let along = self.edges[edge as usize].sides[0];
                if along.is_some_and(|side| side.face == number) {
                    self.edges[edge as usize].ends = [from, to].map(|at| face.corners[at].vertex);
                }
                corners.push(Corner {
                    edge,
                    ..face.corners[from]
                });
            }

            face.set_corners(corners);
        }
        self.kill_vertices(removed);
        self.relink();
        if is_joined.contains(&true) {
            // An open edge may now lie on another, as when a face is left with two corners.
            let kept = self.edges_among(&|vertex| is_joined[vertex as usize]);
            for side in self.open_sides(&vec![true; self.edges.len()]) {
                if let Some(&edge) = kept.get(&unordered(self.side_vertices(side))) {
                    self.corner_mut(side).edge = edge;
                }
            }
            self.relink();
        }
    }

    /// Joins the faces at edges, while a closed surface has more than `fewest_faces`.
    pub(super) fn dissolve(&mut self, removed: &[bool], fewest_faces: usize) {
        let were_used = self.used_vertices();
        let mut linked = LinkedFaces::of(self);
        // For each connected surface, how many faces it can lose.
        let (mut surface_of, mut spare) = (vec![0; self.faces.len()], vec![usize::MAX]);
        if fewest_faces > 0 {
            for faces in self.clusters(&self.living(Element::Face)) {
                if self
                    .sides_where(&faces, &|side| self.twin(side).is_none())
                    .is_empty()
                {
                    faces
                        .iter()
                        .for_each(|&face| surface_of[face as usize] = spare.len());
                    spare.push(faces.len().saturating_sub(fewest_faces));
                }
            }
        }
        for edge in marked(removed) {
            if let [Some(along), Some(against)] = self.edges[edge as usize].sides {
                let spare = &mut spare[surface_of[along.face as usize]];
                *spare -= usize::from(*spare > 0 && linked.join(along, against));
            }
        }
        for (face, polygon) in (0..).zip(&mut self.faces) {
            if linked.faces.root(face) != face {
                polygon.set_corners(Vec::new());
            } else if linked.has_grown[face as usize] {
                let old = std::mem::take(&mut polygon.corners);
                *polygon = polygon.with_corners(linked.corners(face));
                // Two triangles make a quad that must still fold where they met.
                if let (3, [first, _, third, _]) = (old.len(), &polygon.corners[..]) {
                    let was_there = |new: &Corner| old.iter().any(|it| it.vertex == new.vertex);
                    let is_even = was_there(first) && was_there(third);
                    polygon.diagonals = vec![if is_even { [0, 2] } else { [1, 3] }];
                }
            }
        }
        self.relink();
        self.kill_orphans(&were_used);
    }
}

/// The faces as rings of linked corners, two of which are joined in constant time.
struct LinkedFaces {
    links: Vec<Link>,
    /// Where each face's links begin, as they were made.
    offsets: Vec<usize>,
    firsts: Vec<usize>,
    degrees: Vec<usize>,
    has_grown: Vec<bool>,
    faces: DisjointSets,
}

#[derive(Clone, Copy)]
struct Link {
    corner: Corner,
    previous: usize,
    next: usize,
    is_gone: bool,
}

impl LinkedFaces {
    fn of(mesh: &PolyMesh) -> Self {
        let (mut links, mut offsets) = (Vec::new(), Vec::new());
        for face in &mesh.faces {
            let (first, degree) = (links.len(), face.corners.len());
            offsets.push(first);
            links.extend(face.corners.iter().enumerate().map(|(at, &corner)| Link {
                corner,
                previous: first + (at + degree - 1) % degree,
                next: first + (at + 1) % degree,
                is_gone: false,
            }));
        }
        Self {
            links,
            firsts: offsets.clone(),
            offsets,
            degrees: mesh.faces.iter().map(|face| face.corners.len()).collect(),
            has_grown: vec![false; mesh.faces.len()],
            faces: DisjointSets::new(mesh.faces.len()),
        }
    }

    /// Returns whether two faces became one.
    fn join(&mut self, along: Side, against: Side) -> bool {
        let [one, other] =
            [along, against].map(|it| self.offsets[it.face as usize] + it.corner as usize);
        let [keeper, loser] = [along, against].map(|it| self.faces.root(it.face) as usize);
        if keeper == loser || self.links[one].is_gone {
            return false;
        }
        self.faces.union(keeper as u32, loser as u32);
        self.degrees[keeper] += self.degrees[loser];
        self.has_grown[keeper] = true;
        let seams = [one, other].map(|link| self.links[link].previous);
        for (gone, twin) in [(one, other), (other, one)] {
            let (previous, next) = (self.links[gone].previous, self.links[twin].next);
            self.bypass(keeper, gone, previous, next);
        }
        for seam in seams {
            self.prune(keeper, seam);
        }
        true
    }

    /// Takes away the sides that go out and straight back, beginning with `link` and its next.
    fn prune(&mut self, face: usize, mut link: usize) {
        loop {
            let (out, back) = (self.links[link], self.links[self.links[link].next]);
            if out.is_gone || out.corner.edge != back.corner.edge || self.degrees[face] < 5 {
                return;
            }
            self.bypass(face, link, out.previous, back.next);
            self.bypass(face, out.next, out.previous, back.next);
            link = out.previous;
        }
    }

    fn bypass(&mut self, face: usize, gone: usize, previous: usize, next: usize) {
        self.links[gone].is_gone = true;
        self.links[previous].next = next;
        self.links[next].previous = previous;
        self.degrees[face] -= 1;
        if self.firsts[face] == gone {
            self.firsts[face] = next;
        }
    }

    fn corners(&self, face: u32) -> Vec<Corner> {
        let (mut link, mut corners) = (self.firsts[face as usize], Vec::new());
        for _ in 0..self.degrees[face as usize] {
            corners.push(self.links[link].corner);
            link = self.links[link].next;
        }
        corners
    }
}
