//! Layers, groups, sets, attributes and views in the public scenes of `corpus/`.

use maxkit_math::Point3;
use maxkit_scene::Scene;
use maxkit_scene::organisation::{AttributeValue, Group, PointHelper, ViewProjection};

use super::corpus::open;
use crate::organisation::named;

fn metres(scene: &Scene) -> f64 {
    scene.unit().unwrap().metres()
}

#[test]
#[ignore = "needs MAXKIT_TEST_DATA"]
fn groups_have_their_members_their_states_and_their_sizes() {
    let scene = open("1b09c28a327c.max");
    let head = named(&scene, "roles");
    assert_eq!(
        (scene[head].group, scene.children(head).unwrap().len()),
        (Some(Group::Closed), 6)
    );
    let (bounds, half) = (
        scene.helper_bounds(head).unwrap().unwrap(),
        Point3::new(89.34, 80.57, 1.956),
    );
    assert!(
        bounds.max.abs_diff_eq(half, 0.01) && bounds.min.abs_diff_eq(-half, 0.01),
        "{bounds:?}"
    );

    let scene = open("0b079480e7ec.max");
    let head = named(&scene, "Group005");
    assert_eq!(
        (scene[head].group, scene.children(head).unwrap().len()),
        (Some(Group::Open), 9)
    );
    assert_eq!(metres(&scene), 0.001);
}

#[test]
#[ignore = "needs MAXKIT_TEST_DATA"]
fn layers_have_their_names_colours_parents_and_switches() {
    let scene = open("0e3c2eecd4ef.max");
    let layer = scene.layer(named(&scene, "Bala01")).unwrap().unwrap();
    assert_eq!(scene[layer].name, "Objetos");
    assert!((scene[layer].color * 255.0).abs_diff_eq(Point3::new(196.0, 88.0, 225.0), 1e-3));
    assert_eq!(scene[scene.layer_parent(layer).unwrap().unwrap()].name, "0");

    let scene = open("6a990137009f.max");
    let door = named(&scene, "Door_right");
    let layer = &scene[scene.layer(door).unwrap().unwrap()];
    assert_eq!(
        (&*layer.name, layer.is_hidden(), layer.is_frozen()),
        ("Door_start", true, true)
    );
    assert!(scene[door].hidden && scene[door].frozen);
    assert_eq!(metres(&scene), 1.0);
}

#[test]
#[ignore = "needs MAXKIT_TEST_DATA"]
fn nodes_have_their_switches_texts_attributes_sets_and_helpers() {
    let scene = open("550156f2d672.max");
    let [cube, bone] = ["Box001", "Bone001"].map(|name| &scene[named(&scene, name)]);
    assert!(cube.frozen && cube.renderable && !bone.renderable);

    let scene = open("0b79a52edf0b.max");
    let ball = &scene[named(&scene, "pSphere1")];
    assert_eq!(ball.user_text, "MapChannel:1 = uvSet1\r\n");
    assert_eq!(ball.user_property("MapChannel:1"), Some("uvSet1"));
    assert_eq!(metres(&scene), 0.01);

    let scene = open("9a113b0ccaf0.max");
    let node = &scene[named(&scene, "InstanceMesh")];
    assert!(node.attributes.iter().all(|it| it.group == "myData"));
    assert_eq!(
        node.attribute("myInteger"),
        Some(&AttributeValue::Integer(20))
    );
    assert_eq!(
        node.attribute("myString"),
        Some(&AttributeValue::Text("Hi".into()))
    );
    let percent = node.attribute("myPercent");
    assert!(matches!(percent, Some(AttributeValue::Number(it)) if (it - 0.2).abs() < 1e-6));

    let scene = open("6080e182edfa.max");
    let bones = scene.selection_set_named("bones").unwrap();
    assert_eq!(scene.nodes_in_set(bones).unwrap().len(), 45);

    let scene = open("042ed80d6b59.max");
    let stack = scene.stack(named(&scene, "Point006")).unwrap().unwrap();
    let object = scene.base_object(stack).unwrap().unwrap();
    let point = &scene[scene.graph().downcast::<PointHelper>(object).unwrap()];
    assert_eq!((point.size, point.shows_box), (20.0, true));
}

#[test]
#[ignore = "needs MAXKIT_TEST_DATA"]
fn the_active_viewport_is_the_view() {
    let view = open("56d3a8303a1b.max").view().unwrap();
    let ViewProjection::Perspective { field_of_view } = view.projection else {
        panic!("{view:?} is not in perspective");
    };
    assert!((field_of_view.to_degrees() - 45.0).abs() < 1e-3);
    let from_world = view.transform.inverse().unwrap();
    assert!(
        from_world
            .translation()
            .abs_diff_eq(Point3::Z * -250.0, 1e-2)
    );

    let scene = open("3dae4a8ebb39.max");
    assert_eq!(
        scene.view().unwrap().camera,
        Some(named(&scene, "Camera001"))
    );
}
