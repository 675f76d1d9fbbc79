use std::collections::HashMap;

use maxkit_io::Error;
use maxkit_refgraph::Handle;
use maxkit_scene::Scene;
use maxkit_scene::organisation::SelectionSet;

use crate::contents::{ClassKey, Document, Object, ObjectIndex};
use crate::storage::{Budget, Chunk, ChunkId};

const LIST_SLOT: usize = 5;
const NAME: ChunkId = 0x0110;
/// The memory that a set takes beside its name, and a node's place in one.
const SET_BYTES: usize = 256;
const MEMBER_BYTES: usize = 64;

/// The sets of each node.
pub(super) struct SelectionSets(HashMap<ObjectIndex, Vec<Handle<SelectionSet>>>);

impl SelectionSets {
    /// A set joins the scene's own of the same name.
    pub(super) fn add(
        document: &Document,
        budget: &Budget,
        scene: &mut Scene,
    ) -> Result<Self, Error> {
        let mut by_name = HashMap::new();
        for set in scene.selection_sets() {
            by_name.entry(scene[set].name.clone()).or_insert(set);
        }
        let mut of_nodes = HashMap::<_, Vec<_>>::new();
        let listed = document
            .scene_slot(LIST_SLOT)
            .into_iter()
            .flat_map(Object::slots);
        for stored in listed
            .flatten()
            .filter(|it| it.key() == ClassKey::SELECTION_SET)
        {
            let cost = SET_BYTES + stored.chunk().payload.len() + stored.slots().len();
            budget.spend(cost, || "the selection sets".into())?;
            let name = stored
                .chunk()
                .child(NAME)
                .map(Chunk::text)
                .unwrap_or_default();
            let set = match by_name.get(&name) {
                Some(&set) => set,
                None => scene.add_selection_set(name, &[])?,
            };
            for node in stored.slots().flatten() {
                let sets = of_nodes.entry(node.index).or_default();
                // Joining a set looks at all that the node is in already.
                budget.spend(MEMBER_BYTES * (1 + sets.len()), || {
                    "the selection sets".into()
                })?;
                sets.push(set);
            }
        }
        Ok(Self(of_nodes))
    }

    pub(super) fn of(&self, node: Object<'_>) -> &[Handle<SelectionSet>] {
        self.0.get(&node.index).map_or(&[], Vec::as_slice)
    }
}
