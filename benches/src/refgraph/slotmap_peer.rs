//! The usual hand-written graph: a slot map, two `Vec`s per object, and a `HashMap` to remap.
//!
//! Like `Graph`, it boxes each object's data, since an editor has many classes. It has no undo,
//! no notification and no test for cycles.

use std::any::Any;
use std::collections::HashMap;

use slotmap::{DefaultKey, SlotMap};

use super::shapes::{Item, Shape, has_shape};

pub(super) struct PlainGraph(SlotMap<DefaultKey, Object>);

struct Object {
    data: Box<dyn Data>,
    links: Vec<DefaultKey>,
    dependents: Vec<DefaultKey>,
}

trait Data: Any {
    fn clone_box(&self) -> Box<dyn Data>;
}

impl<T: Any + Clone> Data for T {
    fn clone_box(&self) -> Box<dyn Data> {
        Box::new(self.clone())
    }
}

impl PlainGraph {
    /// A new graph of that shape, with its root.
    pub(super) fn build<T: Any + Clone>(shape: &Shape, data: fn(usize) -> T) -> (Self, DefaultKey) {
        let mut graph = Self(SlotMap::new());
        let mut keys = Vec::with_capacity(shape.len());
        for (index, targets) in shape.iter().enumerate() {
            let key = graph.add(Box::new(data(index)));
            targets
                .iter()
                .for_each(|&target| graph.link(key, keys[target]));
            keys.push(key);
        }
        (graph, keys[shape.len() - 1])
    }

    pub(super) fn deep_copy(&mut self, root: DefaultKey) -> DefaultKey {
        let root_copy = self.add(self.0[root].data.clone_box());
        let mut copies = HashMap::from([(root, root_copy)]);
        let mut waiting = vec![(root, root_copy)];
        while let Some((original, copy)) = waiting.pop() {
            for index in 0..self.0[original].links.len() {
                let target = self.0[original].links[index];
                let target_copy = *copies.entry(target).or_insert_with(|| {
                    let target_copy = self.add(self.0[target].data.clone_box());
                    waiting.push((target, target_copy));
                    target_copy
                });
                self.link(copy, target_copy);
            }
        }
        root_copy
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether the graph holds the shape twice, once under `copy`.
    pub(super) fn is_cloned(&self, shape: &Shape, copy: DefaultKey) -> bool {
        let read = |key| {
            let object = &self.0[key];
            let data: &dyn Any = &*object.data;
            (
                data.downcast_ref::<Item>().expect("an item").0,
                object.links.clone(),
            )
        };
        self.len() == 2 * shape.len() && has_shape(shape, copy, read)
    }

    fn add(&mut self, data: Box<dyn Data>) -> DefaultKey {
        self.0.insert(Object {
            data,
            links: Vec::new(),
            dependents: Vec::new(),
        })
    }

    fn link(&mut self, maker: DefaultKey, target: DefaultKey) {
        self.0[maker].links.push(target);
        self.0[target].dependents.push(maker);
    }
}
