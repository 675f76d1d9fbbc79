//! Adding faces, and taking them apart from their neighbours.

use maxkit_math::Point3;

use super::layers::Wedge;
use super::poly_mesh::{
    Corner, Edge, Element, PolyMesh, Polygon, Side, after, check_finite, marked,
};
use crate::error::GeometryError;
use crate::limit::check_face_count;

pub(super) const NO_ROOM: GeometryError = GeometryError::InvalidSetting {
    name: "a new face",
    expected: "beside open edges only, all of which run the same way",
};

/// # Adding and detaching
impl PolyMesh {
    /// Appends the vertices, edges and faces of another mesh, dead ones too.
    ///
    /// # Errors
    /// If there would be too many faces.
    pub fn attach(&mut self, other: &Self) -> Result<(), GeometryError> {
        check_face_count((self.faces.len() + other.faces.len()) as u64)?;
        let (first_vertex, first_edge) = (self.vertices.len() as u32, self.edges.len() as u32);
        let first_wedge = self.layers.append(&other.layers);
        self.vertices.extend_from_slice(&other.vertices);
        self.edges.extend(other.edges.iter().map(|&edge| Edge {
            ends: edge.ends.map(|end| end + first_vertex),
            ..edge
        }));
        for mut face in other.faces.iter().cloned() {
            for corner in &mut face.corners {
                corner.vertex += first_vertex;
                corner.edge += first_edge;
                corner.wedge.0 += first_wedge;
            }
            self.faces.push(face);
        }
        self.relink();
        Ok(())
    }

    /// Adds a vertex that no face uses yet, and returns its number.
    ///
    /// # Errors
    /// If the position is not finite.
    pub fn create_vertex(&mut self, position: Point3) -> Result<u32, GeometryError> {
        check_finite("position", &position.to_array())?;
        Ok(self.add_vertex(position))
    }

    /// Adds a face, and returns its number. It is reversed if it would run along an open edge the
    /// same way as that edge's face. Its corners take the map coordinates of their neighbours.
    ///
    /// # Errors
    /// Unless there are three or more vertices, all alive and different, and no edge between them
    /// would get a third face.
    pub fn create_face(&mut self, vertices: &[u32]) -> Result<u32, GeometryError> {
        let chosen = self.marks(Element::Vertex, vertices)?;
        if vertices.len() < 3 || marked(&chosen).len() != vertices.len() {
            let (name, expected) = ("vertices", "three or more different living vertices");
            return Err(GeometryError::InvalidSetting { name, expected });
        }
        let mut wedges: Vec<Option<Wedge>> = vec![None; chosen.len()];
        for corner in self.faces.iter().flat_map(|face| &face.corners) {
            wedges[corner.vertex as usize].get_or_insert(corner.wedge);
        }
        let mut following = vec![None; chosen.len()];
        for (at, &from) in vertices.iter().enumerate() {
            following[from as usize] = Some(after(vertices, at));
        }
        let runs_along = |edge: &Edge| following[edge.ends[0] as usize] == Some(edge.ends[1]);
        let runs_against = |edge: &Edge| following[edge.ends[1] as usize] == Some(edge.ends[0]);
        let is_reversed = self
            .edges
            .iter()
            .any(|edge| edge.is_open() && runs_along(edge));
        let is_full =
            |edge: &Edge| edge.sides[1].is_some() && (runs_along(edge) || runs_against(edge));
        if self
            .edges
            .iter()
            .any(|edge| is_full(edge) || is_reversed && edge.is_open() && runs_against(edge))
        {
            return Err(NO_ROOM);
        }
        let blank = self.layers.blank();
        let corner = |&it: &u32| Corner::new(it, wedges[it as usize].unwrap_or(blank));
        let mut corners = Vec::from_iter(vertices.iter().map(corner));
        if is_reversed {
            corners.reverse();
        }
        self.faces.push(Polygon::default().with_corners(corners));
        self.relink();
        Ok(self.faces.len() as u32 - 1)
    }

    /// Closes each hole that has one of these edges on its border with one face.
    ///
    /// # Errors
    /// If there is no such edge.
    pub fn cap(&mut self, edges: &[u32]) -> Result<(), GeometryError> {
        let chosen = self.marks(Element::Edge, edges)?;
        let holes = self.border_loops(&self.open_sides(&chosen), &|side| self.twin(side).is_none());
        let before = self.vertex_kinds();
        for mut sides in self.simple_loops(&holes) {
            let is_chosen = |&side: &Side| chosen[self.corner(side).edge as usize];
            if sides.len() < 3 || !sides.iter().any(is_chosen) {
                continue;
            }
            sides[1..].reverse();
            let corners = sides.iter().map(|&side| Corner {
                edge: self.corner(side).edge,
                ..self.corner(self.next_side(side))
            });
            let mut cap = Polygon::default().with_corners(corners.collect());
            cap.material = self.faces[sides[0].face as usize].material;
            self.faces.push(cap);
        }
        self.layers.forget_normals();
        self.relink();
        self.split_fans(
            &vec![false; self.edges.len()],
            &self.harmed_vertices(&before),
        );
        Ok(())
    }

    /// Divides loops where they come to a vertex twice, as the border of holes that touch does.
    fn simple_loops(&self, loops: &[Vec<Side>]) -> Vec<Vec<Side>> {
        let (mut simple, mut is_open) = (Vec::new(), vec![false; self.vertices.len()]);
        let mut path: Vec<Side> = Vec::new();
        for &side in loops.iter().flatten() {
            let [start, end] = self.side_vertices(side);
            path.push(side);
            is_open[start as usize] = true;
            if is_open[end as usize] {
                let first = path.iter().rposition(|&it| self.corner(it).vertex == end);
                let closed = path.split_off(first.unwrap_or(0));
                for &side in &closed {
                    is_open[self.corner(side).vertex as usize] = false;
                }
                simple.push(closed);
            }
        }
        simple
    }

    /// Parts faces from the others: they get copies of the vertices and edges that they shared.
    ///
    /// # Errors
    /// If there is no such face.
    pub fn detach(&mut self, faces: &[u32]) -> Result<(), GeometryError> {
        let chosen = self.marks(Element::Face, faces)?;
        let (mut vertices, own_edges) = self.elements_of(&chosen, true);
        let (other_vertices, mut edges) = self.elements_of(&chosen, false);
        for (own, other) in vertices.iter_mut().zip(&other_vertices) {
            *own &= other;
        }
        for (other, own) in edges.iter_mut().zip(&own_edges) {
            *other &= own;
        }
        let copies = self.move_to_copies(&marked(&chosen), &vertices, &edges);
        for edge in marked(&own_edges) {
            if !edges[edge as usize] {
                let ends = &mut self.edges[edge as usize].ends;
                *ends = ends.map(|end| copies[end as usize]);
            }
        }
        self.relink();
        Ok(())
    }

    /// Appends copies of faces, with vertices and edges of their own.
    ///
    /// # Errors
    /// If there is no such face, or there would be too many.
    pub fn duplicate(&mut self, faces: &[u32]) -> Result<(), GeometryError> {
        let chosen = self.marks(Element::Face, faces)?;
        check_face_count((self.faces.len() + marked(&chosen).len()) as u64)?;
        let (vertices, edges) = self.elements_of(&chosen, true);
        for face in marked(&chosen) {
            self.faces.push(self.faces[face as usize].clone());
        }
        let copies = Vec::from_iter(chosen.len() as u32..self.faces.len() as u32);
        self.move_to_copies(&copies, &vertices, &edges);
        self.relink();
        Ok(())
    }

    /// Marks for the vertices and the edges that the faces with this mark use.
    fn elements_of(&self, marks: &[bool], wanted: bool) -> (Vec<bool>, Vec<bool>) {
        let mut vertices = vec![false; self.vertices.len()];
        let mut edges = vec![false; self.edges.len()];
        for (face, &mark) in self.faces.iter().zip(marks) {
            for corner in face.corners.iter().filter(|_| mark == wanted) {
                vertices[corner.vertex as usize] = true;
                edges[corner.edge as usize] = true;
            }
        }
        (vertices, edges)
    }

    /// Copies the marked vertices and edges for `faces`. Returns what stands for each vertex there.
    fn move_to_copies(&mut self, faces: &[u32], vertices: &[bool], edges: &[bool]) -> Vec<u32> {
        let mut vertex_copies = Vec::from_iter(0..vertices.len() as u32);
        for vertex in marked(vertices) {
            vertex_copies[vertex as usize] = self.add_vertex(self.at(vertex));
        }
        let mut edge_copies = Vec::from_iter(0..edges.len() as u32);
        for edge in marked(edges) {
            let ends = self.edges[edge as usize]
                .ends
                .map(|end| vertex_copies[end as usize]);
            edge_copies[edge as usize] = self.add_edge(ends);
        }
        for &face in faces {
            for corner in &mut self.faces[face as usize].corners {
                corner.vertex = vertex_copies[corner.vertex as usize];
                corner.edge = edge_copies[corner.edge as usize];
            }
        }
        vertex_copies
    }
}
