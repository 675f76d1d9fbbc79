//! Finding edges by a mesh's selection, and by how sharp they are.

use maxkit_mesh::{Mesh, Selection};

use super::poly_mesh::{Element, PolyMesh, marked, unit, unordered};
use super::split::EdgesByEnds;

/// # Finding edges
impl PolyMesh {
    /// As [`from_mesh`](Self::from_mesh), with the edges that the mesh's selection stands for: those
    /// selected, those of selected faces or at selected vertices, or all for the whole object.
    pub fn with_selected_edges(mesh: &Mesh) -> (Self, Vec<u32>) {
        let (poly, origins) = Self::with_origins(mesh);
        let mut pairs = EdgesByEnds::new();
        let mut add = |ends| _ = pairs.insert(unordered(ends), 0);
        match mesh.selection() {
            Selection::Edges(edges) => edges.iter().copied().for_each(add),
            Selection::Faces(faces) => {
                for face in faces.iter().filter_map(|&face| mesh.face(face as usize)) {
                    crate::faces::sides_of(face).for_each(|(_, ends)| add(ends));
                }
            }
            _ => {}
        }
        let mut edges = marked(&poly.living(Element::Edge));
        edges.retain(|&edge| {
            let ends = poly.edges[edge as usize]
                .ends
                .map(|end| origins[end as usize]);
            match mesh.selection() {
                Selection::Vertices(all) => ends.iter().any(|end| all.binary_search(end).is_ok()),
                Selection::Edges(_) | Selection::Faces(_) => pairs.contains_key(&unordered(ends)),
                _ => true,
            }
        });
        (poly, edges)
    }

    /// For each edge, the angle between the normals of its faces, if it has two.
    pub fn edge_angles(&self) -> Vec<Option<f32>> {
        let normals =
            Vec::from_iter((0..self.faces.len() as u32).map(|it| unit(self.area_vector(it))));
        let angles = self.edges.iter().map(|edge| {
            let [a, b] = [edge.sides[0]?, edge.sides[1]?].map(|side| normals[side.face as usize]);
            Some(libm::atan2f(a.cross(b).length(), a.dot(b)))
        });
        angles.collect()
    }

    /// The editable mesh, and the vertex of `mesh` that each of its own came from.
    fn with_origins(mesh: &Mesh) -> (Self, Vec<u32>) {
        let poly = Self::from_mesh(mesh);
        let mut origins = vec![0; poly.vertices.len()];
        for face in &poly.faces {
            for corner in &face.corners {
                origins[corner.vertex as usize] = mesh.corners()[corner.wedge.0 as usize];
            }
        }
        (poly, origins)
    }
}
