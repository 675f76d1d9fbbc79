//! The graphs that the rows work on.

use maxkit_refgraph::{Class, ClassId, Graph, Handle, Link};

use crate::harness::rng;

/// For each object, the earlier objects that it owns. The last object reaches all.
pub(super) type Shape = Vec<Vec<usize>>;

/// An object's data: its place in the shape.
#[derive(Clone)]
pub(super) struct Item(pub(super) usize);

impl Class for Item {
    const ID: ClassId = ClassId(0x1d4c_80b7, 0x62e9_3f15);
    const NAME: &str = "Item";
}

/// Three links per object: to the one before it, and to two earlier ones picked at random.
pub(super) fn web(count: usize) -> Shape {
    let mut rng = rng();
    let targets = |index| match index {
        0 => Vec::new(),
        _ => vec![index - 1, rng.usize(..index), rng.usize(..index)],
    };
    (0..count).map(targets).collect()
}

/// A balanced tree with three children to a parent.
pub(super) fn tree(count: usize) -> Shape {
    let children = |from_root: usize| {
        (3 * from_root + 1..count.min(3 * from_root + 4))
            .map(|child| count - 1 - child)
            .collect()
    };
    (0..count).rev().map(children).collect()
}

/// Adds the shape to a graph, and returns its root.
pub(super) fn add_shape<T: Class>(
    graph: &mut Graph,
    shape: &Shape,
    data: fn(usize) -> T,
) -> Handle<T> {
    let mut objects: Vec<Handle<T>> = Vec::with_capacity(shape.len());
    for (index, targets) in shape.iter().enumerate() {
        let object = graph.add(data(index));
        for &target in targets {
            graph
                .push_slot(object, Link::strong(objects[target]))
                .expect("shapes have no cycles");
        }
        objects.push(object);
    }
    objects[shape.len() - 1]
}

/// A new graph of that shape, with its root.
pub(super) fn build(shape: &Shape) -> (Graph, Handle<Item>) {
    let mut graph = Graph::new();
    let root = add_shape(&mut graph, shape, Item);
    (graph, root)
}

/// Whether `root` reaches exactly the shape. `read` gives an object's data and targets.
pub(super) fn has_shape<K: Copy + Eq>(
    shape: &Shape,
    root: K,
    read: impl Fn(K) -> (usize, Vec<K>),
) -> bool {
    let mut found = vec![None; shape.len()];
    found[shape.len() - 1] = Some(root);
    shape.iter().enumerate().rev().all(|(index, wanted)| {
        let Some((data, targets)) = found[index].map(&read) else {
            return false;
        };
        let mut pairs = wanted.iter().zip(&targets);
        data == index
            && wanted.len() == targets.len()
            && pairs.all(|(&place, &key)| *found[place].get_or_insert(key) == key)
    })
}

/// Whether the graph holds the shape twice, once under `copy`.
pub(super) fn is_cloned(shape: &Shape, (graph, copy): &(Graph, Handle<Item>)) -> bool {
    let read = |object| {
        let data = graph[graph.downcast::<Item>(object).expect("an item")].0;
        let links = graph.links(object).expect("a live object");
        (data, links.filter_map(|(_, link)| link.target).collect())
    };
    graph.len() == 2 * shape.len() && has_shape(shape, copy.any(), read)
}
