//! The scene that the editor starts with.

use maxkit::prelude::*;
use maxkit::scene::organisation::Layer;
use maxkit::scene::{Bend, ChamferBoxObject, TeapotObject, TorusObject, Twist};

/// A few primitives on a floor, of which one bends and one rises in two seconds.
pub fn sample_scene() -> maxkit::Result<Scene> {
    let mut scene = Scene::new();
    let floor = ChamferBoxObject::new(90.0, 120.0, 4.0, 1.5);
    let floor = place(
        &mut scene,
        "Floor",
        floor,
        [0.0, 0.0, -4.0],
        [0.3, 0.32, 0.36],
    )?;

    let ground = scene.add_layer(Layer::new("Ground"));
    scene.set_layer(floor, Some(ground))?;

    let mut column = BoxObject::new(12.0, 12.0, 60.0);
    column.height_segments = 40;
    let column = place(
        &mut scene,
        "Column",
        column,
        [-38.0, 18.0, 0.0],
        [0.1, 0.4, 0.8],
    )?;
    let stack = scene.stack(column)?.expect("it has an object");
    let (twist, bend) = (scene.add(Twist::default()), scene.add(Bend::default()));
    scene.graph_mut().set_parameter(twist, "angle", 3.0)?;
    scene.push_modifier(stack, twist)?;
    scene.push_modifier(stack, bend)?;
    let (start, end) = (Time::ZERO, Time::from_seconds(2.0));
    scene.animate(bend, "angle", Track::linear([(start, 0.6), (end, 1.8)])?)?;

    let teapot = place(
        &mut scene,
        "Teapot",
        TeapotObject::new(17.0),
        [16.0, 12.0, 0.0],
        [0.85, 0.3, 0.1],
    )?;
    let ring = place(
        &mut scene,
        "Ring",
        TorusObject::new(11.0, 4.0),
        [-14.0, -24.0, 4.0],
        [0.9, 0.7, 0.1],
    )?;
    let ball = place(
        &mut scene,
        "Ball",
        SphereObject::new(7.0),
        [0.0, 0.0, 3.0],
        [0.2, 0.65, 0.3],
    )?;
    scene.set_parent(ball, Some(ring))?;
    let rise = [(start, Point3::Z * 3.0), (end, Point3::Z * 30.0)];
    scene.animate(ball, "position", Track::smooth(rise)?)?;

    for node in [column, teapot, ring] {
        scene.reparent(node, Some(floor))?;
    }
    Ok(scene)
}

fn place(
    scene: &mut Scene,
    name: &str,
    object: impl Class,
    position: [f32; 3],
    color: [f32; 3],
) -> maxkit::Result<Handle<Node>> {
    let node = Node::new(name).with_transform(Matrix3::from_translation(position.into()));
    let (node, object) = (scene.add_node(node), scene.add(object));
    scene.set_object(node, object)?;
    let mut material = Material::new(name);
    material.color = color.into();
    let material = scene.add(material);
    scene.set_material(node, Some(material.any()))?;
    Ok(node)
}
