//! A small job must do the same work in a large scene as in a small one.
//!
//! The work is counted in allocated bytes, since any walk over a graph or over the users of an
//! object lists them first. The count is the whole program's, so this file has only one test.

use std::alloc::System;

use maxkit_anim::Track;
use maxkit_math::Point3;
use maxkit_refgraph::{Handle, UndoLimit};
use maxkit_scene::organisation::Layer;
use maxkit_scene::primitives::BoxObject;
use maxkit_scene::{CloneKind, Node, SaveOptions, Scene, Unit};
use stats_alloc::{INSTRUMENTED_SYSTEM, Region, StatsAlloc};

#[global_allocator]
static ALLOCATOR: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

type Job<'a> = &'a dyn Fn(&mut Scene, Handle<Node>);

/// Instances of one box on a layer, with an animation that plays and roots that were reordered.
fn crowd(count: usize, unit: Unit) -> (Scene, Vec<Handle<Node>>) {
    let mut scene = Scene::new();
    scene.set_unit(Some(unit)).unwrap();
    let (first, cube) = (
        scene.add_node(Node::new("Box")),
        scene.add(BoxObject::default()),
    );
    let (walk, layer) = (
        scene.add_animation("Walk"),
        scene.add_layer(Layer::new("Props")),
    );
    scene.set_object(first, cube).unwrap();
    scene.set_layer(first, Some(layer)).unwrap();
    scene
        .animate_in(walk, first, "position", Track::constant(Point3::X).unwrap())
        .unwrap();
    scene.play(Some(walk)).unwrap();
    let nodes = Vec::from_iter(
        (0..count).map(|_| scene.clone_nodes(&[first], CloneKind::Instance).unwrap()[0]),
    );
    scene.move_among_siblings(nodes[0], 0).unwrap();
    scene.graph_mut().set_undo_limit(UndoLimit::Steps(10));
    (scene, nodes)
}

/// The least of several runs, since the graph's tables grow now and then.
fn bytes_allocated(count: usize, job: Job) -> usize {
    let (mut scene, nodes) = crowd(count, Unit::METRE);
    let run = |&node| {
        let region = Region::new(ALLOCATOR);
        job(&mut scene, node);
        region.change().bytes_allocated
    };
    nodes[..10].iter().map(run).min().unwrap()
}

#[test]
fn pasting_merging_and_making_unique_cost_what_they_touch() {
    let ((library, _), mut file) = (crowd(1, Unit::INCH), Vec::new());
    library
        .write(&mut file, None, &SaveOptions::default())
        .unwrap();
    let roots = library.roots();
    let jobs: [(&str, Job); 4] = [
        ("paste", &|scene, _| {
            drop(scene.copy_nodes_from(&library, &roots).unwrap())
        }),
        ("merge", &|scene, _| {
            drop(scene.merge(&file[..], None).unwrap())
        }),
        ("make unique", &|scene, node| {
            scene.make_unique(&[node]).unwrap()
        }),
        ("switch animations", &|scene, _| {
            let other = scene.add_animation("Rest");
            scene.play(Some(other)).unwrap();
        }),
    ];
    for (name, job) in jobs {
        let [small, large] = [20, 3000].map(|count| bytes_allocated(count, job));
        assert!(
            large < small + 2000,
            "{name}: {large} bytes against {small}"
        );
    }
}
