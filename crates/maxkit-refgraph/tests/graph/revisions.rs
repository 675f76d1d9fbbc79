//! Revisions, and edits that change nothing.

use maxkit_refgraph::*;

use super::fixtures::{Outcome, Part, Roster, checked, diamond, parts};

#[test]
fn the_saved_revision_stays_right_past_the_undo_limit() -> Outcome {
    let (mut graph, [part]) = parts(["saved"]);
    graph.set_undo_limit(UndoLimit::Steps(1));
    let saved = graph.revision();
    graph.edit(part, |part| part.0 = "once")?;
    let once = graph.revision();
    graph.edit(part, |part| part.0 = "twice")?;
    while graph.undo()?.is_some() {}
    assert_eq!(graph.revision(), once);
    assert_ne!(once, saved);
    assert_ne!(Graph::new().revision(), Graph::new().revision());
    Ok(())
}

#[test]
fn what_changes_nothing_is_no_step_and_keeps_the_redo_history() -> Outcome {
    let (mut graph, [top, left, right, bottom]) = diamond();
    let roster = graph.add(Roster(vec![top.any()]));
    graph.pin(left)?;
    graph.set_undo_limit(UndoLimit::Unlimited);
    graph.edit(top, |part| part.0 = "undone")?;
    graph.undo()?;
    let first = Slot::Direct(0);
    let idle_edits: [&dyn Fn(&mut Graph) -> Outcome; 10] = [
        &|_| Ok(()),
        &|graph| graph.edit(top, |part| part.0 = "top"),
        &|graph| graph.replace_reference(top, first, left),
        &|graph| graph.move_slot(top, first, 0),
        &|graph| graph.remap(|dir| dir.patch_handles(roster)),
        &|graph| graph.pin(right).and_then(|()| graph.unpin(right)),
        &|graph| (0..2).try_for_each(|_| graph.swap_slots(top, first, 1)),
        &|graph| {
            graph.edit(bottom, |part| part.0 = "dragged")?;
            graph.transact("Back", |graph| graph.edit(bottom, |part| part.0 = "bottom"))
        },
        &|graph| {
            graph.remove_slot(top, first)?;
            graph.insert_slot(top, 0, Link::strong(left))
        },
        &|graph| {
            let preview = graph.deep_copy(top)?;
            let slot = graph.push_slot(bottom, Link::indirect(preview))?;
            graph.remove(preview)?;
            graph.remove_slot(bottom, slot)
        },
    ];
    let state = |graph: &Graph| {
        let steps = (graph.undo_names().len(), graph.redo_names().len());
        (checked(graph), graph.revision(), steps)
    };
    let before = state(&graph);
    for (number, edit) in idle_edits.into_iter().enumerate() {
        if number < 5 {
            edit(&mut graph)?;
        }
        graph.transact("Idle", edit)?;
        assert_eq!(state(&graph), before, "edit {number}");
    }
    graph.redo()?;
    assert_eq!(graph[top].0, "undone");
    Ok(())
}

#[test]
fn an_object_that_is_replaced_by_its_like_is_a_change() -> Outcome {
    let (mut graph, [part]) = parts(["part"]);
    graph.set_undo_limit(UndoLimit::Unlimited);
    graph.transact("Replace", |graph| {
        graph.add(Part("part"));
        graph.remove(part)
    })?;
    assert_eq!(graph.undo_names().len(), 1);
    Ok(())
}

/// It cannot say whether two objects are the same, and saves only some of its data.
#[derive(Clone)]
struct Partly {
    saved: u32,
    unsaved: u32,
}

impl Class for Partly {
    const ID: ClassId = ClassId(1, 27);
    const NAME: &str = "Partly";

    fn save(&self, out: &mut ChunkWriter) -> Result<(), PayloadError> {
        out.value(Tag(0), &self.saved)
    }
}

#[test]
fn an_edit_that_no_file_would_show_keeps_both_itself_and_the_redo_history() -> Outcome {
    let mut graph = Graph::new();
    let [one, other] = [(); 2].map(|()| {
        graph.add(Partly {
            saved: 0,
            unsaved: 0,
        })
    });
    graph.set_undo_limit(UndoLimit::Unlimited);
    graph.edit(one, |data| data.saved = 1)?;
    let undone = graph.revision();
    graph.undo()?;

    graph.edit(other, |data| data.unsaved = 2)?;
    graph.redo()?;
    assert_eq!((graph[one].saved, graph[other].unsaved), (1, 2));
    assert_ne!(graph.revision(), undone);
    while graph.undo()?.is_some() {}
    assert_eq!((graph[one].saved, graph[other].unsaved), (0, 0));

    graph.edit(other, |data| data.saved = 3)?;
    assert_eq!(graph.redo_names().len(), 0);
    Ok(())
}
