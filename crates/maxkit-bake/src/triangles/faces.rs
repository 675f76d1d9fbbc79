//! A mesh's triangles, in order of material id.

use std::ops::Range;

use maxkit_io::{Error, ErrorKind};
use maxkit_mesh::{MaterialId, Mesh, MeshError, Triangle, buffer};

/// A mesh's triangles in order of material id, as one list with three corners for each.
#[derive(Clone, Debug)]
pub struct Triangles {
    /// `None` if the mesh's own corners are that list.
    corners: Option<Vec<u32>>,
    groups: Vec<(MaterialId, Range<usize>)>,
}

impl Triangles {
    /// Triangulates the mesh, unless it has only triangles, in order.
    ///
    /// # Errors
    /// If memory runs out.
    pub fn new(mesh: &Mesh) -> Result<Self, Error> {
        let ids = mesh.material_ids();
        if mesh.as_triangles().is_some() && ids.is_none_or(|ids| ids.is_sorted()) {
            let all = (mesh.face_count() > 0).then_some((MaterialId(0), 0..mesh.corners().len()));
            return Ok(Self {
                corners: None,
                groups: ids.map_or(Vec::from_iter(all), |ids| groups(ids, |&id| id)),
            });
        }
        let mut triangles = mesh.try_triangulate().map_err(too_large)?;
        let id = |triangle: &Triangle| ids.map_or(MaterialId(0), |ids| ids[triangle.face as usize]);
        triangles.sort_unstable_by_key(|triangle| (id(triangle), triangle.face, triangle.corners));
        let mut corners = buffer::with_capacity(triangles.len() * 3)?;
        corners.extend(triangles.iter().flat_map(|triangle| triangle.corners));
        Ok(Self {
            corners: Some(corners),
            groups: groups(&triangles, id),
        })
    }

    /// Each material id, and where the corners of its triangles are in the list.
    pub fn groups(&self) -> &[(MaterialId, Range<usize>)] {
        &self.groups
    }

    /// Whether the list is the mesh's own corners, in their own order.
    pub fn are_as_in_mesh(&self) -> bool {
        self.corners.is_none()
    }

    /// The mesh's corner at a position in the list.
    ///
    /// # Panics
    /// It may, if the position is in none of the groups.
    #[inline]
    pub fn corner(&self, position: usize) -> usize {
        let corners = self.corners.as_ref();
        corners.map_or(position, |corners| corners[position] as usize)
    }
}

fn groups<T>(triangles: &[T], id: impl Fn(&T) -> MaterialId) -> Vec<(MaterialId, Range<usize>)> {
    let mut end = 0;
    let groups = triangles.chunk_by(|a, b| id(a) == id(b)).map(|group| {
        end += 3 * group.len();
        (id(&group[0]), end - 3 * group.len()..end)
    });
    groups.collect()
}

pub(super) fn too_large(cause: MeshError) -> Error {
    Error::new(ErrorKind::Limit, cause)
}
