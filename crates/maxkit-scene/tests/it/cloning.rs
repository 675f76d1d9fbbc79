use maxkit_refgraph::UndoLimit;
use maxkit_scene::{CloneKind, Material, Scene};

use crate::kit::{add_cube, floors, lift};

const KINDS: [CloneKind; 3] = [CloneKind::Copy, CloneKind::Instance, CloneKind::Reference];

#[test]
fn the_three_kinds_as_a_graph() {
    let mut scene = Scene::new();
    let node = add_cube(&mut scene, "Cube");
    lift(&mut scene, node, 1.0);
    let paint = scene.add(Material::new("Paint"));
    scene.set_material(node, Some(paint.any())).unwrap();
    for kind in KINDS {
        let clone = scene.clone_nodes(&[node], kind).unwrap()[0];
        scene
            .graph_mut()
            .edit(clone, |node| node.name = format!("{kind:?}"))
            .unwrap();
        assert_eq!(scene.material(clone).unwrap(), Some(paint.any()));
    }
    insta::assert_snapshot!(scene.graph().dump());
}

#[test]
fn a_cloned_hierarchy_hangs_from_the_same_parent_and_is_one_undo_step() {
    for kind in KINDS {
        let mut scene = Scene::new();
        let [body, arm, hand] = ["Body", "Arm", "Hand"].map(|name| add_cube(&mut scene, name));
        scene.set_parent(arm, Some(body)).unwrap();
        scene.set_parent(hand, Some(arm)).unwrap();
        scene.graph_mut().set_undo_limit(UndoLimit::Unlimited);
        let before = scene.graph().dump();

        let clones = scene.clone_nodes(&[hand, arm], kind).unwrap();
        assert_eq!(scene.parent(clones[0]).unwrap(), Some(clones[1]));
        assert_eq!(scene.children(body).unwrap(), [arm, clones[1]]);
        assert_eq!(scene.graph_mut().collect_garbage(), 0);
        scene.graph_mut().undo().unwrap();
        assert_eq!(scene.graph().dump(), before);
    }
}

#[test]
fn a_later_modifier_reaches_instances_and_references_but_no_copy() {
    let mut scene = Scene::new();
    let node = add_cube(&mut scene, "Cube");
    for kind in KINDS {
        scene.clone_nodes(&[node], kind).unwrap();
    }
    lift(&mut scene, node, 1.0);
    assert_eq!(floors(&scene), [1.0, 0.0, 1.0, 1.0]);
}

#[test]
fn make_unique_cuts_only_what_is_shared_with_others_and_can_be_undone() {
    let mut scene = Scene::new();
    let node = add_cube(&mut scene, "Cube");
    let shared = lift(&mut scene, node, 1.0);
    let kinds = [
        CloneKind::Instance,
        CloneKind::Instance,
        CloneKind::Reference,
    ];
    let clones = kinds.map(|kind| scene.clone_nodes(&[node], kind).unwrap()[0]);
    scene.graph_mut().set_undo_limit(UndoLimit::Unlimited);
    let before = scene.graph().dump();

    scene.make_unique(&clones).unwrap();
    scene.make_unique(&[node]).unwrap();
    scene
        .graph_mut()
        .edit(shared, |lift| lift.height = 2.0)
        .unwrap();
    lift(&mut scene, clones[0], 10.0);
    assert_eq!(floors(&scene), [2.0, 11.0, 11.0, 11.0]);

    while scene.graph_mut().undo().unwrap().is_some() {}
    assert_eq!(scene.graph().dump(), before);
    assert_eq!(floors(&scene), [1.0; 4]);
}

#[test]
fn make_unique_parts_a_node_from_the_loft_that_is_made_along_it() {
    use maxkit_scene::shapes::{CircleShape, LoftObject};
    for chosen in 0..2 {
        let mut scene = Scene::new();
        let nodes = ["Ring", "Pipe"].map(|name| scene.add_node(maxkit_scene::Node::new(name)));
        let (circle, loft) = (
            scene.add(CircleShape::default()),
            scene.add(LoftObject::default()),
        );
        let path = scene.set_object(nodes[0], circle).unwrap();
        scene
            .graph_mut()
            .replace_reference(loft, LoftObject::PATH, path)
            .unwrap();
        scene.set_object(nodes[1], loft).unwrap();

        scene.make_unique(&[nodes[chosen]]).unwrap();
        assert_eq!(scene.graph().objects_of::<CircleShape>().count(), 2);
        assert_eq!(scene.graph().objects_of::<LoftObject>().count(), 1);
    }
}
