//! The layers and the selection sets that a file's nodes are in.

mod layers;
mod selection_sets;

use maxkit_io::{Error, ReadContext};
use maxkit_refgraph::Handle;
use maxkit_scene::{Node, Scene};

use self::layers::Layers;
use self::selection_sets::SelectionSets;
use crate::contents::{Document, Object};
use crate::storage::Budget;

pub(super) struct Organisation {
    layers: Layers,
    sets: SelectionSets,
}

impl Organisation {
    /// Adds the layers and the sets, still without nodes.
    pub(super) fn add(
        document: &Document,
        budget: &Budget,
        scene: &mut Scene,
        context: &mut ReadContext<'_>,
    ) -> Result<Self, Error> {
        Ok(Self {
            layers: Layers::add(document, budget, scene, context)?,
            sets: SelectionSets::add(document, budget, scene)?,
        })
    }

    /// Puts a node on its layer and into its sets. Call it before the node has children, since all
    /// that depends on a node hears of the change.
    pub(super) fn enrol(
        &self,
        stored: Object<'_>,
        node: Handle<Node>,
        scene: &mut Scene,
    ) -> Result<(), Error> {
        scene.set_layer(node, self.layers.of(stored))?;
        (self.sets.of(stored).iter()).try_for_each(|&set| Ok(scene.add_to_set(set, &[node])?))
    }

    /// Joins the new layers to those of the same name that the scene had.
    pub(super) fn finish(self, budget: &Budget, scene: &mut Scene) -> Result<(), Error> {
        self.layers.join_namesakes(budget, scene)
    }
}
