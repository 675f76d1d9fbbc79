//! Cloning with code that clones more: post-patch callbacks, and the classes' own.

use maxkit_refgraph::*;

use super::fixtures::{Outcome, Part, Roster, checked, parts, refused};

#[test]
fn a_handle_is_mapped_once_however_much_the_callbacks_clone() -> Outcome {
    let (mut graph, [left, right, late, later]) = parts(["left", "right", "late", "later"]);
    let roster = graph.add(Roster(vec![left.any(), right.any(), later.any()]));
    let copy = graph.remap(|dir| {
        dir.add_entry(left, right)?;
        dir.add_entry(right, left)?;
        for part in [late, later] {
            dir.add_post_patch_proc(move |dir| dir.clone_ref(part).map(drop));
        }
        dir.add_post_patch_proc(|_| Ok(()));
        dir.clone_ref(roster)
    })?;
    let clone_of_later = *graph.objects().last().unwrap();
    assert_eq!(graph[copy].0, [right.any(), left.any(), clone_of_later]);
    Ok(())
}

#[test]
fn a_mapped_handle_stays_when_its_new_target_is_cloned_for_another() -> Outcome {
    let (mut graph, [old, new]) = parts(["old", "new"]);
    let roster = graph.add(Roster(vec![old.any(), new.any()]));
    let copy = graph.remap(|dir| {
        dir.add_entry(old, new)?;
        dir.add_post_patch_proc(move |dir| dir.clone_ref(new).map(drop));
        dir.clone_ref(roster)
    })?;
    let clone_of_new = *graph.objects().last().unwrap();
    assert_eq!(graph[copy].0, [new.any(), clone_of_new]);
    Ok(())
}

/// Owns the next link through a handle, and counts its generations.
#[derive(Clone)]
struct Chain {
    next: Option<Handle<Chain>>,
    generation: u32,
}

impl Class for Chain {
    const ID: ClassId = ClassId(1, 21);
    const NAME: &str = "Chain";

    fn visit_handles(&mut self, visitor: &mut HandleVisitor) {
        visitor.visit(&mut self.next);
    }

    fn after_clone(dir: &mut RemapDir, original: Handle<Self>, clone: Handle<Self>) -> Outcome {
        let next = dir.source()[original].next;
        dir.clone_ref(next)?;
        dir.graph_mut().edit(clone, |chain| chain.generation += 1)
    }
}

fn chain(graph: &mut Graph, len: usize) -> Handle<Chain> {
    let link = |next, _| {
        Some(graph.add(Chain {
            next,
            generation: 0,
        }))
    };
    (0..len).fold(None, link).unwrap()
}

fn generations(graph: &Graph, first: Handle<Chain>) -> Vec<u32> {
    let links = std::iter::successors(Some(first), |&link| graph[link].next);
    links.map(|link| graph[link].generation).collect()
}

#[test]
fn a_class_acts_on_each_clone_once_at_any_depth() -> Outcome {
    const LEN: usize = 30_000;
    let mut graph = Graph::new();
    let first = chain(&mut graph, LEN);
    let copy = graph.deep_copy(first)?;
    assert_eq!(generations(&graph, copy), [1; LEN]);
    assert_eq!(generations(&graph, first), [0; LEN]);

    let mut other = Graph::new();
    let copies = other.copy_from(&graph, [copy])?;
    assert_eq!(generations(&other, copies[0]), [2; LEN]);
    Ok(())
}

#[test]
fn an_entered_object_is_no_clone_and_a_failing_class_undoes_all() -> Outcome {
    let mut graph = Graph::new();
    let first = chain(&mut graph, 3);
    let second = graph[first].next.unwrap();
    let copy = graph.remap(|dir| {
        dir.add_entry(second, second)?;
        dir.clone_ref(first)
    })?;
    assert_eq!(generations(&graph, copy), [1, 0, 0]);

    let third = graph[second].next.unwrap();
    graph.remove(third)?;
    graph.add(Part("in its place"));
    checked(&graph);
    let error = refused(&mut graph, |graph| graph.deep_copy(first));
    assert_eq!(error, GraphError::Stale(third.any()));
    Ok(())
}
