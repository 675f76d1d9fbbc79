/// Why a mesh could not be built or changed. Faces, corners and vertices count from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MeshError {
    /// A face has fewer than three corners.
    #[error("face {face} has {degree} corners, and a face needs at least 3")]
    TooFewCorners {
        /// The face.
        face: usize,
        /// Its number of corners.
        degree: u32,
    },
    /// A face uses a vertex that does not exist.
    #[error("face {face} uses vertex {vertex}, but there are only {count} vertices")]
    VertexOutOfRange {
        /// The face.
        face: usize,
        /// The index that it gives.
        vertex: u32,
        /// The number of vertices.
        count: usize,
    },
    /// A corner uses a map vertex or normal that does not exist.
    #[error("corner {corner} uses value {value}, but there are only {count} values")]
    ValueOutOfRange {
        /// The corner.
        corner: usize,
        /// The index that it gives.
        value: u32,
        /// The number of values.
        count: usize,
    },
    /// A face is in a group that has no name.
    #[error("face {face} is in group {group}, but there are only {count} groups")]
    GroupOutOfRange {
        /// The face.
        face: usize,
        /// The index that it gives.
        group: u32,
        /// The number of groups.
        count: usize,
    },
    /// A selected face does not exist.
    #[error("face {face} is selected, but there are only {count} faces")]
    FaceOutOfRange {
        /// The selected index.
        face: u32,
        /// The number of faces.
        count: usize,
    },
    /// A number is NaN or infinite, as given or as computed.
    #[error("{what} {index} is not finite")]
    NotFinite {
        /// The kind of element.
        what: &'static str,
        /// Its index.
        index: usize,
    },
    /// An array does not have one element for each vertex, face or corner.
    #[error("expected {expected} {what}, found {found}")]
    WrongLength {
        /// The kind of element.
        what: &'static str,
        /// The length that the mesh needs.
        expected: usize,
        /// The length given.
        found: usize,
    },
    /// An array is too long for 32-bit indices.
    #[error("{count} {what} are more than 32-bit indices can number")]
    TooLarge {
        /// The kind of element.
        what: &'static str,
        /// The length given.
        count: usize,
    },
    /// The allocator refused the arrays of a map channel, of normals or of triangles.
    #[error("there is not enough memory to work on this mesh")]
    OutOfMemory,
    /// A selection, a crease or a numbering names an element that does not exist.
    #[error("{owner} names {element} {index}, but there are only {count}")]
    NoSuchElement {
        /// What names it.
        owner: &'static str,
        /// The kind of element.
        element: &'static str,
        /// The index that it gives.
        index: u32,
        /// The number of such elements.
        count: usize,
    },
    /// The gaps of a [`Numbering`](crate::Numbering) are out of order, or one is repeated.
    #[error("the gaps among the {element} numbers do not ascend")]
    GapsOutOfOrder {
        /// The kind of element.
        element: &'static str,
    },
}

impl From<std::collections::TryReserveError> for MeshError {
    fn from(_: std::collections::TryReserveError) -> Self {
        Self::OutOfMemory
    }
}
