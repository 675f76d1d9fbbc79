use std::fmt;
use std::ops::Range;

use maxkit_math::Point3;

use crate::face_data::{EdgeVisibility, MaterialId, SmoothingGroups};
use crate::mesh::Mesh;
use crate::vector::{Vector, area_vector, narrow, unit};

/// A view of one face of a [`Mesh`]. Attributes that the mesh lacks read as their defaults.
#[derive(Clone, Copy)]
pub struct Face<'a> {
    mesh: &'a Mesh,
    index: usize,
}

/// # Views of faces
impl Mesh {
    /// A face, or `None` if there is no such face.
    #[inline]
    pub fn face(&self, index: usize) -> Option<Face<'_>> {
        (index < self.face_count()).then_some(Face { mesh: self, index })
    }

    /// Every face, in order.
    #[inline]
    pub fn faces(&self) -> impl ExactSizeIterator<Item = Face<'_>> + DoubleEndedIterator + Clone {
        (0..self.face_count()).map(|index| Face { mesh: self, index })
    }
}

impl<'a> Face<'a> {
    /// The face's place in the mesh.
    #[inline]
    pub fn index(self) -> usize {
        self.index
    }

    /// The face's part of every per-corner array, such as
    /// [`CornerValues::indices`](crate::CornerValues::indices).
    #[inline]
    pub fn corner_range(self) -> Range<usize> {
        self.mesh.topology.corner_range(self.index)
    }

    /// The vertex of each corner: three or more.
    #[inline]
    pub fn vertices(self) -> &'a [u32] {
        &self.mesh.corners()[self.corner_range()]
    }

    /// The unit normal. A face without area gets +Z.
    pub fn normal(self) -> Point3 {
        narrow(unit(self.area_vector()).unwrap_or([0.0, 0.0, 1.0]))
    }

    #[inline]
    pub(crate) fn area_vector(self) -> Vector {
        area_vector(self.mesh.positions(), self.vertices())
    }

    /// The face's smoothing groups.
    #[inline]
    pub fn smoothing_groups(self) -> SmoothingGroups {
        self.attribute(self.mesh.smoothing_groups())
    }

    /// The face's material id.
    #[inline]
    pub fn material_id(self) -> MaterialId {
        self.attribute(self.mesh.material_ids())
    }

    /// Which edges are visible: all of them, unless the face is a triangle.
    #[inline]
    pub fn edge_visibility(self) -> EdgeVisibility {
        let is_triangle = self.corner_range().len() == 3;
        self.attribute(self.mesh.edge_visibility().filter(|_| is_triangle))
    }

    fn attribute<T: Copy + Default>(self, per_face: Option<&[T]>) -> T {
        per_face.map_or_else(T::default, |items| items[self.index])
    }
}

impl fmt::Debug for Face<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Face")
            .field("index", &self.index)
            .field("vertices", &self.vertices())
            .finish_non_exhaustive()
    }
}
