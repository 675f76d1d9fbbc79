//! Booleans, lofts, sweeps and the other objects and modifiers that are computed anew.

use maxkit_io::ErrorKind;

use super::builder::chunks::{container, floats, ints, leaf};
use super::builder::classes::{self, Class, class};
use super::builder::objects::Value::{Color, Float, Int, Map, Table};
use super::builder::objects::{Block, NEWEST_BLOCK, Node, node};
use super::builder::{FileBuilder, Index, NULL};
use super::primitives::values;
use super::shapes::{NOT_RENDERED, shape};
use super::support::{Loaded, assert_refused, load};

const OLDER: Class = class(0x10, 0x51DB_4F2F, 0x1C59_6B1A, "Boolean");
const NEWER: Class = class(0x10, 0x7BC2_09AF, 0x01BB_AC5F, "Boolean");
const COMPUTED: &str = "its faces are not those of 3ds Max";

fn shown(mut file: FileBuilder, object: Index) -> Loaded {
    file.node(node("N", object));
    load(&file)
}

fn older(file: &mut FileBuilder, [a, b]: [Index; 2], operation: i32, lift: f32) -> Index {
    let (places, block) = (
        [0.0, lift].map(|z| file.at([0.0, 0.0, z])),
        file.block(Block::First, &[Int(operation)]),
    );
    file.add(OLDER, &[a, b, places[0], places[1], block], Vec::new())
}

fn modified(file: &mut FileBuilder, base: Index, [a, b]: [u32; 2], slots: &[Index]) -> Index {
    let modifier = file.add(class(0x810, a, b, "Tested"), slots, Vec::new());
    file.stack(&[(modifier, [0.0; 3])], base)
}

#[test]
fn the_older_boolean_has_four_operations_and_may_lack_its_second_operand() {
    for (operation, low, high) in [(0, 0.0, 3.5), (1, 1.5, 2.0), (2, 0.0, 1.5), (3, 2.0, 3.5)] {
        let mut file = FileBuilder::default();
        let cube = file.cube();
        let boolean = older(&mut file, [cube; 2], operation, 1.5);
        let loaded = shown(file, boolean);
        loaded.assert_warnings(&[COMPUTED]);
        loaded
            .node("N")
            .assert_bounds([-1.0, -1.0, low], [1.0, 1.0, high]);
    }
    let mut file = FileBuilder::default();
    let cube = file.cube();
    let (lone, empty) = (
        older(&mut file, [cube, NULL], 3, 0.0),
        older(&mut file, [cube; 2], 2, 0.0),
    );
    file.node(node("Empty", empty));
    let loaded = shown(file, lone);
    loaded.assert_warnings(&[
        COMPUTED,
        "\"Empty\" has a Boolean object whose result is empty",
    ]);
    assert_eq!(loaded.node("N").mesh().vertex_count(), 8);
}

#[test]
fn the_newer_boolean_takes_offsets_and_passes_on_what_its_operands_lack() {
    let mut file = FileBuilder::default();
    let (cube, hose, place) = (
        file.cube(),
        file.add(classes::HOSE, &[], Vec::new()),
        file.at([0.0, 0.0, 1.0]),
    );
    let tables = [
        (4, Table([cube, cube, hose].map(Map).to_vec())),
        (5, Table([2, 2, 0].map(Int).to_vec())),
        (7, Table([NULL, place, NULL].map(Map).to_vec())),
    ];
    let block = file.numbered_block(NEWEST_BLOCK, &tables);
    let offset = |z: f32| {
        let matrix = leaf(
            0x03E8,
            floats(&[1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, z]),
        );
        container(0x0136, vec![container(0x0082, vec![matrix])])
    };
    let boolean = file.add(NEWER, &[block], vec![offset(0.0), offset(0.25)]);
    let loaded = shown(file, boolean);
    loaded.assert_warnings(&["has a Hose object, which is not evaluated", COMPUTED]);
    loaded
        .node("N")
        .assert_bounds([-1.0, -1.0, 0.0], [1.0, 1.0, 1.25]);
}

#[test]
fn a_boolean_may_be_nested_deeply_but_not_in_itself() {
    let mut file = FileBuilder::default();
    let mut top = file.cube();
    for _ in 0..400 {
        top = older(&mut file, [top, NULL], 0, 0.0);
    }
    assert_eq!(shown(file, top).node("N").mesh().vertex_count(), 8);

    let mut file = FileBuilder::default();
    let (block, itself) = (file.block(Block::First, &[Int(0)]), file.next_index());
    file.add(OLDER, &[itself, NULL, NULL, NULL, block], Vec::new());
    file.node(node("N", itself));
    assert_refused(&file.bytes(), ErrorKind::Invalid, "made of itself");
}

#[test]
fn a_loft_steps_along_straight_segments_and_warns_of_a_second_section() {
    for (levels, warnings) in [(1, &[][..]), (2, &["whose section changes along the path"])] {
        let mut file = FileBuilder::default();
        let shapes = [(0x1999, "9."), (0x1065, "2. 4. 0.")]
            .map(|(id, sizes)| shape(&mut file, id, NOT_RENDERED, sizes));
        let number = |number| vec![leaf(0x03F2, ints(&[number]))];
        let mut chunks = vec![container(0x0974, number(0)), leaf(0x0A82, ints(&[1, 2]))];
        chunks.extend((0..levels).map(|level| {
            container(
                0x0988,
                vec![
                    container(0x03E8, number(1)),
                    leaf(0x03F2, floats(&[level as f32])),
                ],
            )
        }));
        let loft = file.add(
            class(0x10, 0x10B0, 0, "Loft"),
            &[&[NULL; 8][..], &shapes].concat(),
            chunks,
        );
        let loaded = shown(file, loft);
        loaded.assert_warnings(warnings);
        assert_eq!(loaded.node("N").mesh().vertex_count(), 8 * 12);
        loaded
            .node("N")
            .assert_bounds([-11.0, -11.0, -1.0], [11.0, 11.0, 1.0]);
    }
}

#[test]
fn a_sweep_takes_its_built_in_section_and_its_pivot() {
    let mut file = FileBuilder::default();
    let path = shape(&mut file, 0x1065, NOT_RENDERED, "20. 20. 0.");
    let angle = shape(&mut file, 0x9325_7030, NOT_RENDERED, "6. 4. .5 0 0. 0. 0.");
    let block = file.numbered_block(NEWEST_BLOCK, &[(3, Int(0)), (4, Int(0)), (17, Int(2))]);
    let swept = modified(
        &mut file,
        path,
        [0x25EB_C866, 0x1F88_220F],
        &[block, NULL, angle],
    );
    let loaded = shown(file, swept);
    loaded.assert_warnings(&[]);
    assert_eq!(loaded.node("N").mesh().vertex_count(), 4 * 6);
    loaded
        .node("N")
        .assert_bounds([-14.0, -14.0, 0.0], [14.0, 14.0, 6.0]);
}

#[test]
fn noise_waves_and_lattices_read_their_blocks() {
    let on_cube = |id, leading: usize, values: &[_]| {
        let mut file = FileBuilder::default();
        let (cube, block) = (file.cube(), file.block(Block::First, values));
        let stack = modified(
            &mut file,
            cube,
            id,
            &[vec![NULL; leading], vec![block]].concat(),
        );
        let loaded = shown(file, stack);
        loaded.assert_warnings(&[]);
        loaded.node("N").mesh().clone()
    };
    let noise = [values("0 3. 0 0. 6. 0 .25 0"), vec![Color([0.0, 0.0, 1.0])]].concat();
    let bounds = on_cube([0xF997_B124, 0], 2, &noise).bounds();
    assert!(bounds.max.x == 1.0 && bounds.max.z != 2.0);
    assert_eq!(
        on_cube([0x47, 0], 2, &values("0. 3. 4. 0. 0."))
            .bounds()
            .max
            .z,
        5.0
    );
    let cage = on_cube(
        [0x1481_32A1, 0x2ED9_401C],
        0,
        &values("2 .1 1 4 1 0 0 .2 1 1 0 1 1 2"),
    );
    assert_eq!(cage.vertex_count(), 12 * 8 + 8 * 6);
}

#[test]
fn a_soft_selection_reaches_the_deformer_above_unless_it_counts_edges() {
    for (counts_edges, top, warnings) in [(0, 4.0, &[][..]), (1, 2.0, &["on a soft selection"])] {
        let mut file = FileBuilder::default();
        let settings = [
            Int(1),
            Int(counts_edges),
            Int(1),
            Int(1),
            Float(4.0),
            Float(0.0),
            Float(0.0),
        ];
        let (cube, block) = (file.cube(), file.block(NEWEST_BLOCK, &settings));
        let select = class(0x810, 0x73D8_FF93, 0, "Mesh Select");
        let select = file.add(select, &[block], vec![leaf(0x0100, ints(&[1]))]);
        let bottom = container(0x0200, vec![leaf(0x2700, ints(&[8, 0b1111]))]);
        let context = container(0x2500, vec![container(0x2512, vec![bottom])]);
        let selected = file.add_unlisted(0x2032, &[select, cube], vec![context]);
        let gizmo = file.at([0.0, 0.0, 4.0]);
        let moved = modified(&mut file, selected, [0x2521_5824, 0], &[gizmo]);
        let loaded = shown(file, moved);
        loaded.assert_warnings(warnings);
        assert_eq!(loaded.node("N").mesh().positions()[7].z, top);
    }
}

#[test]
fn connect_attaches_its_operands_and_warns_only_if_both_have_holes() {
    for (has_cube, vertices, warnings) in [
        (true, 12, &[COMPUTED][..]),
        (false, 8, &["bridges", COMPUTED]),
    ] {
        let mut file = FileBuilder::default();
        let plane = file.primitive(classes::PLANE, Block::First, &values("2. 2. 1 1"));
        let other = if has_cube { file.cube() } else { plane };
        let class = class(0x10, 0x4256_7B96, 0x4E9C_1AED, "Connect");
        let connect = file.add(class, &[plane, other], Vec::new());
        let loaded = shown(file, connect);
        loaded.assert_warnings(warnings);
        assert_eq!(loaded.node("N").mesh().vertex_count(), vertices);
    }
}

#[test]
fn path_deform_follows_its_node_and_warns_unless_it_was_moved_to_the_path() {
    for (lift, warnings) in [(0.0, &[][..]), (5.0, &["is not at its path"])] {
        let mut file = FileBuilder::default();
        let (square, transform) = (
            shape(&mut file, 0x1065, NOT_RENDERED, "20. 20. 0."),
            file.at([0.0, 0.0, lift]),
        );
        let path = file.node(Node {
            transform,
            ..node("Path", square)
        });
        let (cube, block) = (
            file.cube(),
            file.block(Block::First, &values(".125 2. 0. 0. 2 0")),
        );
        let modifier = file.add(
            class(0x820, 0x1_10B4, 0x7F9E, "PathDeform"),
            &[block, path],
            Vec::new(),
        );
        let stack = file.add_unlisted(
            0x2033,
            &[modifier, cube],
            vec![container(0x2500, Vec::new())],
        );
        let loaded = shown(file, stack);
        loaded.assert_warnings(warnings);
        loaded
            .node("N")
            .assert_bounds([-4.0, 9.0, -1.0], [0.0, 11.0, 1.0]);
    }
}
