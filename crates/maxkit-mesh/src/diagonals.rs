//! Where an author chose to cut polygons into triangles.

use std::ops::Range;

use maxkit_containers::Array;

use crate::array::{Shared, check_len, share};
use crate::error::MeshError;
use crate::face::Face;
use crate::mesh::Mesh;

/// # Diagonals
impl Mesh {
    /// The diagonals that were set, face after face.
    pub fn diagonals(&self) -> Option<&[[u32; 2]]> {
        self.diagonals.as_deref().map(|items| &items[..])
    }

    /// Chooses where [`triangulate`](Self::triangulate) cuts each face.
    ///
    /// A face of `n` corners has `n - 3` diagonals, and each names two corners, counted from the
    /// face's first. A face whose diagonals do not cut it into triangles is cut as if it had none,
    /// so `[0, 0]` leaves the choice open.
    ///
    /// # Errors
    ///
    /// Unless there is that number of diagonals.
    pub fn set_diagonals(
        &mut self,
        diagonals: impl Into<Array<[u32; 2]>>,
    ) -> Result<(), MeshError> {
        let diagonals = share(diagonals);
        let expected = self.corners().len() - 3 * self.face_count();
        check_len("diagonals", expected, diagonals.len())?;
        self.diagonals = (expected > 0).then_some(diagonals);
        Ok(())
    }

    /// The diagonals once each face runs the other way from the same first corner.
    pub(crate) fn reversed_diagonals(&self) -> Option<Shared<[u32; 2]>> {
        let mut diagonals = self.diagonals()?.to_vec();
        for face in self.faces() {
            let degree = face.vertices().len() as u32;
            for corner in diagonals[face.diagonal_range()].as_flattened_mut() {
                if (1..degree).contains(corner) {
                    *corner = degree - *corner;
                }
            }
        }
        Some(share(diagonals))
    }
}

impl Face<'_> {
    /// The face's part of [`Mesh::diagonals`].
    pub fn diagonal_range(self) -> Range<usize> {
        let corners = self.corner_range();
        corners.start - 3 * self.index()..corners.end - 3 * (self.index() + 1)
    }
}
