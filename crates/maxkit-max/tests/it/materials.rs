//! Materials and their bitmaps.

use super::builder::chunks::{Chunk, container, ints, leaf, text};
use super::builder::classes::{self, class};
use super::builder::objects::Value::{Color, Float, Int, Map, Table};
use super::builder::objects::{NEWEST_BLOCK, Node, node};
use super::builder::summary::asset;
use super::builder::{FileBuilder, Index, NULL, compound_file};
use super::support::{MaterialView, load, load_bytes, open};

const RED: [f32; 3] = [1.0, 0.0, 0.0];

fn named(name: &str) -> Vec<Chunk> {
    vec![container(0x4000, vec![leaf(0x4001, text(name))])]
}

pub(crate) fn bitmap(file: &mut FileBuilder, source: Chunk) -> Index {
    let block = file.block(NEWEST_BLOCK, &[Float(0.0)]);
    file.set(block, container(0x0003, vec![source]));
    file.add(classes::BITMAP, &[NULL, block], Vec::new())
}

pub(crate) fn standard(file: &mut FileBuilder, name: &str, diffuse_map: Index) -> Index {
    let colors = file.block(NEWEST_BLOCK, &[Color([0.5; 3]), Color(RED)]);
    let shader = file.add(classes::BLINN, &[colors], Vec::new());
    let maps = file.add(
        classes::TEXMAPS,
        &[NULL, NULL, NULL, diffuse_map],
        vec![leaf(0x5003, ints(&[2]))],
    );
    file.add(classes::STANDARD, &[NULL, maps, shader], named(name))
}

pub(crate) fn wear(file: &mut FileBuilder, material: Index) {
    let cube = file.cube();
    file.node(Node {
        material,
        ..node("N", cube)
    });
}

/// A bitmap replaces the colour.
fn red(name: &str, bitmap: Option<&str>) -> Option<MaterialView> {
    Some(MaterialView {
        name: name.into(),
        color: bitmap.map_or(RED, |_| [1.0; 3]),
        bitmap: bitmap.map(Into::into),
    })
}

#[test]
fn a_standard_material_has_the_path_of_an_old_bitmap() {
    let mut file = FileBuilder::default();
    let map = bitmap(&mut file, leaf(0x1230, text(r"maps\brick.tga")));
    let material = standard(&mut file, "Brick", map);
    wear(&mut file, material);
    let scene = load(&file);
    assert_eq!(
        scene.node("N").face_materials[0],
        red("Brick", Some(r"maps\brick.tga"))
    );
    scene.assert_warnings(&[]);
    assert_eq!(
        open(&file.bytes()).external_files()[0].path(),
        r"maps\brick.tga"
    );
}

#[test]
fn a_physical_material_finds_its_bitmap_among_the_external_files() {
    let mut file = FileBuilder::default();
    let map = bitmap(&mut file, container(0x1260, vec![leaf(0x0002, [7; 16])]));
    let block = file.numbered_block(
        NEWEST_BLOCK,
        &[
            (2, Color(RED)),
            (100, Map(NULL)),
            (101, Map(map)),
            (151, Int(1)),
        ],
    );
    let material = file.add(classes::PHYSICAL, &[block], named("Paint"));
    wear(&mut file, material);
    let mut streams = file.streams();
    let records = [
        asset([6; 16], &["Bitmap", "other.png", ""]),
        asset([7; 16], &["Bitmap", "paint.png", ""]),
    ];
    streams.insert("FileAssetMetaData3", records.concat());
    let scene = load_bytes(&compound_file(&streams)).unwrap();
    assert_eq!(
        scene.node("N").face_materials[0],
        red("Paint", Some("paint.png"))
    );
    scene.assert_warnings(&[]);
}

#[test]
fn sub_materials_go_by_their_ids_and_wrap_around() {
    let mut file = FileBuilder::default();
    let [first, second] = ["A", "B"].map(|name| standard(&mut file, name, NULL));
    let ids = file.numbered_block(NEWEST_BLOCK, &[(3, Table(vec![Int(2), Int(0)]))]);
    let multi = file.add(classes::MULTI, &[ids, first, second], named("Multi"));
    wear(&mut file, multi);
    // A box's faces have the ids 1, 0, 4, 3, 5 and 2.
    let (a, b) = (red("A", None), red("B", None));
    assert_eq!(
        load(&file).node("N").face_materials,
        [None, b.clone(), None, b, a.clone(), a]
    );
}

#[test]
fn other_materials_and_maps_are_named_in_warnings() {
    let mut file = FileBuilder::default();
    let checker = file.add(class(0xC10, 0x200, 0, "Checker"), &[], Vec::new());
    let checked = standard(&mut file, "Checked", checker);
    let foreign = file.add(class(0xC00, 7, 7, "VRayMtl"), &[], named("Glass"));
    let itself = file.next_index();
    let multi = file.add(classes::MULTI, &[checked, foreign, itself], named("Multi"));
    wear(&mut file, multi);
    let scene = load(&file);
    assert_eq!(
        scene.node("N").face_materials[0].as_ref().unwrap().name,
        "Glass"
    );
    scene.assert_warnings(&[
        "material \"Checked\" of node \"N\" has a Checker diffuse map, which is not evaluated",
        "material \"Glass\" of node \"N\" is a VRayMtl, which is not evaluated",
        "material \"Multi\" of node \"N\" is a Multi/Sub-Object, which is not evaluated",
        "material \"Multi\" of node \"N\" has a Checker diffuse map",
    ]);
}
