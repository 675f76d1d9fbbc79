use maxkit_math::{Matrix3, Point3};
use maxkit_refgraph::{GraphError, UndoLimit};
use maxkit_scene::{Node, Scene, SceneError};

use crate::kit::{add_cube, floors, up};

#[test]
fn children_follow_their_parent_but_not_its_object_offset() {
    let mut scene = Scene::new();
    let [child, parent] = ["Child", "Parent"].map(|name| add_cube(&mut scene, name));
    scene
        .graph_mut()
        .edit(child, |node| node.transform = up(1.0))
        .unwrap();
    scene
        .graph_mut()
        .edit(parent, |node| node.object_offset = up(10.0))
        .unwrap();
    scene.set_parent(child, Some(parent)).unwrap();
    assert_eq!(floors(&scene), [1.0, 10.0]);

    let double = Matrix3::from_scale(Point3::splat(2.0)) * up(100.0);
    scene
        .graph_mut()
        .edit(parent, |node| node.transform = double)
        .unwrap();
    assert_eq!(floors(&scene), [102.0, 120.0]);
    scene.set_parent(child, None).unwrap();
    assert_eq!(floors(&scene), [1.0, 120.0]);
}

#[test]
fn a_node_cannot_be_its_own_ancestor() {
    let mut scene = Scene::new();
    let [a, b] = ["A", "B"].map(|name| scene.add_node(Node::new(name)));
    scene.set_parent(b, Some(a)).unwrap();
    assert!(matches!(
        scene.set_parent(a, Some(b)),
        Err(SceneError::Graph(GraphError::Cycle(_)))
    ));
    assert_eq!(scene.parent(a).unwrap(), None);
}

#[test]
fn removing_a_node_takes_its_descendants_and_their_objects() {
    let mut scene = Scene::new();
    let empty = scene.graph().len();
    let [a, b] = ["A", "B"].map(|name| add_cube(&mut scene, name));
    scene.set_parent(b, Some(a)).unwrap();
    scene.graph_mut().set_undo_limit(UndoLimit::Unlimited);
    scene.remove_node(a).unwrap();
    assert_eq!(scene.graph().len(), empty);
    scene.graph_mut().undo().unwrap();
    assert_eq!(scene.children(a).unwrap(), [b]);
}

#[test]
fn a_deep_hierarchy_needs_no_recursion() {
    let mut scene = Scene::new();
    let mut last = None;
    for _ in 0..20_000 {
        let node = scene.add_node(Node::new("Link").with_transform(up(1.0)));
        scene.set_parent(node, last).unwrap();
        last = Some(node);
    }
    assert_eq!(scene.world_transform(last.unwrap()).unwrap(), up(20_000.0));
}
