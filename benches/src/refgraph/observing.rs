//! What the change feed costs.

use maxkit_refgraph::{Graph, Handle};

use super::shapes::{Item, add_shape, build, web};
use crate::harness::{Job, Row, Suite, Target, job};

pub(super) fn rows(suite: &mut Suite) {
    let row = Row::new(
        "one edit and one poll among 1,000,000",
        "the same among 100",
    );
    suite.compare(row.target(Target::AtMost(1.5)), |race| {
        race.run(
            edit_and_poll(1_000_000),
            edit_and_poll(100),
            |large, small| (*large, *small) == (10, 10),
        )
    });
}

/// Edits the object that nine others depend on. Its output is the number of outdated objects.
fn edit_and_poll(graph_size: usize) -> impl Job<Output = usize> {
    let (mut graph, _) = build(&web(graph_size - 10));
    add_shape(&mut graph, &web(10), Item);
    let bottom = item_at(&graph, graph_size - 10);
    let observer = graph.observe();
    job(move || {
        graph.edit(bottom, |item| item.0 += 1).expect("it is alive");
        let changes = graph.changes(&observer).expect("it is this graph's");
        changes.edited.len() + changes.affected.len()
    })
}

fn item_at(graph: &Graph, position: usize) -> Handle<Item> {
    graph.downcast(graph.objects()[position]).expect("an item")
}
