//! Snapshots. The random edits check that none ever changes.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

use maxkit_refgraph::*;

use super::fixtures::Outcome;

/// Its clones start with an empty cache, and are counted.
struct Lazy {
    value: usize,
    cache: OnceLock<usize>,
    clones: Arc<AtomicUsize>,
}

impl Clone for Lazy {
    fn clone(&self) -> Self {
        self.clones.fetch_add(1, Ordering::Relaxed);
        lazy(self.value, &self.clones)
    }
}

impl Class for Lazy {
    const ID: ClassId = ClassId(1, 28);
    const NAME: &str = "Lazy";
}

fn lazy(value: usize, clones: &Arc<AtomicUsize>) -> Lazy {
    Lazy {
        value,
        cache: OnceLock::new(),
        clones: clones.clone(),
    }
}

fn thousand() -> (Graph, Vec<Handle<Lazy>>, Arc<AtomicUsize>) {
    let (mut graph, clones) = (Graph::new(), Arc::default());
    let objects = (0..1000)
        .map(|value| graph.add(lazy(value, &clones)))
        .collect();
    (graph, objects, clones)
}

#[test]
fn objects_are_cloned_only_when_used_and_at_most_once() {
    let (mut graph, objects, clones) = thousand();
    let read_all = |graph: &Graph| objects.iter().map(|&it| graph[it].value).sum::<usize>();
    drop(graph.snapshot());
    assert_eq!(
        (read_all(&graph), clones.load(Ordering::Relaxed)),
        (499_500, 0)
    );

    let snapshot = graph.snapshot();
    assert_eq!(graph[objects[0]].value, 0);
    assert_eq!(clones.load(Ordering::Relaxed), 128);
    assert_eq!(read_all(&snapshot), read_all(&graph));
    assert_eq!(clones.load(Ordering::Relaxed), 1000);
}

#[test]
fn the_document_keeps_its_caches_and_shares_none() {
    let (mut graph, objects, _) = thousand();
    let (early, late) = (objects[0], objects[999]);
    for object in [early, late] {
        graph[object].cache.set(1).unwrap();
    }
    let snapshot = graph.snapshot();
    assert_eq!(snapshot[early].cache.get(), None);
    assert_eq!([early, late].map(|it| graph[it].cache.get()), [Some(&1); 2]);
    assert_eq!(snapshot[late].cache.get(), None);
}

#[test]
fn threads_read_their_moment_while_editing_goes_on() -> Outcome {
    let (mut graph, objects, _) = thousand();
    let mut readers = Vec::new();
    for round in 0..8 {
        let snapshot = graph.snapshot();
        assert_eq!(snapshot.revision(), graph.revision());
        readers.push(std::thread::spawn(move || {
            let values = snapshot.objects_of::<Lazy>().map(|(_, data)| data.value);
            (values.sum::<usize>(), snapshot.link_count())
        }));
        graph.push_slot(objects[round], Link::weak(objects[999]))?;
        for &object in objects.iter().rev() {
            graph.edit(object, |data| data.value += 1)?;
        }
    }
    for (round, reader) in readers.into_iter().enumerate() {
        assert_eq!(reader.join().unwrap(), (499_500 + 1000 * round, round));
    }
    Ok(())
}
