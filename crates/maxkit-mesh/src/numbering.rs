/// How the editor that made a mesh numbered its elements, for later edits that name them by number.
///
/// An editor numbers edges too, and keeps the numbers of deleted elements unused for a while. Such
/// a number is a gap. The mesh's own vertices, edges and faces fill the other numbers in order.
///
/// ```
/// use maxkit_math::Point3;
/// use maxkit_mesh::{Mesh, Numbering};
///
/// let mut mesh = Mesh::from_triangles([Point3::ZERO, Point3::X, Point3::Y], [[0, 1, 2]])?;
/// let mut numbering = Numbering::default();
/// numbering.edges = vec![[1, 2], [2, 0], [0, 1]];
/// // The editor has deleted its face 0, and calls the one that is left face 1.
/// numbering.face_gaps = vec![0];
/// mesh.set_numbering(numbering)?;
/// # Ok::<(), maxkit_mesh::MeshError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Numbering {
    /// The start and the end of each edge, as vertices of the mesh. Edges that are not listed
    /// follow these, in the order in which the faces first use them.
    pub edges: Vec<[u32; 2]>,
    /// The unused vertex numbers, in ascending order.
    pub vertex_gaps: Vec<u32>,
    /// The unused edge numbers, in ascending order.
    pub edge_gaps: Vec<u32>,
    /// The unused face numbers, in ascending order.
    pub face_gaps: Vec<u32>,
}
