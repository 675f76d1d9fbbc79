use std::collections::BTreeMap;

use maxkit::bake::PosedMesh;
use maxkit::mesh::{CornerValues, MaterialId};
use maxkit::prelude::*;
use maxkit::scene::SceneError;

const SCREEN_GAMMA: f32 = 2.2;

/// A scene's meshes, each once, with the places where it is shown.
pub(crate) struct Model<'a> {
    pub(super) parts: Vec<Part<'a>>,
    /// Whether a mesh that has the channel shows the checker, and not its materials.
    pub(super) is_checkered: bool,
}

pub(super) struct Part<'a> {
    pub(super) mesh: &'a Mesh,
    pub(super) uvs: Option<&'a CornerValues>,
    pub(super) places: Vec<Place>,
}

pub(super) struct Place {
    /// Measured from the first place, so that a model far from the origin keeps its shape.
    pub(super) transform: Matrix3,
    /// The colour on screen for each material id that has a material.
    pub(super) colors: BTreeMap<MaterialId, Point3>,
}

impl<'a> Model<'a> {
    pub(crate) fn gather(
        scene: &'a Scene,
        nodes: &[Handle<Node>],
        channel: ChannelId,
        is_checkered: bool,
    ) -> Result<Self, SceneError> {
        let mut parts = BTreeMap::new();
        let mut origin = None;
        for posed in PosedMesh::of_nodes(scene, nodes)? {
            let PosedMesh {
                mesh, transform, ..
            } = posed;
            if mesh.face_count() == 0 {
                continue;
            }
            let part = parts.entry(posed.key).or_insert(Part {
                mesh,
                uvs: mesh.channel(channel),
                places: Vec::new(),
            });
            let origin = *origin.get_or_insert(transform.translation());
            let needs_colors = !is_checkered || part.uvs.is_none();
            part.places.push(Place {
                transform: transform.with_translation(transform.translation() - origin),
                colors: if needs_colors {
                    colors(scene, &posed)?
                } else {
                    BTreeMap::new()
                },
            });
        }
        Ok(Self {
            parts: parts.into_values().collect(),
            is_checkered,
        })
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.parts.is_empty()
    }
}

fn colors(
    scene: &Scene,
    posed: &PosedMesh<'_>,
) -> Result<BTreeMap<MaterialId, Point3>, SceneError> {
    let mut colors = BTreeMap::new();
    for (id, material) in posed.materials(scene)? {
        let material = scene.plain_material(material)?.material;
        let linear = (material.color + material.emissive).to_array();
        let shown = linear.map(|part| libm::powf(part.clamp(0.0, 1.0), 1.0 / SCREEN_GAMMA));
        colors.insert(id, shown.into());
    }
    Ok(colors)
}
