//! Carrying out a list of operations, with a check that it stays on course.

use super::operation::Operation;
use super::poly_mesh::{Element, PolyMesh};
use crate::error::GeometryError;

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
    pub fn replay(&mut self, operations: &[Operation]) -> Result<(), ReplayError> {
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
            let outcome = operation.apply(self);
            outcome.map_err(|cause| ReplayError::Refused { index, cause })?;
        }
        Ok(())
    }
}
