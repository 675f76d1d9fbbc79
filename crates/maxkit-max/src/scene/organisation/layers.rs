use std::collections::HashMap;

use maxkit_io::{Error, ReadContext, Warning};
use maxkit_math::Point3;
use maxkit_refgraph::Handle;
use maxkit_scene::Scene;
use maxkit_scene::organisation::Layer;

use crate::contents::{ClassKey, Document, Object, ObjectIndex};
use crate::scene::node_data::{IS_FROZEN, IS_HIDDEN};
use crate::storage::{Budget, ChunkId, narrow_text};

const MANAGER_SLOT: usize = 10;
const LAYER_SLOT: usize = 6;

const NAME: ChunkId = 0x1010;
const FLAGS: ChunkId = 0x1020;
const COLOR: ChunkId = 0x1030;
const PARENT: ChunkId = 0x10B0;

const DEFAULT_NAME: &str = "0";
/// Each node looks at all the layers above it.
const DEEPEST: usize = 64;
/// The memory that a layer takes beside its name.
const LAYER_BYTES: usize = 512;

pub(super) struct Layers {
    added: HashMap<ObjectIndex, AddedLayer>,
    /// The layer "0".
    default: Option<Handle<Layer>>,
    /// The layers that the scene had before, by name.
    older: HashMap<String, Handle<Layer>>,
    /// Each new layer that has an older one's name, with that one.
    namesakes: Vec<[Handle<Layer>; 2]>,
}

#[derive(Clone, Copy)]
struct AddedLayer {
    handle: Handle<Layer>,
    /// How many layers are above it.
    depth: usize,
}

impl Layers {
    pub(super) fn add(
        document: &Document,
        budget: &Budget,
        scene: &mut Scene,
        context: &mut ReadContext<'_>,
    ) -> Result<Self, Error> {
        let (added, older) = Default::default();
        let mut layers = Self {
            added,
            default: None,
            older,
            namesakes: Vec::new(),
        };
        for layer in scene.layers() {
            layers
                .older
                .entry(scene[layer].name.clone())
                .or_insert(layer);
        }
        let manager = document.scene_slot(MANAGER_SLOT);
        let listed = manager.into_iter().flat_map(Object::slots).flatten();
        // Some files have nodes on a second layer "0", which the manager does not list.
        let used = (document.objects_of(ClassKey::NODE)).filter_map(|node| node.slot(LAYER_SLOT));
        for layer in listed.chain(used) {
            let mut missing: Vec<Object<'_>> = Vec::new();
            let mut next = Some(layer);
            while let Some(above) = next.filter(|it| !layers.added.contains_key(&it.index)) {
                if missing.len() > DEEPEST || missing.iter().any(|it| it.index == above.index) {
                    break;
                }
                budget.spend(LAYER_BYTES + above.chunk().payload.len(), || {
                    "the layers".into()
                })?;
                missing.push(above);
                next = parent(above);
            }
            for stored in missing.into_iter().rev() {
                layers.add_one(stored, scene, context)?;
            }
        }
        Ok(layers)
    }

    /// A node without a layer is on "0".
    pub(super) fn of(&self, node: Object<'_>) -> Option<Handle<Layer>> {
        let own = node
            .slot(LAYER_SLOT)
            .and_then(|it| self.added.get(&it.index));
        own.map(|layer| layer.handle).or(self.default)
    }

    pub(super) fn join_namesakes(self, budget: &Budget, scene: &mut Scene) -> Result<(), Error> {
        for [new, old] in self.namesakes {
            budget.spend(scene.graph().len(), || "joining the layers".into())?;
            scene.merge_layer(new, old)?;
        }
        Ok(())
    }

    /// Its parent has been added, unless the two are in a ring or nest too deeply.
    fn add_one(
        &mut self,
        stored: Object<'_>,
        scene: &mut Scene,
        context: &mut ReadContext<'_>,
    ) -> Result<(), Error> {
        let field = |id| stored.chunk().child(id).map(|chunk| chunk.payload);
        let mut layer = Layer::new(field(NAME).map(narrow_text).unwrap_or_default());
        let is_default = layer.name == DEFAULT_NAME;
        if let Some(handle) = self.default.filter(|_| is_default) {
            self.added
                .insert(stored.index, AddedLayer { handle, depth: 0 });
            return Ok(());
        }
        if let Some(color) = field(COLOR).and_then(<[u8]>::first_chunk::<3>) {
            layer.color = Point3::from(color.map(f32::from)) / 255.0;
        }
        let above = parent(stored).map(|it| self.added.get(&it.index).copied());
        let usable = above.flatten().filter(|it| it.depth < DEEPEST);
        if above.is_some() && usable.is_none() {
            context.warn(Warning::repaired(format_args!(
                "layer \"{}\" is inside itself, or inside more than {DEEPEST} others; it is moved to the top",
                layer.name
            )));
        }
        let namesake = self.older.get(&layer.name).copied();
        let handle = scene.add_layer(layer);
        let flags = field(FLAGS).and_then(<[u8]>::first_chunk);
        let flags = flags.map_or(0, |&bytes| u32::from_le_bytes(bytes));
        scene.set_layer_hidden(handle, flags & IS_HIDDEN != 0)?;
        scene.set_layer_frozen(handle, flags & IS_FROZEN != 0)?;
        scene.set_layer_parent(handle, usable.map(|it| it.handle))?;

        let depth = usable.map_or(0, |it| it.depth + 1);
        self.added
            .insert(stored.index, AddedLayer { handle, depth });
        self.namesakes.extend(namesake.map(|old| [handle, old]));
        self.default = self.default.or(is_default.then_some(handle));
        Ok(())
    }
}

fn parent(layer: Object<'_>) -> Option<Object<'_>> {
    let index = layer.chunk().field(PARENT).ok()?.i32().ok()?;
    let parent = layer.resolve(index).ok()?;
    parent.filter(|parent| parent.key() == layer.key())
}
