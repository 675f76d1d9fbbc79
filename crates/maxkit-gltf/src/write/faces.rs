//! A mesh's triangles, in order of material id.

use std::ops::Range;

use maxkit_io::{Error, ErrorKind};
use maxkit_mesh::{MaterialId, Mesh, MeshError, Triangle};

use crate::memory;

pub(super) struct Faces {
    /// Three corners for each triangle, unless the mesh's own are so already.
    corners: Option<Vec<u32>>,
    /// Each id, and where its triangles' corners are.
    pub(super) groups: Vec<(MaterialId, Range<usize>)>,
}

impl Faces {
    pub(super) fn of(mesh: &Mesh) -> Result<Self, Error> {
        let ids = mesh.material_ids();
        if mesh.as_triangles().is_some() && ids.is_none_or(|ids| ids.is_sorted()) {
            let all = (mesh.face_count() > 0).then_some((MaterialId(0), 0..mesh.corners().len()));
            let groups = ids.map_or(Vec::from_iter(all), |ids| groups(ids, |&id| id));
            return Ok(Self {
                corners: None,
                groups,
            });
        }
        let mut triangles = mesh.try_triangulate().map_err(too_large)?;
        let id = |triangle: &Triangle| ids.map_or(MaterialId(0), |ids| ids[triangle.face as usize]);
        triangles.sort_unstable_by_key(|triangle| (id(triangle), triangle.face, triangle.corners));
        let mut corners = memory::with_room(triangles.len() * 3)?;
        corners.extend(triangles.iter().flat_map(|triangle| triangle.corners));
        Ok(Self {
            corners: Some(corners),
            groups: groups(&triangles, id),
        })
    }

    /// Whether the mesh's own corners make the triangles, in their own order.
    pub(super) fn are_as_in_mesh(&self) -> bool {
        self.corners.is_none()
    }

    #[inline]
    pub(super) fn corner(&self, at: usize) -> usize {
        self.corners
            .as_ref()
            .map_or(at, |corners| corners[at] as usize)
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
