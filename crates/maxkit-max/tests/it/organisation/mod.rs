//! Layers, groups, sets, attributes, the view, XRef scenes and archives, in files that are built here.

mod archives;
mod attributes;
mod xrefs;

use maxkit_io::{Error, ReadOptions, Source, Warning};
use maxkit_math::{Box3, Matrix3, Point3};
use maxkit_max::Max;
use maxkit_refgraph::Handle;
use maxkit_scene::organisation::{Group, ViewProjection};
use maxkit_scene::{Node, SaveOptions, Scene, Unit};

use crate::builder::chunks::{Headers, container, encode, floats, ints, leaf, text};
use crate::builder::classes::{self, class};
use crate::builder::objects::{NEWEST_BLOCK, Value, node};
use crate::builder::summary::{THUMBNAIL_STREAM, property_set};
use crate::builder::{FileBuilder, Index, NULL, ROOT, compound_file};

const HIDDEN: i32 = 0x10_0000;
const FROZEN: i32 = 0x20_0000;

fn read_into(
    scene: &mut Scene,
    source: Source<'_>,
    options: &ReadOptions,
) -> Result<Vec<Warning>, Error> {
    let warnings = maxkit_io::read(&Max, scene, source, options)?.warnings;
    scene.graph().validate().unwrap();
    Ok(warnings)
}

fn read_source(source: Source<'_>) -> (Scene, Vec<String>) {
    let mut scene = Scene::new();
    let warnings = read_into(&mut scene, source, &ReadOptions::default()).unwrap();
    (scene, warnings.iter().map(ToString::to_string).collect())
}

fn read(bytes: &[u8]) -> (Scene, Vec<String>) {
    read_source(Source::bytes(bytes))
}

#[track_caller]
pub(crate) fn named(scene: &Scene, name: &str) -> Handle<Node> {
    let found = scene.nodes().find(|&node| scene[node].name == name);
    found.unwrap_or_else(|| panic!("no node is called {name}"))
}

fn add_layer(file: &mut FileBuilder, name: &[u8], flags: i32, parent: Index) -> Index {
    let chunks = vec![
        leaf(0x1010, name),
        leaf(0x1020, ints(&[flags])),
        leaf(0x1030, [255, 51, 0, 0]),
        leaf(0x10B0, ints(&[parent])),
    ];
    file.add(class(0x10F0, 7, 7, "Layer"), &[], chunks)
}

fn add_on_layer(file: &mut FileBuilder, name: &str, layer: Index) -> Index {
    let (cube, place) = (file.cube(), file.at([0.0; 3]));
    let chunks = vec![leaf(0x0960, ints(&[ROOT, 0])), leaf(0x0962, text(name))];
    file.add(
        classes::NODE,
        &[place, cube, NULL, NULL, NULL, NULL, layer],
        chunks,
    )
}

/// Puts a list of these objects into a slot of the scene.
fn list_in_scene(file: &mut FileBuilder, slot: usize, objects: &[Index]) {
    let list = file.add(class(0x100, 9, slot as u32, "List"), objects, Vec::new());
    file.scene_slots.resize(11, NULL);
    file.scene_slots[slot] = list;
}

fn layer_name(scene: &Scene, node: &str) -> String {
    scene[scene.layer(named(scene, node)).unwrap().unwrap()]
        .name
        .clone()
}

#[test]
fn layers_nest_and_a_node_without_a_listed_one_is_on_the_default() {
    let mut file = FileBuilder::default();
    let default = add_layer(&mut file, b"0", 0, NULL);
    let outer = add_layer(&mut file, "Стены".as_bytes(), HIDDEN | FROZEN, default);
    let inner = add_layer(&mut file, b"Fen\xEAtres", 0, outer);
    let (empty, unlisted) = (
        add_layer(&mut file, b"Empty", 0, NULL),
        add_layer(&mut file, b"0", 0, NULL),
    );
    list_in_scene(&mut file, 10, &[inner, default, outer, empty]);
    for (name, layer) in [("Pane", inner), ("Stray", unlisted), ("Loose", NULL)] {
        add_on_layer(&mut file, name, layer);
    }
    let (mut scene, warnings) = read(&file.bytes());
    assert_eq!(warnings, [""; 0]);
    assert!(
        scene
            .layers()
            .map(|it| &scene[it].name)
            .eq(["0", "Стены", "Fenêtres", "Empty"])
    );
    assert_eq!(
        ["Pane", "Stray", "Loose"].map(|it| layer_name(&scene, it)),
        ["Fenêtres", "0", "0"]
    );

    let (pane, walls) = (named(&scene, "Pane"), scene.layer_named("Стены").unwrap());
    assert_eq!(scene[walls].color, Point3::new(1.0, 0.2, 0.0));
    assert!(scene[pane].hidden && scene[pane].frozen);
    scene.set_layer_hidden(walls, false).unwrap();
    assert!(!scene[pane].hidden && scene[pane].frozen);
}

#[test]
fn a_second_file_joins_layers_and_sets_by_name_and_shows_what_it_showed() {
    let mut scene = Scene::new();
    for (name, flags) in [("First", HIDDEN), ("Second", 0)] {
        let mut file = FileBuilder::default();
        let layer = add_layer(&mut file, b"Props", flags, NULL);
        let member = add_on_layer(&mut file, name, layer);
        let chunks = vec![leaf(0x0110, text("Export"))];
        let set = file.add(
            class(0x100, 0x8D51, 0, "Set"),
            &[member, NULL, member, layer],
            chunks,
        );
        list_in_scene(&mut file, 5, &[set]);
        read_into(
            &mut scene,
            Source::bytes(&file.bytes()),
            &ReadOptions::default(),
        )
        .unwrap();
    }
    let nodes = Vec::from_iter(scene.nodes());
    assert!(
        nodes
            .iter()
            .map(|&node| scene[node].hidden)
            .eq([true, false])
    );
    assert!(
        scene
            .layers()
            .map(|it| scene.nodes_on_layer(it).unwrap())
            .eq([nodes.clone()])
    );
    assert!(
        scene
            .selection_sets()
            .map(|it| scene.nodes_in_set(it).unwrap())
            .eq([nodes])
    );
}

#[test]
fn layers_in_a_ring_or_nested_without_end_are_cut_with_a_warning() {
    let mut file = FileBuilder::default();
    let first = file.next_index();
    add_layer(&mut file, b"Ring", 0, first + 1);
    let mut last = add_layer(&mut file, b"Ring", 0, first);
    for _ in 0..1000 {
        last = add_layer(&mut file, b"Deep", 0, last);
    }
    list_in_scene(&mut file, 10, &Vec::from_iter(first..=last));
    let (scene, warnings) = read(&file.bytes());
    assert_eq!(
        (scene.layers().count(), warnings.len()),
        (1002, 1 + 1002 / 65)
    );
    assert!(
        warnings[0].starts_with("layer \"Ring\" is inside itself"),
        "{warnings:?}"
    );
}

#[test]
fn a_node_has_its_switches_its_group_its_text_and_the_size_of_its_helper() {
    let mut file = FileBuilder::default();
    let corners = floats(&[-1.0, -2.0, -3.0, 3.0, 2.0, 3.0]);
    let dummy = file.add(classes::DUMMY, &[], vec![leaf(0x09ED, corners)]);
    let damaged = file.add(
        classes::DUMMY,
        &[],
        vec![leaf(0x09ED, floats(&[f32::NAN; 6]))],
    );
    let point = file.primitive(
        class(0x50, 0x2013, 0, "Point"),
        NEWEST_BLOCK,
        &[Value::Float(8.0)],
    );
    let [outer, inner, member] = [("Outer", dummy), ("Inner", damaged), ("Member", point)]
        .map(|(name, object)| file.node(node(name, object)));
    file.set(outer, leaf(0x0960, ints(&[ROOT, 0x40 | 0x80])));
    file.set(inner, leaf(0x0960, ints(&[outer, 0x40 | 0x100 | 0x200])));
    file.set(
        member,
        leaf(0x0960, ints(&[inner, 0x100 | 0x8_0000 | FROZEN])),
    );
    file.set(member, leaf(0x099C, ints(&[0x400])));
    file.set(member, leaf(0x09BA, text("mass = 4\r\n")));

    let (scene, warnings) = read(&file.bytes());
    let [outer, inner, member] = ["Outer", "Inner", "Member"].map(|name| named(&scene, name));
    let state = |node: Handle<Node>| {
        (
            scene[node].group,
            scene[node].frozen,
            scene[node].renderable,
        )
    };
    assert_eq!(state(outer), (Some(Group::Open), false, true));
    assert_eq!(state(member), (None, true, false));
    let it = &scene[member];
    assert!(!it.casts_shadows && it.receives_shadows && it.see_through);
    assert_eq!(scene.selection_root(member).unwrap(), inner);
    assert_eq!(scene[member].user_property("mass"), Some("4"));
    let bounds = |node| scene.helper_bounds(node).unwrap().unwrap();
    assert_eq!(
        bounds(outer),
        Box3::new([-1.0, -2.0, -3.0].into(), [3.0, 2.0, 3.0].into())
    );
    assert_eq!(bounds(member).size(), Point3::splat(8.0));
    assert!(
        matches!(&warnings[..], [one] if one.contains("\"Inner\" has a damaged Dummy")),
        "{warnings:?}"
    );
}

/// A file whose second tab is active, and in it the third viewport, which is 100 above the origin.
fn with_viewport(kind: [i32; 2], angle_or_zoom: f32) -> Vec<u8> {
    let mut file = FileBuilder::default();
    let dummy = file.add(classes::DUMMY, &[], Vec::new());
    let eye = file.node(node("Eye", dummy));
    let rows = [
        1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, -100.0,
    ];
    let numbers = floats(&[&rows[..], &[angle_or_zoom, 0.0, 0.0, 0.0, 0.0]].concat());
    let viewport = [ints(&kind), numbers, ints(&[eye])].concat();
    let tab = container(
        0x8220,
        vec![leaf(0x2820, ints(&[2])), leaf(0x2812, viewport)],
    );
    let tabs = container(
        0x8200,
        vec![leaf(0x8210, ints(&[1])), leaf(0x8220, []), tab],
    );
    let times = [(0x10, 30), (0x50, 0), (0x60, 9600), (0x70, 4800)];
    let times = container(
        0x20B0,
        times.map(|(id, number)| leaf(id, ints(&[number]))).into(),
    );
    let mut streams = file.streams();
    streams.insert(
        "Config",
        encode(&[container(0x2080, vec![tabs]), times], Headers::Short),
    );
    compound_file(&streams)
}

#[test]
fn the_active_viewport_becomes_the_view_in_the_scenes_unit() {
    let view = |kind, number| read(&with_viewport(kind, number)).0.view();
    let lens = view([0, 7], 0.5).unwrap();
    assert_eq!(lens.transform, Matrix3::from_translation(Point3::Z * 100.0));
    assert_eq!(
        (lens.projection, lens.camera),
        (ViewProjection::Perspective { field_of_view: 0.5 }, None)
    );
    assert_eq!(lens.time.seconds(), 1.0);
    assert!(view([0, 8], 0.0).unwrap().camera.is_some());
    for unusable in [0.0, 4.0, f32::NAN] {
        assert_eq!(view([0, 7], unusable), None);
    }

    let mut scene = Scene::new();
    scene.set_unit(Unit::from_metres(0.0127)).unwrap();
    for zoom in [2.0, 5.0] {
        let bytes = with_viewport([1, 2], zoom);
        read_into(&mut scene, Source::bytes(&bytes), &ReadOptions::default()).unwrap();
    }
    let plan = scene.view().unwrap();
    assert_eq!(plan.projection, ViewProjection::Parallel { width: 1600.0 });
    assert_eq!(plan.transform.translation().z, 200.0);
}

#[test]
fn the_title_is_read_and_the_login_name_is_not() {
    let string = |bytes: &[u8; 8]| [ints(&[0x1E, 8]), bytes.to_vec()].concat();
    let mut streams = FileBuilder::default().streams();
    let properties = [
        (1, ints(&[2, 1252])),
        (2, string(b"Caf\xE9\0\0\0\0")),
        (4, string(b"Login42\0")),
        (8, string(b"login42\0")),
    ];
    streams.insert(THUMBNAIL_STREAM, property_set(&properties));
    let (scene, _) = read(&compound_file(&streams));
    assert_eq!(scene.properties().title, "Café");
    let mut saved = Vec::new();
    scene
        .write(&mut saved, None, &SaveOptions::default())
        .unwrap();
    assert!(!saved.windows(6).any(|bytes| bytes == b"ogin42"));
}
