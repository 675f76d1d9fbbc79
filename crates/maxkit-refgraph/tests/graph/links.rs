use insta::assert_snapshot;
use maxkit_refgraph::{Class, ClassId, Graph, Link, LinkKind, Slot, SlotList};

use super::fixtures::{Outcome, Part, checked, diamond, own, parts, refused, targets};

#[derive(Clone, Debug)]
struct Light;

impl Class for Light {
    const ID: ClassId = ClassId(1, 4);
    const NAME: &str = "Light";
    const SLOTS: &[LinkKind] = &[LinkKind::Strong, LinkKind::Indirect, LinkKind::Weak];
}

#[test]
fn errors_say_what_was_wrong() -> Outcome {
    let (mut graph, [part, gone]) = parts(["part", "gone"]);
    graph.remove(gone)?;
    // It takes the place in storage that `gone` had.
    let light = graph.add(Light);
    graph.replace_reference(light, Slot::Direct(0), part)?;
    let errors = [
        refused(&mut graph, |graph| graph.edit(gone, |part| part.0 = "back")),
        refused(&mut graph, |graph| graph.push_slot(part, Link::weak(gone))),
        refused(&mut graph, |graph| graph.deep_copy(gone)),
        refused(&mut graph, |graph| graph.downcast::<Part>(light)),
        refused(&mut graph, |graph| {
            graph.reference_as::<Light>(light, Slot::Direct(0))
        }),
        refused(&mut graph, |graph| {
            graph.clear_reference(light, Slot::Direct(2))
        }),
        refused(&mut graph, |graph| {
            graph.remove_slot(light, Slot::Indirect(usize::MAX))
        }),
        refused(&mut graph, |graph| {
            graph.insert_slot(part, 1, Link::null(LinkKind::Weak))
        }),
    ];
    assert_snapshot!(errors.map(|error| error.to_string()).join("\n"));
    Ok(())
}

#[test]
#[should_panic = "stale handle: object @0"]
fn indexing_with_a_stale_handle_panics() {
    let (mut graph, [gone]) = parts(["gone"]);
    graph.remove(gone).unwrap();
    let _ = &graph[gone];
}

#[test]
fn clearing_keeps_slot_numbers_and_removing_changes_them() -> Outcome {
    let (mut graph, [list, a, b, c]) = parts(["list", "a", "b", "c"]);
    own(&mut graph, [(list, a), (list, c)]);
    graph.insert_slot(list, 1, Link::weak(b))?;
    assert_eq!(targets(&graph, list), [a, b, c]);
    graph.clear_reference(list, Slot::Direct(1))?;
    assert_eq!(
        (
            graph.slot_count(list, SlotList::Direct)?,
            graph.link_count()
        ),
        (3, 2)
    );
    graph.remove_slot(list, Slot::Direct(1))?;
    assert_eq!(targets(&graph, list), [a, c]);
    Ok(())
}

#[test]
fn an_object_goes_with_its_last_strong_link_unless_pinned() -> Outcome {
    let (mut graph, [top, left, right, bottom]) = diamond();
    let loose = graph.add(Part("never linked"));
    graph.push_slot(loose, Link::weak(left))?;
    graph.pin(right)?;
    graph.remove(top)?;
    assert_eq!(graph.objects(), [right, bottom, loose]);
    assert_eq!(graph.collect_garbage(), 1);
    graph.unpin(right)?;
    assert_eq!((graph.len(), graph.collect_garbage()), (2, 2));
    Ok(())
}

#[test]
fn a_transfer_moves_links_of_every_kind() -> Outcome {
    let (mut graph, [user, old, new]) = parts(["user", "old", "new"]);
    for link in [Link::strong(old), Link::weak(old), Link::indirect(old)] {
        graph.push_slot(user, link)?;
    }
    graph.transfer_references(old, new)?;
    assert_eq!(
        (targets(&graph, user), graph.contains(old)),
        (vec![new.any(); 3], false)
    );
    Ok(())
}

#[test]
fn links_are_found_from_both_ends() -> Outcome {
    let (mut graph, [top, left, right, bottom]) = diamond();
    graph.push_slot(bottom, Link::indirect(left))?;
    let dependents = graph
        .dependents(left)?
        .into_iter()
        .map(|link| (link.maker, link.slot));
    assert_eq!(
        Vec::from_iter(dependents),
        [
            (top.any(), Slot::Direct(0)),
            (bottom.any(), Slot::Indirect(0))
        ]
    );
    assert_eq!(graph.transitive_dependents(bottom)?, [top, left, right]);
    assert_eq!(graph.transitive_dependents(left)?, [top]);
    assert_eq!(graph.transitive_references(top)?, [left, right, bottom]);
    Ok(())
}

#[test]
fn names_stay_text_in_dumps_and_drawings() -> Outcome {
    let (mut graph, [odd, plain]) = parts(["a \"b\"];\n\\N &lt; \u{1b}[2J", "plain"]);
    for link in [Link::strong(plain), Link::weak(plain), Link::indirect(odd)] {
        graph.push_slot(odd, link)?;
    }
    graph.pin(odd)?;
    assert_snapshot!(checked(&graph) + &graph.to_dot());
    Ok(())
}

#[test]
fn threads_share_a_graph() {
    let (graph, [top, ..]) = diamond();
    let graph: Graph = std::thread::spawn(move || graph).join().unwrap();
    assert_eq!(
        std::thread::scope(|scope| scope.spawn(|| graph[top].0).join().unwrap()),
        "top"
    );
}
