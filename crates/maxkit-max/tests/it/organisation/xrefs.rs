use maxkit_io::{ErrorKind, FileAccess, MemoryFiles, ReadOptions, Source, WarningKind};
use maxkit_math::Point3;
use maxkit_scene::{Scene, Unit};

use super::{named, read_into, read_source};
use crate::builder::chunks::{container, floats, ints, leaf};
use crate::builder::objects::node;
use crate::builder::summary::asset;
use crate::builder::{FileBuilder, ROOT, compound_file};

const HIDDEN: i32 = 4;
const DISABLED: i32 = 8;

/// A box of this name, in units of so many inches. Each XRef scene is a path and flags, and is
/// moved by 10 along X.
pub(super) fn scene_file(name: &str, inches: f32, xrefs: &[(&str, i32)]) -> Vec<u8> {
    let mut file = FileBuilder::default();
    let cube = file.cube();
    file.node(node(name, cube));
    file.scene_chunks
        .push(leaf(0x8520, [ints(&[0]), floats(&[inches])].concat()));
    file.set(ROOT, leaf(0x0100, ints(&[xrefs.len() as i32])));
    let mut assets = Vec::new();
    for (number, &(path, flags)) in (1..).zip(xrefs) {
        let rows = floats(&[1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0, 10.0, 0.0, 0.0]);
        file.push(ROOT, container(0x0160, vec![leaf(0x0002, [number; 16])]));
        file.push(ROOT, leaf(0x0140, ints(&[flags])));
        file.push(ROOT, container(0x0150, vec![leaf(0x03E8, rows)]));
        assets.extend(asset([number; 16], &["XRef", path]));
    }
    let mut streams = file.streams();
    streams.insert("FileAssetMetaData2", assets);
    compound_file(&streams)
}

fn read_with(main: &[u8], others: &[(&str, &[u8])]) -> (Scene, Vec<String>) {
    let mut files = MemoryFiles::new();
    others
        .iter()
        .for_each(|&(name, bytes)| files.insert(name, bytes));
    read_source(Source::bytes(main).with_side_files(&files))
}

#[test]
fn nested_scenes_come_in_their_places_and_at_their_true_sizes() {
    let mut files = MemoryFiles::new();
    files.insert(
        "parts/room.max",
        scene_file("Room", 2.0, &[("lamp.max", HIDDEN)]),
    );
    files.insert("lamp.max", scene_file("Lamp", 4.0, &[]));
    let main = scene_file(
        "House",
        1.0,
        &[("C:\\Job\\Parts\\Room.max", 0), ("off.max", DISABLED)],
    );
    for (own_unit, scale) in [(None, 1.0), (Unit::from_metres(0.0127), 2.0)] {
        let mut scene = Scene::new();
        scene.set_unit(own_unit).unwrap();
        let source = Source::bytes(&main).with_side_files(&files);
        assert_eq!(
            read_into(&mut scene, source, &ReadOptions::default()).unwrap(),
            []
        );
        for (name, x, size) in [
            ("House", 0.0, 2.0),
            ("Room", 10.0, 4.0),
            ("Lamp", 30.0, 8.0),
        ] {
            let node = named(&scene, name);
            let bounds = scene.world_bounds(node).unwrap();
            assert_eq!(
                (bounds.center().x, bounds.size()),
                (x * scale, Point3::splat(size * scale))
            );
            assert_eq!(scene[node].hidden, name == "Lamp");
        }
        assert_eq!(
            scene.parent(named(&scene, "Room")).unwrap(),
            Some(named(&scene, "Room.max"))
        );
    }
}

#[test]
fn a_scene_that_is_missing_damaged_or_its_own_part_costs_a_warning_and_no_more() {
    let names = ["gone.max", "cut.max", "main.max", "", "good.max"];
    let (main, good) = (
        scene_file("Main", 1.0, &names.map(|it| (it, 0))),
        scene_file("Good", 1.0, &[]),
    );
    let (scene, warnings) = read_with(
        &main,
        &[
            ("cut.max", &good[..600]),
            ("main.max", &main),
            ("good.max", &good),
        ],
    );
    assert!(
        scene
            .nodes()
            .map(|node| &scene[node].name)
            .eq(["Main", "good.max", "Good"])
    );
    let causes = [
        "no such file",
        "damaged or cut short",
        "would contain itself",
        "not named",
    ];
    assert_eq!(warnings.len(), causes.len(), "{warnings:?}");
    for ((warning, name), cause) in warnings.iter().zip(names).zip(causes) {
        assert!(
            warning.contains(name) && warning.contains(cause),
            "{warning}"
        );
    }
}

#[test]
fn a_count_without_records_gives_one_warning() {
    let mut file = FileBuilder::default();
    file.set(ROOT, leaf(0x0100, ints(&[-1])));
    assert_eq!(read_with(&file.bytes(), &[]).1.len(), 1);
}

#[test]
fn a_scene_outside_the_folder_is_read_only_if_that_is_allowed() {
    let folder = tempfile::tempdir().unwrap();
    let main = folder.path().join("job/main.max");
    std::fs::create_dir(folder.path().join("job")).unwrap();
    std::fs::write(&main, scene_file("Main", 1.0, &[("..\\other.max", 0)])).unwrap();
    std::fs::write(
        folder.path().join("other.max"),
        scene_file("Other", 1.0, &[]),
    )
    .unwrap();
    for (access, nodes, kinds) in [
        (FileAccess::ModelFolder, 1, &[WarningKind::Geometry][..]),
        (FileAccess::Anywhere, 3, &[]),
    ] {
        let (mut scene, mut options) = (Scene::new(), ReadOptions::default());
        options.file_access = access;
        let warnings = read_into(&mut scene, Source::path(&main), &options).unwrap();
        assert_eq!(Vec::from_iter(warnings.iter().map(|it| it.kind())), kinds);
        assert_eq!(scene.nodes().count(), nodes);
    }
}

#[test]
fn scenes_that_multiply_are_held_to_the_limits() {
    let mut files = MemoryFiles::new();
    for level in 0..12 {
        let next = format!("{}.max", level + 1);
        files.insert(
            format!("{level}.max"),
            scene_file("Box", 1.0, &[(next.as_str(), 0); 10]),
        );
    }
    let (mut few_bytes, mut few_faces) = (ReadOptions::default(), ReadOptions::default());
    (
        few_bytes.limits.expanded_bytes,
        few_faces.limits.generated_faces,
    ) = (4 << 20, 40);
    for (options, cause) in [
        (few_bytes, "expansion limit"),
        (few_faces, "generated faces"),
    ] {
        let source = Source::bytes(files.get("0.max").unwrap()).with_side_files(&files);
        let mut scene = Scene::new();
        let error = read_into(&mut scene, source, &options).unwrap_err();
        assert!(
            error.kind() == ErrorKind::Limit && error.to_string().contains(cause),
            "{error}"
        );
        assert_eq!(scene.nodes().count(), 0);
    }
}
