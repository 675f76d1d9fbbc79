//! Making a mesh from the faces and corners of another, with their attributes.

use std::collections::HashMap;

use maxkit_math::Point3;
use maxkit_mesh::buffer;
use maxkit_mesh::{CornerValues, Crease, EdgeVisibility, Face, FaceGroups, Mesh, Selection};

use super::sides::NONE;
use crate::error::GeometryError;

/// A corner of a new face.
#[derive(Clone, Copy)]
pub(crate) struct Corner {
    pub(crate) vertex: u32,
    /// The corner of the source, or the [blend](Rebuild::blend), whose map vertices it takes.
    pub(crate) source: u32,
    /// Whether the side that starts here is visible.
    pub(crate) is_visible: bool,
}

impl Corner {
    /// The corners of a face as they are.
    pub(crate) fn all_of(face: Face<'_>) -> impl ExactSizeIterator<Item = Self> + Clone {
        let (first, edges) = (face.corner_range().start, face.edge_visibility());
        let corners = face.vertices().iter().enumerate();
        corners.map(move |(at, &vertex)| Self {
            vertex,
            source: (first + at) as u32,
            is_visible: edges.is_visible(at),
        })
    }
}

/// A point between two corners of the source.
struct Blend {
    ends: [u32; 2],
    fraction: f32,
    vertex: u32,
}

/// A mesh in the making. It starts with the source's vertices and no faces.
pub(crate) struct Rebuild<'a> {
    source: &'a Mesh,
    pub(crate) positions: Vec<Point3>,
    pub(crate) creases: Vec<Crease>,
    corners: Vec<Corner>,
    degrees: Vec<u32>,
    source_faces: Vec<u32>,
    diagonals: Vec<[u32; 2]>,
    blends: Vec<Blend>,
}

impl<'a> Rebuild<'a> {
    pub(crate) fn new(source: &'a Mesh) -> Self {
        Self {
            source,
            positions: source.positions().to_vec(),
            creases: source.creases().to_vec(),
            corners: Vec::new(),
            degrees: Vec::new(),
            source_faces: Vec::new(),
            diagonals: Vec::new(),
            blends: Vec::new(),
        }
    }

    pub(crate) fn add_vertex(&mut self, position: Point3) -> u32 {
        self.positions.push(position);
        self.positions.len() as u32 - 1
    }

    /// A source for a corner at `vertex`, a fraction of the way between two corners of the source.
    pub(crate) fn blend(&mut self, ends: [u32; 2], fraction: f32, vertex: u32) -> u32 {
        self.blends.push(Blend {
            ends,
            fraction,
            vertex,
        });
        (self.source.corners().len() + self.blends.len() - 1) as u32
    }

    /// Adds a face of the source as it is.
    pub(crate) fn keep_face(&mut self, face: Face<'_>) {
        let start = self.diagonals.len();
        self.add_face(face.index(), Corner::all_of(face));
        if let Some(diagonals) = self.source.diagonals() {
            self.diagonals[start..].copy_from_slice(&diagonals[face.diagonal_range()]);
        }
    }

    /// Adds a face of three or more corners, with the attributes of a face of the source.
    pub(crate) fn add_face(&mut self, like: usize, corners: impl IntoIterator<Item = Corner>) {
        let start = self.corners.len();
        self.corners.extend(corners);
        let degree = self.corners.len() - start;
        self.degrees.push(degree as u32);
        self.source_faces.push(like as u32);
        self.diagonals.extend((3..degree).map(|_| [0; 2]));
    }

    /// Adds two triangles whose common edge is hidden.
    pub(crate) fn add_quad_as_triangles(&mut self, like: usize, [a, b, c, d]: [Corner; 4]) {
        let hiding = |corner| Corner {
            is_visible: false,
            ..corner
        };
        self.add_face(like, [a, b, hiding(c)]);
        self.add_face(like, [c, d, hiding(a)]);
    }

    /// The vertex of each corner that was added.
    pub(crate) fn used_vertices(&self) -> impl Iterator<Item = u32> {
        self.corners.iter().map(|corner| corner.vertex)
    }

    /// Makes the mesh with all of its vertices.
    pub(crate) fn finish(self) -> Result<Mesh, GeometryError> {
        let all: Vec<u32> = (0..self.positions.len() as u32).collect();
        self.finish_with(&all)
    }

    /// Makes the mesh. `targets` has for each vertex its own number to stay, that of an earlier one
    /// to become that, or [`NONE`] to go.
    pub(crate) fn finish_with(self, targets: &[u32]) -> Result<Mesh, GeometryError> {
        let (mut positions, mut numbers) = (Vec::new(), Vec::with_capacity(targets.len()));
        for (vertex, (&target, &position)) in targets.iter().zip(&self.positions).enumerate() {
            if target as usize == vertex {
                numbers.push(positions.len() as u32);
                positions.push(position);
            } else {
                numbers.push(numbers.get(target as usize).copied().unwrap_or(NONE));
            }
        }
        let vertices = self.corners.iter().map(|c| numbers[c.vertex as usize]);
        let mut mesh = Mesh::from_polygons(positions, &self.degrees, vertices.collect::<Vec<_>>())?;
        mesh.set_kind(self.source.kind());
        inherit_face_attributes(self.source, &mut mesh, &self.source_faces)?;
        if self.corners.iter().any(|corner| !corner.is_visible) {
            let visibility = mesh.faces().map(|face| {
                let corners = self.corners[face.corner_range()][..3].iter().rev();
                let bits = corners.fold(0, |bits, corner| bits << 1 | u8::from(corner.is_visible));
                EdgeVisibility::from_bits(bits)
            });
            mesh.set_edge_visibility(visibility.collect::<Vec<_>>())?;
        }
        if let Some(normals) = self.source.explicit_normals() {
            mesh.set_explicit_normals(self.values(normals, Point3::normalize)?)?;
        }
        for (id, channel) in self.source.channels() {
            mesh.set_channel(id, self.values(channel, |uvw| uvw)?)?;
        }
        self.renumber_vertex_attributes(&mut mesh, &numbers)?;
        if self.source.diagonals().is_some() {
            mesh.set_diagonals(self.diagonals)?;
        }
        Ok(mesh)
    }

    /// A set of the source's for the new corners. `normalize` is applied to blended values.
    fn values(
        &self,
        set: &CornerValues,
        normalize: fn(Point3) -> Point3,
    ) -> Result<CornerValues, GeometryError> {
        let (mut values, mut of_source) = (set.values().to_vec(), set.indices().to_vec());
        // The faces on both sides of a cut edge share its new value, unless it is a seam.
        let mut made = HashMap::new();
        for blend in &self.blends {
            let [a, b] = blend.ends.map(|corner| of_source[corner as usize]);
            let index = made.entry([blend.vertex, a, b]).or_insert_with(|| {
                let value = values[a as usize].lerp(values[b as usize], blend.fraction);
                values.push(normalize(value));
                values.len() as u32 - 1
            });
            of_source.push(*index);
        }
        let indices = self.corners.iter().map(|c| of_source[c.source as usize]);
        let fillers = if made.is_empty() {
            set.filler_count()
        } else {
            0
        };
        Ok(CornerValues::new(values, indices.collect::<Vec<_>>())?.with_filler_count(fillers))
    }

    fn renumber_vertex_attributes(
        &self,
        mesh: &mut Mesh,
        numbers: &[u32],
    ) -> Result<(), GeometryError> {
        let vertex = |&old: &u32| Some(numbers[old as usize]).filter(|&new| new != NONE);
        let edge = |[a, b]: &[u32; 2]| Some([vertex(a)?, vertex(b)?]);
        match self.source.selection() {
            Selection::Vertices(all) => {
                mesh.set_selection(Selection::Vertices(all.iter().filter_map(vertex).collect()))?;
            }
            Selection::Edges(all) => {
                mesh.set_selection(Selection::Edges(all.iter().filter_map(edge).collect()))?;
            }
            _ => {}
        }
        let creases = self.creases.iter();
        let creases = creases.filter_map(|crease| {
            Some(Crease {
                ends: edge(&crease.ends)?,
                ..*crease
            })
        });
        Ok(mesh.set_creases(creases.collect::<Vec<_>>())?)
    }
}

/// Gives each face of `mesh` the material, smoothing, group and selection of a face of `source`.
pub(crate) fn inherit_face_attributes(
    source: &Mesh,
    mesh: &mut Mesh,
    parents: &[u32],
) -> Result<(), GeometryError> {
    fn pick<T: Copy>(items: &[T], parents: &[u32]) -> Result<Vec<T>, GeometryError> {
        Ok(buffer::collect(
            parents.iter().map(|&face| items[face as usize]),
        )?)
    }
    if let Some(ids) = source.material_ids() {
        mesh.set_material_ids(pick(ids, parents)?)?;
    }
    if let Some(groups) = source.smoothing_groups() {
        mesh.set_smoothing_groups(pick(groups, parents)?)?;
    }
    if let Some(groups) = source.face_groups() {
        let indices = pick(groups.indices(), parents)?;
        mesh.set_face_groups(FaceGroups::new(groups.names(), indices)?)?;
    }
    if let Selection::Faces(selected) = source.selection() {
        let is_selected = |face: &u32| selected.binary_search(&parents[*face as usize]).is_ok();
        let faces = (0..parents.len() as u32).filter(is_selected);
        mesh.set_selection(Selection::Faces(faces.collect()))?;
    }
    Ok(())
}
