//! Files that earlier releases wrote. They must open for ever, so never write them anew.

use maxkit_refgraph::*;

use crate::kit::*;

#[test]
fn the_example_of_the_specification_is_what_is_written() {
    let mut graph = Graph::new();
    let [first, second] = add(&mut graph, ["a", "a"]);
    graph.push_slot(first, Link::strong(second)).unwrap();
    graph.pin(first).unwrap();
    let by_hand = sealed(&[
        b"\x00\x02\x01\xac\x02\x00\x01\x04Item",
        b"\xf4\xd2\xad\xeb\x06\xe5\xe8\xbd\xf3\x06\x00\x03\x06maxkit",
        b"\x02\x01\x01\x08\x00",
        DATA,
        b"\x00\x00\x00",
        DATA,
        b"\x01\x01",
    ]);
    assert_eq!(bytes_of(graph.save()), by_hand);
    let (_, report) = Graph::load(&by_hand[..], &registry()).unwrap();
    assert_eq!(report.written_by, Some(Release(3)));
}

#[test]
fn version_1_with_every_kind_of_link_opens() {
    let graph = load(include_bytes!("../fixtures/links-v1.mkit"));
    assert_eq!(graph.dump(), sample().dump());
    assert_eq!(
        graph[named(&graph, "left").unwrap()].friend,
        named(&graph, "right").map(Handle::any)
    );
}

#[test]
fn version_1_of_a_partial_save_for_a_release_opens() {
    let (graph, report) = Graph::load(
        &include_bytes!("../fixtures/partial-v1.mkit")[..],
        &registry(),
    )
    .unwrap();
    assert_eq!(report.release, Some(Release(200)));
    assert_eq!(report.written_by, None);
    assert_eq!(report.roots, [named(&graph, "left").map(Handle::any)]);
    assert_eq!(
        [targets(&graph, "left"), targets(&graph, "leaf")],
        ["leaf -", "- leaf"]
    );
}
