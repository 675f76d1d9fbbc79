//! What a node says of itself: its name, its object's offset, its switches and its user text.

use maxkit_io::Warning;
use maxkit_scene::Node;
use maxkit_scene::organisation::Group;

use crate::contents::Object;
use crate::controllers::{Evaluator, object_offset};
use crate::storage::{Chunk, ChunkId};

pub(super) const OBJECT_SLOT: usize = 1;
const VISIBILITY_SLOT: usize = 4;

const PARENT_AND_FLAGS: ChunkId = 0x0960;
const USER_TEXT: ChunkId = 0x09BA;

const IS_GROUP_HEAD: u32 = 0x40;
const IS_OPEN_HEAD: u32 = 0x80;
const IS_SEE_THROUGH: u32 = 0x8_0000;
/// A layer's flags have these two bits too.
pub(super) const IS_HIDDEN: u32 = 0x10_0000;
pub(super) const IS_FROZEN: u32 = 0x20_0000;

// The render flags.
const CASTS_SHADOWS: u32 = 0x200;
const RECEIVES_SHADOWS: u32 = 0x400;
pub(super) const IS_RENDERABLE: u32 = 0x8000;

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
    let flags = flags(node).unwrap_or(0);
    (data.hidden, data.frozen) = (flags & IS_HIDDEN != 0, flags & IS_FROZEN != 0);
    if flags & IS_GROUP_HEAD != 0 {
        data.group = Some(if flags & IS_OPEN_HEAD != 0 {
            Group::Open
        } else {
            Group::Closed
        });
    }
    data.see_through = flags & IS_SEE_THROUGH != 0;
    if let Some(flags) = node.render_flags() {
        data.renderable = flags & IS_RENDERABLE != 0;
        data.casts_shadows = flags & CASTS_SHADOWS != 0;
        data.receives_shadows = flags & RECEIVES_SHADOWS != 0;
    }
    data.user_text = node
        .chunk()
        .child(USER_TEXT)
        .map(Chunk::text)
        .unwrap_or_default();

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

/// They follow the parent's index.
fn flags(node: Object<'_>) -> Option<u32> {
    let mut bytes = node.chunk().child(PARENT_AND_FLAGS)?.cursor();
    bytes.i32().and_then(|_| bytes.u32()).ok()
}
