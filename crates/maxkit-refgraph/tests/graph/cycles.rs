use insta::assert_snapshot;
use maxkit_refgraph::{Graph, GraphError, Handle, Link, LinkKind, Slot, UndoLimit};

use super::fixtures::{Outcome, Part, checked, own, parts, refused};

fn cycle<const N: usize>(path: [Handle<Part>; N]) -> GraphError {
    GraphError::Cycle(path.map(Handle::any).into())
}

#[test]
fn every_edit_refuses_a_cycle_and_names_its_path() -> Outcome {
    let (mut graph, [a, b, c, leaf]) = parts(["a", "b", "c", "leaf"]);
    own(&mut graph, [(a, b), (c, leaf)]);
    graph.push_slot(b, Link::weak(c))?;
    graph.set_undo_limit(UndoLimit::Unlimited);

    let routes: [&dyn Fn(&mut Graph) -> Outcome; 6] = [
        &|graph| graph.test_for_loop(c, a),
        &|graph| graph.replace_reference(c, Slot::Direct(0), a),
        &|graph| graph.push_slot(c, Link::strong(a)).map(drop),
        &|graph| graph.push_slot(c, Link::weak(a).persistent()).map(drop),
        &|graph| graph.insert_slot(c, 0, Link::weak(a)),
        &|graph| graph.transfer_references(leaf, a),
    ];
    for route in routes {
        assert_eq!(refused(&mut graph, route), cycle([c, a, b, c]));
    }
    assert_eq!(
        refused(&mut graph, |graph| graph.push_slot(a, Link::weak(a))),
        cycle([a, a])
    );
    graph.test_for_loop(a, leaf)
}

#[test]
fn a_patch_that_would_close_a_cycle_takes_the_clone_back() -> Outcome {
    let (mut graph, [camera, actor]) = parts(["camera", "actor"]);
    graph.push_slot(camera, Link::weak(actor))?;
    let mut copy = None;
    let error = refused(&mut graph, |graph| {
        graph.remap(|dir| {
            let clone = *copy.insert(dir.clone_ref(camera)?);
            dir.add_entry(actor, clone)
        })
    });
    assert_eq!(error, cycle([copy.unwrap(); 2]));
    Ok(())
}

#[test]
fn a_long_cycle_is_shown_by_its_ends() {
    let (mut graph, ring) = parts(["link"; 100]);
    own(&mut graph, ring.windows(2).map(|pair| (pair[0], pair[1])));
    let error = refused(&mut graph, |graph| {
        graph.push_slot(ring[99], Link::strong(ring[0]))
    });
    assert_eq!(
        error.to_string(),
        "the link would close a cycle: @99 -> @0 -> @1 -> @2 -> @3 -> @4 -> (89 more) \
         -> @94 -> @95 -> @96 -> @97 -> @98 -> @99"
    );
}

#[test]
fn indirect_cycles_clone_and_delete() -> Outcome {
    let (mut graph, [parent, left, right]) = parts(["parent", "left", "right"]);
    own(&mut graph, [(parent, left), (parent, right)]);
    for (maker, target) in [(left, parent), (left, right), (right, left), (right, right)] {
        graph.push_slot(maker, Link::indirect(target))?;
    }
    let one_family = checked(&graph);
    let copy = graph.deep_copy(parent)?;
    assert_snapshot!(checked(&graph));

    graph.remove(parent)?;
    assert_eq!(checked(&graph), one_family);

    let [left, right] = [1, 2].map(|number| graph.objects()[number]);
    graph.remove(right)?;
    assert_eq!(
        graph.link(left, Slot::Indirect(1))?,
        Link::null(LinkKind::Indirect)
    );
    graph.remove(copy)?;
    assert_eq!(checked(&graph), "");
    Ok(())
}
