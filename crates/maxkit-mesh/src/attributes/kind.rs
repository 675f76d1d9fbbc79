use crate::kind::MeshKind;
use crate::mesh::Mesh;

/// # Triangles or polygons
impl Mesh {
    /// Whether the mesh follows the rules for triangles or for polygons.
    pub fn kind(&self) -> MeshKind {
        self.kind
    }

    /// Chooses the rules that the mesh follows. No face changes.
    pub fn set_kind(&mut self, kind: MeshKind) {
        self.kind = kind;
    }
}
