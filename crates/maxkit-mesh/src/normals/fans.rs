//! Which faces share a normal at each vertex.

use crate::array::push;
use crate::buffer::filled;
use crate::error::MeshError;
use crate::mesh::Mesh;

/// Ends a list of fans, and stands for a normal that has no number yet.
pub(super) const NONE: u32 = u32::MAX;

/// The faces at one vertex that share a normal.
struct Fan {
    groups: u32,
    normal: u32,
    next: u32,
}

/// A list of fans for each vertex. No two in a list have a group in common, so it has 32 at most.
pub(super) struct Fans {
    /// Each vertex's first fan. If there are no lists, it is the vertex's one normal.
    first: Vec<u32>,
    /// Empty if all faces have the same groups.
    fans: Vec<Fan>,
}

impl Fans {
    pub(super) fn of(mesh: &Mesh) -> Result<Self, MeshError> {
        let groups = mesh.smoothing_groups().unwrap_or_default();
        let is_smooth = groups.iter().any(|groups| groups.bits() != 0);
        let mut fans = Self {
            first: filled(NONE, if is_smooth { mesh.vertex_count() } else { 0 })?,
            fans: Vec::new(),
        };
        if groups.iter().any(|&other| other != groups[0]) {
            for (face, groups) in mesh.faces().zip(groups).filter(|it| it.1.bits() != 0) {
                for &vertex in face.vertices() {
                    fans.join(vertex, groups.bits())?;
                }
            }
        }
        Ok(fans)
    }

    /// No fewer than there are.
    pub(super) fn count(&self) -> usize {
        match self.fans.len() {
            0 => self.first.len(),
            count => count,
        }
    }

    /// Makes one fan of `groups` and all the vertex's fans that overlap it.
    fn join(&mut self, vertex: u32, groups: u32) -> Result<(), MeshError> {
        let first = &mut self.first[vertex as usize];
        let mut joined: Option<usize> = None;
        let (mut previous, mut at) = (0, *first);
        while let Some(&Fan {
            groups: found,
            next,
            ..
        }) = self.fans.get(at as usize)
        {
            if found & groups == 0 {
                previous = at as usize;
            } else if let Some(joined) = joined {
                self.fans[joined].groups |= found;
                self.fans[previous].next = next;
            } else {
                previous = at as usize;
                self.fans[previous].groups |= groups;
                joined = Some(previous);
            }
            at = next;
        }
        if joined.is_none() {
            let next = std::mem::replace(first, self.fans.len() as u32);
            let fan = Fan {
                groups,
                normal: NONE,
                next,
            };
            push(&mut self.fans, fan)?;
        }
        Ok(())
    }

    /// The number of the normal that a face with these groups has at a vertex.
    #[inline(always)]
    pub(super) fn normal(&mut self, vertex: u32, groups: u32) -> &mut u32 {
        let first = &mut self.first[vertex as usize];
        if self.fans.is_empty() {
            return first;
        }
        let mut at = *first as usize;
        while self.fans[at].groups & groups == 0 {
            at = self.fans[at].next as usize;
        }
        &mut self.fans[at].normal
    }
}
