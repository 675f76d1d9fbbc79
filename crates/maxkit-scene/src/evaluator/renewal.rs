//! What becomes of an outdated result when the time changes.

use maxkit_anim::{Interval, Time};
use maxkit_math::Matrix3;
use maxkit_refgraph::{AnyHandle, Class, Graph, Handle};

use crate::cache::Timed;
use crate::node::Node;
use crate::stack::{Stack, Stage};

/// Drops the object's result, or replaces it and returns how long the new one holds.
///
/// A node that only plain keys move is placed at once. Doing that later, through a shared
/// reference, would spend more on locks than on the keys.
#[inline]
pub(crate) fn renew(graph: &mut Graph, object: AnyHandle, time: Time) -> Option<Interval> {
    let data = graph.get_any(object).ok()?;
    let Some(node) = data.downcast_ref::<Node>() else {
        if data.is::<Stage>() {
            caches::<Stage>(graph, object)?.result.clear();
        } else if data.is::<Stack>() {
            *caches(graph, object)? = Stack::new();
        }
        return None;
    };
    // A node can be in the list more than once, and for things other than its place.
    if node.world.get()?.validity.interval.contains(time) {
        return None;
    }
    let world = keyed_world(graph, object, node, time);
    let cache = &mut caches::<Node>(graph, object)?.world;
    match world {
        Some(world) => *cache.get_mut()? = world,
        None => cache.clear(),
    }
    world.map(|world| world.validity.interval)
}

/// A parent is noted before its children, so it has been renewed by now if it can be.
#[inline]
fn keyed_world(
    graph: &Graph,
    handle: AnyHandle,
    node: &Node,
    time: Time,
) -> Option<Timed<Matrix3>> {
    let motion = node.motion.get()?.as_deref()?;
    let Some(parent) = graph.reference(handle, Node::PARENT).ok()? else {
        return Some(motion.at(time, &node.transform));
    };
    let parent = graph.get_any(parent).ok()?.downcast_ref::<Node>()?;
    let above = parent
        .world
        .get()
        .filter(|kept| kept.validity.interval.contains(time))?;
    Some(motion.at(time, &node.transform).under(above))
}

/// Drops a node's own copy of its world transform.
pub(crate) fn forget_world(graph: &mut Graph, node: Handle<Node>) {
    if let Ok(node) = graph.caches_mut(node) {
        node.world.clear();
    }
}

#[inline]
fn caches<T: Class>(graph: &mut Graph, object: AnyHandle) -> Option<&mut T> {
    graph.caches_mut(graph.downcast(object).ok()?).ok()
}
