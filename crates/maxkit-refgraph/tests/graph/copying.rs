//! Copying between graphs.

use maxkit_refgraph::*;

use super::fixtures::{Outcome, Part, Roster, checked, diamond, parts, refused, targets};

#[test]
fn a_copy_is_one_step_and_keeps_sharing_and_pins() -> Outcome {
    let (mut source, [top, ..]) = diamond();
    source.pin(top)?;
    let mut graph = Graph::new();
    graph.set_undo_limit(UndoLimit::Unlimited);
    graph.copy_from(&source, [top])?;
    assert_eq!(checked(&graph), checked(&source));
    assert_eq!(graph.undo()?.as_deref(), Some("Copy"));
    assert!(graph.is_empty());
    graph.redo()?;
    assert_eq!(checked(&graph), checked(&source));
    Ok(())
}

/// Shares its first slot's target with its clones, and drops its second.
#[derive(Clone)]
struct Picky;

impl Class for Picky {
    const ID: ClassId = ClassId(1, 22);
    const NAME: &str = "Picky";

    fn remap(&self, slot: Slot, kind: LinkKind) -> Remap {
        match slot {
            Slot::Direct(0) => Remap::Share,
            Slot::Direct(1) => Remap::Drop,
            _ => Remap::default_for(kind),
        }
    }
}

fn names(graph: &Graph, maker: impl Into<AnyHandle>) -> Vec<&'static str> {
    let name = |target| graph[graph.downcast::<Part>(target).unwrap()].0;
    let links = graph.links(maker).unwrap();
    links
        .map(|(_, link)| link.target.map_or("-", name))
        .collect()
}

#[test]
fn persistent_links_take_their_targets_along_and_others_find_them_or_not() -> Outcome {
    let (mut source, [shared, dropped, pulled, chosen, left]) =
        parts(["shared", "dropped", "pulled", "chosen", "left"]);
    let picky = source.add(Picky);
    for link in [
        Link::strong(shared),
        Link::strong(dropped),
        Link::weak(pulled).persistent(),
        Link::weak(chosen),
        Link::weak(left),
    ] {
        source.push_slot(picky, link)?;
    }
    let roster = source.add(Roster(vec![chosen.any(), left.any()]));

    let (mut graph, _) = parts(["native"; 8]);
    let copies = graph.copy_from(&source, [picky.any(), roster.any(), chosen.any()])?;
    checked(&graph);
    assert_eq!(
        names(&graph, copies[0]),
        ["shared", "-", "pulled", "chosen", "-"]
    );
    let handles = &graph[graph.downcast::<Roster>(copies[1])?].0;
    assert_eq!(handles[0], copies[2]);
    assert!(!graph.contains(handles[1]));
    Ok(())
}

#[test]
fn an_object_of_the_destination_can_stand_for_one_of_the_source() -> Outcome {
    let (source, [top, _, _, bottom]) = diamond();
    let (mut graph, [floor]) = parts(["floor"]);
    let copy = graph.remap_from(&source, |dir| {
        dir.add_entry(bottom, floor)?;
        dir.clone_ref(top)
    })?;
    for side in targets(&graph, copy) {
        assert_eq!(targets(&graph, side), [floor]);
    }
    let error = refused(&mut graph, |graph| graph.copy_from(&source, [top, floor]));
    assert_eq!(error, GraphError::Stale(floor.any()));
    Ok(())
}

#[test]
fn a_snapshot_serves_as_a_clipboard() -> Outcome {
    let (mut graph, [camera, actor]) = parts(["camera", "actor"]);
    graph.push_slot(camera, Link::weak(actor))?;
    let clipboard = graph.snapshot();
    graph.remove(camera)?;
    let pasted = graph.copy_from(&clipboard, [camera])?;
    assert_eq!(targets(&graph, pasted[0]), [actor]);

    graph.remove(actor)?;
    let pasted = graph.copy_from(&clipboard, [camera])?;
    assert_eq!(names(&graph, pasted[0]), ["-"]);
    graph.validate()
}
