//! Which faces meet at which edge. A side is named by the corner that it starts at.

use maxkit_mesh::buffer::filled;
use maxkit_mesh::{Face, Mesh};

use crate::error::GeometryError;
use crate::sort::pair_key;

/// No side, face or vertex.
pub(crate) const NONE: u32 = u32::MAX;

/// Each side of a face, with the vertices at its start and its end.
#[inline]
pub(crate) fn sides_of(face: Face<'_>) -> impl Iterator<Item = (usize, [u32; 2])> + Clone {
    let (first, vertices) = (face.corner_range().start, face.vertices());
    (0..vertices.len()).map(move |at| {
        let next = if at + 1 == vertices.len() { 0 } else { at + 1 };
        (first + at, [vertices[at], vertices[next]])
    })
}

/// The sides of a mesh, sorted by their ends.
pub(crate) struct Sides {
    /// Where the sides whose lower end is each vertex begin, then their number.
    starts: Vec<u32>,
    /// The higher end of each side, and the side.
    sorted: Vec<[u32; 2]>,
}

impl Sides {
    pub(crate) fn of(mesh: &Mesh) -> Result<Self, GeometryError> {
        let mut starts = filled(0_u32, mesh.vertex_count() + 1)?;
        for face in mesh.faces() {
            sides_of(face).for_each(|(_, [a, b])| starts[a.min(b) as usize] += 1);
        }
        let mut end = 0;
        for start in &mut starts {
            end += *start;
            *start = end;
        }
        let mut sorted = filled([0; 2], mesh.corners().len())?;
        for face in mesh.faces() {
            for (side, [a, b]) in sides_of(face) {
                let start = &mut starts[a.min(b) as usize];
                *start -= 1;
                sorted[*start as usize] = [a.max(b), side as u32];
            }
        }
        for run in starts.windows(2) {
            sorted[run[0] as usize..run[1] as usize].sort_unstable_by_key(|&pair| pair_key(pair));
        }
        Ok(Self { starts, sorted })
    }

    fn at(&self, lower_end: usize) -> &[[u32; 2]] {
        &self.sorted[self.starts[lower_end] as usize..self.starts[lower_end + 1] as usize]
    }

    /// The sides that join two vertices, in either direction.
    pub(crate) fn between(&self, [a, b]: [u32; 2]) -> impl Iterator<Item = usize> {
        let run = self.at(a.min(b) as usize);
        let run = &run[run.partition_point(|&[end, _]| end < a.max(b))..];
        let sides = run.iter().take_while(move |&&[end, _]| end == a.max(b));
        sides.map(|&[_, side]| side as usize)
    }

    /// Each pair of vertices that sides join, the lower first, with those sides.
    pub(crate) fn edges(
        &self,
    ) -> impl Iterator<Item = ([u32; 2], impl Iterator<Item = usize> + Clone)> {
        (0..self.starts.len() - 1).flat_map(|vertex| {
            let runs = self.at(vertex).chunk_by(|a, b| a[0] == b[0]);
            runs.map(move |run| {
                let sides = run.iter().map(|&[_, side]| side as usize);
                ([vertex as u32, run[0][0]], sides)
            })
        })
    }

    /// For each side, the one that runs against it, or [`NONE`] on a border. Where more than two
    /// faces meet, sides pair up in order.
    pub(crate) fn twins(&self, mesh: &Mesh) -> Result<Vec<u32>, GeometryError> {
        let corners = mesh.corners();
        let mut twins = filled(NONE, corners.len())?;
        self.edges().for_each(|([lower, _], sides)| {
            let rising = sides.clone().filter(|&side| corners[side] == lower);
            for (a, b) in rising.zip(sides.filter(|&side| corners[side] != lower)) {
                (twins[a], twins[b]) = (b as u32, a as u32);
            }
        });
        Ok(twins)
    }
}
