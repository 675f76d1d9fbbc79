//! What a node says of itself: its name, its object's offset, and whether it is shown.

use maxkit_io::Warning;
use maxkit_scene::Node;

use crate::contents::Object;
use crate::controllers::{Evaluator, object_offset};
use crate::storage::ChunkId;

pub(super) const OBJECT_SLOT: usize = 1;
const VISIBILITY_SLOT: usize = 4;
const LAYER_SLOT: usize = 6;

const PARENT_AND_FLAGS: ChunkId = 0x0960;
const LAYER_FLAGS: ChunkId = 0x1020;
const PARENT_LAYER: ChunkId = 0x10B0;
const IS_HIDDEN: u32 = 0x10_0000;
/// A damaged layer may be its own parent.
const DEEPEST_LAYER: usize = 64;

pub(super) fn read<'a>(node: Object<'a>, evaluator: &mut Evaluator<'a>) -> Node {
    let mut data = Node::new(node.node_name());
    if let Err(damage) = node.check() {
        let text = format!("is damaged ({damage}); the rest of it is used");
        evaluator.note(Warning::geometry(text));
    }
    match object_offset(node) {
        Ok(offset) => data.object_offset = offset,
        Err(damage) => {
            let text = format!("has a damaged object offset ({damage}); it is ignored");
            evaluator.note(Warning::geometry(text));
        }
    }
    let layers = std::iter::successors(node.slot(LAYER_SLOT), |&layer| parent_layer(layer));
    let mut layers = layers.take(DEEPEST_LAYER).take_while(|layer| {
        evaluator.budget.owe(layer.chunk_count());
        evaluator.budget.remaining() > 0
    });
    data.hidden = is_hidden(node, PARENT_AND_FLAGS, 4)
        || layers.any(|layer| is_hidden(layer, LAYER_FLAGS, 0));

    if let Some(controller) = node.slot(VISIBILITY_SLOT) {
        // Whatever becomes of its controller, the node is where it should be.
        let mut apart = Evaluator::new(evaluator.budget);
        let is_whole = apart.float(controller).is_some_and(|share| share >= 1.0);
        if !is_whole || !apart.into_notes().is_empty() {
            evaluator.note(Warning::lost(
                "fades by a visibility track; it is fully visible",
            ));
        }
    }
    data
}

/// Reads flags that start at a byte of a chunk.
fn is_hidden(object: Object<'_>, id: ChunkId, start: usize) -> bool {
    let flags = object
        .chunk()
        .field(id)
        .and_then(|mut bytes| bytes.take(start).and_then(|_| bytes.u32()));
    flags.is_ok_and(|flags| flags & IS_HIDDEN != 0)
}

fn parent_layer(layer: Object<'_>) -> Option<Object<'_>> {
    let index = layer.chunk().field(PARENT_LAYER).ok()?.i32().ok()?;
    layer
        .resolve(index)
        .ok()?
        .filter(|parent| parent.key() == layer.key())
}
