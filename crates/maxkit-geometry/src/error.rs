use maxkit_mesh::MeshError;

/// Why a mesh or a shape could not be made or changed. Elements count from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GeometryError {
    /// The result is not a valid mesh, most often because a number overflowed.
    #[error(transparent)]
    Mesh(#[from] MeshError),
    /// The result would be past a limit. Nothing was allocated for it.
    #[error("{count} {what} are past the limit of {limit}")]
    TooLarge {
        /// The kind of element, in the plural.
        what: &'static str,
        /// How many were asked for.
        count: u64,
        /// How many are allowed.
        limit: u64,
    },
    /// A setting has a value that gives no result.
    #[error("{name} must be {expected}")]
    InvalidSetting {
        /// The setting.
        name: &'static str,
        /// What it may be.
        expected: &'static str,
    },
    /// An element was named that does not exist.
    #[error("there is no {what} {index}: there are only {count}")]
    NoSuchElement {
        /// The kind of element, in the singular.
        what: &'static str,
        /// The index that was given.
        index: usize,
        /// How many there are.
        count: usize,
    },
    /// The allocator refused the result's arrays.
    #[error("there is not enough memory for this mesh")]
    OutOfMemory,
    /// The work needs a feature of this crate that was not turned on.
    #[error("this needs the feature `{feature}` of maxkit or maxkit-geometry")]
    FeatureOff {
        /// Its name.
        feature: &'static str,
    },
}

impl From<std::collections::TryReserveError> for GeometryError {
    fn from(_: std::collections::TryReserveError) -> Self {
        Self::OutOfMemory
    }
}
