use maxkit_refgraph::UndoLimit;
use maxkit_scene::{CloneKind, MeshObject, Node, SaveOptions, Scene, SphereObject, Unit};

use crate::kit::{Lift, add_cube, archive, floors, lift, reopen, up};

#[test]
fn a_thousand_instances_store_their_mesh_once() {
    let mut scene = Scene::new();
    let (node, ball) = (
        scene.add_node(Node::new("Ball")),
        scene.add(SphereObject::new(1.0)),
    );
    scene.set_object(node, ball).unwrap();
    let mesh = scene.add(MeshObject::new(scene.mesh(node).unwrap().unwrap().clone()));
    scene.set_object(node, mesh).unwrap();
    let one = archive(&scene, &SaveOptions::default()).len();
    for _ in 1..1000 {
        scene.clone_nodes(&[node], CloneKind::Instance).unwrap();
    }
    let bytes = archive(&scene, &SaveOptions::default());
    assert!(
        one > 20_000 && bytes.len() < one + 1000 * 200,
        "{one}, {}",
        bytes.len()
    );
    let reopened = reopen(&bytes);
    assert_eq!(
        (
            reopened.nodes().count(),
            reopened.graph().objects_of::<MeshObject>().count()
        ),
        (1000, 1)
    );
}

#[test]
fn a_partial_save_keeps_descendants_in_their_places() {
    let mut scene = Scene::new();
    let [body, arm, hand, _] =
        ["Body", "Arm", "Hand", "Other"].map(|name| add_cube(&mut scene, name));
    for (node, parent, height) in [
        (body, None, 100.0),
        (arm, Some(body), 10.0),
        (hand, Some(arm), 1.0),
    ] {
        scene.set_parent(node, parent).unwrap();
        scene
            .graph_mut()
            .edit(node, |node| node.transform = up(height))
            .unwrap();
    }
    let mut options = SaveOptions::default();
    options.nodes = Some(vec![arm]);
    for collapse in [false, true] {
        options.collapse = collapse;
        let part = reopen(&archive(&scene, &options));
        let nodes: Vec<_> = part.nodes().collect();
        assert_eq!(floors(&part), [110.0, 111.0]);
        assert_eq!(part.parent(nodes[1]).unwrap(), Some(nodes[0]));
    }
}

#[test]
fn collapsing_saves_results_and_leaves_the_scene_alone() {
    let mut scene = Scene::new();
    let node = add_cube(&mut scene, "Cube");
    lift(&mut scene, node, 1.0);
    let kinds = [
        CloneKind::Instance,
        CloneKind::Reference,
        CloneKind::Reference,
    ];
    let clones = kinds.map(|kind| scene.clone_nodes(&[node], kind).unwrap()[0]);
    lift(&mut scene, clones[2], 10.0);
    let before = scene.graph().dump();
    let mut options = SaveOptions::default();
    options.collapse = true;
    let collapsed = reopen(&archive(&scene, &options));
    assert_eq!(floors(&collapsed), [1.0, 1.0, 1.0, 11.0]);
    assert_eq!(collapsed.graph().objects_of::<Lift>().count(), 0);
    assert_eq!(collapsed.graph().objects_of::<MeshObject>().count(), 2);
    assert_eq!(scene.graph().dump(), before);
}

#[test]
fn a_missing_modifier_is_skipped_but_never_lost() {
    let mut scene = Scene::new();
    let node = add_cube(&mut scene, "Cube");
    lift(&mut scene, node, 3.0);
    let mut without = Scene::new();
    let merged = without
        .merge(&archive(&scene, &SaveOptions::default())[..], None)
        .unwrap();
    assert_eq!(merged.stand_ins.len(), 1);
    without.clone_nodes(&merged.nodes, CloneKind::Copy).unwrap();
    assert_eq!(floors(&without), [0.0, 0.0]);
    let mut options = SaveOptions::default();
    options.collapse = true;
    assert_eq!(floors(&reopen(&archive(&without, &options))), [3.0, 3.0]);
}

#[test]
fn a_merge_converts_units_in_one_undo_step() {
    let mut source = Scene::new();
    source.set_unit(Unit::from_metres(0.5)).unwrap();
    let node = add_cube(&mut source, "Cube");
    lift(&mut source, node, 3.0);
    let bytes = archive(&source, &SaveOptions::default());
    let mut scene = reopen(&bytes);
    assert_eq!(archive(&scene, &SaveOptions::default()), bytes);

    scene.set_unit(Some(Unit::METRE)).unwrap();
    scene.graph_mut().set_undo_limit(UndoLimit::Unlimited);
    scene.merge(&bytes[..], None).unwrap();
    assert_eq!(floors(&scene), [3.0, 1.5]);
    scene.graph_mut().undo().unwrap();
    assert_eq!(floors(&scene), [3.0]);
}
