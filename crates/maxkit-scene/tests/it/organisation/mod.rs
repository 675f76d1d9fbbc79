//! Layers, groups, sets, user text, attributes and the saved view.

mod model;

use maxkit_math::{Box3, Matrix3, Point3};
use maxkit_refgraph::UndoLimit;
use maxkit_scene::materials::Material;
use maxkit_scene::organisation::*;
use maxkit_scene::{Node, SaveOptions, Scene, SceneError, Unit};

use crate::kit::{add_cube, archive, floors, reopen, rise, seconds, up};

#[test]
fn a_group_has_the_size_of_its_members_and_moves_none() {
    let mut scene = Scene::new();
    let [low, high] = ["Low", "High"].map(|name| add_cube(&mut scene, name));
    (scene.graph_mut().edit(high, |it| it.transform = up(4.0))).unwrap();
    let head = scene.group("Pair", &[low, high]).unwrap();
    assert_eq!(scene[head].transform, up(2.5));
    let half = Point3::new(0.5, 0.5, 2.5);
    assert_eq!(
        scene.helper_bounds(head).unwrap(),
        Some(Box3::new(-half, half))
    );
    assert_eq!(floors(&scene)[..2], [0.0, 4.0]);

    assert_eq!(scene.ungroup(head).unwrap(), [low, high]);
    assert_eq!(floors(&scene), [0.0, 4.0]);
}

#[test]
fn an_animated_member_plays_as_before_and_an_animated_head_stays() {
    let mut scene = Scene::new();
    let lift = add_cube(&mut scene, "Lift");
    scene.animate(lift, "position", rise(8.0)).unwrap();
    let head = scene.group("Shaft", &[lift]).unwrap();
    scene.set_time(seconds(1.0));
    assert_eq!(floors(&scene)[0], 4.0);

    scene.animate(head, "position", rise(2.0)).unwrap();
    assert!(matches!(scene.ungroup(head), Err(SceneError::Animated)));
    assert_eq!(floors(&scene)[0], 5.0);
}

#[test]
fn each_change_of_a_layer_is_one_named_step_and_is_in_the_feed() {
    let mut scene = Scene::new();
    let (node, layer) = (
        add_cube(&mut scene, "Cube"),
        scene.add_layer(Layer::new("A")),
    );
    scene.set_layer(node, Some(layer)).unwrap();
    scene.graph_mut().set_undo_limit(UndoLimit::Unlimited);
    let observer = scene.graph_mut().observe();

    (scene.graph_mut().set_parameter(layer, "color", Point3::X)).unwrap();
    let changes = scene.graph().changes(&observer).unwrap();
    assert_eq!(changes.edited, [layer]);
    assert!(changes.affected.contains(&node.any()));

    scene.set_layer_hidden(layer, true).unwrap();
    assert_eq!(scene.graph_mut().undo().unwrap().unwrap(), "Hide layer");
    assert!(!scene[node].hidden && !scene[layer].is_hidden());
}

#[test]
fn setting_a_user_property_leaves_the_other_lines_alone() {
    let mut node = Node::new("Door");
    node.user_text = "a=1\nfree text\rA = 2\r\n\r\nurl = x=y".into();
    let pairs = [("a", "1"), ("free text", ""), ("A", "2"), ("url", "x=y")];
    assert!(node.user_properties().eq(pairs));
    node.set_user_property("a", Some("two\nlines"));
    assert_eq!(node.user_text, "a = two lines\nfree text\r\r\nurl = x=y");
    node.set_user_property("é", Some("1"));
    node.set_user_property("a", None);
    assert_eq!(node.user_text, "free text\r\r\nurl = x=y\r\né = 1\r\n");
}

#[test]
fn attributes_of_every_kind_are_saved_with_nodes_and_materials() {
    use AttributeValue::*;
    let values = [
        Flag(true),
        Integer(-3),
        Number(0.2),
        Angle(1.0),
        Length(2.0),
        Text("Hi".into()),
        Point(Point3::X),
        Color(Point3::Y),
    ];
    let attributes = Vec::from(values.map(|it| Attribute::new("value", it).in_group("data")));
    let (mut node, mut material) = (Node::new("Node"), Material::new("Paint"));
    (node.attributes, material.attributes) = (attributes.clone(), attributes);
    (node.renderable, node.casts_shadows, node.see_through) = (false, false, true);
    let mut scene = Scene::new();
    scene.add_node(node.clone());
    scene.add(material.clone());

    let opened = reopen(&archive(&scene, &SaveOptions::default()));
    assert_eq!(opened.graph().objects_of::<Node>().next().unwrap().1, &node);
    assert_eq!(
        opened.graph().objects_of::<Material>().next().unwrap().1,
        &material
    );
}

#[test]
fn a_view_is_converted_with_its_scene_and_follows_its_camera() {
    let mut scene = Scene::new();
    scene.set_unit(Unit::from_metres(4.0)).unwrap();
    let [other, camera] = ["Other", "Camera"].map(|name| scene.add_node(Node::new(name)));
    let turned = Matrix3::from_rotation_x(1.0).with_translation(Point3::Z);
    let mut view = View::new(turned, ViewProjection::Parallel { width: 3.0 });
    (view.camera, view.time) = (Some(camera), seconds(2.0));
    scene.set_view(Some(view)).unwrap();

    let mut metric = Scene::new();
    metric.set_unit(Some(Unit::METRE)).unwrap();
    let file = archive(&scene, &SaveOptions::default());
    let first = metric.merge(&file[..], None).unwrap().nodes;
    metric.merge(&file[..], None).unwrap();
    let view = metric.view().unwrap();
    assert_eq!(view.transform, turned.with_translation(Point3::Z * 4.0));
    assert_eq!(view.projection, ViewProjection::Parallel { width: 12.0 });
    assert_eq!((view.camera, view.time), (Some(first[1]), seconds(2.0)));

    let mut options = SaveOptions::default();
    options.nodes = Some(vec![other]);
    assert_eq!(
        reopen(&archive(&scene, &options)).view().unwrap().camera,
        None
    );
    scene.remove_node(camera).unwrap();
    let opened = reopen(&archive(&scene, &SaveOptions::default()));
    assert_eq!(opened.view().unwrap().camera, None);
}
