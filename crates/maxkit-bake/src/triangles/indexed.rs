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
}

impl IndexedMesh {
    /// Triangulates a mesh and splits its vertices.
    ///
    /// # Errors
    /// If memory runs out, or there are more vertices than 32 bits can number.
    pub fn new(mesh: &Mesh) -> Result<Self, Error> {
        let (triangles, mut vertices) = (Triangles::new(mesh)?, SplitVertices::new(mesh));
        let normals = mesh.try_corner_normals().map_err(too_large)?;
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
        })
    }
}
