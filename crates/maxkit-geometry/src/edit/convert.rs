//! From a mesh to an editable one, and back.

use std::collections::HashMap;

use maxkit_math::Point3;
use maxkit_mesh::{Crease, Mesh, MeshKind, Numbering, Selection};

use super::layers::{Layers, Wedge};
use super::links::living_numbers;
use super::poly_mesh::{Corner, Edge, Element, PolyMesh, Polygon, Side, Vertex};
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
            poly.part_fans(|_| false, |_| true);
        }
        if mesh.kind() != MeshKind::Polygons && mesh.edge_visibility().is_some() {
            let faces = Vec::from_iter(
                (0..poly.faces.len() as u32).map(|face| poly.is_alive(Element::Face, face)),
            );
            let places = living_numbers(faces.into_iter());
            let is_hidden = |side: Option<Side>| {
                let found = side
                    .and_then(|side| Some((side, mesh.face(places[side.face as usize] as usize)?)));
                found.is_some_and(|(side, face)| {
                    !face.edge_visibility().is_visible(side.corner as usize)
                })
            };
            let hidden = poly
                .edges
                .iter()
                .map(|edge| edge.sides.into_iter().all(is_hidden));
            let hidden = Vec::from_iter(hidden);
            if hidden.contains(&true) {
                poly.dissolve(&hidden);
                poly.compact();
            }
        }
        poly
    }

    pub(super) fn unjoined(mesh: &Mesh) -> Self {
        let plain = Numbering::default();
        let numbering = mesh.numbering().unwrap_or(&plain);
        let vertices = mesh.positions().iter().map(|&position| Vertex {
            position,
            is_alive: true,
        });
        let dead = Vertex {
            position: Point3::ZERO,
            is_alive: false,
        };
        let vertices = with_gaps(vertices, &numbering.vertex_gaps, dead);
        let numbers = (0..).zip(&vertices).filter(|(_, vertex)| vertex.is_alive);
        let numbers: Vec<u32> = numbers.map(|(number, _)| number).collect();
        let number_of = |vertex: u32| numbers[vertex as usize];

        let edges = numbering
            .edges
            .iter()
            .map(|ends| Edge::new(ends.map(number_of)));
        let faces = mesh.faces().map(|face| {
            let corners = face.vertices().iter().zip(face.corner_range());
            let corners =
                corners.map(|(&vertex, at)| Corner::new(number_of(vertex), Wedge(at as u32)));
            let diagonals = mesh
                .diagonals()
                .map(|all| all[face.diagonal_range()].to_vec());
            Polygon {
                corners: corners.collect(),
                material: face.material_id(),
                smoothing: face.smoothing_groups(),
                diagonals: diagonals.unwrap_or_default(),
            }
        });
        let mut poly = Self {
            edges: with_gaps(edges, &numbering.edge_gaps, Edge::default()),
            faces: with_gaps(faces, &numbering.face_gaps, Polygon::default()),
            vertices,
            layers: Layers::of(mesh),
        };
        poly.relink();

        let unordered = |[a, b]: [u32; 2]| [a.min(b), a.max(b)];
        let creases = mesh.creases().iter();
        let creases: HashMap<_, _> = creases
            .map(|it| (unordered(it.ends.map(number_of)), it.sharpness))
            .collect();
        if !creases.is_empty() {
            for edge in &mut poly.edges {
                edge.sharpness = creases.get(&unordered(edge.ends)).copied().unwrap_or(0.0);
            }
        }
        poly
    }

    /// The living elements as a mesh of polygons. It remembers their numbers, so that
    /// [`from_mesh`](Self::from_mesh) goes on where this one stands.
    ///
    /// # Errors
    /// If the operations have taken a number past what `f32` holds.
    pub fn to_mesh(&self) -> Result<Mesh, GeometryError> {
        let places = self.places(Element::Vertex);
        let place_of = |vertex: u32| places[vertex as usize];
        let vertices = self.vertices.iter().filter(|vertex| vertex.is_alive);
        let faces = self.faces.iter().filter(|face| !face.corners.is_empty());
        let corners = faces.clone().flat_map(|face| &face.corners);
        let mut mesh = Mesh::from_polygons(
            Vec::from_iter(vertices.map(|vertex| vertex.position)),
            &Vec::from_iter(faces.clone().map(|face| face.corners.len() as u32)),
            Vec::from_iter(corners.clone().map(|corner| place_of(corner.vertex))),
        )?;
        mesh.set_kind(MeshKind::Polygons);
        mesh.set_material_ids(Vec::from_iter(faces.clone().map(|face| face.material)))?;
        mesh.set_smoothing_groups(Vec::from_iter(faces.clone().map(|face| face.smoothing)))?;
        self.layers.write(
            &Vec::from_iter(corners.map(|corner| corner.wedge)),
            &mut mesh,
        )?;

        if faces.clone().any(|face| !face.diagonals.is_empty()) {
            let diagonals = faces.flat_map(|face| {
                let known = face.diagonals.iter().copied();
                known
                    .chain(std::iter::repeat([0; 2]))
                    .take(face.corners.len() - 3)
            });
            mesh.set_diagonals(Vec::from_iter(diagonals))?;
        }
        let edges = self.edges.iter().filter(|edge| edge.is_alive);
        let creases = edges.clone().filter(|edge| edge.sharpness != 0.0);
        mesh.set_creases(Vec::from_iter(creases.map(|edge| Crease {
            ends: edge.ends.map(place_of),
            sharpness: edge.sharpness,
        })))?;

        let gaps = |element| {
            let numbers = 0..self.count(element) as u32;
            Vec::from_iter(numbers.filter(|&number| !self.is_alive(element, number)))
        };
        let mut numbering = Numbering::default();
        numbering.edges = edges.map(|edge| edge.ends.map(place_of)).collect();
        numbering.vertex_gaps = gaps(Element::Vertex);
        numbering.edge_gaps = gaps(Element::Edge);
        numbering.face_gaps = gaps(Element::Face);
        mesh.set_numbering(numbering)?;
        Ok(mesh)
    }

    /// The selection that stands for these elements in the result of [`to_mesh`](Self::to_mesh).
    /// Numbers that no living element has are left out.
    pub fn selection(&self, element: Element, numbers: &[u32]) -> Selection {
        let living = numbers
            .iter()
            .filter(|&&number| self.is_alive(element, number));
        let places = self.places(if element == Element::Face {
            element
        } else {
            Element::Vertex
        });
        let place_of = |&number: &u32| places[number as usize];
        match element {
            Element::Vertex => Selection::Vertices(living.map(place_of).collect()),
            Element::Face => Selection::Faces(living.map(place_of).collect()),
            Element::Edge => {
                let ends =
                    living.map(|&edge| self.edges[edge as usize].ends.each_ref().map(place_of));
                Selection::Edges(ends.collect())
            }
        }
    }

    fn places(&self, element: Element) -> Vec<u32> {
        living_numbers((0..self.count(element) as u32).map(|number| self.is_alive(element, number)))
    }
}

/// The living elements, with a dead one at each of the ascending numbers in `gaps`.
fn with_gaps<T: Clone>(mut living: impl Iterator<Item = T>, gaps: &[u32], dead: T) -> Vec<T> {
    let mut all = Vec::new();
    for &gap in gaps {
        all.extend(
            living
                .by_ref()
                .take((gap as usize).saturating_sub(all.len())),
        );
        all.push(dead.clone());
    }
    all.extend(living);
    all
}
