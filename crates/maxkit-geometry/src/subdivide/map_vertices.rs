use maxkit_mesh::buffer::filled;
use maxkit_mesh::{CornerValues, Mesh};

use super::points::Points;
use crate::error::GeometryError;
use crate::faces::NONE;
use crate::sort;

/// A channel with a copy of each value for every further vertex that uses it, since each vertex
/// smooths its value in its own way.
pub(super) fn split_by_vertex(
    mesh: &Mesh,
    set: &CornerValues,
) -> Result<Points<'static>, GeometryError> {
    let (mut values, mut indices) = (set.values().to_vec(), set.indices().to_vec());
    let mut owners = filled(NONE, values.len())?;
    let mut further_uses = Vec::new();
    for (corner, (&index, &vertex)) in indices.iter().zip(mesh.corners()).enumerate() {
        let owner = &mut owners[index as usize];
        if *owner == NONE {
            *owner = vertex;
        } else if *owner != vertex {
            further_uses.push([index, vertex, corner as u32]);
        }
    }
    sort::stable_by_key(&mut further_uses, |&[index, vertex, _]| {
        sort::pair_key([index, vertex])
    });
    for run in further_uses.chunk_by(|a, b| a[..2] == b[..2]) {
        for &[_, _, corner] in run {
            indices[corner as usize] = values.len() as u32;
        }
        let [index, ..] = run[0];
        values.push(values[index as usize]);
    }
    Ok(Points::new(values, indices))
}
