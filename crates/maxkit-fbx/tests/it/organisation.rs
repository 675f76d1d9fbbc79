use maxkit_io::{ReadOptions, Source};
use maxkit_scene::Scene;
use maxkit_scene::organisation::{Attribute, AttributeValue, Group};

use crate::scenes::organised;
use crate::support::{add_mesh, node, polygons, read, round_trip, write};

#[test]
fn layers_groups_sets_and_user_data_are_kept() {
    let scene = organised();
    let mut copy = round_trip(&scene);
    let [table, chair, ghost, head] =
        ["Table", "Chair", "Ghost", "Dining"].map(|name| node(&copy, name));
    let original = &scene[node(&scene, "Table")];
    assert_eq!(
        (&copy[table].user_text, &copy[table].attributes),
        (&original.user_text, &original.attributes)
    );
    assert!(copy[table].frozen && !copy[chair].frozen);
    assert_eq!(
        (copy[head].group, copy.group_head(chair).unwrap()),
        (Some(Group::Closed), Some(head))
    );
    assert!(copy.helper_bounds(head).unwrap().is_some());
    assert_eq!(
        copy.nodes_in_set(copy.selection_set_named("Seats").unwrap())
            .unwrap(),
        [chair, ghost]
    );

    let [furniture, unseen] = ["Furniture", "Unseen"].map(|name| copy.layer_named(name).unwrap());
    assert_eq!(
        copy[furniture],
        scene[scene.layer_named("Furniture").unwrap()]
    );
    assert_eq!(copy.nodes_on_layer(furniture).unwrap(), [table]);
    assert!(copy[ghost].hidden);
    copy.set_layer_hidden(unseen, false).unwrap();
    assert!(!copy[ghost].hidden);
}

#[test]
fn a_second_import_joins_the_layers_and_is_one_undo_step() {
    let (mut scene, (bytes, _)) = (organised(), write(&organised()));
    scene
        .graph_mut()
        .set_undo_limit(maxkit_refgraph::UndoLimit::Unlimited);
    maxkit_io::read(
        &maxkit_fbx::Fbx,
        &mut scene,
        Source::bytes(&bytes),
        &ReadOptions::default(),
    )
    .unwrap();
    assert_eq!(
        (
            scene.nodes().count(),
            scene.layers().count(),
            scene.selection_sets().count()
        ),
        (8, 2, 1)
    );
    let furniture = scene.layer_named("Furniture").unwrap();
    assert_eq!(scene.nodes_on_layer(furniture).unwrap().len(), 2);
    scene.graph_mut().undo().unwrap();
    assert_eq!(
        (
            scene.nodes().count(),
            scene.nodes_on_layer(furniture).unwrap().len()
        ),
        (4, 1)
    );
}

#[test]
fn a_hidden_node_does_not_hide_its_child() {
    let mut scene = Scene::new();
    let [parent, child] = ["Parent", "Child"].map(|name| add_mesh(&mut scene, name, polygons()));
    scene.set_parent(child, Some(parent)).unwrap();
    scene
        .graph_mut()
        .edit(parent, |parent| parent.hidden = true)
        .unwrap();
    let copy = round_trip(&scene);
    assert!(copy.nodes().map(|node| copy[node].hidden).eq([true, false]));
}

#[test]
fn an_attribute_cannot_pass_for_a_property_of_the_format() {
    let mut scene = Scene::new();
    let sly = add_mesh(&mut scene, "Sly", polygons());
    let attribute = Attribute::new("Visibility", AttributeValue::Number(0.0));
    scene
        .graph_mut()
        .edit(sly, |sly| sly.attributes.push(attribute))
        .unwrap();
    let (bytes, warnings) = write(&scene);
    let copy = read(&bytes).unwrap().scene;
    let sly = &copy[node(&copy, "Sly")];
    assert_eq!(
        (sly.hidden, sly.attributes[0].name.as_str(), warnings.len()),
        (false, "Visibility_", 1)
    );
}
