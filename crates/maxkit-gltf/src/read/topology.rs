//! The triangles, points and lines of a planned mesh.

use std::ops::Range;

use maxkit_io::Error;
use maxkit_mesh::Strand;
use maxkit_mesh::buffer;

use super::plan::{Part, Plan};
use super::vertices::Vertices;
use crate::error::{invalid, within};
use crate::schema::{Component, Mode};

pub(super) struct Topology<'a> {
    pub(super) vertices: Vertices<'a>,
    pub(super) triangles: Vec<[u32; 3]>,
    pub(super) faces_of_parts: Vec<(&'a Part<'a>, Range<usize>)>,
    pub(super) strands: Vec<Strand>,
}

impl<'a> Topology<'a> {
    pub(super) fn of(plan: &'a Plan<'a>) -> Result<Self, Error> {
        let with_faces = plan
            .parts
            .iter()
            .filter(|part| part.mode.strand_kind().is_none());
        let mut triangles =
            buffer::with_capacity(with_faces.map(|part| part.index_count / 3).sum())?;
        let (mut faces_of_parts, mut strand_parts) = (Vec::new(), Vec::new());
        let mut vertices = Vertices::new(plan);
        for part in &plan.parts {
            let (count, start) = (plan.pools[part.pool].positions.count(), triangles.len());
            let taken = &mut vertices.pools[part.pool];
            if let Some(kind) = part.mode.strand_kind() {
                let indices =
                    strand_indices(part, count).map_err(within("primitive", part.id.0))?;
                taken.note_use(&indices)?;
                strand_parts.push((part, kind, indices));
            } else {
                add_triangles(part, count, &mut triangles)
                    .map_err(within("primitive", part.id.0))?;
                taken.note_use(triangles[start..].as_flattened())?;
                faces_of_parts.push((part, start..triangles.len()));
            }
        }
        vertices.number();
        for (part, faces) in &faces_of_parts {
            vertices.pools[part.pool].renumber(triangles[faces.clone()].as_flattened_mut());
        }
        let strands = strand_parts.into_iter().map(|(part, kind, mut indices)| {
            vertices.pools[part.pool].renumber(&mut indices);
            Strand::new(kind, indices, part.id)
        });
        let strands = strands.collect();
        Ok(Self {
            vertices,
            triangles,
            faces_of_parts,
            strands,
        })
    }
}

fn index(part: &Part<'_>, at: usize) -> u32 {
    part.indices
        .as_ref()
        .map_or(at as u32, |list| list.index(at))
}

fn strand_indices(part: &Part<'_>, count: usize) -> Result<Vec<u32>, Error> {
    let indices = buffer::collect((0..part.index_count).map(|at| index(part, at)))?;
    let past = buffer::first_out_of_range(&indices, u32::try_from(count).unwrap_or(u32::MAX));
    match past.map(|at| indices[at]) {
        Some(vertex) => Err(invalid(format_args!(
            "it uses vertex {vertex}, but there are only {count}"
        ))),
        None => Ok(indices),
    }
}

fn add_triangles(
    part: &Part<'_>,
    count: usize,
    triangles: &mut Vec<[u32; 3]>,
) -> Result<(), Error> {
    let done = add_packed_triangles(part, count, triangles);
    for at in done..part.index_count / 3 {
        let places = match part.mode {
            Mode::Strip => [at, at + 1 + at % 2, at + 2 - at % 2],
            Mode::Fan => [at + 1, at + 2, 0],
            _ => [3 * at, 3 * at + 1, 3 * at + 2],
        };
        let [a, b, c] = places.map(|at| index(part, at));
        let last = a.max(b).max(c);
        if last as usize >= count {
            let cause = format!("triangle {at} uses vertex {last}, but there are only {count}");
            return Err(invalid(cause));
        }
        // Repeated vertices only join one strip to the next.
        if part.mode != Mode::Strip || (a != b && b != c && a != c) {
            triangles.push([a, b, c]);
        }
    }
    Ok(())
}

/// The quick way through a plain list. It stops short of a faulty index, and returns how many
/// triangles it added.
fn add_packed_triangles(part: &Part<'_>, count: usize, triangles: &mut Vec<[u32; 3]>) -> usize {
    fn add<const N: usize>(
        bytes: &[u8],
        index: impl Fn([u8; N]) -> u32,
        count: u32,
        triangles: &mut Vec<[u32; 3]>,
    ) {
        /// So many are still in the first-level cache when they are checked.
        const BLOCK: usize = 1024;
        for block in bytes.as_chunks().0.as_chunks().0.chunks(BLOCK) {
            let start = triangles.len();
            triangles.extend(
                block
                    .iter()
                    .map(|&[a, b, c]| [index(a), index(b), index(c)]),
            );
            if buffer::first_out_of_range(triangles[start..].as_flattened(), count).is_some() {
                return triangles.truncate(start);
            }
        }
    }
    let list = part.indices.filter(|_| part.mode == Mode::Triangles);
    let Some((list, bytes)) = list.and_then(|list| Some((list, list.packed()?))) else {
        return 0;
    };
    let (start, count) = (triangles.len(), u32::try_from(count).unwrap_or(u32::MAX));
    let bytes = &bytes[..part.index_count * list.source.element_bytes()];
    match list.source.component_type {
        Component::U32 => add(bytes, u32::from_le_bytes, count, triangles),
        Component::U16 => add(bytes, |it| u16::from_le_bytes(it).into(), count, triangles),
        _ => {}
    }
    triangles.len() - start
}
