//! Layers, groups, user text, attributes and missing textures, to extras and back.

use maxkit_bake::{BakedScene, Target};
use maxkit_math::{Matrix3, Point3};
use maxkit_refgraph::Handle;
use maxkit_scene::organisation::{Attribute, AttributeValue, Group, Layer};
use maxkit_scene::{Material, Node, Scene, Texture, TextureRole, Unit};
use serde_json::json;

use super::support::{Gltf, PNG, Read, Written, show, textured, wedge};

fn attributes(length: f32) -> Vec<Attribute> {
    use AttributeValue::{Angle, Color, Flag, Integer, Length, Number, Point, Text};
    let values = [
        Flag(false),
        Integer(i64::MIN),
        Number(0.1),
        Angle(1.5),
        Length(length),
        Text(String::new()),
        Point(Point3::Z),
        Color(Point3::X),
    ];
    values
        .map(|it| Attribute::new("ключ", it).in_group("game"))
        .into()
}

/// A door at an offset, on a hidden layer inside a frozen one, in inches.
fn house() -> (Scene, Handle<Node>) {
    let mut scene = Scene::new();
    scene.set_unit(Some(Unit::INCH)).unwrap();
    let mut door = Node::new("Door");
    (door.user_text, door.attributes) = ("locked = \"yes\"\r\nkey".into(), attributes(100.0));
    (door.group, door.renderable) = (Some(Group::Open), false);
    door.object_offset = Matrix3::from_translation(Point3::X);
    let door = show(&mut scene, door, wedge());
    let [_, doors, walls] =
        ["Empty", "Doors", "Walls"].map(|it| scene.add_layer(Layer::new(it).with_color(Point3::Y)));
    scene.set_layer_parent(doors, Some(walls)).unwrap();
    scene.set_layer(door, Some(doors)).unwrap();
    scene.set_layer_hidden(doors, true).unwrap();
    scene.set_layer_frozen(walls, true).unwrap();
    (scene, door)
}

#[test]
fn a_baked_choice_has_only_the_layers_that_it_needs() {
    let (scene, door) = house();
    let baked = BakedScene::new(&scene, Some(&[door]), &Target::new("the test")).unwrap();
    assert_eq!(
        Vec::from_iter(baked.layers.iter().map(|it| &*it.name)),
        ["Doors", "Walls"]
    );
    let (node, layer) = (&baked.nodes[0], &baked[baked.nodes[0].layer.unwrap()]);
    assert!(node.hidden && node.frozen && layer.hidden && !layer.frozen);
    assert!(baked[layer.parent.unwrap()].frozen);
}

#[test]
fn the_organisation_comes_back_and_is_written_the_same_again() {
    let first = Written::glb(&house().0).unwrap();
    assert_eq!(first.warnings, [""; 0]);
    assert_eq!(first.json["nodes"][0]["extras"]["maxkit"]["layer"], "Doors");
    let Read {
        mut scene,
        nodes,
        warnings,
    } = first.read();
    assert_eq!(warnings, [""; 0]);
    assert_eq!(Written::glb(&scene).unwrap().json, first.json);

    let door = &scene[nodes[0]];
    assert_eq!(
        (&*door.user_text, &door.attributes),
        ("locked = \"yes\"\r\nkey", &attributes(2.54))
    );
    assert!(door.hidden && door.frozen && !door.renderable && door.group == Some(Group::Open));
    let [doors, walls] = ["Doors", "Walls"].map(|name| scene.layer_named(name).unwrap());
    assert_eq!((scene.layers().count(), scene[doors].color), (3, Point3::Y));
    assert_eq!(scene.layer(nodes[0]).unwrap(), Some(doors));
    assert_eq!(scene.layer_parent(doors).unwrap(), Some(walls));
    scene.set_layer_hidden(doors, false).unwrap();
    scene.set_layer_frozen(walls, false).unwrap();
    assert!(
        scene
            .nodes()
            .all(|it| !scene[it].hidden && !scene[it].frozen)
    );
}

#[test]
fn other_extras_stay_beside_it_and_malformed_ones_are_a_warning() {
    let mut file = Gltf::triangle();
    let own = json!({"userText": "old", "attributes": [{"type": "flag", "value": 3}]});
    file.json["nodes"][0]["extras"] = json!({"layer": 7, "maxkit": own});
    file.json["extras"] = json!({"maxkit": {"layers": [{"name": "Loop", "parent": 0}]}});
    let Read {
        mut scene,
        nodes,
        warnings,
    } = file.read().unwrap();
    assert_eq!(warnings.len(), 2, "{warnings:?}");
    scene
        .graph_mut()
        .edit(nodes[0], |it| it.user_text = "new".into())
        .unwrap();
    let extras = &Written::glb(&scene).unwrap().json["nodes"][0]["extras"];
    assert_eq!(*extras, json!({"layer": 7, "maxkit": {"userText": "new"}}));
}

#[test]
fn a_missing_texture_is_found_once_its_file_is_there() {
    let folder = tempfile::tempdir().unwrap();
    let mut scene = textured(Texture::from_path("oak.png").in_folder(folder.path()));
    let (material, _) = scene.graph().objects_of::<Material>().next().unwrap();
    scene
        .graph_mut()
        .edit(material, |it| it.attributes = attributes(1.0))
        .unwrap();
    let path = folder.path().join("first.glb");
    let first = Written::to(&scene, &path).unwrap().json;
    let missing = &first["materials"][0]["extras"]["maxkit"]["missingTextures"][0];
    assert_eq!(
        (&missing["path"], &first["images"]),
        (&json!("oak.png"), &json!(null))
    );

    let again =
        |name| Written::to(&Read::file(&path).unwrap().scene, &folder.path().join(name)).unwrap();
    assert_eq!(again("still.glb").json["materials"], first["materials"]);
    std::fs::write(folder.path().join("oak.png"), PNG).unwrap();
    let found = again("found.glb").read().scene;
    let (material, data) = found.graph().objects_of::<Material>().next().unwrap();
    let [(TextureRole::BaseColor, used)] = found.textures(material).unwrap()[..] else {
        panic!("the material has no colour texture");
    };
    assert_eq!(
        (found[used.texture].bytes(), &data.attributes),
        (Some(PNG), &attributes(1.0))
    );
}

#[test]
fn a_missing_texture_does_not_replace_the_image_that_it_was_to_be_packed_into() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("leaf.glb");
    let mut json = Written::to(&textured(Texture::from_path("leaf.png")), &path)
        .unwrap()
        .json;
    let mut file = Gltf::triangle();
    file.json["materials"] = json["materials"].take();
    file.json["materials"][0]["pbrMetallicRoughness"]["baseColorTexture"] = json!({"index": 0});
    file.json["textures"] = json!([{"source": 0}]);
    file.json["images"] = json!([{"uri": "data:image/png;base64,AQID"}]);
    let Read {
        scene, warnings, ..
    } = file.read().unwrap();
    let kept = Vec::from_iter(scene.graph().objects_of::<Texture>().map(|it| it.1.bytes()));
    assert_eq!(kept, [Some(&[1, 2, 3][..])]);
    assert!(warnings.iter().any(|it| it.contains("leaf.png")));
}
