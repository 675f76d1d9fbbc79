//! The vertex total that 3ds Max writes into a file's summary.

use super::builder::objects::{Block, Value, node};
use super::builder::summary::{DESCRIPTION_STREAM, description};
use super::builder::{FileBuilder, classes, compound_file};
use super::shapes::{RENDERED, shape};
use super::support::{load_bytes, open};

/// Two instances of a box, and a circle with a thickness: 16 vertices to 3ds Max.
fn scene() -> FileBuilder {
    let mut file = FileBuilder::default();
    let (cube, ring) = (file.cube(), shape(&mut file, 0x1999, RENDERED, "5."));
    for object in [cube, cube, ring] {
        file.node(node("N", object));
    }
    file
}

fn stating(file: &FileBuilder, line: &str) -> Vec<u8> {
    let mut streams = file.streams();
    let totals = vec![format!("{line}\0").into_bytes(), b"Faces: 24\0".to_vec()];
    streams.insert(
        DESCRIPTION_STREAM,
        description(65001, &[Vec::new(), totals]),
    );
    compound_file(&streams)
}

#[test]
fn a_total_that_agrees_is_read_in_any_language_and_gives_no_warning() {
    for line in ["Vertices: 16", "Sommets\u{A0}: 16", "顶点：16"] {
        let bytes = stating(&scene(), line);
        assert_eq!(open(&bytes).vertex_total(), Some(16));
        load_bytes(&bytes).unwrap().assert_warnings(&[]);
    }
    assert_eq!(open(&scene().bytes()).vertex_total(), None);
}

#[test]
fn a_difference_is_a_warning_unless_another_explains_it() {
    let mut file = scene();
    let loaded = load_bytes(&stating(&file, "Vertices: 40")).unwrap();
    loaded.assert_warnings(&["3ds Max counted 40 vertices in this scene, but it has 16 here"]);

    let hose = file.add(classes::HOSE, &[], Vec::new());
    file.node(node("H", hose));
    let loaded = load_bytes(&stating(&file, "Vertices: 40")).unwrap();
    let hose = "\"H\" has a Hose object, which is not evaluated";
    loaded.assert_warnings(&[hose, "can explain the difference"]);

    // The other nodes alone have too many.
    let loaded = load_bytes(&stating(&file, "Vertices: 10")).unwrap();
    loaded.assert_warnings(&[hose, "a reason that is not known"]);
}

#[test]
fn a_fault_that_keeps_the_vertices_explains_no_difference() {
    let mut file = scene();
    let flex = classes::class(0x810, 0xDE17_A34F, 0x8A41_E2B0, "Flex");
    let (flex, cube) = (file.add(flex, &[], Vec::new()), file.cube());
    let stack = file.stack(&[(flex, [0.0; 3])], cube);
    file.node(node("F", stack));
    let load = |line| load_bytes(&stating(&file, line)).unwrap();
    load("Vertices: 24").assert_warnings(&["has a Flex modifier"]);
    load("Vertices: 40").assert_warnings(&["has a Flex modifier", "a reason that is not known"]);
}

#[test]
fn a_biped_explains_missing_vertices() {
    let mut file = scene();
    let limb = file.add(
        classes::class(0x10, 0x9125, 0, "Biped Object"),
        &[],
        Vec::new(),
    );
    file.node(node("Limb", limb));
    let loaded = load_bytes(&stating(&file, "Vertices: 40")).unwrap();
    loaded.assert_warnings(&["the figures of a Biped or CAT rig"]);
}

fn with_modifiers(ids: &[[u32; 2]]) -> FileBuilder {
    let mut file = scene();
    let (cube, block) = (file.cube(), file.block(Block::First, &[Value::Int(1)]));
    let modifiers = Vec::from_iter(ids.iter().map(|&[a, b]| {
        let class = classes::class(0x810, a, b, "Tested");
        (file.add(class, &[block], Vec::new()), [0.0; 3])
    }));
    let stack = file.stack(&modifiers, cube);
    file.node(node("R", stack));
    file
}

const OPTIMIZE: [u32; 2] = [0xC_4D31, 0];

#[test]
fn a_skipped_reducer_explains_its_own_vertices_and_no_others() {
    let (file, skipped) = (with_modifiers(&[OPTIMIZE]), "keeps the faces from below it");
    let loaded = load_bytes(&stating(&file, "Vertices: 20")).unwrap();
    loaded.assert_warnings(&[skipped, "explain the difference"]);
    let loaded = load_bytes(&stating(&file, "Vertices: 15")).unwrap();
    loaded.assert_warnings(&[skipped, "for a reason that is not known"]);
}

#[test]
fn subdividing_other_faces_gives_another_shape() {
    let file = with_modifiers(&[[0x0D72_7B3E, 0x491D_29A7], OPTIMIZE]);
    let loaded = load_bytes(&file.bytes()).unwrap();
    loaded.assert_warnings(&["keeps the faces from below it", "its shape may differ"]);
}
