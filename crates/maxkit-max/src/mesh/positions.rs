use maxkit_io::Warning;
use maxkit_math::Point3;

/// Puts each vertex that is not finite on a sound one of its own faces, or else on the first sound
/// one. It keeps its number, which stored edits rely on, and the mesh keeps its bounds.
pub(super) fn mend<'a>(
    positions: &mut [Point3],
    faces: impl Iterator<Item = &'a [u32]>,
    notes: &mut Vec<Warning>,
) {
    let count = positions.iter().filter(|it| !it.is_finite()).count();
    if count == 0 {
        return;
    }
    for face in faces {
        let mut corners = face.iter().filter_map(|&it| positions.get(it as usize));
        let Some(sound) = corners.find(|it| it.is_finite()).copied() else {
            continue;
        };
        for &vertex in face {
            if let Some(broken) = positions
                .get_mut(vertex as usize)
                .filter(|it| !it.is_finite())
            {
                *broken = sound;
            }
        }
    }
    let first = positions.iter().copied().find(|it| it.is_finite());
    for broken in positions.iter_mut().filter(|it| !it.is_finite()) {
        *broken = first.unwrap_or_default();
    }
    notes.push(Warning::repaired(format_args!(
        "has {count} vertices that are not finite; each is moved onto a neighbour"
    )));
}
