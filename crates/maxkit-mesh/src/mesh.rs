use std::sync::Arc;

use maxkit_containers::Array;
use maxkit_math::Point3;

use crate::array::{Shared, check_finite, check_len, share};
use crate::channel_id::ChannelId;
use crate::corner_values::CornerValues;
use crate::crease::Crease;
use crate::error::MeshError;
use crate::face_data::{EdgeVisibility, MaterialId, SmoothingGroups};
use crate::face_groups::FaceGroups;
use crate::kind::MeshKind;
use crate::numbering::Numbering;
use crate::point_buffer::PointBuffer;
use crate::selection::Selection;
use crate::sorted_map::SortedMap;
use crate::strand::Strand;
use crate::tangents::Tangents;
use crate::topology::Topology;
use crate::vertex_data::VertexData;

/// A polygon mesh: positions, faces of any degree, and optional attributes.
///
/// The faces are fixed when the mesh is built. Each attribute is read as a slice and replaced as
/// a whole. Clones share their arrays, so changing one attribute of a clone copies no other.
///
/// ```
/// use maxkit_math::Point3;
/// use maxkit_mesh::{MaterialId, Mesh};
///
/// let outline = [[0.0, 0.0], [2.0, 0.0], [2.0, 1.0], [0.0, 1.0], [1.0, 2.0]];
/// let positions = outline.map(|[x, y]| Point3::new(x, y, 0.0)).to_vec();
/// let mut house = Mesh::from_polygons(positions, &[4, 3], vec![0, 1, 2, 3, 3, 2, 4])?;
/// house.set_material_ids(vec![MaterialId(0), MaterialId(1)])?;
///
/// let roof = house.face(1).unwrap();
/// assert_eq!(roof.vertices(), [3, 2, 4]);
/// assert_eq!(roof.material_id(), MaterialId(1));
/// assert_eq!(house.triangulate().len(), 3);
/// # Ok::<(), maxkit_mesh::MeshError>(())
/// ```
#[doc(alias = "MNMesh")]
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Mesh {
    pub(crate) positions: Shared<Point3>,
    pub(crate) topology: Topology,
    pub(crate) smoothing_groups: Option<Shared<SmoothingGroups>>,
    pub(crate) material_ids: Option<Shared<MaterialId>>,
    pub(crate) edge_visibility: Option<Shared<EdgeVisibility>>,
    pub(crate) face_groups: Option<FaceGroups>,
    pub(crate) normals: Option<CornerValues>,
    pub(crate) channels: SortedMap<ChannelId, CornerValues>,
    pub(crate) strands: Vec<Strand>,
    pub(crate) tangents: Option<Tangents>,
    pub(crate) vertex_data: SortedMap<String, VertexData>,
    pub(crate) kind: MeshKind,
    /// `None` at the object level.
    pub(crate) selection: Option<Arc<Selection>>,
    pub(crate) soft_selection: Option<Shared<f32>>,
    pub(crate) diagonals: Option<Shared<[u32; 2]>>,
    pub(crate) creases: Option<Shared<Crease>>,
    pub(crate) numbering: Option<Arc<Numbering>>,
}

/// # Vertices and faces
impl Mesh {
    /// Builds a mesh from the three vertices of each face. A `Vec` or `Array` is not copied.
    ///
    /// # Errors
    ///
    /// If a position is not finite, a face uses a vertex that does not exist, or there are 2³²
    /// vertices or corners or more.
    pub fn from_triangles(
        positions: impl Into<Array<Point3>>,
        triangles: impl Into<Array<[u32; 3]>>,
    ) -> Result<Self, MeshError> {
        let topology = Topology::from_triangles(triangles.into().into());
        Self::from_topology(share(positions), topology)
    }

    /// Builds a mesh from each face's number of corners, and the vertex of every corner.
    ///
    /// # Errors
    ///
    /// As [`from_triangles`](Self::from_triangles), and if a degree is below 3 or the degrees do
    /// not add up to the number of corners.
    pub fn from_polygons(
        positions: impl Into<Array<Point3>>,
        degrees: &[u32],
        corners: impl Into<Array<u32>>,
    ) -> Result<Self, MeshError> {
        let topology = Topology::from_polygons(degrees, corners.into())?;
        Self::from_topology(share(positions), topology)
    }

    fn from_topology(positions: Shared<Point3>, topology: Topology) -> Result<Self, MeshError> {
        check_finite("vertex", &positions)?;
        topology.check_vertices(positions.len())?;
        Ok(Self {
            positions,
            topology,
            ..Self::default()
        })
    }

    /// The number of vertices, used by a face or not.
    #[inline]
    pub fn vertex_count(&self) -> usize {
        self.positions.len()
    }

    /// The number of faces.
    #[inline]
    pub fn face_count(&self) -> usize {
        self.topology.face_count()
    }

    /// The position of each vertex.
    #[inline]
    pub fn positions(&self) -> &[Point3] {
        &self.positions
    }

    /// Moves every vertex. Explicit normals stay as they are.
    ///
    /// # Errors
    ///
    /// Unless there is one finite position for each vertex.
    pub fn set_positions(&mut self, positions: impl Into<Array<Point3>>) -> Result<(), MeshError> {
        let positions = share(positions);
        check_len("positions", self.vertex_count(), positions.len())?;
        check_finite("vertex", &positions)?;
        self.positions = positions;
        self.tangents = None;
        Ok(())
    }

    /// The vertex of each corner, face after face.
    #[inline]
    pub fn corners(&self) -> &[u32] {
        &self.topology.corners
    }

    /// Each face's number of corners.
    pub fn degrees(&self) -> impl ExactSizeIterator<Item = u32> + Clone {
        (0..self.face_count()).map(|face| self.topology.corner_range(face).len() as u32)
    }

    /// The vertices of each face, if every face is a triangle.
    pub fn as_triangles(&self) -> Option<&[[u32; 3]]> {
        self.topology.triangles()
    }
}

/// # Attributes of faces
impl Mesh {
    /// The smoothing groups of each face. Without them every face is flat.
    pub fn smoothing_groups(&self) -> Option<&[SmoothingGroups]> {
        self.smoothing_groups.as_deref().map(|items| &items[..])
    }

    /// Sets the smoothing groups of every face.
    ///
    /// # Errors
    ///
    /// Unless there is one value for each face.
    pub fn set_smoothing_groups(
        &mut self,
        groups: impl Into<Array<SmoothingGroups>>,
    ) -> Result<(), MeshError> {
        self.smoothing_groups = Some(self.per_face("smoothing groups", groups.into())?);
        Ok(())
    }

    /// The material id of each face. Without them every face has id 0.
    pub fn material_ids(&self) -> Option<&[MaterialId]> {
        self.material_ids.as_deref().map(|items| &items[..])
    }

    /// Sets the material id of every face.
    ///
    /// # Errors
    ///
    /// Unless there is one value for each face.
    pub fn set_material_ids(&mut self, ids: impl Into<Array<MaterialId>>) -> Result<(), MeshError> {
        self.material_ids = Some(self.per_face("material ids", ids.into())?);
        Ok(())
    }

    /// The edge visibility of each face. Without it every edge is visible.
    pub fn edge_visibility(&self) -> Option<&[EdgeVisibility]> {
        self.edge_visibility.as_deref().map(|items| &items[..])
    }

    /// Sets the edge visibility of every face.
    ///
    /// # Errors
    ///
    /// Unless there is one value for each face.
    pub fn set_edge_visibility(
        &mut self,
        edges: impl Into<Array<EdgeVisibility>>,
    ) -> Result<(), MeshError> {
        self.edge_visibility = Some(self.per_face("edge visibilities", edges.into())?);
        Ok(())
    }

    /// The named parts of the mesh, if it has any.
    pub fn face_groups(&self) -> Option<&FaceGroups> {
        self.face_groups.as_ref()
    }

    /// Divides the faces into named parts.
    ///
    /// # Errors
    ///
    /// Unless there is one index for each face.
    pub fn set_face_groups(&mut self, groups: FaceGroups) -> Result<(), MeshError> {
        check_len("group indices", self.face_count(), groups.indices().len())?;
        self.face_groups = Some(groups);
        Ok(())
    }

    fn per_face<T>(&self, what: &'static str, items: Array<T>) -> Result<Shared<T>, MeshError> {
        check_len(what, self.face_count(), items.len())?;
        Ok(share(items))
    }
}

/// # Attributes of corners
impl Mesh {
    /// The normals that were set, which override the smoothing groups. For shading, use
    /// [`corner_normals`](Self::corner_normals).
    pub fn explicit_normals(&self) -> Option<&CornerValues> {
        self.normals.as_ref()
    }

    /// Sets the normal of every corner. They are kept as given, of unit length or not.
    ///
    /// # Errors
    ///
    /// Unless there is one index for each corner.
    pub fn set_explicit_normals(&mut self, normals: CornerValues) -> Result<(), MeshError> {
        check_len(
            "normal indices",
            self.corners().len(),
            normals.indices.len(),
        )?;
        self.normals = Some(normals);
        self.tangents = None;
        Ok(())
    }

    /// Takes the explicit normals away, so that the smoothing groups decide again.
    pub fn remove_explicit_normals(&mut self) -> Option<CornerValues> {
        self.normals.take().inspect(|_| self.tangents = None)
    }

    /// A map channel, if the mesh has it.
    pub fn channel(&self, id: ChannelId) -> Option<&CornerValues> {
        self.channels.get(&id)
    }

    /// Every map channel, in order of number.
    pub fn channels(&self) -> impl ExactSizeIterator<Item = (ChannelId, &CornerValues)> + Clone {
        self.channels.iter().map(|(&id, channel)| (id, channel))
    }

    /// Adds or replaces a map channel.
    ///
    /// # Errors
    ///
    /// Unless there is one index for each corner.
    pub fn set_channel(&mut self, id: ChannelId, channel: CornerValues) -> Result<(), MeshError> {
        check_len("map indices", self.corners().len(), channel.indices.len())?;
        self.channels.insert(id, channel);
        self.drop_tangents_of(id);
        Ok(())
    }

    /// Takes a map channel away.
    pub fn remove_channel(&mut self, id: ChannelId) -> Option<CornerValues> {
        self.channels
            .remove(&id)
            .inspect(|_| self.drop_tangents_of(id))
    }

    /// Turns one value for each vertex into a channel or normals for this mesh. The result
    /// shares the mesh's own indices.
    ///
    /// # Errors
    ///
    /// Unless there is one finite value for each vertex.
    pub fn per_vertex(&self, values: impl Into<Array<Point3>>) -> Result<CornerValues, MeshError> {
        let values = PointBuffer::new(values);
        check_len("values", self.vertex_count(), values.len())?;
        check_finite("value", &values)?;
        Ok(CornerValues::from_valid(
            values,
            self.topology.corners.clone(),
        ))
    }
}
