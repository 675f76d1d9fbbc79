//! Normals that an author or an importer has set.

use maxkit_geometry::edit::override_normals;
use maxkit_io::Warning;
use maxkit_math::Point3;
use maxkit_mesh::{Mesh, MeshKind};

use super::arrays;
use super::bits::Bits;
use super::faces::LiveFaces;
use crate::storage::{Chunk, ChunkId, Damage};

const VALUES: ChunkId = 0x0110;
/// Which values were set, under either id. The others are a cache of what smoothing groups give.
const EXPLICIT_VALUES: [ChunkId; 2] = [0x0114, 0x0118];
const FACE_NUMBER: ChunkId = 0x0124;
const FACE: ChunkId = 0x0128;
const FACE_INDICES: ChunkId = 0x0200;

/// Stored normals, of which at least one was set.
pub(crate) struct StoredNormals<'a> {
    chunk: Chunk<'a>,
    kind: MeshKind,
    explicit: Bits<'a>,
}

/// Gives `mesh` the explicit normals of `chunk`. Other corners keep those of the smoothing groups.
pub(super) fn read(
    chunk: Chunk<'_>,
    kind: MeshKind,
    mesh: &mut Mesh,
    live_faces: &LiveFaces,
    notes: &mut Vec<Warning>,
) {
    let Some(stored) = StoredNormals::of(chunk, kind) else {
        return;
    };
    let outcome = stored
        .for_corners(mesh, live_faces)
        .and_then(|(values, indices)| {
            override_normals(mesh, &values, &indices).map_err(Damage::new)
        });
    if let Err(damage) = outcome {
        notes.push(Warning::lost(format!(
            "has damaged normals ({damage}); its smoothing groups are used instead"
        )));
    }
}

impl<'a> StoredNormals<'a> {
    pub(crate) fn of(chunk: Chunk<'a>, kind: MeshKind) -> Option<Self> {
        let mut sets = EXPLICIT_VALUES.into_iter().map(|id| Bits::of(chunk, id));
        let explicit = sets.find(|set| !set.numbers().is_empty())?;
        Some(Self {
            chunk,
            kind,
            explicit,
        })
    }

    /// The normals, and for each corner of `mesh` the one that was set for it.
    pub(crate) fn for_mesh(&self, mesh: &Mesh) -> Result<(Vec<Point3>, Vec<Option<u32>>), Damage> {
        let gaps = mesh.numbering().map_or(&[][..], |it| &it.face_gaps);
        let numbers = 0..(mesh.face_count() + gaps.len()) as u32;
        let lives = numbers.map(|face| gaps.binary_search(&face).is_err());
        self.for_corners(mesh, &LiveFaces::Some(lives.collect()))
    }

    fn for_corners(
        &self,
        mesh: &Mesh,
        live_faces: &LiveFaces,
    ) -> Result<(Vec<Point3>, Vec<Option<u32>>), Damage> {
        let mut values = arrays::points(self.chunk.field(VALUES)?)?;
        let is_set = |&index: &u32| {
            self.explicit.contains(index)
                && values.get(index as usize).is_some_and(|it| it.is_finite())
        };
        let indices = live_faces.corner_indices(mesh, self.faces()).into_iter();
        let indices = indices.map(|index| Some(index).filter(is_set)).collect();
        values
            .iter_mut()
            .filter(|it| !it.is_finite())
            .for_each(|it| *it = Point3::Z);
        Ok((values, indices))
    }

    /// The indices of face after face. A face that the file skips has none.
    fn faces(&self) -> impl Iterator<Item = &'a [[u8; 4]]> {
        let mut number = 0;
        let numbered = self.chunk.children().filter_map(move |child| {
            if child.id == FACE_NUMBER {
                number = child.cursor().u32().ok()?;
            }
            let stored = (child.id == FACE).then(|| child.child(FACE_INDICES))??;
            // A triangle's indices are stored bare, and a polygon's after their count.
            let indices = match self.kind {
                MeshKind::Triangles => stored.payload.as_chunks().0,
                MeshKind::Polygons => stored.cursor().array().ok()?,
            };
            Some((number, indices))
        });
        let mut numbered = numbered.peekable();
        (0..u32::MAX).map_while(move |face| {
            numbered.peek()?;
            Some(
                numbered
                    .next_if(|&(number, _)| number <= face)
                    .map_or(&[][..], |(_, indices)| indices),
            )
        })
    }
}
