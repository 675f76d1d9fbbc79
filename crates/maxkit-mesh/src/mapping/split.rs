//! Giving some corners their own map vertices, numbered as 3ds Max numbers them.

use maxkit_math::Point3;

use crate::array::{Shared, share};
use crate::error::MeshError;
use crate::mesh::Mesh;

/// A record of what becomes of each corner. Every corner is kept or changed, in order.
pub(super) struct Splitter {
    /// Whether some corner keeps each vertex's first map vertex.
    is_kept: Vec<bool>,
    changes: Vec<Change>,
}

struct Change {
    corner: u32,
    value: Point3,
    in_place: bool,
}

impl Splitter {
    pub(super) fn new(mesh: &Mesh) -> Self {
        Self {
            is_kept: vec![false; mesh.vertex_count()],
            changes: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn keep(&mut self, vertices: &[u32]) {
        for &vertex in vertices {
            self.is_kept[vertex as usize] = true;
        }
    }

    pub(super) fn change(&mut self, corner: usize, value: Point3) {
        self.changes.push(Change {
            corner: corner as u32,
            value,
            in_place: false,
        });
    }

    /// Makes the changes to `values`, which has one for each vertex, and returns the indices.
    /// With `shares`, the corners of a vertex that change to one value get one map vertex.
    pub(super) fn apply(
        mut self,
        mesh: &Mesh,
        values: &mut Vec<Point3>,
        shares: bool,
    ) -> Result<Shared<u32>, MeshError> {
        if self.changes.is_empty() {
            return Ok(mesh.topology.corners.clone());
        }
        let mut indices = Vec::new();
        indices.try_reserve_exact(mesh.corners().len())?;
        indices.extend_from_slice(mesh.corners());
        let followers = match shares {
            true => self.take_repeats(mesh.corners())?,
            false => Vec::new(),
        };
        // The last user of a map vertex that no corner keeps changes it in place.
        for change in self.changes.iter_mut().rev() {
            let is_kept = &mut self.is_kept[indices[change.corner as usize] as usize];
            change.in_place = !std::mem::replace(is_kept, true);
        }
        let added = self.changes.iter().filter(|change| !change.in_place);
        values.try_reserve_exact(added.count())?;
        for change in self.changes {
            let index = &mut indices[change.corner as usize];
            if change.in_place {
                values[*index as usize] = change.value;
            } else {
                *index = values.len() as u32;
                values.push(change.value);
            }
        }
        for [follower, leader] in followers {
            indices[follower as usize] = indices[leader as usize];
        }
        Ok(share(indices))
    }

    /// Removes each change that an earlier corner of its vertex makes too, and lists the two corners.
    fn take_repeats(&mut self, vertices: &[u32]) -> Result<Vec<[u32; 2]>, MeshError> {
        let key = |change: &Change| {
            let value = change.value.to_array().map(f32::to_bits);
            (vertices[change.corner as usize], value)
        };
        let mut repeats = Vec::new();
        repeats.try_reserve_exact(self.changes.len())?;
        self.changes
            .sort_unstable_by_key(|change| (key(change), change.corner));
        self.changes.dedup_by(|later, first| {
            let is_repeat = key(later) == key(first);
            repeats.extend(is_repeat.then_some([later.corner, first.corner]));
            is_repeat
        });
        self.changes.sort_unstable_by_key(|change| change.corner);
        Ok(repeats)
    }
}
