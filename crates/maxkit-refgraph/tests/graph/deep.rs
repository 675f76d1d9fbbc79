use maxkit_refgraph::{Class, ClassId, Flow, Graph, GraphError, Link, Message, Notice, UndoLimit};

use super::fixtures::{Outcome, Part};

const DEPTH: usize = 1_000_000;

#[derive(Clone)]
struct Head {
    changes: u32,
}

impl Class for Head {
    const ID: ClassId = ClassId(1, 7);
    const NAME: &str = "Head";

    fn notify(&mut self, notice: &mut Notice) -> Flow {
        self.changes += u32::from(notice.message() == Message::Changed);
        Flow::Pass
    }
}

#[test]
fn a_chain_a_million_deep_needs_no_stack() -> Outcome {
    let thread = std::thread::Builder::new().stack_size(256 << 10);
    thread.spawn(use_a_deep_chain).unwrap().join().unwrap()
}

fn use_a_deep_chain() -> Outcome {
    let mut graph = Graph::new();
    let tail = graph.add(Part("tail"));
    let mut top = tail;
    for _ in 2..DEPTH {
        let next = graph.add(Part("link"));
        graph.push_slot(next, Link::strong(top))?;
        top = next;
    }
    let head = graph.add(Head { changes: 0 });
    graph.push_slot(head, Link::strong(top))?;

    graph.edit(tail, |_| ())?;
    assert_eq!(graph[head].changes, 1);

    graph.set_undo_limit(UndoLimit::Unlimited);
    let copy = graph.deep_copy(head)?;
    assert_eq!(graph.len(), 2 * DEPTH);
    graph.undo()?;
    assert_eq!(
        (graph.len(), graph.get(copy).err()),
        (DEPTH, Some(GraphError::Stale(copy.any())))
    );

    graph.remove(head)?;
    assert!(graph.is_empty());
    graph.undo()?;
    assert_eq!((graph.len(), graph.link_count()), (DEPTH, DEPTH - 1));
    Ok(())
}
