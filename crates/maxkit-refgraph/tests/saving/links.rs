use maxkit_refgraph::*;

use crate::kit::*;

#[test]
fn each_kind_of_link_in_whole_and_partial_saves() {
    // The kind, and whether it pulls its target into a partial save.
    let table = [
        (LinkKind::Strong, true),
        (LinkKind::Weak, false),
        (LinkKind::PersistentWeak, true),
        (LinkKind::Indirect, false),
        (LinkKind::PersistentIndirect, true),
    ];
    for (kind, pulls) in table {
        let mut graph = Graph::new();
        let [maker, target, owner] = add(&mut graph, ["maker", "target", "owner"]);
        let slot = graph
            .push_slot(
                maker,
                Link {
                    kind,
                    target: Some(target.any()),
                },
            )
            .unwrap();
        graph.push_slot(owner, Link::strong(target)).unwrap();
        let saves = [
            (graph.save(), true),
            (graph.save().only([maker]), pulls),
            (graph.save().only([maker, target]), true),
            (graph.save().only([owner, maker]), true),
        ];
        for (save, is_in_file) in saves {
            let loaded = load(&bytes_of(save));
            let target = named(&loaded, "target").map(Handle::any);
            assert_eq!(target.is_some(), is_in_file, "{kind}");
            assert_eq!(
                loaded.link(named(&loaded, "maker").unwrap(), slot),
                Ok(Link { kind, target })
            );
        }
    }
}

#[test]
fn roots_come_back_in_order_and_a_handle_to_outside_is_stale() {
    let mut graph = Graph::new();
    let [a, b, outside] = add(&mut graph, ["a", "b", "outside"]);
    graph.edit(a, |a| a.friend = Some(outside.any())).unwrap();
    let (loaded, report) =
        Graph::load(&bytes_of(graph.save().only([b, a]))[..], &registry()).unwrap();
    let [a, b] = ["a", "b"].map(|name| named(&loaded, name).unwrap());
    assert_eq!(report.roots, [Some(b.any()), Some(a.any())]);
    assert!(!loaded.contains(loaded[a].friend.unwrap()));
}

#[test]
fn a_merge_into_reused_storage_aliases_nothing_and_is_one_undo_step() {
    let bytes = bytes_of(sample().save());
    let mut graph = Graph::new();
    let old = add(&mut graph, ["0", "1", "2", "3", "4", "kept"]);
    for index in [3, 0, 4, 1, 2] {
        graph.remove(old[index]).unwrap();
    }
    graph.set_undo_limit(UndoLimit::Unlimited);
    let before = graph.dump();

    graph.merge(&bytes[..], &registry()).unwrap();
    graph.validate().unwrap();
    assert_eq!(
        old.map(|handle| graph.contains(handle)),
        [false, false, false, false, false, true]
    );
    assert_eq!(targets(&graph, "root"), "right - left");
    assert_eq!(
        graph[named(&graph, "left").unwrap()].friend,
        named(&graph, "right").map(Handle::any)
    );
    assert!(graph.dependents(old[5]).unwrap().is_empty());

    let merged = graph.dump();
    assert_eq!(graph.undo().unwrap().as_deref(), Some("Merge"));
    assert_eq!(graph.dump(), before);
    graph.redo().unwrap();
    assert_eq!(graph.dump(), merged);
}
