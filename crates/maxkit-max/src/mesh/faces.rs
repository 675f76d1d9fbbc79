use maxkit_mesh::Mesh;

use super::arrays::indices;

/// An index that no array reaches, for a corner that was given none.
const NO_INDEX: u32 = u32::MAX;

/// Which of the stored faces are in the mesh. Per-face data is stored for dead faces too.
pub(super) enum LiveFaces {
    All,
    /// Whether each stored face lives.
    Some(Vec<bool>),
}

impl LiveFaces {
    /// Lines stored faces up with the corners of `mesh`. A face that is missing or has another
    /// degree gets [`NO_INDEX`].
    pub(super) fn corner_indices<'a>(
        &self,
        mesh: &Mesh,
        stored: impl Iterator<Item = &'a [[u8; 4]]>,
    ) -> Vec<u32> {
        let lives = match self {
            Self::All => &[][..],
            Self::Some(lives) => lives,
        };
        let mut living = stored
            .enumerate()
            .filter(|&(face, _)| lives.get(face) != Some(&false));
        let mut corners = Vec::with_capacity(mesh.corners().len());
        for degree in mesh.degrees().map(|degree| degree as usize) {
            match living.next() {
                Some((_, face)) if face.len() == degree => corners.extend(indices(face)),
                _ => corners.resize(corners.len() + degree, NO_INDEX),
            }
        }
        corners
    }
}
