//! From a mesh to an editable one, and back.

use std::collections::HashMap;

use maxkit_mesh::{Crease, Mesh, MeshKind, Numbering, Selection};

use super::layers::{Layers, Wedge};
use super::poly_mesh::{Corner, Edge, Element, PolyMesh, Polygon, Side, Vertex, marked, unordered};
use super::topology::compacted_numbers;
use crate::error::GeometryError;

/// # To and from a mesh
impl PolyMesh {
    /// Makes a mesh editable. Map channels, material ids, smoothing groups, diagonals and creases
    /// come along, and so do explicit normals, until an operation changes the shape.
    ///
    /// Elements keep the mesh's [numbering](Mesh::numbering). Without one, edges are numbered as
    /// the faces first use them. Triangles are then joined into polygons across their hidden edges.
    /// Unless the mesh is of the [kind](Mesh::kind) `Polygons`, a vertex where several fans of
    /// faces only touch is copied for each.
    #[doc(alias = "SetFromTri", alias = "MakePolyMesh")]
    pub fn from_mesh(mesh: &Mesh) -> Self {
        let mut poly = Self::unjoined(mesh);
        if mesh.kind() != MeshKind::Polygons {
            poly.split_fans(
                &vec![false; poly.edges.len()],
                &vec![true; poly.vertices.len()],
            );
        }
        if mesh.kind() != MeshKind::Polygons && mesh.edge_visibility().is_some() {
            let places = compacted_numbers(&poly.living(Element::Face));
            let is_hidden = |side: Option<Side>| {
                side.is_some_and(|side| {
                    let face = mesh.face(places[side.face as usize] as usize);
                    face.is_some_and(|face| {
                        !face.edge_visibility().is_visible(side.corner as usize)
                    })
                })
            };
            let hides = |edge: &Edge| is_hidden(edge.sides[0]) && is_hidden(edge.sides[1]);
            let hidden = Vec::from_iter(poly.edges.iter().map(hides));
            if hidden.contains(&true) {
                poly.dissolve(&hidden, 0);
                poly.compact();
            }
        }
        poly
    }

    pub(super) fn unjoined(mesh: &Mesh) -> Self {
        let plain = Numbering::default();
        let numbering = mesh.numbering().unwrap_or(&plain);
        let mut poly = Self {
            vertices: vec![Vertex::default(); mesh.vertex_count() + numbering.vertex_gaps.len()],
            edges: vec![Edge::default(); numbering.edges.len() + numbering.edge_gaps.len()],
            faces: vec![Polygon::default(); mesh.face_count() + numbering.face_gaps.len()],
            layers: Layers::of(mesh),
        };
        let numbers = numbers_with_gaps(mesh.vertex_count(), &numbering.vertex_gaps);
        let number_of = |vertex: u32| numbers[vertex as usize];
        for (&number, &position) in numbers.iter().zip(mesh.positions()) {
            let is_alive = true;
            poly.vertices[number as usize] = Vertex { position, is_alive };
        }
        let edges = numbers_with_gaps(numbering.edges.len(), &numbering.edge_gaps);
        for (&number, ends) in edges.iter().zip(&numbering.edges) {
            poly.edges[number as usize] = Edge::new(ends.map(number_of));
        }
        let faces = numbers_with_gaps(mesh.face_count(), &numbering.face_gaps);
        for (&number, face) in faces.iter().zip(mesh.faces()) {
            let corner = |at: usize| Corner::new(number_of(mesh.corners()[at]), Wedge(at as u32));
            let diagonals = mesh.diagonals().map(|all| &all[face.diagonal_range()]);
            poly.faces[number as usize] = Polygon {
                corners: face.corner_range().map(corner).collect(),
                material: face.material_id(),
                smoothing: face.smoothing_groups(),
                diagonals: diagonals.unwrap_or_default().to_vec(),
                is_new: false,
            };
        }
        poly.relink();

        let mut creases: HashMap<[u32; 2], u32> = HashMap::new();
        for (at, crease) in (0..).zip(mesh.creases()) {
            creases.insert(unordered(crease.ends.map(number_of)), at);
        }
        for edge in &mut poly.edges {
            if let Some(&at) = creases.get(&unordered(edge.ends)) {
                edge.sharpness = mesh.creases()[at as usize].sharpness;
            }
        }
        poly
    }

    /// The living elements as a mesh of polygons. It remembers their numbers, so that
    /// [`from_mesh`](Self::from_mesh) goes on where this one stands. The quads that operations
    /// made fold along their shorter diagonals.
    ///
    /// # Errors
    /// If the operations have taken a number past what `f32` holds.
    pub fn to_mesh(&self) -> Result<Mesh, GeometryError> {
        let living = self.living(Element::Vertex);
        let places = compacted_numbers(&living);
        let (mut degrees, mut corners, mut wedges) = (Vec::new(), Vec::new(), Vec::new());
        let (mut materials, mut smoothing, mut diagonals) = (Vec::new(), Vec::new(), Vec::new());
        for face in self.faces.iter().filter(|face| !face.corners.is_empty()) {
            let chosen = self.shorter_diagonal(face);
            degrees.push(face.corners.len() as u32);
            materials.push(face.material);
            smoothing.push(face.smoothing);
            for corner in &face.corners {
                corners.push(places[corner.vertex as usize]);
                wedges.push(corner.wedge);
            }
            for at in 3..face.corners.len() {
                diagonals.push(
                    face.diagonals
                        .get(at - 3)
                        .copied()
                        .or(chosen)
                        .unwrap_or_default(),
                );
            }
        }
        let positions = Vec::from_iter(marked(&living).iter().map(|&vertex| self.at(vertex)));
        let mut mesh = Mesh::from_polygons(positions, &degrees, corners)?;
        mesh.set_kind(MeshKind::Polygons);
        mesh.set_material_ids(materials)?;
        mesh.set_smoothing_groups(smoothing)?;
        self.layers.write(&wedges, &mut mesh)?;
        if diagonals.iter().any(|&it| it != [0; 2]) {
            mesh.set_diagonals(diagonals)?;
        }

        let (mut numbering, mut creases) = (Numbering::default(), Vec::new());
        for edge in self.edges.iter().filter(|edge| edge.is_alive) {
            let (ends, sharpness) = (edge.ends.map(|end| places[end as usize]), edge.sharpness);
            numbering.edges.push(ends);
            if sharpness != 0.0 {
                creases.push(Crease { ends, sharpness });
            }
        }
        mesh.set_creases(creases)?;
        let gaps = |element| marked(&Vec::from_iter(self.living(element).iter().map(|is| !is)));
        numbering.vertex_gaps = gaps(Element::Vertex);
        numbering.edge_gaps = gaps(Element::Edge);
        numbering.face_gaps = gaps(Element::Face);
        mesh.set_numbering(numbering)?;
        Ok(mesh)
    }

    /// The second diagonal of a new quad, if that is the shorter and lies inside. Triangulation
    /// takes the first by itself.
    fn shorter_diagonal(&self, face: &Polygon) -> Option<[u32; 2]> {
        let corners = <&[Corner; 4]>::try_from(&face.corners[..])
            .ok()
            .filter(|_| face.is_new)?;
        let [a, b, c, d] = corners.map(|corner| self.at(corner.vertex));
        let is_inside = (b - a).cross(d - a).dot((d - c).cross(b - c)) > 0.0;
        (is_inside && b.distance(d) < 0.9999 * a.distance(c)).then_some([1, 3])
    }

    /// The selection that stands for these elements in the result of [`to_mesh`](Self::to_mesh).
    /// Numbers that no living element has are left out.
    pub fn selection(&self, element: Element, numbers: &[u32]) -> Selection {
        let counted = match element {
            Element::Face => Element::Face,
            Element::Vertex | Element::Edge => Element::Vertex,
        };
        let (places, mut chosen) = (compacted_numbers(&self.living(counted)), Vec::new());
        for &number in numbers.iter().filter(|&&it| self.is_alive(element, it)) {
            match element {
                Element::Edge => chosen.extend(
                    self.edges[number as usize]
                        .ends
                        .map(|end| places[end as usize]),
                ),
                _ => chosen.push(places[number as usize]),
            }
        }
        match element {
            Element::Vertex => Selection::Vertices(chosen),
            Element::Face => Selection::Faces(chosen),
            Element::Edge => Selection::Edges(chosen.as_chunks().0.to_vec()),
        }
    }
}

/// The numbers of `count` living elements, when the ascending numbers in `gaps` are dead.
pub(super) fn numbers_with_gaps(count: usize, mut gaps: &[u32]) -> Vec<u32> {
    let (mut numbers, mut next) = (vec![0; count], 0);
    for number in &mut numbers {
        while gaps.first().is_some_and(|&gap| gap <= next) {
            (gaps, next) = (&gaps[1..], next + 1);
        }
        (*number, next) = (next, next + 1);
    }
    numbers
}
