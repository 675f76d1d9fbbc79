//! Moving and swapping slots where classes limit them. The random edits cover the rest.

use maxkit_refgraph::*;

use super::fixtures::{Outcome, Part, Roster, refused, targets};

/// A part, and then anything.
#[derive(Clone)]
struct Holder;

impl Class for Holder {
    const ID: ClassId = ClassId(1, 25);
    const NAME: &str = "Holder";
    const NAMED_SLOTS: &[SlotInfo] = &[SlotInfo::new(Slot::Direct(0), "part").of_class::<Part>()];
}

#[derive(Clone)]
struct Note;

impl Class for Note {
    const ID: ClassId = ClassId(1, 26);
    const NAME: &str = "Note";
    const IS_ATTACHMENT: bool = true;
}

#[test]
fn limits_hold_and_attachments_stay_behind() -> Outcome {
    let mut graph = Graph::new();
    let (holder, note) = (graph.add(Holder), graph.add(Note));
    let [first, last] = ["first", "last"].map(|name| graph.add(Part(name)).any());
    let roster = graph.add(Roster(Vec::new())).any();
    for target in [first, roster, last] {
        graph.push_slot(holder, Link::strong(target))?;
    }
    graph.attach(holder, note)?;
    let head = Slot::Direct(0);
    for error in [
        refused(&mut graph, |graph| graph.move_slot(holder, head, 2)),
        refused(&mut graph, |graph| {
            graph.move_slot(holder, Slot::Direct(1), 0)
        }),
        refused(&mut graph, |graph| graph.swap_slots(holder, head, 1)),
    ] {
        assert!(matches!(error, GraphError::WrongTarget { .. }), "{error}");
    }
    let error = refused(&mut graph, |graph| graph.swap_slots(holder, head, 3));
    assert!(matches!(error, GraphError::SlotOutOfRange { len: 3, .. }));

    graph.swap_slots(holder, head, 2)?;
    assert_eq!(targets(&graph, holder), [last, roster, first]);
    assert_eq!(Vec::from_iter(graph.attachments(holder)?), [note]);
    Ok(())
}
