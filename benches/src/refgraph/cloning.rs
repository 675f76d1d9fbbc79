//! Cloning, building and memory, beside the hand-written graph.

use maxkit_refgraph::{Class, ClassId, Graph, Handle};

use super::shapes::{Item, Shape, add_shape, build, is_cloned, tree, web};
use super::slotmap_peer::PlainGraph;
use crate::harness::{Job, Measure, Row, Suite, Target, job, job_with_setup};

const PEER: &str = "slotmap, Vecs and HashMap";
const SIZES: [(&str, usize); 2] = [("100,000", 100_000), ("1,000,000", 1_000_000)];

/// Has no data, so that only the graph's own memory counts.
#[derive(Clone)]
struct Empty;

impl Class for Empty {
    const ID: ClassId = ClassId(0x1d4c_80b7, 0x62e9_3f16);
    const NAME: &str = "Empty";
}

pub(super) fn rows(suite: &mut Suite) {
    for (name, count) in SIZES {
        let row = Row::new(format!("deep clone, {name} objects with 3 links"), PEER);
        clone_row(suite, row.target(Target::TimesAsFast(4.0)), || web(count));
        memory_rows(suite, name, count);
    }
    clone_row(suite, Row::new("deep clone, tree of 100,000", PEER), || {
        tree(100_000)
    });

    suite.compare(
        Row::new("build 100,000 objects with 3 links", PEER),
        |race| {
            let shape = web(100_000);
            race.run(
                job(|| build(&shape)),
                job(|| PlainGraph::build(&shape, Item)),
                |ours, peer| ours.0.len() == peer.0.len(),
            )
        },
    );

    let row = Row::new(
        "clone and remove 10 objects among 1,000,000",
        "the same among 100",
    );
    suite.compare(row.target(Target::AtMost(1.1)), |race| {
        race.run(small_clone(1_000_000), small_clone(100), |large, small| {
            (*large, *small) == (10, 10)
        })
    });
}

/// Deep-copies the root of a fresh graph of that shape.
pub(super) fn clone_job(shape: &Shape) -> impl Job<Output = (Graph, Handle<Item>)> {
    job_with_setup(
        || build(shape),
        |(mut graph, root)| {
            let copy = graph.deep_copy(root).expect("the root is alive");
            (graph, copy)
        },
    )
}

fn clone_row(suite: &mut Suite, row: Row, shape: impl FnOnce() -> Shape) {
    suite.compare(row, |race| {
        let shape = shape();
        let peer = job_with_setup(
            || PlainGraph::build(&shape, Item),
            |(mut graph, root)| {
                let copy = graph.deep_copy(root);
                (graph, copy)
            },
        );
        race.run(clone_job(&shape), peer, |ours, (peer, copy)| {
            is_cloned(&shape, ours) && peer.is_cloned(&shape, *copy)
        })
    });
}

/// Its output is the number of clones.
fn small_clone(graph_size: usize) -> impl Job<Output = usize> {
    let (mut graph, _) = build(&web(graph_size - 10));
    let root = add_shape(&mut graph, &web(10), Item);
    job(move || {
        let copy = graph.deep_copy(root).expect("the root is alive");
        let clones = graph.len() - graph_size;
        graph.remove(copy).expect("the copy is alive");
        clones
    })
}

fn memory_rows(suite: &mut Suite, name: &str, count: usize) {
    const BUDGET: usize = 160;
    let row = |peer| {
        Row::new(format!("memory of {name} objects with 3 links"), peer)
            .measure(Measure::RetainedHeap)
    };
    let ours = |shape: &Shape| {
        let mut graph = Graph::new();
        add_shape(&mut graph, shape, |_| Empty);
        graph
    };
    suite.compare(row("160 bytes each").target(Target::AtMost(1.0)), |race| {
        let shape = web(count);
        race.run(
            job(|| ours(&shape)),
            job(|| vec![[0u8; BUDGET]; count]),
            |ours, budget| ours.len() == budget.len(),
        )
    });
    suite.compare(row(PEER), |race| {
        let shape = web(count);
        race.run(
            job(|| ours(&shape)),
            job(|| PlainGraph::build(&shape, |_| Empty)),
            |ours, peer| ours.len() == peer.0.len(),
        )
    });
}
