use std::collections::BTreeMap;

use maxkit::mesh::CornerValues;
use maxkit::prelude::*;
use maxkit::scene::SceneError;

/// A scene's meshes, each once, with the places where it is shown.
pub(crate) struct Model<'a> {
    pub(super) parts: Vec<Part<'a>>,
}

pub(super) struct Part<'a> {
    pub(super) mesh: &'a Mesh,
    pub(super) uvs: Option<&'a CornerValues>,
    pub(super) places: Vec<Matrix3>,
}

impl<'a> Model<'a> {
    pub(crate) fn gather(scene: &'a Scene, channel: ChannelId) -> Result<Self, SceneError> {
        let mut parts = BTreeMap::new();
        for node in scene.nodes() {
            let mesh = scene.mesh(node)?.filter(|mesh| mesh.face_count() > 0);
            if let Some((mesh, key)) = mesh.zip(scene.mesh_key(node)?) {
                let part = parts.entry(key).or_insert(Part {
                    mesh,
                    uvs: mesh.channel(channel),
                    places: Vec::new(),
                });
                part.places.push(scene.object_transform(node)?);
            }
        }
        Ok(Self {
            parts: parts.into_values().collect(),
        })
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.parts.is_empty()
    }
}
