//! A scene for someone who has no file at hand.

use std::f32::consts::{FRAC_PI_2, TAU};

use maxkit::prelude::*;
use maxkit::scene::{Bend, ChamferCylinderObject, TeapotObject, TorusObject, Twist, Unit};

pub(crate) fn scene() -> maxkit::Result<Scene> {
    let mut scene = Scene::new();
    scene.set_unit(Unit::from_metres(0.01))?;
    let (mut disc, mut teapot) = (
        ChamferCylinderObject::new(100.0, 8.0, 2.0),
        TeapotObject::new(26.0),
    );
    (disc.sides, teapot.segments) = (64, 8);
    let table = add(
        &mut scene,
        "Table",
        disc,
        [0.0, 0.0, -8.0],
        [0.45, 0.47, 0.5],
    )?;
    let teapot = add(
        &mut scene,
        "Teapot",
        teapot,
        [0.0, -12.0, 0.0],
        [0.75, 0.2, 0.06],
    )?;

    let mut column = BoxObject::new(16.0, 16.0, 90.0);
    column.height_segments = 32;
    let column = add(
        &mut scene,
        "Column",
        column,
        [-62.0, 30.0, 0.0],
        [0.05, 0.3, 0.5],
    )?;
    let (mut twist, mut bend) = (Twist::default(), Bend::default());
    (twist.angle, bend.angle) = (TAU / 2.0, 0.8);
    for modifier in [scene.add(twist).any(), scene.add(bend).any()] {
        let stack = scene.stack(column)?.expect("the column has an object");
        scene.push_modifier(stack, modifier)?;
    }

    let mut ring = TorusObject::new(20.0, 6.0);
    (ring.segments, ring.sides) = (48, 20);
    let ring = add(
        &mut scene,
        "Ring",
        ring,
        [56.0, 38.0, 26.0],
        [0.85, 0.6, 0.1],
    )?;
    let ball = add(
        &mut scene,
        "Ball",
        SphereObject::new(11.0),
        [48.0, -58.0, 11.0],
        [0.15, 0.45, 0.2],
    )?;
    for part in [teapot, column, ring, ball] {
        scene.reparent(part, Some(table))?;
    }

    let second = |step: u8| Time::from_seconds(step.into());
    let turn = |step: u8| Matrix3::from_rotation_x(FRAC_PI_2).rotate_z(f32::from(step) * FRAC_PI_2);
    let turns = (0..=4).map(|step| (second(step), turn(step).to_quat()));
    scene.animate(ring, "rotation", Track::linear(turns)?)?;
    let floor = scene[ball].transform.translation();
    let hops = (0..=4).map(|step| (second(step), floor + Point3::Z * f32::from(step % 2 * 36)));
    scene.animate(ball, "position", Track::smooth(hops)?)?;
    Ok(scene)
}

fn add(
    scene: &mut Scene,
    name: &str,
    object: impl Class,
    position: [f32; 3],
    color: [f32; 3],
) -> maxkit::Result<Handle<Node>> {
    let node =
        scene.add_node(Node::new(name).with_transform(Matrix3::from_translation(position.into())));
    let mut material = Material::new(name);
    (material.color, material.roughness) = (color.into(), 0.4);
    let (object, material) = (scene.add(object), scene.add(material));
    scene.set_object(node, object)?;
    scene.set_material(node, Some(material.any()))?;
    Ok(node)
}
