/// Which of its two kinds of mesh 3ds Max would hold a [`Mesh`](crate::Mesh) as.
///
/// A few operations have a rule for each kind: mapping closes seams differently, and a plane cuts
/// the hidden edges of triangles but not the diagonals of polygons. The kind says nothing about
/// the faces themselves, which can have any number of corners in both.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum MeshKind {
    /// As an Editable Mesh, where a larger face stands for triangles that hidden edges join.
    /// Every mesh starts as this kind.
    #[default]
    #[doc(alias = "TriObject")]
    Triangles,
    /// As an Editable Poly.
    #[doc(alias = "PolyObject")]
    Polygons,
}
