//! Pasting and merging into a scene that has animations and an order of its own.

use maxkit_refgraph::UndoLimit;
use maxkit_scene::{Node, SaveOptions, Scene};

use crate::kit::{add_cube, archive, reopen, rise, span_at, up};

#[test]
fn a_pasted_node_plays_in_the_scenes_own_animation() {
    let mut scene = Scene::new();
    let (table, hero) = (
        scene.add_node(Node::new("Table").with_transform(up(10.0))),
        add_cube(&mut scene, "Hero"),
    );
    scene.set_parent(hero, Some(table)).unwrap();
    let [walk, jump] = [("Walk", 2.0), ("Jump", 4.0)].map(|(name, height)| {
        let animation = scene.add_animation(name);
        scene
            .animate_in(animation, hero, "position", rise(height))
            .unwrap();
        animation
    });
    scene.play(Some(walk)).unwrap();

    let (snapshot, mut clipboard) = (scene.snapshot(), Scene::new());
    let held = clipboard.copy_nodes_from(&scene, &[hero]).unwrap().nodes[0];
    assert_eq!(span_at(&mut clipboard, held, 2.0)[0], 12.0);
    for (source, node) in [(&*snapshot, hero), (&clipboard, held)] {
        let copy = scene.copy_nodes_from(source, &[node]).unwrap().nodes[0];
        assert!(scene.animations().eq([walk, jump]));
        for (animation, floor) in [(walk, 12.0), (jump, 14.0)] {
            scene.play(Some(animation)).unwrap();
            assert_eq!(span_at(&mut scene, copy, 2.0)[0], floor);
        }
    }
}

#[test]
fn a_still_node_pasted_within_its_document_stays_under_its_parent() {
    let mut scene = Scene::new();
    let (table, cup) = (
        scene.add_node(Node::new("Table").with_transform(up(10.0))),
        add_cube(&mut scene, "Cup"),
    );
    scene.set_parent(cup, Some(table)).unwrap();
    let snapshot = scene.snapshot();
    for parent in [Some(table), None] {
        let copy = scene.copy_nodes_from(&snapshot, &[cup]).unwrap().nodes[0];
        assert_eq!(
            (
                scene.parent(copy).unwrap(),
                span_at(&mut scene, copy, 0.0)[0]
            ),
            (parent, 10.0)
        );
        scene.remove_node(parent.unwrap_or(copy)).unwrap();
    }
}

#[test]
fn no_copy_of_the_playing_animation_plays_too() {
    let mut scene = Scene::new();
    scene.graph_mut().set_undo_limit(UndoLimit::Unlimited);
    let (walk, hero) = (scene.add_animation("Walk"), add_cube(&mut scene, "Hero"));
    scene.play(Some(walk)).unwrap();
    let copies = [
        scene.graph_mut().deep_copy(walk).unwrap(),
        scene.add(scene[walk].clone()),
    ];
    for (copy, height) in copies.into_iter().zip([2.0, 4.0]) {
        scene
            .animate_in(copy, hero, "position", rise(height))
            .unwrap();
    }
    assert_eq!(span_at(&mut scene, hero, 2.0)[0], 0.0);

    scene.play(Some(copies[1])).unwrap();
    assert_eq!(span_at(&mut scene, hero, 2.0)[0], 4.0);
    let opened = reopen(&archive(&scene, &SaveOptions::default()));
    assert_eq!(opened.playing(), opened.animations().last());
    scene.graph_mut().undo().unwrap();
    assert_eq!(
        (scene.playing(), span_at(&mut scene, hero, 2.0)[0]),
        (Some(walk), 0.0)
    );
}

#[test]
fn merged_roots_keep_their_order_between_those_before_and_after_them() {
    let order =
        |scene: &Scene| String::from_iter(scene.roots().into_iter().map(|it| &*scene[it].name));
    let mut library = Scene::new();
    let [_, _, last] = ["x", "y", "z"].map(|name| library.add_node(Node::new(name)));
    library.move_among_siblings(last, 0).unwrap();
    let file = archive(&library, &SaveOptions::default());

    let mut scene = Scene::new();
    scene.add_node(Node::new("a"));
    scene.merge(&file[..], None).unwrap();
    scene.add_node(Node::new("b"));
    scene.copy_nodes_from(&library, &library.roots()).unwrap();
    let mut scene = reopen(&archive(&scene, &SaveOptions::default()));
    scene.merge(&file[..], None).unwrap();
    scene.add_node(Node::new("c"));
    assert_eq!(order(&scene), "azxybzxyzxyc");
}
