use maxkit_math::{Box3, Matrix3};
use maxkit_mesh::{ChannelId, Face, MaterialId, Mesh, Selection};
use serde::{Deserialize, Serialize};

/// The faces that a [`UvwMap`](crate::UvwMap) maps. The others keep their coordinates.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum MappedFaces {
    /// All, whatever is selected.
    #[default]
    All,
    /// Those that are selected, as in 3ds Max. It maps all if the selection is not one of faces,
    /// or if the mesh does not have the channel yet.
    Selected,
    /// Those with one of these material ids.
    Materials(Vec<MaterialId>),
    /// Those in the [face groups](maxkit_mesh::FaceGroups) of these names.
    Groups(Vec<String>),
}

impl MappedFaces {
    /// The faces of a mesh that are mapped into a channel, or `None` for all of them.
    pub(super) fn numbers(&self, mesh: &Mesh, channel: ChannelId) -> Option<Vec<u32>> {
        let those = |is_mapped: &dyn Fn(&Face<'_>) -> bool| {
            let faces = mesh.faces().filter(is_mapped);
            faces.map(|face| face.index() as u32).collect()
        };
        let faces: Vec<u32> = match (self, mesh.selection(), mesh.face_groups()) {
            (Self::Selected, Selection::Faces(faces), _) if mesh.channel(channel).is_some() => {
                faces.clone()
            }
            (Self::All | Self::Selected, ..) => return None,
            (Self::Materials(ids), ..) => those(&|face| ids.contains(&face.material_id())),
            (Self::Groups(names), _, Some(groups)) => those(&|face| {
                names.contains(&groups.names()[groups.indices()[face.index()] as usize])
            }),
            (Self::Groups(_), _, None) => Vec::new(),
        };
        (faces.is_empty() || faces.len() < mesh.face_count()).then_some(faces)
    }
}

/// The box around some faces after a transform.
pub(super) fn bounds(mesh: &Mesh, faces: &[u32], transform: Matrix3) -> Box3 {
    let faces = faces.iter().filter_map(|&face| mesh.face(face as usize));
    let vertices = faces.flat_map(Face::vertices);
    vertices
        .map(|&vertex| mesh.positions()[vertex as usize] * transform)
        .collect()
}
