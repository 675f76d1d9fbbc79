use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use insta::assert_snapshot;
use maxkit_refgraph::{Class, ClassId, Graph, GraphError, Link, UndoLimit};

use super::fixtures::{Outcome, Part, checked, diamond, parts, refused, targets};

#[test]
fn undo_brings_a_deleted_object_back_with_its_links_and_handles() -> Outcome {
    let (mut graph, [top, left, right, bottom]) = diamond();
    let watcher = graph.add(Part("watcher"));
    for link in [Link::strong(top), Link::weak(left), Link::indirect(bottom)] {
        graph.push_slot(watcher, link)?;
    }
    graph.set_undo_limit(UndoLimit::Unlimited);
    let before = checked(&graph);

    graph.remove(top)?;
    let after = checked(&graph);
    assert_snapshot!(after);
    assert_eq!(
        graph.get(bottom).unwrap_err(),
        GraphError::Stale(bottom.any())
    );

    graph.undo()?;
    assert_eq!(checked(&graph), before);
    assert_eq!(graph.objects(), [top, left, right, bottom, watcher]);
    assert_eq!(targets(&graph, watcher), [top, left, bottom]);
    graph.redo()?;
    assert_eq!(checked(&graph), after);
    Ok(())
}

#[test]
fn nested_transactions_make_one_named_step() -> Outcome {
    let (mut graph, [part]) = parts(["first"]);
    graph.set_undo_limit(UndoLimit::Unlimited);
    graph.begin("Drag");
    graph.transact("Inner", |graph| graph.edit(part, |part| part.0 = "second"))?;
    graph.begin("Regretted");
    graph.edit(part, |part| part.0 = "third")?;
    assert_eq!(graph.undo(), Err(GraphError::TransactionOpen));
    graph.rollback()?;
    graph.commit()?;
    assert_eq!(
        (graph[part].0, Vec::from_iter(graph.undo_names())),
        ("second", vec!["Drag"])
    );
    assert_eq!(graph.commit(), Err(GraphError::NoTransaction));

    assert_eq!(graph.undo()?.as_deref(), Some("Drag"));
    assert_eq!(
        (graph[part].0, Vec::from_iter(graph.redo_names())),
        ("first", vec!["Drag"])
    );
    assert_eq!(graph.undo()?, None);
    Ok(())
}

#[test]
fn an_error_or_a_panic_rolls_back_even_without_history() {
    let (mut graph, [top, ..]) = diamond();
    assert_eq!(graph.undo(), Err(GraphError::HistoryOff));
    refused(&mut graph, |graph| {
        graph.transact("Fails", |graph| {
            graph.deep_copy(top)?;
            graph.remove(top)?;
            graph.remove(top)
        })
    });

    let before = checked(&graph);
    let panicked = catch_unwind(AssertUnwindSafe(|| {
        graph.transact("Panics", |graph| {
            graph.edit(top, |part| {
                part.0 = "half done";
                panic!("a bug in the application")
            })
        })
    }));
    assert!(panicked.is_err());
    assert_eq!(checked(&graph), before);
}

/// Lets a test count the copies that a graph holds.
#[derive(Clone)]
struct Counted(Arc<()>);

impl Class for Counted {
    const ID: ClassId = ClassId(1, 5);
    const NAME: &str = "Counted";
}

#[test]
fn history_holds_only_what_its_steps_touched() -> Outcome {
    let mut graph = Graph::new();
    let token = Arc::new(());
    let copies = || Arc::strong_count(&token) - 1;
    let [edited, removed] = [(); 2].map(|()| graph.add(Counted(token.clone())));
    let touch = |graph: &mut Graph| graph.edit(edited, |data| data.0 = token.clone());
    touch(&mut graph)?;
    assert_eq!(copies(), 2, "no history, no copy");

    graph.set_undo_limit(UndoLimit::Steps(2));
    graph.remove(removed)?;
    graph.transact("Drag", |graph| (0..50).try_for_each(|_| touch(graph)))?;
    assert_eq!(copies(), 3, "one copy for a whole transaction");
    graph.pin(edited)?;
    assert_eq!(
        (copies(), graph.undo_names().len()),
        (2, 2),
        "the deletion left the history"
    );
    graph.set_undo_limit(UndoLimit::Off);
    assert_eq!(copies(), 1);
    graph.validate()
}

#[test]
fn a_step_holds_one_copy_however_its_transactions_nest() -> Outcome {
    let mut graph = Graph::new();
    let token = Arc::new(());
    let old = graph.add(Counted(token.clone()));
    graph.set_undo_limit(UndoLimit::Unlimited);
    graph.begin("Drag");
    let new = graph.add(Counted(token.clone()));
    for _ in 0..20 {
        graph.transact("Event", |graph| {
            graph.edit(old, |data| data.0 = token.clone())?;
            graph.begin("Left open");
            graph.edit(old, |data| data.0 = token.clone())?;
            graph.edit(new, |data| data.0 = token.clone())
        })?;
    }
    graph.commit()?;
    assert_eq!(Arc::strong_count(&token) - 1, 3, "two objects, one copy");
    graph.validate()
}
