use maxkit_geometry::edit::{Element, PolyMesh, select_in_triangles};
use maxkit_mesh::{Mesh, Selection};
use serde::{Deserialize, Serialize};

/// What a modifier selects for those above it, by the numbers that its result gives its elements.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Picked {
    /// The whole object. This is the default.
    #[default]
    Object,
    /// These elements.
    Elements(Element, Vec<u32>),
}

impl Picked {
    pub(super) fn in_polygons(&self, mesh: &PolyMesh) -> Selection {
        match self {
            Self::Object => Selection::Object,
            Self::Elements(element, numbers) => mesh.selection(*element, numbers),
        }
    }

    pub(super) fn in_triangles(&self, mesh: &Mesh) -> Selection {
        match self {
            Self::Object => Selection::Object,
            Self::Elements(element, numbers) => select_in_triangles(mesh, *element, numbers),
        }
    }
}
