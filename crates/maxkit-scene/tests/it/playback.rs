//! A scene that plays on, and one that is evaluated on several threads, give the same bits as a
//! scene that was just opened.

use maxkit_anim::Track;
use maxkit_math::{Matrix3, Point3};
use maxkit_refgraph::{Handle, UndoLimit};
use maxkit_scene::{Bend, Node, SaveOptions, Scene, Subdivide, XyzController};

use crate::kit::{add_cube, archive, bind_cube, reopen, rise, seconds, up};

/// A chain that is still, keyed, still, turned by an animation, under a controller, and keyed.
fn rig() -> (Scene, Vec<Handle<Node>>) {
    let mut scene = Scene::new();
    let mut chain = Vec::new();
    for _ in 0..6 {
        let node = scene.add_node(Node::new("Link").with_transform(up(0.3).rotate_x(0.2)));
        scene.set_parent(node, chain.last().copied()).unwrap();
        chain.push(node);
    }
    scene.animate(chain[1], "position", rise(3.0)).unwrap();
    let turn = |angle| Matrix3::from_rotation_y(angle).to_quat();
    let keys = Track::linear([(seconds(0.5), turn(0.0)), (seconds(1.5), turn(1.0))]);
    let wave = scene.add_animation("Wave");
    scene
        .animate_in(wave, chain[3], "rotation", keys.unwrap())
        .unwrap();
    scene.play(Some(wave)).unwrap();
    let other = scene.add(XyzController::default()).any();
    scene
        .set_controller(chain[4], "position", None, Some(other))
        .unwrap();
    scene.animate(chain[5], "position", rise(-1.0)).unwrap();
    for bones in chain.clone().windows(2) {
        let body = add_cube(&mut scene, "Body");
        bind_cube(&mut scene, body, [bones[0], bones[1]]);
        let stack = scene.stack(body).unwrap().unwrap();
        for modifier in [
            scene.add(Subdivide::new(1)).any(),
            scene.add(Bend::default()).any(),
        ] {
            scene.push_modifier(stack, modifier).unwrap();
        }
    }
    (scene, chain)
}

#[track_caller]
fn play(scene: &mut Scene) {
    for frame in [0, 1, 2, 3, 4, 9, 10, 11, 5] {
        let time = seconds(f64::from(frame) / 4.0);
        scene.set_time(time);
        scene.evaluate_meshes(&Vec::from_iter(scene.nodes()));
        let mut opened = reopen(&archive(scene, &SaveOptions::default()));
        opened.set_time(time);
        for (node, twin) in scene.nodes().zip(opened.nodes()) {
            assert_eq!(scene.mesh(node).unwrap(), opened.mesh(twin).unwrap());
            assert_eq!(
                scene.world_transform(node).unwrap(),
                opened.world_transform(twin).unwrap()
            );
            assert_eq!(
                scene.now().playing(None).world_transform(node).unwrap(),
                opened.now().playing(None).world_transform(twin).unwrap()
            );
        }
    }
}

#[test]
fn playing_follows_edits_undo_and_batches() {
    let (mut scene, chain) = rig();
    scene.graph_mut().set_undo_limit(UndoLimit::Unlimited);
    let lift = |scene: &mut Scene, height| {
        scene
            .graph_mut()
            .set_parameter(chain[0], "position", Point3::Z * height)
            .unwrap();
    };
    play(&mut scene);
    let before = scene.world_transform(chain[3]).unwrap();
    lift(&mut scene, 5.0);
    assert_ne!(scene.world_transform(chain[3]).unwrap(), before);
    scene.graph_mut().undo().unwrap();
    assert_eq!(scene.world_transform(chain[3]).unwrap(), before);
    play(&mut scene);
    scene.batch(|scene| {
        lift(scene, 7.0);
        (0..5).for_each(|frame| scene.set_time(seconds(f64::from(frame) / 8.0)));
    });
    play(&mut scene);
    scene.play(None).unwrap();
    play(&mut scene);
    scene.remove_node(chain[3]).unwrap();
    assert!(scene.world_transform(chain[3]).is_err());
    play(&mut scene);
}
