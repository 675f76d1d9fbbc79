//! The difference between two meshes of triangles.

use maxkit_math::Point3;
use maxkit_mesh::{ChannelId, CornerValues, EdgeVisibility, MaterialId, Mesh, SmoothingGroups};

use super::poly_mesh::keep;
use super::topology::compacted_numbers;
use super::triangles::to_triangles;
use crate::error::GeometryError;

/// What turns one mesh of triangles into another: the result of many edits, without their history.
///
/// The fields take effect in their order. New elements are numbered after the input's, and every
/// number is one from before the deletions. Numbers that the mesh does not have are ignored.
///
/// ```
/// use maxkit_geometry::edit::MeshDelta;
/// use maxkit_math::Point3;
/// use maxkit_mesh::Mesh;
///
/// let sail = Mesh::from_triangles([Point3::ZERO, Point3::X, Point3::Z], [[0, 1, 2]])?;
/// let mut taller = MeshDelta::default();
/// taller.moves = vec![(2, Point3::Z)];
/// assert_eq!(taller.apply(&sail)?.bounds().max.z, 2.0);
/// # Ok::<(), maxkit_geometry::GeometryError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct MeshDelta {
    /// New vertices, each at an offset from a vertex before it moves, or from the origin.
    pub new_vertices: Vec<(Option<u32>, Point3)>,
    /// Vertices, and how far each moves.
    pub moves: Vec<(u32, Point3)>,
    /// The vertices of new faces. They show all edges, and have material 0 and no smoothing.
    pub new_faces: Vec<[u32; 3]>,
    /// Changes to faces, old or new.
    pub changes: Vec<FaceChange>,
    /// The same for map channels.
    pub maps: Vec<MapDelta>,
    /// Vertices that are deleted, with any faces that still use them.
    pub deleted_vertices: Vec<u32>,
    /// Faces that are deleted.
    pub deleted_faces: Vec<u32>,
}

/// A change to one face in a [`MeshDelta`]. The default changes nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct FaceChange {
    /// The face's number.
    pub face: u32,
    /// A new vertex for each corner.
    pub vertices: [Option<u32>; 3],
    /// Whether each edge is visible.
    pub visible: [Option<bool>; 3],
    /// The material id.
    pub material: Option<MaterialId>,
    /// The smoothing groups that the face leaves.
    pub leaves: SmoothingGroups,
    /// Those that it then joins.
    pub joins: SmoothingGroups,
}

/// The part of a [`MeshDelta`] that is about one map channel.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct MapDelta {
    /// The channel.
    pub channel: ChannelId,
    /// How many map vertices the input had. If it now has another count, a corner that names one
    /// of them takes the value that its vertex, or that vertex's source, has in the input.
    pub input_count: u32,
    /// New map vertices, numbered from `input_count` on.
    pub new_values: Vec<Point3>,
    /// Faces, old or new, and a new map vertex for each of their corners.
    pub changes: Vec<(u32, [Option<u32>; 3])>,
}

#[derive(Clone, Copy, Default)]
struct Triangle {
    vertices: [u32; 3],
    edges: EdgeVisibility,
    material: MaterialId,
    smoothing: SmoothingGroups,
}

impl MeshDelta {
    /// The mesh after the changes. Its polygons are first [cut into triangles](to_triangles).
    /// Nothing is selected in the result.
    ///
    /// # Errors
    /// If a position or a map vertex is not finite.
    pub fn apply(&self, mesh: &Mesh) -> Result<Mesh, GeometryError> {
        let input = to_triangles(mesh)?;
        let (positions, faces) = (self.positions(&input), self.faces(&input));
        let keeps_vertex = not_among(positions.len(), &self.deleted_vertices);
        let mut keeps_face = not_among(faces.len(), &self.deleted_faces);
        for (is_kept, face) in keeps_face.iter_mut().zip(&faces) {
            *is_kept &= face
                .vertices
                .iter()
                .all(|&it| keeps_vertex.get(it as usize) == Some(&true));
        }
        let numbers = compacted_numbers(&keeps_vertex);
        let living = keep(&faces, &keeps_face);
        let triangles = living
            .iter()
            .map(|face| face.vertices.map(|it| numbers[it as usize]));
        let mut result =
            Mesh::from_triangles(keep(&positions, &keeps_vertex), Vec::from_iter(triangles))?;
        result.set_edge_visibility(Vec::from_iter(living.iter().map(|face| face.edges)))?;
        result.set_material_ids(Vec::from_iter(living.iter().map(|face| face.material)))?;
        result.set_smoothing_groups(Vec::from_iter(living.iter().map(|face| face.smoothing)))?;

        for (id, channel) in input.channels() {
            let (values, indices) = self.map(id, channel, &input, &faces);
            let indices = keep(&indices, &keeps_face).into_flattened();
            result.set_channel(id, CornerValues::new(values, indices)?)?;
        }
        let keeps_shape =
            self.moves.is_empty() && self.new_faces.is_empty() && self.changes.is_empty();
        if let Some(normals) = input.explicit_normals().filter(|_| keeps_shape) {
            let indices = keep(normals.indices().as_chunks::<3>().0, &keeps_face).into_flattened();
            result.set_explicit_normals(CornerValues::new(normals.values().to_vec(), indices)?)?;
        }
        Ok(result)
    }

    fn positions(&self, input: &Mesh) -> Vec<Point3> {
        let mut positions = input.positions().to_vec();
        for &(source, offset) in &self.new_vertices {
            let source = source.and_then(|source| positions.get(source as usize).copied());
            positions.push(source.unwrap_or_default() + offset);
        }
        for &(vertex, offset) in &self.moves {
            if let Some(position) = positions.get_mut(vertex as usize) {
                *position += offset;
            }
        }
        positions
    }

    fn faces(&self, input: &Mesh) -> Vec<Triangle> {
        let old = input.faces().zip(input.as_triangles().unwrap_or_default());
        let old = old.map(|(face, &vertices)| Triangle {
            vertices,
            edges: face.edge_visibility(),
            material: face.material_id(),
            smoothing: face.smoothing_groups(),
        });
        let new = self.new_faces.iter().map(|&vertices| Triangle {
            vertices,
            ..Triangle::default()
        });
        let mut faces = Vec::from_iter(old.chain(new));
        for change in &self.changes {
            let Some(face) = faces.get_mut(change.face as usize) else {
                continue;
            };
            face.vertices = [0, 1, 2].map(|at| change.vertices[at].unwrap_or(face.vertices[at]));
            let visible = [0, 1, 2]
                .map(|at| u8::from(change.visible[at].unwrap_or(face.edges.is_visible(at))) << at);
            face.edges = EdgeVisibility::from_bits(visible.iter().sum());
            face.material = change.material.unwrap_or(face.material);
            face.smoothing = SmoothingGroups::from_bits(
                face.smoothing.bits() & !change.leaves.bits() | change.joins.bits(),
            );
        }
        faces
    }

    /// A channel's values, and the indices of every face, deleted or not.
    fn map(
        &self,
        id: ChannelId,
        old: &CornerValues,
        input: &Mesh,
        faces: &[Triangle],
    ) -> (Vec<Point3>, Vec<[u32; 3]>) {
        let mut at_vertex = vec![0; input.vertex_count()];
        for (&vertex, &index) in input.corners().iter().zip(old.indices()).rev() {
            at_vertex[vertex as usize] = index;
        }
        let index_at =
            |at_vertex: &[u32], vertex: u32| at_vertex.get(vertex as usize).copied().unwrap_or(0);
        for &(source, _) in &self.new_vertices {
            at_vertex.push(source.map_or(0, |source| index_at(&at_vertex, source)));
        }
        let mut values = old.values().to_vec();
        let mut indices = old.indices().as_chunks().0.to_vec();
        let new = faces[indices.len()..].iter();
        indices.extend(new.map(|face| face.vertices.map(|vertex| index_at(&at_vertex, vertex))));

        if let Some(delta) = self.maps.iter().find(|delta| delta.channel == id) {
            let old_count = values.len() as u32;
            values.extend_from_slice(&delta.new_values);
            let changes = delta
                .changes
                .iter()
                .filter(|(face, _)| (*face as usize) < faces.len());
            for &(face, corners) in changes {
                for (index, wanted) in indices[face as usize].iter_mut().zip(corners) {
                    let found =
                        wanted.and_then(|wanted| match wanted.checked_sub(delta.input_count) {
                            Some(new) => old_count.checked_add(new),
                            None => (old_count == delta.input_count).then_some(wanted),
                        });
                    *index = found
                        .filter(|&it| (it as usize) < values.len())
                        .unwrap_or(*index);
                }
            }
        }
        if values.is_empty() {
            values.push(Point3::ZERO);
        }
        (values, indices)
    }
}

fn not_among(count: usize, deleted: &[u32]) -> Vec<bool> {
    let mut is_kept = vec![true; count];
    for &number in deleted.iter().filter(|&&number| (number as usize) < count) {
        is_kept[number as usize] = false;
    }
    is_kept
}
