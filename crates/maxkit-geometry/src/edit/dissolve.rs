//! Removing edges and vertices without making a hole.

use super::poly_mesh::{Corner, Element, PolyMesh, Side, marked};
use super::sets::Sets;
use crate::error::GeometryError;

/// # Joining faces
impl PolyMesh {
    /// Removes edges, in the order of their numbers, and joins the faces at each. Compacts.
    ///
    /// The face that runs along an edge swallows the other and keeps its own number and surface.
    /// A vertex that is left on one edge inside a face goes too. An edge stays if it is on a
    /// border, or if the face would have a hole without it.
    ///
    /// # Errors
    /// If there is no such edge.
    #[doc(alias = "RemoveEdge", alias = "dissolve")]
    pub fn remove_edges(&mut self, edges: &[u32]) -> Result<(), GeometryError> {
        self.dissolve(&self.marks(Element::Edge, edges)?);
        self.compact();
        Ok(())
    }

    /// As [`remove_edges`](Self::remove_edges), and also removes each end of them that is left
    /// between just two edges, so that taking a loop away leaves quads.
    ///
    /// # Errors
    /// If there is no such edge.
    pub fn remove_edges_cleanly(&mut self, edges: &[u32]) -> Result<(), GeometryError> {
        let doomed = self.marks(Element::Edge, edges)?;
        let ends =
            Vec::from_iter(marked(&doomed).map(|edge| (edge, self.edges[edge as usize].ends)));
        self.dissolve(&doomed);
        let edge_counts = self.edge_counts();
        let mut in_line = vec![false; self.vertices.len()];
        for (_, ends) in ends
            .into_iter()
            .filter(|&(edge, _)| self.edge(edge).is_none())
        {
            ends.into_iter()
                .for_each(|end| in_line[end as usize] = edge_counts[end as usize] == 2);
        }
        self.drop_corners(&in_line);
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
        for vertex in marked(&chosen) {
            let spokes = self
                .edges
                .iter()
                .map(|edge| edge.is_alive && edge.ends.contains(&vertex));
            let spokes = Vec::from_iter(spokes);
            if marked(&spokes).count() > 2 {
                self.dissolve(&spokes);
            }
            self.drop_corners(&self.marks(Element::Vertex, &[vertex])?);
        }
        self.compact();
        Ok(())
    }

    fn edge_counts(&self) -> Vec<u32> {
        let mut counts = vec![0; self.vertices.len()];
        let living = self.edges.iter().filter(|edge| edge.is_alive);
        living
            .flat_map(|edge| edge.ends)
            .for_each(|end| counts[end as usize] += 1);
        counts
    }

    /// Takes vertices out of their faces. Of the edges that led through them, the lowest takes over.
    fn drop_corners(&mut self, doomed: &[bool]) {
        let is_doomed = |corner: &Corner| doomed[corner.vertex as usize];
        let faces = (0..).zip(&mut self.faces);
        for (number, face) in faces.filter(|(_, face)| face.corners.iter().any(is_doomed)) {
            let degree = face.corners.len();
            let kept = Vec::from_iter((0..degree).filter(|&at| !is_doomed(&face.corners[at])));
            let mut corners = Vec::new();
            for (&from, &to) in kept.iter().zip(kept.iter().cycle().skip(1)) {
                let run = from..from + (to + degree - from) % degree;
                let edges = run.map(|at| face.corners[at % degree].edge);
                let edge = edges.min().unwrap_or(face.corners[from].edge);
                let along = self.edges[edge as usize].sides[0];
                if along.is_some_and(|side| side.face == number) {
                    self.edges[edge as usize].ends = [from, to].map(|at| face.corners[at].vertex);
                }
                corners.push(Corner {
                    edge,
                    ..face.corners[from]
                });
            }
            face.set_corners(if corners.len() < 3 {
                Vec::new()
            } else {
                corners
            });
        }
        marked(doomed).for_each(|vertex| self.vertices[vertex as usize].is_alive = false);
        self.relink();
    }

    pub(super) fn dissolve(&mut self, doomed: &[bool]) {
        let were_used = self.used_vertices();
        let mut rings = Rings::of(self);
        for edge in marked(doomed) {
            if let [Some(along), Some(against)] = self.edges[edge as usize].sides {
                rings.join(along, against);
            }
        }
        for (face, polygon) in (0..).zip(&mut self.faces) {
            if rings.faces.leader(face) != face {
                polygon.set_corners(Vec::new());
            } else if rings.has_grown[face as usize] {
                let old = Vec::from_iter(polygon.corners.iter().map(|corner| corner.vertex));
                polygon.set_corners(rings.corners(face));
                // Two triangles make a quad that must still fold where they met.
                if let (3, [first, _, third, _]) = (old.len(), &polygon.corners[..]) {
                    let is_even = old.contains(&first.vertex) && old.contains(&third.vertex);
                    polygon.diagonals = vec![if is_even { [0, 2] } else { [1, 3] }];
                }
            }
        }
        self.relink();
        self.kill_abandoned(&were_used);
    }
}

/// The faces as rings of linked corners, two of which are joined in constant time.
struct Rings {
    links: Vec<Link>,
    /// Where each face's links begin, as they were made.
    offsets: Vec<usize>,
    firsts: Vec<usize>,
    degrees: Vec<usize>,
    has_grown: Vec<bool>,
    faces: Sets,
}

#[derive(Clone, Copy)]
struct Link {
    corner: Corner,
    previous: usize,
    next: usize,
    is_gone: bool,
}

impl Rings {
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
            faces: Sets::new(mesh.faces.len()),
        }
    }

    fn join(&mut self, along: Side, against: Side) {
        let [one, other] =
            [along, against].map(|it| self.offsets[it.face as usize] + it.corner as usize);
        let [keeper, loser] = [along, against].map(|it| self.faces.leader(it.face) as usize);
        if keeper == loser || self.links[one].is_gone {
            return;
        }
        self.faces.join(keeper as u32, loser as u32);
        self.degrees[keeper] += self.degrees[loser];
        self.has_grown[keeper] = true;
        let seams = [one, other].map(|link| self.links[link].previous);
        for (gone, heir) in [(one, other), (other, one)] {
            let (previous, next) = (self.links[gone].previous, self.links[heir].next);
            self.bypass(keeper, gone, previous, next);
        }
        for seam in seams {
            self.prune(keeper, seam);
        }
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
        let first = self.firsts[face as usize];
        let ring = std::iter::successors(Some(first), |&link| Some(self.links[link].next));
        let ring = ring.take(self.degrees[face as usize]);
        ring.map(|link| self.links[link].corner).collect()
    }
}
