//! All the arrays that a GPU draws a mesh from.

use std::collections::BTreeMap;
use std::ops::Range;

use maxkit_io::Error;
use maxkit_math::Point3;
use maxkit_mesh::{ChannelId, CornerValues, MaterialId, Mesh, buffer};

use super::faces::{Triangles, too_large};
use super::vertices::SplitVertices;

/// A mesh as a GPU draws it: triangles by material, over vertices that are split at seams and hard
/// edges. Points and lines are left out.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct IndexedMesh {
    /// The position of each vertex.
    pub positions: Vec<Point3>,
    /// The normal of each vertex.
    pub normals: Vec<Point3>,
    /// The value of each vertex in each map channel: its UVW, or its colour.
    pub channels: BTreeMap<ChannelId, Vec<Point3>>,
    /// The mesh's vertex that each is a copy of, by which to look up skin weights and morph offsets.
    pub sources: Vec<u32>,
    /// Three vertices for each triangle, anticlockwise.
    pub indices: Vec<u32>,
    /// Each material id, and its part of the indices.
    pub groups: Vec<(MaterialId, Range<usize>)>,
    origin: Origin,
}

/// Which arrays an [`IndexedMesh::update`] has changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Changed {
    /// Only the positions and the normals, which kept their lengths.
    Vertices,
    /// Any of them.
    Everything,
}

/// What the vertices were split by.
#[derive(Clone, Debug, PartialEq)]
struct Origin {
    mesh: Mesh,
    normals: CornerValues,
    /// Each vertex's place among the normals. That of an unused vertex may be past their end.
    normal_indices: Vec<u32>,
    /// Normals that share a vertex only because their values are equal.
    merged: Vec<[u32; 2]>,
}

impl Origin {
    fn new(vertices: &SplitVertices, normals: CornerValues) -> Result<Self, Error> {
        let is_per_vertex = vertices.is_per_vertex(&normals);
        let index = |vertex| match is_per_vertex {
            true => vertices.source(vertex) as u32,
            false => (vertices.corner(vertex)).map_or(u32::MAX, |it| normals.indices()[it]),
        };
        let normal_indices = buffer::collect((0..vertices.count() as u32).map(index))?;
        let mut merged = Vec::new();
        for (corner, &own) in normals.indices().iter().enumerate() {
            let used = normal_indices[vertices.of_corner(corner) as usize];
            if own != used {
                merged.try_reserve(1)?;
                merged.push([own, used]);
            }
        }
        Ok(Self {
            mesh: vertices.mesh().clone(),
            normals,
            normal_indices,
            merged,
        })
    }

    /// Whether the same split serves a mesh with these normals.
    fn suits(&self, mesh: &Mesh, normals: &CornerValues) -> bool {
        let is_same_channel = |(old, new): ((_, &CornerValues), (_, &CornerValues))| {
            old.0 == new.0
                && are_same(old.1.values(), new.1.values())
                && are_same(old.1.indices(), new.1.indices())
        };
        let (old, values) = (&self.mesh, normals.values());
        old.vertex_count() == mesh.vertex_count()
            && are_same(old.corners(), mesh.corners())
            && old.degrees().eq(mesh.degrees())
            && are_same(
                old.material_ids().unwrap_or_default(),
                mesh.material_ids().unwrap_or_default(),
            )
            && are_same(
                old.diagonals().unwrap_or_default(),
                mesh.diagonals().unwrap_or_default(),
            )
            && old.channels().len() == mesh.channels().len()
            && old.channels().zip(mesh.channels()).all(is_same_channel)
            && are_same(self.normals.indices(), normals.indices())
            && (self.merged.iter()).all(|&[a, b]| values[a as usize] == values[b as usize])
    }
}

/// Meshes share the arrays that a modifier left alone, so most of them need no look.
fn are_same<T: PartialEq>(old: &[T], new: &[T]) -> bool {
    std::ptr::eq(old, new) || old == new
}

impl IndexedMesh {
    /// Triangulates a mesh and splits its vertices.
    ///
    /// # Errors
    /// If memory runs out, or there are more vertices than 32 bits can number.
    pub fn new(mesh: &Mesh) -> Result<Self, Error> {
        Self::with_normals(mesh, mesh.try_corner_normals().map_err(too_large)?)
    }

    /// Follows the mesh after a change, as a viewport must while a slider moves.
    ///
    /// If only the vertices have moved, it keeps the triangles and the seams, and overwrites just
    /// the positions and the normals. Polygons then stay cut as they were, as on a GPU that skins
    /// them. After any other change it is made anew.
    ///
    /// # Errors
    /// As for [`new`](Self::new). It is then unchanged.
    pub fn update(&mut self, mesh: &Mesh) -> Result<Changed, Error> {
        let normals = mesh.try_corner_normals().map_err(too_large)?;
        if !self.origin.suits(mesh, &normals) {
            *self = Self::with_normals(mesh, normals)?;
            return Ok(Changed::Everything);
        }
        gather(mesh.positions(), &self.sources, &mut self.positions);
        gather(
            normals.values(),
            &self.origin.normal_indices,
            &mut self.normals,
        );
        Ok(Changed::Vertices)
    }

    fn with_normals(mesh: &Mesh, normals: CornerValues) -> Result<Self, Error> {
        let (triangles, mut vertices) = (Triangles::new(mesh)?, SplitVertices::new(mesh));
        for attribute in mesh.channels().map(|(_, it)| it).chain([&normals]) {
            vertices.split_by_values(attribute, |_, value| value.to_array())?;
        }
        let all = 0..vertices.count() as u32;
        let values = |attribute: &CornerValues| {
            let is_per_vertex = vertices.is_per_vertex(attribute);
            let value = |vertex| match is_per_vertex {
                true => attribute.values().get(vertices.source(vertex)).copied(),
                false => attribute.get(vertices.corner(vertex)?),
            };
            buffer::collect(all.clone().map(|vertex| value(vertex).unwrap_or_default()))
        };
        let mut channels = BTreeMap::new();
        for (id, channel) in mesh.channels() {
            channels.insert(id, values(channel)?);
        }
        let sources = buffer::collect(all.clone().map(|it| vertices.source(it) as u32))?;
        let corners = 0..triangles.groups().last().map_or(0, |last| last.1.end);
        Ok(Self {
            positions: buffer::collect(sources.iter().map(|&it| mesh.positions()[it as usize]))?,
            normals: values(&normals)?,
            channels,
            sources,
            indices: buffer::collect(corners.map(|at| vertices.of_corner(triangles.corner(at))))?,
            groups: triangles.groups().to_vec(),
            origin: Origin::new(&vertices, normals)?,
        })
    }
}

fn gather(values: &[Point3], indices: &[u32], out: &mut [Point3]) {
    for (out, &index) in out.iter_mut().zip(indices) {
        *out = values.get(index as usize).copied().unwrap_or_default();
    }
}
