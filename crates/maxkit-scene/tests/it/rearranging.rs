//! Moving modifiers and nodes without losing them.

use maxkit_math::{Matrix3, Point3};
use maxkit_refgraph::{Handle, UndoLimit};
use maxkit_scene::{CloneKind, Node, SaveOptions, Scene, SceneError, StackEntry, XForm};

use crate::kit::{add_cube, archive, floors, lift, reopen, up};

fn names(scene: &Scene, nodes: Vec<Handle<Node>>) -> String {
    nodes
        .into_iter()
        .map(|node| scene[node].name.as_str())
        .collect()
}

#[test]
fn a_modifier_moves_and_is_switched_off_in_one_step_each() {
    let mut scene = Scene::new();
    let node = add_cube(&mut scene, "Cube");
    let stack = scene.stack(node).unwrap().unwrap();
    let lifted = lift(&mut scene, node, 1.0);
    let double = scene.add(XForm::new(Matrix3::from_scale(Point3::splat(2.0))));
    scene.graph_mut().set_undo_limit(UndoLimit::Unlimited);
    scene
        .insert_entry(stack, 0, StackEntry::new(double))
        .unwrap();
    assert_eq!(floors(&scene), [1.0]);
    scene.move_modifier(stack, 0, 1).unwrap();
    assert_eq!(
        scene.modifiers(stack).unwrap(),
        [lifted.any(), double.any()]
    );
    assert_eq!(floors(&scene), [2.0]);
    scene.set_modifier_enabled(stack, 1, false).unwrap();
    scene.move_modifier(stack, 1, 0).unwrap();
    scene.move_modifier(stack, 0, 1).unwrap();
    assert!(matches!(
        scene.move_modifier(stack, 0, 2),
        Err(SceneError::Position { .. })
    ));
    assert_eq!(scene.graph().undo_names().len(), 5);

    scene.clone_nodes(&[node], CloneKind::Copy).unwrap();
    assert_eq!(
        floors(&reopen(&archive(&scene, &SaveOptions::default()))),
        [1.0, 1.0]
    );
}

#[test]
fn the_order_of_siblings_is_cloned_saved_and_merged() {
    let mut scene = Scene::new();
    let [p, q, a, b, c] = ["P", "Q", "a", "b", "c"].map(|name| scene.add_node(Node::new(name)));
    for child in [a, b, c] {
        scene.set_parent(child, Some(p)).unwrap();
    }
    let copy = scene.clone_nodes(&[c, p, b, a], CloneKind::Copy).unwrap()[1];
    assert_eq!(names(&scene, scene.children(copy).unwrap()), "abc");
    scene.remove_node(copy).unwrap();

    scene.move_among_siblings(c, 0).unwrap();
    scene.move_among_siblings(q, 0).unwrap();
    scene.graph_mut().set_parameter(b, "hidden", true).unwrap();
    let copy = scene
        .clone_nodes(&[b, p, a, c], CloneKind::Instance)
        .unwrap()[1];
    assert_eq!(names(&scene, scene.children(copy).unwrap()), "cab");

    let mut other = Scene::new();
    other.add_node(Node::new("Z"));
    other
        .merge(&archive(&scene, &SaveOptions::default())[..], None)
        .unwrap();
    assert_eq!(names(&other, other.roots()), "ZQPP");
    let children = other.children(other.roots()[2]).unwrap();
    assert_eq!(
        children
            .iter()
            .map(|&it| other[it].hidden)
            .collect::<Vec<_>>(),
        [false, false, true]
    );
    assert_eq!(names(&other, children), "cab");
}

#[test]
fn a_reparented_node_stays_where_it_is() {
    let mut scene = Scene::new();
    let turned = Matrix3::from_rotation_x(0.7) * Matrix3::from_scale(Point3::new(1.0, 2.0, 3.0));
    let flat = Matrix3::from_scale(Point3::X);
    let [node, parent, flat] = [up(3.0), turned * up(9.0), flat]
        .map(|place| scene.add_node(Node::new("").with_transform(place)));
    scene.reparent(node, Some(parent)).unwrap();
    assert!(matches!(
        scene.reparent(node, Some(flat)),
        Err(SceneError::FlatParent)
    ));
    assert_eq!(scene.parent(node).unwrap(), Some(parent));
    assert!(
        scene
            .world_transform(node)
            .unwrap()
            .abs_diff_eq(up(3.0), 1e-5)
    );
}

#[test]
fn making_unique_clones_only_what_outsiders_use() {
    let mut scene = Scene::new();
    let [a, outsider] = ["A", "Outsider"].map(|name| add_cube(&mut scene, name));
    let b = scene.clone_nodes(&[a], CloneKind::Reference).unwrap()[0];
    let (shared, own) = (lift(&mut scene, b, 1.0), lift(&mut scene, b, 10.0));
    let [stack_a, stack_b, other] =
        [a, b, outsider].map(|node| scene.stack(node).unwrap().unwrap());
    scene.push_modifier(other, shared).unwrap();
    scene.make_unique(&[a, b]).unwrap();

    assert_eq!(
        scene.base_object(stack_a).unwrap(),
        scene.base_object(stack_b).unwrap()
    );
    scene
        .graph_mut()
        .edit(shared, |lift| lift.height = 2.0)
        .unwrap();
    scene
        .graph_mut()
        .edit(own, |lift| lift.height = 20.0)
        .unwrap();
    assert_eq!(floors(&scene), [0.0, 2.0, 21.0]);
}

#[test]
fn a_mesh_revision_changes_just_when_the_mesh_does() {
    let mut scene = Scene::new();
    let node = add_cube(&mut scene, "Cube");
    let lifted = lift(&mut scene, node, 1.0);
    scene.graph_mut().set_undo_limit(UndoLimit::Unlimited);
    let first = scene.mesh_revision(node).unwrap();
    scene
        .graph_mut()
        .set_parameter(node, "position", Point3::X)
        .unwrap();
    lift(&mut scene, node, 0.0);
    assert_eq!(scene.mesh_revision(node).unwrap(), first);
    scene
        .graph_mut()
        .edit(lifted, |lift| lift.height = 2.0)
        .unwrap();
    assert_ne!(scene.mesh_revision(node).unwrap(), first);
    scene.graph_mut().undo().unwrap();
    assert_eq!(scene.mesh_revision(node).unwrap(), first);
}
