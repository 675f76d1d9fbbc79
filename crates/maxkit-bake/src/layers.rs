//! The layers that nodes are on.

use std::collections::HashMap;

use maxkit_io::Error;
use maxkit_math::Point3;
use maxkit_refgraph::Handle;
use maxkit_scene::organisation::Layer;

use crate::context::Context;

/// A layer of a [`BakedScene`](crate::BakedScene).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LayerId(usize);

impl LayerId {
    /// Its position in [`BakedScene::layers`](crate::BakedScene::layers).
    pub fn index(self) -> usize {
        self.0
    }
}

/// A layer. Its nodes' own `hidden` and `frozen` include the layer's.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct BakedLayer {
    /// The scene's layer.
    pub source: Handle<Layer>,
    /// Its name.
    pub name: String,
    /// Its colour on screen, in sRGB from 0 to 1.
    pub color: Point3,
    /// Whether it hides its nodes and the layers inside it.
    pub hidden: bool,
    /// Whether it freezes them.
    pub frozen: bool,
    /// The layer that it is inside.
    pub parent: Option<LayerId>,
}

pub(crate) struct Layers {
    pub(crate) list: Vec<BakedLayer>,
    ids: HashMap<Handle<Layer>, LayerId>,
}

impl Layers {
    pub(crate) fn new(context: &Context<'_>) -> Result<Self, Error> {
        let (scene, planned) = (context.scene, &context.plan.layers);
        let ids = planned.iter().copied().zip((0..).map(LayerId)).collect();
        let mut layers = Self {
            list: Vec::new(),
            ids,
        };
        for &source in planned {
            let (parent, layer) = (layers.id_of(scene.layer_parent(source)?), &scene[source]);
            layers.list.push(BakedLayer {
                source,
                name: layer.name.clone(),
                color: layer.color,
                hidden: layer.is_hidden(),
                frozen: layer.is_frozen(),
                parent,
            });
        }
        Ok(layers)
    }

    pub(crate) fn id_of(&self, layer: Option<Handle<Layer>>) -> Option<LayerId> {
        self.ids.get(&layer?).copied()
    }
}
