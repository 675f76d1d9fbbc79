use maxkit_refgraph::*;

use crate::kit::*;

fn with_plugin() -> Registry {
    let mut registry = registry();
    registry.register::<Plugin>().unwrap();
    registry
}

#[test]
fn a_missing_class_loses_nothing_through_edits_clones_and_saves() {
    let mut graph = Graph::new();
    let [node, map] = add(&mut graph, ["node", "map"]);
    let plugin = graph.add(Plugin {
        name: "secret".to_owned(),
        friend: Some(map.any()),
    });
    graph.push_slot(node, Link::strong(plugin)).unwrap();
    graph.push_slot(plugin, Link::strong(map)).unwrap();
    graph.push_slot(plugin, Link::indirect(node)).unwrap();

    // A host with objects of its own, so that every number in the second file differs.
    let mut host = Graph::new();
    add(&mut host, ["host"]);
    let report = host
        .merge(&bytes_of(graph.save())[..], &registry())
        .unwrap();
    assert_eq!(report.stand_ins.len(), 1);
    assert_eq!(host.class_info(report.stand_ins[0]).unwrap().name, "Plugin");
    host.deep_copy(named(&host, "node").unwrap()).unwrap();
    host.edit(named(&host, "map").unwrap(), |map| {
        map.name = "edited".to_owned()
    })
    .unwrap();

    let (graph, report) = Graph::load(&bytes_of(host.save())[..], &with_plugin()).unwrap();
    assert!(report.stand_ins.is_empty());
    assert_eq!(graph.objects_of::<Plugin>().count(), 2);
    for (handle, plugin) in graph.objects_of::<Plugin>() {
        assert_eq!(plugin.name, "secret");
        assert_eq!(
            plugin.friend,
            graph.reference(handle, Slot::Direct(0)).unwrap()
        );
    }
    insta::assert_snapshot!(graph.dump());
}

#[test]
fn a_newer_version_of_a_class_is_a_stand_in_and_is_saved_as_it_was() {
    let mut graph = Graph::new();
    graph.add(Item::<2, 7>::new("future"));
    let bytes = bytes_of(graph.save());
    let (loaded, report) = Graph::load(&bytes[..], &with_plugin()).unwrap();
    assert_eq!(
        loaded[loaded.downcast::<StandIn>(report.stand_ins[0]).unwrap()].version(),
        7
    );
    assert_eq!(bytes_of(loaded.save()), bytes);
}
