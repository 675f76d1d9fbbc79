use std::sync::mpsc::{Receiver, Sender, channel};

use insta::assert_snapshot;
use maxkit_refgraph::{
    Class, ClassId, Flow, Graph, Handle, Link, Message, Notice, Parts, UndoLimit,
};

use super::fixtures::{Outcome, Part, own};

/// Logs each notice, adds its own parts to the mask, and gives a fixed answer.
#[derive(Clone)]
struct Ear {
    name: &'static str,
    adds: Parts,
    answer: Flow,
    log: Sender<String>,
}

impl Class for Ear {
    const ID: ClassId = ClassId(1, 6);
    const NAME: &str = "Ear";

    fn notify(&mut self, notice: &mut Notice) -> Flow {
        let slot = notice
            .slot()
            .map_or("itself".to_owned(), |slot| slot.to_string());
        let line = format!(
            "{}: {:?}, {slot}, parts {:#x}\n",
            self.name,
            notice.message(),
            notice.parts().0
        );
        self.log.send(line).unwrap();
        notice.set_parts(notice.parts() | self.adds);
        self.answer
    }
}

struct Room {
    graph: Graph,
    log: Sender<String>,
    lines: Receiver<String>,
}

impl Room {
    fn new() -> Self {
        let (log, lines) = channel();
        Self {
            graph: Graph::new(),
            log,
            lines,
        }
    }

    fn ear(&mut self, name: &'static str, adds: Parts, answer: Flow) -> Handle<Ear> {
        self.graph.add(Ear {
            name,
            adds,
            answer,
            log: self.log.clone(),
        })
    }

    /// What the ears log during `action`.
    fn hear(&mut self, action: impl FnOnce(&mut Graph) -> Outcome) -> String {
        self.lines.try_iter().for_each(drop);
        action(&mut self.graph).unwrap();
        self.lines.try_iter().collect()
    }
}

/// `top` owns `middle` and `source`, `middle` owns `source`, and `roof` owns `top`.
fn hear_triangle(middle_answer: Flow) -> String {
    let mut room = Room::new();
    let roof = room.ear("roof", Parts(0), Flow::Pass).any();
    let top = room.ear("top", Parts(4), Flow::Pass).any();
    let middle = room.ear("middle", Parts(2), middle_answer).any();
    let source = room.graph.add(Part("source")).any();
    own(
        &mut room.graph,
        [(roof, top), (top, source), (top, middle), (middle, source)],
    );
    room.hear(|graph| graph.notify_dependents(source, Message::Custom(7), Parts(1)))
}

#[test]
fn receivers_hear_in_dependency_order_and_may_pass_stop_or_halt() {
    let logs = [Flow::Pass, Flow::Stop, Flow::Halt]
        .map(|answer| format!("{answer:?}\n{}", hear_triangle(answer)));
    assert_snapshot!(logs.join("\n"));
}

#[test]
fn sixty_stacked_diamonds_cost_one_call_per_link() {
    let mut room = Room::new();
    let source = room.graph.add(Part("source"));
    let mut bottom = source.any();
    for _ in 0..60 {
        let [top, left, right] =
            ["top", "left", "right"].map(|name| room.ear(name, Parts(0), Flow::Pass).any());
        own(
            &mut room.graph,
            [(top, left), (top, right), (left, bottom), (right, bottom)],
        );
        bottom = top;
    }
    assert_eq!(
        room.hear(|graph| graph.edit(source, |_| ()))
            .lines()
            .count(),
        240
    );
}

#[test]
fn edits_deletion_and_undo_announce_themselves() -> Outcome {
    let mut room = Room::new();
    let [watcher, pointer] =
        ["watcher", "pointer"].map(|name| room.ear(name, Parts(0), Flow::Pass));
    let target = room.graph.add(Part("target"));
    room.graph.push_slot(watcher, Link::weak(target))?;
    room.graph.push_slot(pointer, Link::indirect(target))?;
    room.graph.set_undo_limit(UndoLimit::Unlimited);
    let touch = |graph: &mut Graph, parts| graph.edit_parts(target, parts, |_| ());
    let logs = [
        ("edit", room.hear(|graph| touch(graph, Parts(1)))),
        (
            "batch",
            room.hear(|graph| {
                graph.batch(|graph| touch(graph, Parts(1)).and(touch(graph, Parts(2))))
            }),
        ),
        ("remove", room.hear(|graph| graph.remove(target))),
        ("undo", room.hear(|graph| graph.undo().map(drop))),
        (
            "clone",
            room.hear(|graph| graph.deep_copy(watcher).map(drop)),
        ),
    ];
    assert_snapshot!(
        logs.map(|(action, log)| format!("{action}\n{log}"))
            .join("\n")
    );
    Ok(())
}
