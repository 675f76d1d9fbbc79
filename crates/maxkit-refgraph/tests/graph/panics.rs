//! Panics in the application's code. The random edits mix them with everything else.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use maxkit_refgraph::*;

use super::fixtures::{Outcome, parts};

#[derive(Clone)]
struct Listener {
    panics_at: Option<Message>,
    calls: u32,
}

impl Class for Listener {
    const ID: ClassId = ClassId(1, 24);
    const NAME: &str = "Listener";

    fn notify(&mut self, notice: &mut Notice) -> Flow {
        self.calls += 1;
        if self.panics_at == Some(notice.message()) {
            resume_unwind(Box::new("a bug"));
        }
        Flow::Pass
    }
}

fn listener(panics_at: Option<Message>) -> Listener {
    Listener {
        panics_at,
        calls: 0,
    }
}

fn panics<T>(work: impl FnOnce() -> T) -> bool {
    catch_unwind(AssertUnwindSafe(work)).is_err()
}

#[test]
fn listeners_beside_and_above_one_that_panics_are_still_told() -> Outcome {
    let (mut graph, [part]) = parts(["part"]);
    let [faulty, beside, above] =
        [Some(Message::Changed), None, None].map(|panics_at| graph.add(listener(panics_at)));
    for (maker, target) in [
        (faulty, part.any()),
        (beside, part.any()),
        (above, faulty.any()),
    ] {
        graph.push_slot(maker, Link::weak(target))?;
    }
    let calls = |graph: &Graph| [beside, above].map(|listener| graph[listener].calls);
    let before = calls(&graph);
    assert!(panics(|| graph.edit(part, |part| part.0 = "new")));
    assert_eq!(calls(&graph), before.map(|calls| calls + 1));
    graph.validate()
}

#[test]
fn a_listener_that_panics_when_it_is_added_listens_all_the_same() -> Outcome {
    let mut graph = Graph::new();
    assert!(panics(|| graph.add(listener(Some(Message::Added)))));
    let (faulty, _) = graph.objects_of::<Listener>().next().unwrap();
    graph.edit(faulty, |_| ())?;
    assert_eq!(graph[faulty].calls, 2);
    Ok(())
}

#[test]
fn half_an_edit_is_announced_and_is_a_step_of_its_own() -> Outcome {
    let (mut graph, [part]) = parts(["old"]);
    let watcher = graph.add(listener(None));
    graph.push_slot(watcher, Link::weak(part))?;
    graph.set_undo_limit(UndoLimit::Unlimited);
    let before = graph[watcher].calls;
    assert!(panics(|| graph.edit(part, |part| {
        part.0 = "half done";
        resume_unwind(Box::new("a bug"))
    })));
    assert_eq!(graph[watcher].calls, before + 1);
    graph.pin(part)?;
    assert_eq!(
        Vec::from_iter(graph.undo_names()),
        ["Pin object", "Edit object"]
    );
    Ok(())
}
