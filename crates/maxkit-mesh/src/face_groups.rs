use maxkit_containers::Array;

use crate::array::{Shared, checked_count, share};
use crate::buffer::first_out_of_range;
use crate::error::MeshError;

/// Named parts of a mesh, such as the groups of an OBJ object. Each face is in exactly one; by
/// custom the empty name holds the faces that belong to no part.
///
/// ```
/// use maxkit_mesh::FaceGroups;
///
/// let groups = FaceGroups::new(vec!["lid".to_owned(), "pot".to_owned()], vec![0, 1, 1])?;
/// assert_eq!(groups.names()[groups.indices()[2] as usize], "pot");
/// # Ok::<(), maxkit_mesh::MeshError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FaceGroups {
    names: Shared<String>,
    indices: Shared<u32>,
}

impl FaceGroups {
    /// Joins names to the index of each face.
    ///
    /// # Errors
    ///
    /// If an index is out of range, or there are 2³² names or more.
    pub fn new(
        names: impl Into<Array<String>>,
        indices: impl Into<Array<u32>>,
    ) -> Result<Self, MeshError> {
        let (names, indices) = (share(names), share(indices));
        match first_out_of_range(&indices, checked_count("groups", names.len())?) {
            Some(face) => Err(MeshError::GroupOutOfRange {
                face,
                group: indices[face],
                count: names.len(),
            }),
            None => Ok(Self { names, indices }),
        }
    }

    /// The name of each group.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// For each face, an index into [`names`](Self::names).
    pub fn indices(&self) -> &[u32] {
        &self.indices
    }
}
