use maxkit_anim::{FrameRate, Interval, Track};
use maxkit_io::{Destination, ErrorKind, WriteOptions};
use maxkit_math::Point3;
use maxkit_scene::{Morpher, Scene, Skin, Unit};

use crate::scenes::{self, turn};
use crate::shapes::assert_same_shapes;
use crate::support::{add_mesh, node, polygons, read, round_trip, seconds, write};

#[test]
fn built_scenes_keep_their_shapes_at_all_times() {
    for (_, mut scene) in scenes::all() {
        let mut copy = round_trip(&scene);
        assert_same_shapes(&mut scene, &mut copy);
        let mut second = round_trip(&copy);
        assert_same_shapes(&mut scene, &mut second);
        assert_eq!(second.nodes().count(), copy.nodes().count());
    }
}

#[test]
fn the_same_scene_gives_the_same_bytes() {
    for ((name, first), (_, second)) in scenes::all().into_iter().zip(scenes::all()) {
        assert!(write(&first).0 == write(&second).0, "{name}");
    }
}

#[test]
fn skins_and_morphs_come_back_as_modifiers() {
    let skinned = round_trip(&scenes::skin());
    let (skin, _) = skinned.graph().objects_of::<Skin>().next().unwrap();
    let bones = skinned.bones(skin).unwrap().into_iter();
    let names = Vec::from_iter(bones.map(|bone| &skinned[bone.unwrap()].name));
    assert_eq!(names, ["Hip", "Knee", "Still joint"]);

    let morphed = round_trip(&scenes::morphs());
    let (morpher, _) = morphed.graph().objects_of::<Morpher>().next().unwrap();
    let channels = morphed.morph_channels(morpher).unwrap().into_iter();
    let channels =
        Vec::from_iter(channels.map(|it| (morphed[it].name.as_str(), morphed[it].weight)));
    assert_eq!(channels, [("Smile", 0.0), ("Frown", 0.5)]);
}

#[test]
fn a_chosen_skin_brings_its_bones() {
    let (mut scene, mut options, mut bytes) = (scenes::skin(), WriteOptions::default(), Vec::new());
    let other = add_mesh(&mut scene, "Other", polygons());
    options.content.nodes = Some(vec![node(&scene, "Body")]);
    maxkit_io::write(
        &maxkit_fbx::Fbx,
        &scene,
        Destination::stream(&mut bytes),
        &options,
    )
    .unwrap();
    scene.remove_node(other).unwrap();
    assert_same_shapes(&mut scene, &mut read(&bytes).unwrap().scene);
}

#[test]
fn every_animation_keeps_its_place_and_gets_a_name_of_its_own() {
    let mut scene = scenes::movement();
    for name in ["Idle", "Walk", ""] {
        scene.add_animation(name);
    }
    let copy = round_trip(&scene);
    let names = Vec::from_iter(copy.animations().map(|it| &copy[it].name));
    assert_eq!(names, ["Walk", "Jump", "Idle", "Walk_2", "Take 001"]);
    assert_eq!(copy.playing(), None);
}

#[test]
fn the_frame_rate_the_time_range_and_the_unit_are_kept() {
    for (rate, metres) in [(24.0, 0.0254), (25.0, 1.0), (12.5, 0.001)] {
        let mut scene = Scene::new();
        scene.set_frame_rate(FrameRate::new(rate).unwrap()).unwrap();
        scene
            .set_time_range(Some(Interval::new(seconds(-1.0), seconds(4.0))))
            .unwrap();
        scene.set_unit(Unit::from_metres(metres)).unwrap();
        let copy = round_trip(&scene);
        assert_eq!(
            (copy.frame_rate(), copy.time_range()),
            (scene.frame_rate(), scene.time_range())
        );
        assert!((copy.unit().unwrap().metres() / metres - 1.0).abs() < 1e-9);
    }
}

#[test]
fn a_steady_turn_about_one_axis_needs_no_more_keys() {
    let mut scene = Scene::new();
    let wheel = add_mesh(&mut scene, "Wheel", polygons());
    let keys = (0..9_u8).map(|at| (seconds(at.into()), turn([0.0, 120.0 * f32::from(at), 0.0])));
    scene
        .animate(wheel, "rotation", Track::linear(keys).unwrap())
        .unwrap();
    let file = ufbx::load_memory(&write(&scene).0, Default::default()).unwrap();
    let counts = Vec::from_iter(file.anim_curves.iter().map(|curve| curve.keyframes.len()));
    assert_eq!(counts, [1, 1, 1, 2, 9, 2, 1, 1, 1]);
    assert!((file.anim_curves[4].max_value - 960.0).abs() < 1e-3);
}

#[test]
fn keys_past_the_end_of_time_are_refused() {
    let mut scene = Scene::new();
    let snail = add_mesh(&mut scene, "Snail", polygons());
    let keys = [(seconds(0.0), Point3::ZERO), (seconds(1e9), Point3::X)];
    scene
        .animate(snail, "position", Track::linear(keys).unwrap())
        .unwrap();
    let (mut bytes, options) = (Vec::new(), WriteOptions::default());
    let outcome = maxkit_io::write(
        &maxkit_fbx::Fbx,
        &scene,
        Destination::stream(&mut bytes),
        &options,
    );
    assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Unsupported);
}
