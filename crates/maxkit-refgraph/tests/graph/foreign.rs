//! Handles in a graph that did not give them out.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use maxkit_refgraph::*;

use super::fixtures::{Part, diamond, parts, refused};

#[test]
fn a_twin_graph_refuses_the_handles() {
    let ((_, [foreign, ..]), (mut graph, [top, left, ..])) = (diamond(), diamond());
    let stale = GraphError::Stale(foreign.any());
    assert_eq!(graph.get(foreign).unwrap_err(), stale);
    assert_eq!(refused(&mut graph, |graph| graph.remove(foreign)), stale);
    assert_eq!(refused(&mut graph, |graph| graph.deep_copy(foreign)), stale);
    let link = Link::indirect(foreign);
    assert_eq!(
        refused(&mut graph, |graph| graph.push_slot(left, link)),
        stale
    );
    assert_ne!(foreign, top);
}

#[test]
fn the_mark_takes_no_room_and_never_shows() {
    let ((_, [one]), (_, [other])) = (parts(["one"]), parts(["other"]));
    assert_eq!(size_of::<Option<Handle<Part>>>(), 8);
    assert_eq!(format!("{one} {other:?}"), "@0 @0");
    let fixed = BuildHasherDefault::<DefaultHasher>::default();
    assert_eq!(fixed.hash_one(one), fixed.hash_one(other));
}

#[test]
fn what_a_copy_adds_is_foreign_to_the_original() {
    let (mut graph, [old]) = parts(["old"]);
    let copy = graph
        .snapshot()
        .map(|mut copy| (copy.add(Part("there")), copy));
    let (here, (there, copy)) = (graph.add(Part("here")), &*copy);
    assert!(!graph.contains(*there) && !copy.contains(here));
    assert_eq!(copy.objects(), [old, *there]);
}

#[test]
fn temporary_objects_of_another_graph_are_foreign_too() {
    let graphs = [parts(["one"]), parts(["other"])];
    let [(_, foreign), (save, _)] = graphs.each_ref().map(|(graph, [part])| {
        let mut save = graph.save();
        let mut manager = save.manager(*part).unwrap();
        let temporary = manager.add_temporary(Part("temporary"), []).unwrap();
        (save, temporary)
    });
    assert!(save.get_any(foreign).is_err());
}
