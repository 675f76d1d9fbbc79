/// The part of a mesh that modifiers work on: its level, and what is selected at that level.
///
/// An empty list selects nothing, which is not the same as [`Object`](Self::Object).
///
/// ```
/// use maxkit_math::Point3;
/// use maxkit_mesh::{Mesh, Selection};
///
/// let positions = [Point3::ZERO, Point3::X, Point3::Y, Point3::Z];
/// let mut mesh = Mesh::from_triangles(positions, [[0, 2, 1], [0, 1, 3]])?;
/// mesh.set_selection(Selection::Faces(vec![1]))?;
/// assert_eq!(mesh.selected_vertices(), [true, true, false, true]);
/// # Ok::<(), maxkit_mesh::MeshError>(())
/// ```
#[doc(alias = "selLevel")]
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Selection {
    /// The whole mesh. This is the default.
    #[default]
    Object,
    /// These vertices.
    Vertices(Vec<u32>),
    /// These edges, each given by the vertices at its ends.
    Edges(Vec<[u32; 2]>),
    /// These faces.
    Faces(Vec<u32>),
}
