//! What a writer is given when only some nodes are chosen.

use std::io::Write;

use maxkit_io::*;
use maxkit_math::{Matrix3, Point3};
use maxkit_scene::{BoxObject, Material, Node, Scene};

/// Writes each node's name, its material's, and the least corner of its bounds.
struct Census;

impl Writer for Census {
    fn write(
        &self,
        scene: &Scene,
        out: &mut dyn Write,
        context: &mut WriteContext<'_>,
    ) -> Result<(), Error> {
        for node in context.nodes(scene)? {
            let material = scene.face_material(node, Default::default())?;
            let material = material.map_or("-", |material| &scene[material].name);
            let corner = scene.world_bounds(node)?.min.to_array();
            writeln!(out, "{} {material} {corner:?}", scene[node].name)?;
        }
        Ok(())
    }
}

#[test]
fn chosen_nodes_keep_their_places_and_materials() {
    let mut scene = Scene::new();
    let (cube, oak) = (
        scene.add(BoxObject::new(2.0, 2.0, 2.0)),
        scene.add(Material::new("Oak")),
    );
    let [room, table, cup] = ["Room", "Table", "Cup"].map(|name| {
        let node = Node::new(name).with_transform(Matrix3::from_translation(Point3::X * 10.0));
        let node = scene.add_node(node);
        scene.set_object(node, cube).unwrap();
        node
    });
    scene.set_parent(table, Some(room)).unwrap();
    scene.set_parent(cup, Some(table)).unwrap();
    scene.set_material(table, Some(oak.any())).unwrap();

    let (mut options, mut text) = (WriteOptions::default(), Vec::new());
    options.content.nodes = Some(vec![table]);
    write(&Census, &scene, Destination::stream(&mut text), &options).unwrap();
    let expected = "Table Oak [19.0, -1.0, 0.0]\nCup - [29.0, -1.0, 0.0]\n";
    assert_eq!(String::from_utf8(text).unwrap(), expected);
}
