/// A result with the [`Error`] of all maxkit.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Any error of maxkit, so that `?` works across its crates. It shows the text of the error inside.
///
/// ```
/// use maxkit::prelude::*;
///
/// fn points(bytes: &[u8]) -> maxkit::Result<Tab<Point3>> {
///     Ok(Tab::from_bytes(bytes)?)
/// }
/// assert!(matches!(points(&[0; 13]), Err(maxkit::Error::Containers(_))));
/// ```
#[derive(Debug, thiserror::Error)]
#[error(transparent)]
#[non_exhaustive]
pub enum Error {
    /// An array could not grow, or was given wrong bytes or a wrong index.
    Containers(#[from] maxkit_containers::Error),
    /// Points could not be mapped.
    Map(#[from] maxkit_math::MapError),
    /// A gizmo gave no mapper.
    Gizmo(#[from] maxkit_math::GizmoError),
    /// The graph refused an operation.
    Graph(#[from] maxkit_refgraph::GraphError),
    /// A class could not be registered.
    Registry(#[from] maxkit_refgraph::DuplicateClass),
    /// An object's data could not be written or read.
    Payload(#[from] maxkit_refgraph::PayloadError),
    /// A graph could not be saved.
    Save(#[from] maxkit_refgraph::SaveError),
    /// An archive could not be loaded.
    Load(#[from] maxkit_refgraph::LoadError),
    /// Keys made no track.
    #[cfg(feature = "anim")]
    Keys(#[from] maxkit_anim::KeyError),
    /// A mesh was given data that does not fit it.
    #[cfg(feature = "mesh")]
    Mesh(#[from] maxkit_mesh::MeshError),
    /// A mesh or a shape could not be made or changed.
    #[cfg(feature = "geometry")]
    Geometry(#[from] maxkit_geometry::GeometryError),
    /// A scene refused an operation, or could not be evaluated.
    #[cfg(feature = "scene")]
    Scene(#[from] maxkit_scene::SceneError),
    /// A model could not be read or written.
    #[cfg(feature = "formats")]
    Formats(#[from] maxkit_formats::Error),
    /// Your own input or output failed.
    Io(#[from] std::io::Error),
}

impl<T> From<maxkit_containers::CastError<T>> for Error {
    fn from(error: maxkit_containers::CastError<T>) -> Self {
        error.error().into()
    }
}

#[cfg(test)]
mod tests {
    /// From this size on, clippy's `result_large_err` warns users of every function that returns it.
    #[test]
    fn the_error_is_smaller_than_128_bytes() {
        assert!(
            size_of::<super::Error>() < 128,
            "{}",
            size_of::<super::Error>()
        );
    }
}
