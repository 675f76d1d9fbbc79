use maxkit_refgraph::{GraphError, UndoLimit};
use maxkit_scene::{Node, Scene, SceneError};

#[test]
fn a_failed_transaction_takes_what_it_left_open_with_it() {
    let mut scene = Scene::new();
    scene.graph_mut().set_undo_limit(UndoLimit::Unlimited);
    let failed = scene.transact("Command", |scene| {
        let node = scene.add_node(Node::new("Half made"));
        scene.graph_mut().begin("Inner");
        scene.set_parent(node, Some(node))?;
        Ok::<_, SceneError>(scene.graph_mut().commit()?)
    });
    assert!(failed.is_err());
    assert_eq!(scene.nodes().count(), 0);
    assert_eq!(scene.graph_mut().undo(), Ok(None));
}

#[test]
fn a_transaction_cannot_be_closed_from_inside() {
    let mut scene = Scene::new();
    let failed = scene.transact("Command", |scene| {
        scene.add_node(Node::new("Half made"));
        scene.graph_mut().commit()
    });
    assert_eq!(failed, Err(GraphError::NoTransaction));
    assert_eq!(scene.nodes().count(), 0);
}
