//! Shapes, and the modifiers that make meshes of them.

use std::f32::consts::FRAC_PI_2;

use maxkit_io::ErrorKind;

use super::builder::chunks::{Chunk, container, floats, ints, leaf, text};
use super::builder::classes::{self, class};
use super::builder::objects::{Block, node};
use super::builder::{FileBuilder, Index, NULL};
use super::primitives::values;
use super::support::{Loaded, assert_refused, load};

pub(super) const NOT_RENDERED: &str = "1. 12 0. 1. 12 0. 0 0 0 0 1";
/// A tube of diameter 2 with 4 sides.
pub(super) const RENDERED: &str = "2. 4 0. 1. 12 0. 1 0 0 0 1";
const CIRCLE: u32 = 0x1999;

fn block(file: &mut FileBuilder, stored: &str) -> Index {
    file.block(Block::First, &values(stored))
}

pub(super) fn shape(file: &mut FileBuilder, id: u32, rendering: &str, stored: &str) -> Index {
    let slots = [rendering, stored, "2 1 0"].map(|stored| block(file, stored));
    file.add(class(0x40, id, 0, "Shape"), &slots, Vec::new())
}

fn modified(file: &mut FileBuilder, base: Index, [a, b]: [u32; 2], slots: &[Index]) -> Index {
    let modifier = file.add(class(0x810, a, b, "Sweep"), slots, Vec::new());
    file.stack(&[(modifier, [0.0; 3])], base)
}

fn extruded(file: &mut FileBuilder, base: Index) -> Index {
    let settings = block(file, "3. 1 1 1 0 1 1 1 0 1");
    modified(file, base, [0xA0, 0], &[settings])
}

fn shown(mut file: FileBuilder, object: Index) -> Loaded {
    file.node(node("S", object));
    load(&file)
}

/// A stored shape of one spline with corner knots.
fn outline(id: u16, points: &[[f32; 2]], closed: bool) -> Chunk {
    let knot = |&[x, y]: &[f32; 2]| [ints(&[1, 0, 0]), floats(&[x, y, 0.0]).repeat(3), ints(&[0])];
    let spline = vec![
        leaf(0x2900, ints(&[points.len() as i32])),
        leaf(
            0x290A,
            points.iter().flat_map(knot).flatten().collect::<Vec<_>>(),
        ),
        leaf(0x290D, ints(&[closed.into()])),
    ];
    let settings = [leaf(0x1050, ints(&[6])), leaf(0x1060, ints(&[1]))];
    container(
        id,
        [vec![container(0x1010, spline)], settings.to_vec()].concat(),
    )
}

#[test]
fn parametric_shapes_are_extruded() {
    let cases = [
        (CIRCLE, "2.", 12, [2.0, 2.0]),
        (0x1065, "4. 6. 1.", 16, [3.0, 2.0]),
        (0x1097, "4. 6.", 12, [3.0, 2.0]),
        (0x1060, "1. 2.", 24, [2.0, 2.0]),
        (0x1050, "2. 4 0 0. 1", 4, [2.0, 2.0]),
        (0x1995, "1. 2. 4 0. 0. 0.", 8, [2.0, 2.0]),
        (0x1996, "2. 0. 90. 1 0", 11, [2.0, 2.0]),
        (0x1994, "2. 2. 0. 1. 0. 1", 41, [2.0, 2.0]),
    ];
    for (id, stored, points, [x, y]) in cases {
        let mut file = FileBuilder::default();
        let base = shape(&mut file, id, NOT_RENDERED, stored);
        let object = extruded(&mut file, base);
        let scene = shown(file, object);
        let mesh = scene.node("S").mesh();
        assert_eq!(mesh.vertex_count(), 2 * points, "{id:#X}");
        assert!(
            mesh.bounds().max.abs_diff_eq([x, y, 3.0].into(), 1e-5),
            "{id:#X}"
        );
        scene.assert_warnings(&[]);
    }
}

#[test]
fn a_shape_has_faces_only_if_it_is_rendered() {
    for (rendering, vertices) in [(NOT_RENDERED, None), (RENDERED, Some(12 * 4))] {
        let mut file = FileBuilder::default();
        let circle = shape(&mut file, CIRCLE, rendering, "5.");
        let scene = shown(file, circle);
        let node = scene.node("S");
        assert_eq!(node.bounds.map(|_| node.mesh().vertex_count()), vertices);
        scene.assert_warnings(&[]);
    }
}

#[test]
fn a_shape_of_3ds_max_3_has_no_rendering_block() {
    let mut file = FileBuilder::default();
    let slots = ["2.", "0 1 0"].map(|stored| block(&mut file, stored));
    let circle = file.add(class(0x40, CIRCLE, 0, "Circle"), &slots, Vec::new());
    let object = extruded(&mut file, circle);
    assert_eq!(shown(file, object).node("S").mesh().vertex_count(), 8);
}

#[test]
fn a_line_is_lathed_about_its_stored_axis() {
    let mut file = FileBuilder::default();
    let stored = outline(0x1010, &[[0.0, 0.0], [2.0, 1.0], [0.0, 5.0]], false);
    let line = file.add(
        class(0x40, 0x1040, 0, "Line"),
        &[],
        vec![container(0x2000, vec![stored])],
    );
    let turn = file.xyz(classes::EULER_XYZ, [-FRAC_PI_2, 0.0, 0.0]);
    let slots = [
        file.prs([NULL, turn, NULL]),
        block(&mut file, "360. 8 1 1 0 1 1 1 0 1 0 1"),
    ];
    let object = modified(&mut file, line, [0xB0, 0], &slots);
    let scene = shown(file, object);
    scene
        .node("S")
        .assert_bounds([-2.0, 0.0, -2.0], [2.0, 5.0, 2.0]);
    assert_eq!(scene.node("S").mesh().vertex_count(), 2 + 8);
}

#[test]
fn a_bevel_adds_up_its_levels_and_names_what_it_lacks() {
    let mut file = FileBuilder::default();
    let square = shape(&mut file, 0x1065, NOT_RENDERED, "2. 2. 0.");
    let settings = block(&mut file, "1 1 1 0 1 0 0 0 1. .5 1. 1. 0 9. 9. 1 2. .5");
    let object = modified(&mut file, square, [0x1017, 0x7F9E], &[settings]);
    let scene = shown(file, object);
    scene
        .node("S")
        .assert_bounds([-3.0, -3.0, 0.0], [3.0, 3.0, 3.0]);
    scene.assert_warnings(&["whose grid caps are not evaluated"]);
}

fn glyph(id: u16, names: Vec<Chunk>) -> Chunk {
    let shape = outline(0x1020, &[[0.0, 0.0], [400.0, 0.0], [0.0, 700.0]], true);
    container(
        id,
        [names, vec![leaf(0x1010, floats(&[500.0])), shape]].concat(),
    )
}

#[test]
fn text_is_set_from_the_glyphs_in_the_file() {
    let run = [(7, 0), (0, 2), (7, 0), (9, 4), (7, 0)].map(|(key, flags)| [key, 0, 0, 0, flags]);
    let strings = [
        (
            65,
            leaf(0x1010, [ints(&[6]), b"A\r\nAA\0".to_vec()].concat()),
        ),
        (65, leaf(0x1015, [ints(&[12]), text("A\r\nAA\0")].concat())),
        (7, leaf(0x1035, [ints(&[5]), run.concat()].concat())),
    ];
    for (key, string) in strings {
        let mut file = FileBuilder::default();
        let base = shape(&mut file, 0x1993, NOT_RENDERED, "10. 1. 2.");
        for chunk in [
            string,
            glyph(0x1030, vec![leaf(0x1000, ints(&[key]))]),
            leaf(0x2020, []),
        ] {
            file.set(base, chunk);
        }
        let object = extruded(&mut file, base);
        let scene = shown(file, object);
        scene
            .node("S")
            .assert_bounds([-5.0, -12.0, 0.0], [5.0, 7.0, 3.0]);
        scene.assert_warnings(&[]);
    }
}

/// Two letters of size 10. `layout` is the region's switch, length and width, and the alignment.
fn text_plus(layout: &str) -> Loaded {
    let mut file = FileBuilder::default();
    let ids = [3, 5, 6, 7, 0, 1, 8, 14, 28].into_iter();
    let settings = Vec::from_iter(ids.zip(values(&format!("{layout} 5 1 10. 1 2."))));
    let settings = file.numbered_block(Block::First, &settings);
    let font = [ints(&[2]), text("F\0")].concat();
    let fonts = leaf(0x0100, [ints(&[1]), font.clone()].concat());
    let characters = ints(&[3, 65, 0, 0, 0, 0, 65, 0, 0, 0, 0, 10, 0, 0, 0, 0]);
    let chunks = vec![
        container(0x0100, vec![fonts, leaf(0x0210, characters)]),
        glyph(0x0200, vec![leaf(0x0800, font), leaf(0x0900, text("A"))]),
        leaf(0x0420, floats(&[0.0, 0.0, 1.0])),
    ];
    let object = file.add(
        class(0x10, 0x6C36_00A5, 0x1163_4EB8, "TextPlus"),
        &[settings],
        chunks,
    );
    shown(file, object)
}

#[test]
fn text_plus_stands_on_its_plane_or_hangs_from_the_top_of_its_region() {
    for (layout, [left, right], baseline) in [
        ("0 0. 0. 1", [-4.5, 4.5], 0.0),
        ("1 30. 40. 0", [-20.0, -11.0], 5.0),
        ("1 12. 6. 1", [-2.5, 1.5], -4.0),
    ] {
        let scene = text_plus(layout);
        scene.assert_warnings(&[]);
        scene
            .node("S")
            .assert_bounds([left, -2.0, baseline], [right, 0.0, baseline + 7.0]);
    }
    text_plus("1 30. 6. 1").assert_warnings(&["whose layout is not evaluated in full"]);
}

#[test]
fn counts_are_held_to_the_limit_before_anything_is_made() {
    let huge = [
        (0x1050, NOT_RENDERED, "2. 2000000000 0 0. 1", "1"),
        (0x1994, NOT_RENDERED, "2. 2. 0. 1e20 0. 1", "1"),
        (CIRCLE, "2. 2000000000 0. 1. 12 0. 1 0 0 0 1", "2.", "1"),
        (CIRCLE, NOT_RENDERED, "2.", "2000000000"),
    ];
    for (id, rendering, stored, segments) in huge {
        let mut file = FileBuilder::default();
        let base = shape(&mut file, id, rendering, stored);
        let settings = block(&mut file, &format!("3. {segments}"));
        let object = modified(&mut file, base, [0xA0, 0], &[settings]);
        file.node(node("S", object));
        assert_refused(&file.bytes(), ErrorKind::Limit, "generated faces");
    }
}
