//! Taking a map channel from one copy of a mesh to another.

use maxkit_math::Point3;
use maxkit_mesh::{ChannelId, CornerValues, Mesh};

use super::convert::numbers_with_gaps;
use crate::error::GeometryError;

/// How far two meshes agree. Each level includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Likeness {
    /// Not even in the number of faces and of each face's corners.
    Different,
    /// Each face has as many corners in both.
    Degrees,
    /// Each face has the same vertices in both, by their [numbering](Mesh::numbering), though it
    /// may start at another.
    Faces,
    /// Those vertices are within a thousandth of the mesh's size of each other.
    Positions,
}

/// Compares two meshes face by face.
pub fn likeness(one: &Mesh, other: &Mesh) -> Likeness {
    let Some((corners, are_all_matched)) = matching_corners(one, other) else {
        return Likeness::Different;
    };
    if !are_all_matched {
        return Likeness::Degrees;
    }
    let tolerance = 1e-3 * one.bounds().size().length();
    let at = |mesh: &Mesh, corner: usize| mesh.positions()[mesh.corners()[corner] as usize];
    let mut pairs = corners.into_iter().enumerate();
    match pairs.all(|(own, its)| at(other, own).distance(at(one, its)) <= tolerance) {
        true => Likeness::Positions,
        false => Likeness::Faces,
    }
}

/// Gives `target` a map channel of `source`, face by face, except on the faces in `keep`. Corners
/// are matched by their vertices where the two faces have the same ones, and otherwise in order.
///
/// # Errors
/// If the meshes are [different](Likeness::Different), or `source` lacks the channel.
pub fn transfer_map(
    source: &Mesh,
    target: &mut Mesh,
    channel: ChannelId,
    keep: &[u32],
) -> Result<(), GeometryError> {
    let (Some(map), Some((corners, _))) =
        (source.channel(channel), matching_corners(source, target))
    else {
        let (name, expected) = (
            "source",
            "a mesh with that channel and with the target's faces",
        );
        return Err(GeometryError::InvalidSetting { name, expected });
    };
    let mut values: Vec<Point3> = map.values().to_vec();
    let mut indices = Vec::from_iter(corners.into_iter().map(|corner| map.indices()[corner]));
    if let Some(old) = target.channel(channel).filter(|_| !keep.is_empty()) {
        for face in keep.iter().filter_map(|&face| target.face(face as usize)) {
            for corner in face.corner_range() {
                indices[corner] = values.len() as u32 + old.indices()[corner];
            }
        }
        values.extend_from_slice(old.values());
    }
    Ok(target.set_channel(channel, CornerValues::new(values, indices)?)?)
}

/// For each corner of `target` the one of `source`, and whether all were matched by vertex.
fn matching_corners(source: &Mesh, target: &Mesh) -> Option<(Vec<usize>, bool)> {
    if !source.degrees().eq(target.degrees()) {
        return None;
    }
    let [from, to] = [source, target].map(numbered_corners);
    let (mut corners, mut are_all_matched) = (Vec::with_capacity(to.len()), true);
    for range in target.faces().map(|face| face.corner_range()) {
        let turned = |turn: usize, at: usize| range.start + (turn + at) % range.len();
        let fits = |&turn: &usize| {
            (0..range.len()).all(|at| from[turned(turn, at)] == to[range.start + at])
        };
        // A vertex can be in a face twice, at the ends of a slit to a hole.
        let starts = (0..range.len()).filter(|&turn| from[range.start + turn] == to[range.start]);
        let turn = starts.take(4).find(fits);
        are_all_matched &= turn.is_some();
        corners.extend((0..range.len()).map(|at| turned(turn.unwrap_or(0), at)));
    }
    Some((corners, are_all_matched))
}

/// The vertex of each corner, by the number that an editor gave it.
fn numbered_corners(mesh: &Mesh) -> Vec<u32> {
    let gaps = mesh.numbering().map_or(&[][..], |it| &it.vertex_gaps);
    let numbers = numbers_with_gaps(mesh.vertex_count(), gaps);
    mesh.corners()
        .iter()
        .map(|&it| numbers[it as usize])
        .collect()
}
