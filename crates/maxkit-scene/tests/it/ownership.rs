//! Nodes that other objects own or bring along.

use maxkit_refgraph::Link;
use maxkit_scene::{Node, SaveOptions, Scene};

use crate::kit::{Lift, add_cube, archive, lift, reopen, up};

#[test]
fn an_owned_node_goes_with_its_owner_after_a_load_or_a_paste() {
    let mut scene = Scene::new();
    let holder = add_cube(&mut scene, "Holder");
    let (owner, operand) = (
        lift(&mut scene, holder, 0.0),
        scene.add(Node::new("Operand")),
    );
    scene
        .graph_mut()
        .push_slot(owner, Link::strong(operand))
        .unwrap();
    let mut pasted = Scene::new();
    pasted.copy_nodes_from(&scene, &[holder]).unwrap();
    for mut other in [reopen(&archive(&scene, &SaveOptions::default())), pasted] {
        assert_eq!(other.nodes().count(), 2);
        let (owner, _) = other.graph().objects_of::<Lift>().next().unwrap();
        other.graph_mut().remove(owner).unwrap();
        assert!(other.nodes().map(|node| &other[node].name).eq(["Holder"]));
    }
}

#[test]
fn a_node_that_a_modifier_brings_along_keeps_its_place_and_is_collapsed_too() {
    let mut scene = Scene::new();
    let rig = scene.add_node(Node::new("Rig").with_transform(up(100.0)));
    let [chosen, target, second] =
        ["Chosen", "Target", "Second"].map(|name| add_cube(&mut scene, name));
    scene.set_parent(target, Some(rig)).unwrap();
    scene.set_parent(second, Some(rig)).unwrap();
    let modifier = lift(&mut scene, chosen, 0.0);
    lift(&mut scene, second, 5.0);
    scene
        .graph_mut()
        .push_slot(modifier, Link::weak(target).persistent())
        .unwrap();
    scene
        .graph_mut()
        .push_slot(chosen, Link::weak(second).persistent())
        .unwrap();

    for (collapse, floors, lifts) in [
        (false, &[0.0, 100.0, 105.0][..], 2),
        (true, &[0.0, 105.0], 0),
    ] {
        let mut options = SaveOptions::default();
        (options.nodes, options.collapse) = (Some(vec![chosen]), collapse);
        let loaded = reopen(&archive(&scene, &options));
        assert_eq!(crate::kit::floors(&loaded), floors);
        assert_eq!(loaded.graph().objects_of::<Lift>().count(), lifts);
    }
}
