//! Work that should grow in step with the graph.

use maxkit_refgraph::{Graph, Handle, Link, Slot};

use super::cloning::clone_job;
use super::shapes::{Item, web};
use crate::harness::{Suite, job_with_setup, rng};

const SIZE: usize = 100_000;

/// Links as (maker, target), each counted in the order of creation.
type Links = Vec<(usize, usize)>;

pub(super) fn rows(suite: &mut Suite) {
    // Makers are older than their targets, so every link upsets the order that the graph keeps.
    link_job(suite, "link a chain from its top", |size| {
        (1..size).map(|next| (next - 1, next)).collect()
    });
    link_job(suite, "link a chain from its bottom", |size| {
        (1..size).rev().map(|next| (next - 1, next)).collect()
    });
    link_job(
        suite,
        "link a random acyclic graph in random order",
        random_acyclic,
    );

    suite.scale(
        "link and unlink the makers of one target",
        SIZE,
        |size, gauge| {
            gauge.run(job_with_setup(
                || unlinked(size),
                |(mut graph, makers)| {
                    let target = graph.add(Item(size));
                    for &maker in &makers {
                        graph
                            .push_slot(maker, Link::strong(target))
                            .expect("no cycle");
                    }
                    for &maker in &makers {
                        graph
                            .clear_reference(maker, Slot::Direct(0))
                            .expect("a slot");
                    }
                    assert!(!graph.contains(target));
                    graph
                },
            ))
        },
    );

    suite.scale("deep clone, 3 links per object", SIZE, |size, gauge| {
        gauge.run(clone_job(&web(size)))
    });
}

fn link_job(suite: &mut Suite, work: &str, links: fn(usize) -> Links) {
    suite.scale(work, SIZE, |size, gauge| {
        let links = links(size);
        gauge.run(job_with_setup(
            || unlinked(size),
            |(mut graph, objects)| {
                for &(maker, target) in &links {
                    graph
                        .push_slot(objects[maker], Link::strong(objects[target]))
                        .expect("no cycle");
                }
                graph
            },
        ))
    });
}

fn unlinked(size: usize) -> (Graph, Vec<Handle<Item>>) {
    let mut graph = Graph::new();
    let objects = (0..size).map(|index| graph.add(Item(index))).collect();
    (graph, objects)
}

/// Three links per object, which agree with an order that the graph is not told.
fn random_acyclic(size: usize) -> Links {
    let mut rng = rng();
    let mut hidden_order = Vec::from_iter(0..size);
    rng.shuffle(&mut hidden_order);
    let makers = (1..size).flat_map(|place| [place; 3]);
    let mut links: Links = makers
        .map(|place| (hidden_order[place], hidden_order[rng.usize(..place)]))
        .collect();
    rng.shuffle(&mut links);
    links
}
