//! The change feed. The random edits check it against a model.

use maxkit_refgraph::*;

use super::fixtures::{Outcome, Part, diamond, parts};

#[test]
fn each_observer_hears_each_object_once_since_it_last_asked() -> Outcome {
    let (mut graph, [top, left, right, bottom]) = diamond();
    let (eager, idle) = (graph.observe(), graph.observe());
    for name in ["a", "b"] {
        graph.edit(bottom, |part| part.0 = name)?;
    }
    let changes = graph.changes(&eager)?;
    assert_eq!(changes.edited, [bottom]);
    assert_eq!(changes.affected, [top, left, right]);

    let (kept, fleeting) = (graph.add(Part("kept")), graph.add(Part("fleeting")));
    graph.push_slot(kept, Link::weak(bottom))?;
    graph.remove(fleeting)?;
    graph.remove(left)?;
    assert_eq!(graph.changes(&eager)?.outdated(), [top]);
    let changes = graph.changes(&idle)?;
    assert_eq!(changes.added, [kept]);
    assert_eq!(changes.removed, [left]);
    assert_eq!(changes.edited, [bottom]);
    assert_eq!(changes.relinked, [top]);
    assert_eq!(changes.affected, [top, right]);
    assert!(graph.changes(&idle)?.is_empty());
    Ok(())
}

#[test]
fn pins_and_indirect_links_affect_nobody_else() -> Outcome {
    let (mut graph, [owner, part, pointer]) = parts(["owner", "part", "pointer"]);
    graph.push_slot(owner, Link::strong(part))?;
    graph.push_slot(pointer, Link::indirect(owner))?;
    let observer = graph.observe();
    graph.pin(part)?;
    assert_eq!(graph.changes(&observer)?.outdated(), [part]);
    graph.edit(owner, |owner| owner.0 = "new")?;
    assert_eq!(graph.changes(&observer)?.outdated(), [owner]);
    Ok(())
}

#[derive(Clone)]
struct Cached(bool);

impl Class for Cached {
    const ID: ClassId = ClassId(1, 23);
    const NAME: &str = "Cached";

    fn notify(&mut self, _: &mut Notice) -> Flow {
        self.0 = false;
        Flow::Pass
    }
}

#[test]
fn what_only_looks_different_is_affected_without_a_step_or_a_revision() -> Outcome {
    let mut graph = Graph::new();
    let [below, clock, above] = [(); 3].map(|()| graph.add(Cached(false)));
    graph.push_slot(clock, Link::weak(below))?;
    graph.push_slot(above, Link::weak(clock))?;
    graph.set_undo_limit(UndoLimit::Unlimited);
    let (observer, revision) = (graph.observe(), graph.revision());
    let all = [below, clock, above];
    for object in all {
        graph.caches_mut(object)?.0 = true;
    }
    assert!(graph.changes(&observer)?.is_empty());

    graph.report_affected([clock]);
    assert_eq!(graph.changes(&observer)?.affected, [clock, above]);
    assert_eq!(all.map(|object| graph[object].0), [true; 3]);

    graph.invalidate([clock], Parts::ALL);
    assert_eq!(graph.changes(&observer)?.affected, [clock, above]);
    assert_eq!(all.map(|object| graph[object].0), [true, false, false]);

    graph.notify_dependents(clock, Message::Custom(1), Parts::ALL)?;
    assert_eq!(graph.changes(&observer)?.outdated(), [above]);
    assert_eq!((graph.revision(), graph.undo_names().len()), (revision, 0));
    Ok(())
}

#[test]
fn an_observer_belongs_to_one_graph() {
    let mut graph = Graph::new();
    let observer = graph.observe();
    for other in [&Graph::new(), &graph.snapshot()] {
        assert_eq!(other.changes(&observer), Err(GraphError::ForeignObserver));
    }
}
