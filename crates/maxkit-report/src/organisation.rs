use maxkit_scene::{Scene, SceneError};
use serde::Serialize;

#[derive(Debug, Serialize)]
pub(crate) struct LayerReport {
    pub(crate) name: String,
    pub(crate) parent: Option<String>,
    pub(crate) hidden: bool,
    pub(crate) frozen: bool,
}

#[derive(Debug, Serialize)]
pub(crate) struct SetReport {
    pub(crate) name: String,
    pub(crate) nodes: Vec<String>,
}

impl LayerReport {
    pub(crate) fn list(scene: &Scene) -> Result<Vec<Self>, SceneError> {
        let report = |layer| {
            Ok(Self {
                parent: scene.layer_parent(layer)?.map(|it| scene[it].name.clone()),
                name: scene[layer].name.clone(),
                hidden: scene[layer].is_hidden(),
                frozen: scene[layer].is_frozen(),
            })
        };
        scene.layers().map(report).collect()
    }
}

impl SetReport {
    pub(crate) fn list(scene: &Scene) -> Result<Vec<Self>, SceneError> {
        let report = |set| {
            let nodes = scene.nodes_in_set(set)?.into_iter();
            Ok(Self {
                name: scene[set].name.clone(),
                nodes: nodes.map(|node| scene[node].name.clone()).collect(),
            })
        };
        scene.selection_sets().map(report).collect()
    }
}
