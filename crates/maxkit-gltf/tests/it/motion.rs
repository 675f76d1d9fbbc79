//! Animations, skins, morph targets, cameras and lights of scenes that no glTF file gave.

use maxkit_anim::{Time, Track};
use maxkit_geometry::morphing::MorphTarget;
use maxkit_geometry::skinning::{Influence, SkinWeights};
use maxkit_math::{Matrix3, Point3, Quat};
use maxkit_refgraph::Handle;
use maxkit_scene::{
    EulerController, Light, LightKind, MorphChannel, Node, PerspectiveCamera, Scene, Skin, Unit,
};
use serde_json::json;

use super::support::{FLOAT, Gltf, Written, assert_same_points, posed_corners, scene_of, wedge};
use super::whole;

/// They are on frames, where sampled keys are exact.
pub(super) const TIMES: [f64; 5] = [0.0, 0.3, 1.0, 1.5, 2.0];

fn keys<T>(values: [T; 3]) -> impl Iterator<Item = (Time, T)> {
    [0.0, 1.0, 2.0]
        .map(Time::from_seconds)
        .into_iter()
        .zip(values)
}

fn sliding() -> (Scene, Handle<Node>) {
    let (mut scene, node) = scene_of(wedge());
    scene.set_unit(Some(Unit::INCH)).unwrap();
    let path = Track::smooth(keys([
        Point3::ZERO,
        Point3::new(9.0, 2.0, 0.0),
        Point3::Z * 4.0,
    ]));
    scene.animate(node, "position", path.unwrap()).unwrap();
    (scene, node)
}

fn spinning(transform: Matrix3) -> Scene {
    let (mut scene, node) = sliding();
    scene
        .graph_mut()
        .edit(node, |node| node.transform = transform)
        .unwrap();
    let euler = scene.add(EulerController::default());
    scene
        .set_controller(node, "rotation", None, Some(euler.any()))
        .unwrap();
    scene
        .animate(euler, "x", Track::smooth(keys([0.0, 2.0, 7.0])).unwrap())
        .unwrap();
    scene
        .animate(euler, "z", Track::linear(keys([0.5, 0.0, 1.0])).unwrap())
        .unwrap();
    scene
}

/// Two bones without a common parent, a vertex without weights, and a morph target.
fn creature() -> Scene {
    let (mut scene, node) = scene_of(wedge());
    scene.set_unit(Some(Unit::INCH)).unwrap();
    let stack = scene.stack(node).unwrap().unwrap();
    let mut channel = MorphChannel::default();
    channel.target = MorphTarget::new([Point3::X, Point3::ZERO, Point3::Y, Point3::Z]).unwrap();
    let morpher = scene.add_morpher([channel.clone(), channel]).unwrap();
    scene.push_modifier(stack, morpher).unwrap();
    for (channel, peak) in scene
        .morph_channels(morpher)
        .unwrap()
        .into_iter()
        .zip([1.0, 1.7])
    {
        let keys = [(0.0, 0.0), (peak, 2.0), (2.0, 1.0)]
            .map(|(time, weight)| (Time::from_seconds(time), weight));
        scene
            .animate(channel, "weight", Track::linear(keys).unwrap())
            .unwrap();
    }
    let bones = ["Hip", "Tail"].map(|name| scene.add_node(Node::new(name)));
    let turns = [0.0, 1.0, -0.5].map(|angle| {
        Matrix3::from_yaw_pitch_roll(angle, 0.3, 0.0)
            .decompose()
            .rotation
    });
    scene
        .animate(
            bones[0],
            "rotation",
            Track::<Quat>::linear(keys(turns)).unwrap(),
        )
        .unwrap();
    let sizes = keys([Point3::ONE, Point3::new(1.0, 2.0, 3.0), Point3::ONE]);
    scene
        .animate(bones[1], "scale", Track::step(sizes).unwrap())
        .unwrap();
    let influences = [(0, 1.0), (0, 0.25), (1, 0.5), (0, 0.25), (1, 1.0)]
        .map(|(bone, weight)| Influence { bone, weight });
    let weights = SkinWeights::from_counts(&[1, 3, 0, 1], influences).unwrap();
    let mut skin = Skin::new(
        weights,
        vec![Matrix3::from_translation(Point3::Y), Matrix3::IDENTITY],
    );
    skin.bind_transform = Matrix3::from_translation(Point3::X * 3.0);
    let skin = scene.add_skin(skin, &bones).unwrap();
    scene.push_modifier(stack, skin).unwrap();
    scene
}

pub(super) fn scenes() -> Vec<(&'static str, Scene)> {
    let shear = Matrix3::from_rows([
        Point3::X,
        Point3::new(0.5, 1.0, 0.0),
        Point3::Z * 2.0,
        Point3::ZERO,
    ]);
    let mut read = whole::everything();
    read.json["scenes"][1]["nodes"] = json!([0]);
    vec![
        ("sliding", sliding().0),
        ("spinning", spinning(Matrix3::IDENTITY)),
        (
            "mirrored",
            spinning(Matrix3::from_scale(Point3::new(1.0, -2.0, 1.0))),
        ),
        ("sheared", spinning(shear)),
        ("creature", creature()),
        ("read", read.read().unwrap().scene),
    ]
}

#[test]
fn what_is_written_moves_as_the_scene_does() {
    for (name, scene) in scenes() {
        let back = Written::glb(&scene).unwrap().read();
        assert_ne!(
            posed_corners(&scene, Some(0), 0.0),
            posed_corners(&scene, Some(0), 1.0),
            "{name}"
        );
        for time in TIMES {
            let [found, expected] =
                [&back.scene, &scene].map(|it| posed_corners(it, Some(0), time));
            assert_same_points(&found, &expected, &format!("{name} at {time}"));
        }
    }
}

#[test]
fn keys_that_gltf_can_hold_stay_and_others_are_sampled_sparingly() {
    let (mut scene, node) = sliding();
    let euler = scene.add(EulerController::default());
    scene
        .set_controller(node, "rotation", None, Some(euler.any()))
        .unwrap();
    scene
        .animate(euler, "z", Track::linear(keys([0.0, 1.0, 1.0])).unwrap())
        .unwrap();
    let json = Written::glb(&scene).unwrap().json;
    let samplers = json["animations"][0]["samplers"].as_array().unwrap().iter();
    let kinds = samplers.map(|it| {
        json!([
            it["interpolation"],
            json["accessors"][it["input"].as_u64().unwrap() as usize]["count"]
        ])
    });
    assert_eq!(
        Vec::from_iter(kinds),
        [json!(["CUBICSPLINE", 3]), json!([null, 3])]
    );
}

#[test]
fn a_parameter_that_gltf_cannot_animate_is_a_warning() {
    let mut scene = Scene::new();
    let (node, lamp) = (
        scene.add_node(Node::new("Lamp")),
        scene.add(Light::default()),
    );
    scene.set_object(node, lamp).unwrap();
    scene
        .animate(
            lamp,
            "intensity",
            Track::linear(keys([0.0, 1.0, 0.0])).unwrap(),
        )
        .unwrap();
    let warnings = Written::glb(&scene).unwrap().warnings;
    assert!(
        matches!(&warnings[..], [only] if only.contains("intensity")),
        "{warnings:?}"
    );
}

#[test]
fn cameras_and_lights_face_the_same_way_and_have_metres() {
    let mut scene = Scene::new();
    scene
        .set_unit(Some(Unit::from_metres(0.5).unwrap()))
        .unwrap();
    let (mut camera, mut light) = (PerspectiveCamera::default(), Light::default());
    (
        camera.field_of_view,
        camera.near,
        camera.far,
        camera.clips_far,
    ) = (0.75, 2.0, 100.0, true);
    (light.kind, light.inner_cone, light.outer_cone) = (LightKind::Spot, 0.25, 0.5);
    (light.range, light.has_range) = (8.0, true);
    for object in [scene.add(camera).any(), scene.add(light).any()] {
        let node = scene.add_node(Node::new("Above"));
        scene.set_object(node, object).unwrap();
    }
    let written = Written::glb(&scene).unwrap();
    assert_eq!(
        written.json["cameras"][0]["perspective"],
        json!({"yfov": 0.75, "znear": 1.0, "zfar": 50.0})
    );
    let light = &written.json["extensions"]["KHR_lights_punctual"]["lights"][0];
    assert_eq!(
        (&light["range"], &light["spot"]),
        (
            &json!(4.0),
            &json!({"innerConeAngle": 0.25, "outerConeAngle": 0.5})
        )
    );
    // Looking down in a scene is a quarter turn back about X in glTF.
    let turn = &written.json["nodes"][2]["rotation"];
    assert!(
        (turn[0].as_f64().unwrap() + 0.5_f64.sqrt()).abs() < 1e-6
            && turn[3].as_f64().unwrap() > 0.7,
        "{turn}"
    );
    let back = written.read();
    let view = back
        .scene
        .object_transform(back.nodes[2])
        .unwrap()
        .transform_vector(-Point3::Z);
    assert!(view.abs_diff_eq(-Point3::Z, 1e-6));
}

#[test]
fn keys_that_cannot_be_played_are_a_warning_and_are_kept() {
    for (times, warning) in [
        ([1.0, 0.0], "out of order"),
        ([0.0, f32::NAN], "out of order"),
        ([1.0, 1.0], "same time"),
    ] {
        let mut file = Gltf::triangle();
        let sampler = json!({"input": file.accessor(&times, FLOAT, "SCALAR"), "output": file.accessor(&[[1.0_f32; 3]; 2], FLOAT, "VEC3")});
        let channel = json!({"sampler": 0, "target": {"node": 0, "path": "scale"}});
        file.json["animations"] = json!([{"samplers": [sampler], "channels": [channel]}]);
        let read = file.read().unwrap();
        assert!(
            matches!(&read.warnings[..], [only] if only.contains(warning)),
            "{:?}",
            read.warnings
        );
        assert_eq!(
            Written::glb(&read.scene).unwrap().json["animations"][0]["channels"],
            json!([channel])
        );
    }
}

#[test]
fn vertices_made_above_a_skin_follow_the_nearest_older_ones() {
    let mut scene = creature();
    let node = scene.nodes().next().unwrap();
    let unsubdivided = posed_corners(&scene, None, 1.0);
    let subdivide = scene.add(maxkit_scene::Subdivide::default());
    scene
        .push_modifier(scene.stack(node).unwrap().unwrap(), subdivide)
        .unwrap();
    let written = Written::glb(&scene).unwrap();
    assert!(
        matches!(&written.warnings[..], [only] if only.contains("nearest")),
        "{:?}",
        written.warnings
    );
    let back = written.read();
    assert!(posed_corners(&back.scene, Some(0), 1.0).len() > unsubdivided.len());

    let (old, new) = (
        wedge(),
        back.scene
            .now()
            .mesh_without(back.nodes[0], |_| true)
            .unwrap()
            .unwrap(),
    );
    let (_, channel) = back
        .scene
        .graph()
        .objects_of::<MorphChannel>()
        .next()
        .unwrap();
    for (position, offset) in new.positions().iter().zip(channel.target.positions()) {
        let distance =
            |at: &usize| ((old.positions()[*at] - *position / 0.0254).length() * 1e4) as u32;
        let expected =
            [Point3::X, Point3::ZERO, Point3::Y, Point3::Z][(0..4).min_by_key(distance).unwrap()];
        assert!(offset.abs_diff_eq(expected * 0.0254, 1e-6));
    }
}
