//! The edge list of a mesh of polygons.

use maxkit_mesh::Crease;

use super::arrays;
use super::polygon_records::{DEAD, SELECTED};
use crate::storage::{Chunk, ChunkId, Damage};

const EDGES: ChunkId = 0x010A;
/// A channel's number, then a value for each edge.
const EDGE_DATA: ChunkId = 0x0250;
const CREASE_CHANNEL: i32 = 1;
/// The steps of subdivision that a crease of 1 stays sharp for.
const FULL_CREASE: f32 = 10.0;

/// The living edges, by the mesh's own vertices.
#[derive(Default)]
pub(super) struct Edges {
    pub(super) ends: Vec<[u32; 2]>,
    pub(super) gaps: Vec<u32>,
    pub(super) selected: Vec<[u32; 2]>,
    pub(super) creases: Vec<Crease>,
}

impl Edges {
    /// `places` has each stored vertex's place in the mesh.
    pub(super) fn read(mesh: Chunk<'_>, places: &[Option<u32>]) -> Result<Self, Damage> {
        let mut edges = Self::default();
        let Some(mut bytes) = mesh.child(EDGES).map(Chunk::cursor) else {
            return Ok(edges);
        };
        let data = mesh.children().filter(|child| child.id == EDGE_DATA);
        let mut creases =
            data.filter_map(|child| child.payload.strip_prefix(&CREASE_CHANNEL.to_le_bytes()));
        let mut creases =
            arrays::indices(creases.next().unwrap_or_default().as_chunks().0).map(f32::from_bits);
        for number in 0..bytes.count(4)? as u32 {
            let (flags, crease) = (bytes.u32()?, creases.next().unwrap_or(0.0));
            let stored = (flags & DEAD == 0)
                .then(|| bytes.bytes::<8>())
                .transpose()?;
            let place = |end| *places.get(arrays::word(&stored?, end) as usize)?;
            let (Some(start), Some(end)) = (place(0), place(1)) else {
                edges.gaps.push(number);
                continue;
            };
            let ends = [start, end];
            edges.ends.push(ends);
            edges
                .selected
                .extend((flags & SELECTED != 0).then_some(ends));
            let sharpness = crease.min(1.0) * FULL_CREASE;
            edges
                .creases
                .extend((crease > 0.0).then_some(Crease { ends, sharpness }));
        }
        Ok(edges)
    }
}
