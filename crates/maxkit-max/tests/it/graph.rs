//! A whole file as a reference graph.

use maxkit_max::MaxObject;
use maxkit_refgraph::{AnyHandle, Graph, GraphError, Registry, Slot};

use super::builder::chunks::{container, ints, leaf};
use super::builder::classes::{self, Class, class};
use super::builder::objects::{Node, node};
use super::builder::{FileBuilder, Index, NULL, ROOT};
use super::support::open;

const HOLDER: Class = class(0x200, 7, 7, "Holder");

type Row = (MaxObject, Vec<(Slot, Option<usize>)>);

/// Each object's data, and its links as places among `objects`.
fn rows(graph: &Graph, objects: &[AnyHandle]) -> Vec<Row> {
    let places: std::collections::HashMap<_, _> = objects.iter().zip(0..).collect();
    let row = |&object: &AnyHandle| {
        let links = graph
            .links(object)
            .unwrap()
            .map(|(slot, link)| (slot, link.target.map(|target| places[&target])));
        (
            graph[graph.downcast::<MaxObject>(object).unwrap()].clone(),
            links.collect(),
        )
    };
    objects.iter().map(row).collect()
}

pub(super) fn assert_survives_clone_and_archive(mut graph: Graph) {
    graph.validate().unwrap();
    assert_eq!(graph.collect_garbage(), 0);
    let originals = graph.objects();
    let expected = rows(&graph, &originals);

    let (mut archive, mut registry) = (Vec::new(), Registry::new());
    graph.save().to_writer(&mut archive).unwrap();
    let (loaded, _) = Graph::load(&archive[..], registry.register::<MaxObject>().unwrap()).unwrap();
    loaded.validate().unwrap();
    assert_eq!(loaded.dump(), graph.dump());
    assert!(rows(&loaded, &loaded.objects()) == expected);

    let clones = graph.remap(|remap| {
        originals
            .iter()
            .map(|&object| remap.clone_ref(object))
            .collect::<Result<Vec<_>, GraphError>>()
    });
    graph.validate().unwrap();
    assert_eq!(graph.len(), 2 * originals.len());
    assert!(rows(&graph, &clones.unwrap()) == expected);
}

fn target(graph: &Graph, maker: Index, slot: Slot) -> Option<Index> {
    let objects = graph.objects();
    let target = graph.reference(objects[maker as usize], slot).unwrap()?;
    objects
        .iter()
        .position(|&object| object == target)
        .map(|index| index as Index)
}

fn object(graph: &Graph, index: Index) -> &MaxObject {
    graph
        .objects_of::<MaxObject>()
        .nth(index as usize)
        .unwrap()
        .1
}

#[test]
fn slots_chunks_and_further_links_are_all_there() {
    let mut file = FileBuilder::default();
    let later = file.next_index() + 1;
    let scripted = Class {
        name: "Halter",
        plugin: -2,
        ..HOLDER
    };
    let holder = file.add(
        scripted,
        &[later, NULL, later],
        vec![container(9, vec![leaf(10, [1, 2, 3])])],
    );
    let attributes = file.add(class(0x100, 8, 8, ""), &[], Vec::new());
    let cube = file.cube();
    let owner = file.node(node("Box01", cube));
    file.set(
        owner,
        container(0x21B0, vec![leaf(0x1020, ints(&[attributes]))]),
    );

    let graph = open(&file.bytes()).to_graph().unwrap();
    assert_eq!(
        [0, 1, 2].map(|slot| target(&graph, holder, Slot::Direct(slot))),
        [Some(later), None, Some(later)]
    );
    assert_eq!(target(&graph, owner, Slot::Direct(1)), Some(cube));
    assert_eq!(
        target(&graph, owner, object(&graph, owner).parent_slot().unwrap()),
        Some(ROOT)
    );
    assert_eq!(
        target(
            &graph,
            owner,
            object(&graph, owner).custom_attributes_slot().unwrap()
        ),
        Some(attributes)
    );

    let inner = object(&graph, holder)
        .chunk()
        .children()
        .last()
        .unwrap()
        .children()
        .next()
        .unwrap();
    assert_eq!((inner.id(), inner.bytes()), (10, &[1, 2, 3][..]));
    assert!(object(&graph, holder).class().is_scripted());
    assert_eq!(object(&graph, attributes).class().name(), "Class 100/8/8");
    assert_eq!(
        object(&graph, cube).class().plugin().unwrap().file_name(),
        "prim.dlo"
    );
    let drawing = graph.to_dot();
    assert!(
        drawing.contains("Halter") && drawing.contains("Box01"),
        "{drawing}"
    );
    assert_survives_clone_and_archive(graph);
}

#[test]
fn a_cycle_gives_way_at_its_node_monitor() {
    let mut file = FileBuilder::default();
    let watched = file.next_index() + 2;
    let monitor = file.add(classes::NODE_MONITOR, &[NULL, watched], Vec::new());
    let transform = file.add(class(0x9008, 0x9154, 0, "Biped"), &[monitor], Vec::new());
    file.node(Node {
        transform,
        ..node("Bip01", NULL)
    });

    let graph = open(&file.bytes()).to_graph().unwrap();
    assert_eq!(target(&graph, watched, Slot::Direct(0)), Some(transform));
    assert_eq!(target(&graph, monitor, Slot::Direct(1)), None);
    assert_eq!(target(&graph, monitor, Slot::Indirect(1)), Some(watched));
    assert_survives_clone_and_archive(graph);
}

#[test]
fn any_other_cycle_gives_way_at_its_last_link() {
    let mut file = FileBuilder::default();
    let first = file.next_index();
    file.add(HOLDER, &[first, first + 1], Vec::new());
    file.add(HOLDER, &[first], Vec::new());
    let child = file.next_index() + 2;
    let transform = file.add(classes::LOOK_AT, &[child], Vec::new());
    let parent = file.node(Node {
        transform,
        ..node("Parent", NULL)
    });
    file.node(Node {
        parent,
        transform: first,
        ..node("Child", NULL)
    });

    let graph = open(&file.bytes()).to_graph().unwrap();
    assert_eq!(target(&graph, first, Slot::Indirect(0)), Some(first));
    assert_eq!(target(&graph, first + 1, Slot::Indirect(0)), Some(first));
    assert_eq!(
        object(&graph, child).parent_slot(),
        Some(Slot::Indirect(16))
    );
    assert_eq!(target(&graph, child, Slot::Indirect(16)), Some(parent));
    assert_survives_clone_and_archive(graph);
}
