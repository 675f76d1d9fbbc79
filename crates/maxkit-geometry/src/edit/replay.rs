//! Carrying out a list of operations, with a check that it stays on course.

use super::operation::Operation;
use super::poly_mesh::{Element, PolyMesh};
use crate::error::GeometryError;

/// A few bytes of operations can ask for any amount of memory and time.
const MOST_NEW_FACES: u64 = 1_000_000;
const MOST_VISITS: u64 = 200_000_000;

/// Why a [replay](PolyMesh::replay) ended early. The mesh has had the operations before that one.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReplayError {
    /// The mesh is not the one that the operation was made on, so its numbers mean nothing.
    #[error("operation {} expects a {} count of {expected} and finds {found}", index + 1, element.name())]
    #[non_exhaustive]
    Count {
        /// The operation's place in the list, from 0.
        index: usize,
        /// What was counted.
        element: Element,
        /// The operation's [`count`](Operation::count).
        expected: u32,
        /// The mesh's.
        found: usize,
    },
    /// The operation was refused.
    #[error("operation {} fails: {cause}", index + 1)]
    #[non_exhaustive]
    Refused {
        /// The operation's place in the list, from 0.
        index: usize,
        /// Why.
        cause: GeometryError,
    },
}

/// # Replaying
impl PolyMesh {
    /// Carries out operations in order. Numbers that the mesh does not have are ignored.
    ///
    /// # Errors
    /// At the first operation whose [`count`](Operation::count) is not the mesh's, or that fails.
    /// One fails if it could make the mesh a million faces larger than it was at the start, or if
    /// the [passes](Operation::passes) would have visited 200 million edges in all.
    pub fn replay(&mut self, operations: &[Operation]) -> Result<(), ReplayError> {
        let (most_faces, mut visits) = (self.faces.len() as u64 + MOST_NEW_FACES, 0_u64);
        for (index, operation) in operations.iter().enumerate() {
            let element = operation.edit.element();
            let found = self.count(element);
            if let Some(expected) = operation.count.filter(|&count| count as usize != found) {
                return Err(ReplayError::Count {
                    index,
                    element,
                    expected,
                    found,
                });
            }
            let new_faces = operation.new_faces_in(self);
            let size = self.edges.len().max(self.vertices.len()) as u64 + operation.passes();
            visits = visits.saturating_add(operation.passes().saturating_mul(size));
            let outcome = within(
                "faces",
                new_faces.saturating_add(self.faces.len() as u64),
                most_faces,
            )
            .and_then(|()| within("visits to edges", visits, MOST_VISITS))
            .and_then(|()| operation.apply(self));
            outcome.map_err(|cause| ReplayError::Refused { index, cause })?;
        }

        Ok(())
    }
}

fn within(what: &'static str, count: u64, limit: u64) -> Result<(), GeometryError> {
    match count <= limit {
        true => Ok(()),
        false => Err(GeometryError::TooLarge { what, count, limit }),
    }
}
