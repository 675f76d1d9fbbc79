use maxkit_math::Point3;
use maxkit_mesh::buffer::with_capacity;
use maxkit_mesh::{ChannelId, CornerValues, EdgeVisibility, MaterialId, Mesh, SmoothingGroups};

use super::options::{FaceForm, Mapping, MeshOptions};
use crate::edit::PolyMesh;
use crate::error::GeometryError;
use crate::limit::check_face_count;

/// The smoothing groups and material id of a part of a mesh.
#[derive(Clone, Copy)]
pub(crate) struct Surface(SmoothingGroups, MaterialId);

impl Surface {
    pub(crate) const fn new(smoothing_bits: u32, material: u32) -> Self {
        Self(
            SmoothingGroups::from_bits(smoothing_bits),
            MaterialId(material),
        )
    }

    /// The same in groups of its own, so that it has a sharp edge against what is not apart.
    pub(crate) const fn in_own_groups(self) -> Self {
        Self(SmoothingGroups::from_bits(self.0.bits() << 8), self.1)
    }

    /// The groups of a face that is smooth with a neighbour only if it is so in two directions.
    /// Both masks use their lowest three bits.
    pub(crate) fn crossed_with(self, other_bits: u32) -> Self {
        let shifted = |bit: u32| (other_bits >> bit & 1) * (self.0.bits() << (5 + 3 * bit));
        Self(
            SmoothingGroups::from_bits(shifted(0) | shifted(1) | shifted(2)),
            self.1,
        )
    }

    /// The same material, shaded flat unless `smooth`.
    pub(crate) const fn smooth_if(self, smooth: bool) -> Self {
        if smooth {
            self
        } else {
            Self(SmoothingGroups::NONE, self.1)
        }
    }
}

/// A face's use of a vertex and of a map vertex.
#[derive(Clone, Copy)]
pub(crate) struct Corner {
    pub(crate) vertex: u32,
    pub(crate) uv: u32,
}

impl Corner {
    pub(crate) const fn new(vertex: u32, uv: u32) -> Self {
        Self { vertex, uv }
    }

    /// A vertex with the map vertex of the same number.
    pub(crate) const fn same_index(index: u32) -> Self {
        Self::new(index, index)
    }
}

/// Gathers a mesh's arrays.
pub(crate) struct Builder {
    pub(super) options: MeshOptions,
    pub(crate) positions: Vec<Point3>,
    pub(super) uvs: Vec<Point3>,
    pub(super) degrees: Vec<u32>,
    pub(super) corners: Vec<u32>,
    pub(super) uv_corners: Vec<u32>,
    smoothing: Vec<SmoothingGroups>,
    materials: Vec<MaterialId>,
    edges: Vec<EdgeVisibility>,
}

impl Builder {
    /// Once this has succeeded, the indices of about so many quads fit in 32 bits.
    pub(crate) fn new(quads: u64, options: MeshOptions) -> Result<Self, GeometryError> {
        check_face_count(quads)?;
        let (faces, corners) = match options.faces {
            FaceForm::Quads => (quads as usize, 4 * quads as usize),
            _ => (2 * quads as usize, 6 * quads as usize),
        };
        Ok(Self {
            options,
            positions: Vec::new(),
            uvs: Vec::new(),
            degrees: with_capacity(faces)?,
            corners: with_capacity(corners)?,
            uv_corners: with_capacity(corners)?,
            smoothing: with_capacity(faces)?,
            materials: with_capacity(faces)?,
            edges: with_capacity(faces)?,
        })
    }

    /// Adds a vertex, and returns its index.
    pub(crate) fn vertex(&mut self, position: Point3) -> u32 {
        self.positions.push(position);
        self.next_vertex() - 1
    }

    pub(crate) fn next_vertex(&self) -> u32 {
        self.positions.len() as u32
    }

    pub(crate) fn next_corner(&self) -> usize {
        self.corners.len()
    }

    pub(crate) fn polygon(&mut self, surface: Surface, corners: &[Corner]) {
        self.face(surface, corners, EdgeVisibility::ALL);
    }

    /// A triangle about its first corner, whose two edges there are hidden.
    pub(crate) fn fan_triangle(&mut self, surface: Surface, corners: [Corner; 3]) {
        self.face(surface, &corners, EdgeVisibility::from_bits(0b010));
    }

    #[inline]
    pub(crate) fn face(&mut self, surface: Surface, corners: &[Corner], edges: EdgeVisibility) {
        self.degrees.push(corners.len() as u32);
        self.corners
            .extend(corners.iter().map(|corner| corner.vertex));
        self.uv_corners
            .extend(corners.iter().map(|corner| corner.uv));
        self.smoothing.push(surface.0);
        self.materials.push(surface.1);
        self.edges.push(edges);
    }

    /// Drops the vertices and map vertices that no face uses. The rest keep their order.
    pub(crate) fn drop_unused(&mut self) {
        keep_used(&mut self.positions, &mut self.corners);
        keep_used(&mut self.uvs, &mut self.uv_corners);
    }

    pub(crate) fn finish(self) -> Result<Mesh, GeometryError> {
        let form = self.options.faces;
        let mesh = self.into_mesh()?;
        match form {
            FaceForm::Polygons => PolyMesh::from_mesh(&mesh).to_mesh(),
            FaceForm::Quads | FaceForm::Triangles => Ok(mesh),
        }
    }

    fn into_mesh(self) -> Result<Mesh, GeometryError> {
        let mut mesh = Mesh::from_polygons(self.positions, &self.degrees, self.corners)?;
        mesh.set_smoothing_groups(self.smoothing)?;
        mesh.set_material_ids(self.materials)?;
        if self.edges.iter().any(|&edges| edges != EdgeVisibility::ALL) {
            mesh.set_edge_visibility(self.edges)?;
        }
        if self.options.mapping != Mapping::None {
            let uvs = CornerValues::new(self.uvs, self.uv_corners)?;
            mesh.set_channel(ChannelId::TEXTURE, uvs)?;
        }
        Ok(mesh)
    }
}

fn keep_used(values: &mut Vec<Point3>, indices: &mut [u32]) {
    let mut new_index = vec![None; values.len()];
    for &index in &*indices {
        new_index[index as usize] = Some(0);
    }
    let mut kept = 0;
    for (old, new) in new_index.iter_mut().enumerate() {
        if new.is_some() {
            *new = Some(kept as u32);
            values[kept] = values[old];
            kept += 1;
        }
    }
    values.truncate(kept);
    for index in indices {
        *index = new_index[*index as usize].unwrap_or(0);
    }
}
