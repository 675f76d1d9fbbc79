//! Points and lines, which belong to no face.

use maxkit_containers::Array;

use crate::array::{Shared, share};
use crate::face_data::MaterialId;

/// Vertices of a mesh that are drawn as points, or joined by lines.
///
/// ```
/// use maxkit_math::Point3;
/// use maxkit_mesh::{MaterialId, Mesh, Strand, StrandKind};
///
/// let mut wire = Mesh::from_triangles(vec![Point3::X, Point3::Y, Point3::Z], vec![])?;
/// wire.set_strands(vec![Strand::new(StrandKind::Loop, vec![0, 1, 2], MaterialId(0))])?;
/// assert_eq!(wire.strands()[0].vertices(), [0, 1, 2]);
/// # Ok::<(), maxkit_mesh::MeshError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Strand {
    kind: StrandKind,
    vertices: Shared<u32>,
    material_id: MaterialId,
}

/// What a [`Strand`] makes of its vertices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum StrandKind {
    /// Each is a point.
    Points,
    /// Each pair is a line of its own.
    Segments,
    /// A line runs through them all.
    Path,
    /// A line runs through them all, and back to the first.
    Loop,
}

impl Strand {
    /// A strand of these vertices.
    pub fn new(kind: StrandKind, vertices: impl Into<Array<u32>>, material_id: MaterialId) -> Self {
        let vertices = share(vertices);
        Self {
            kind,
            vertices,
            material_id,
        }
    }

    /// Whether it is points or lines.
    pub fn kind(&self) -> StrandKind {
        self.kind
    }

    /// Its vertices, in order.
    pub fn vertices(&self) -> &[u32] {
        &self.vertices
    }

    /// Which part of a multi-material it uses.
    pub fn material_id(&self) -> MaterialId {
        self.material_id
    }
}
