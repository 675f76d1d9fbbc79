//! The parametric modifiers, each on a cube that is 2 wide and stands on its origin.

use maxkit_math::Point3;

use super::builder::chunks::{Chunk, floats, ints, leaf};
use super::builder::classes::{self, class};
use super::builder::objects::Value::{Float, Int};
use super::builder::objects::{Block, Value, node};
use super::builder::{FileBuilder, Index, NULL};
use super::support::{Loaded, load};

/// What a slot of the modifier holds.
enum Slot<'a> {
    Gizmo([f32; 3]),
    Center([f32; 3]),
    Values(&'a [(u16, Value)]),
}
use Slot::{Center, Gizmo, Values};

fn modified([a, b]: [u32; 2], slots: &[Slot<'_>], chunks: Vec<Chunk>) -> Loaded {
    let mut file = FileBuilder::default();
    let sizes = [vec![Float(2.0); 3], vec![Int(1); 4]].concat();
    let cube = file.primitive(classes::BOX, Block::First, &sizes);
    let slots: Vec<Index> = Vec::from_iter(slots.iter().map(|slot| match slot {
        Gizmo([0.0, 0.0, 0.0]) => NULL,
        Gizmo(position) => file.at(*position),
        Center(position) => file.xyz(classes::POSITION_XYZ, *position),
        Values(values) => file.numbered_block(Block::First, values),
    }));
    let modifier = file.add(class(0x810, a, b, "Tested"), &slots, chunks);
    let stack = file.stack(&[(modifier, [0.0; 3])], cube);
    file.node(node("N", stack));
    load(&file)
}

#[track_caller]
fn assert_gives(scene: Loaded, vertices: usize, max: [f32; 3]) {
    scene.assert_warnings(&[]);
    let mesh = scene.node("N").mesh();
    assert_eq!(mesh.vertex_count(), vertices);
    assert!(
        mesh.bounds().max.abs_diff_eq(max.into(), 1e-5),
        "{:?}",
        mesh.bounds()
    );
}

const TURBO_SMOOTH: [u32; 2] = [0x0D72_7B3E, 0x491D_29A7];
const SYMMETRY: [u32; 2] = [0x2D7E_702B, 0x0BE4_1A6E];
const SHELL: [u32; 2] = [0x3B9B_1A16, 0x6D84_E8D0];

#[test]
fn deformers_read_degrees_limits_gizmos_and_centres() {
    let deformed = |id, center, values: &[(u16, Value)]| {
        let values = [values, &[(2, Int(2))]].concat();
        modified(
            id,
            &[Gizmo([0.0; 3]), Center(center), Values(&values)],
            Vec::new(),
        )
    };
    let radius = 4.0 / std::f32::consts::PI;
    assert_gives(
        deformed([0x10, 0], [0.0; 3], &[(0, Float(90.0)), (1, Float(-90.0))]),
        8,
        [1.0, radius, radius + 1.0],
    );
    let taper = [(0, Float(1.0)), (3, Int(1)), (5, Int(1)), (7, Float(1.0))];
    assert_gives(
        deformed([0x20, 0], [0.0, -1.0, 0.0], &taper),
        8,
        [1.0, 2.0, 2.0],
    );
    let root = 2_f32.sqrt();
    assert_gives(
        deformed([0x90, 0], [0.0; 3], &[(0, Float(45.0))]),
        8,
        [root, root, 2.0],
    );
    assert_gives(
        deformed([0x6F3C_C2AA, 0], [0.0; 3], &[(0, Float(3.0))]),
        8,
        [4.0, 1.0, 2.0],
    );
    assert_gives(
        deformed([0x1_00B0, 0xBC_2D21], [0.0; 3], &[(0, Float(0.5))]),
        8,
        [1.0, 1.0, 3.0],
    );
    let xform = [Gizmo([1.0, 0.0, 0.0]), Center([0.0, 2.0, 0.0])];
    assert_gives(
        modified([0x2521_5824, 0], &xform, Vec::new()),
        8,
        [2.0, 3.0, 2.0],
    );
    let corner = 3_f32.sqrt().recip();
    let spherified = modified(
        [0xDE17_A34E, 0x8A41_E2A0],
        &[Values(&[(0, Float(100.0))])],
        Vec::new(),
    );
    assert_gives(spherified, 8, [corner, corner, 1.0 + corner]);
}

#[test]
fn the_two_kinds_of_lattice_order_their_points_differently() {
    let lifted = |place: fn(usize) -> [usize; 3]| {
        let mut points: Vec<[f32; 3]> = (0..8).map(|at| place(at).map(|t| t as f32)).collect();
        points[1][2] += 2.0;
        leaf(0x0200, floats(points.as_flattened()))
    };
    let slots = [Gizmo([0.0; 3]), Values(&[])];
    let z_fastest = vec![lifted(|at| [at / 4, at / 2 % 2, at % 2])];
    assert_gives(
        modified([0x2132_5596, 0x2CD1_0BD0], &slots, z_fastest),
        8,
        [1.0, 1.0, 6.0],
    );
    let x_fastest = vec![
        leaf(0x0300, ints(&[2; 3])),
        lifted(|at| [at % 2, at / 2 % 2, at / 4]),
    ];
    assert_gives(
        modified([0x8AB3_6CC5, 0x82D7_FE74], &slots, x_fastest),
        8,
        [1.0, 1.0, 4.0],
    );

    let huge = vec![leaf(0x0300, ints(&[i32::MAX; 3])), leaf(0x0200, [])];
    modified([0x8AB3_6CC5, 0x82D7_FE74], &slots, huge).assert_warnings(&["too few points"]);
}

#[test]
fn symmetry_reads_both_of_its_blocks() {
    let symmetric = |values: &[(u16, Value)]| {
        modified(
            SYMMETRY,
            &[Values(values), Gizmo([3.0, 4.0, 0.0])],
            Vec::new(),
        )
    };
    assert_gives(
        symmetric(&[(0, Int(1)), (1, Int(1)), (4, Int(1))]),
        16,
        [1.0, 9.0, 2.0],
    );
    let recent = [(0, Int(2)), (6, Int(1)), (7, Int(1)), (11, Int(0))];
    assert_gives(symmetric(&recent), 32, [7.0, 9.0, 2.0]);
}

#[test]
fn the_other_classes_read_their_parameters() {
    let plain = |id, values: &[(u16, Value)]| modified(id, &[Values(values)], Vec::new());
    assert_gives(plain(TURBO_SMOOTH, &[(0, Int(1))]), 26, [1.0, 1.0, 2.0]);
    assert_gives(
        plain([0x32, 0x7F9E], &[(4, Int(1)), (9, Int(2))]),
        26,
        [1.0, 1.0, 2.0],
    );
    assert_gives(
        plain(SHELL, &[(1, Float(1.0)), (13, Int(1))]),
        16,
        [2.0, 2.0, 3.0],
    );
    assert_gives(
        plain([0x64, 0x7F9E], &[(0, Float(0.75)), (1, Int(1))]),
        8,
        [0.5, 0.5, 1.5],
    );
    assert_gives(
        plain([0x0618_372D, 0x67AD_0ADF], &[(0, Float(3_f32.sqrt()))]),
        8,
        [2.0, 2.0, 3.0],
    );
    let mirror = [
        Gizmo([0.0; 3]),
        Values(&[(0, Int(2)), (1, Int(1)), (2, Float(9.0))]),
    ];
    assert_gives(
        modified([0xEF92_AA7C, 0x511B_BE75], &mirror, Vec::new()),
        16,
        [1.0, 1.0, 9.0],
    );
    let slice = [Values(&[(0, Int(2))]), Gizmo([0.0, 0.0, 0.5])];
    assert_gives(
        modified([0x2E37_41FE, 0x1270_2AB7], &slice, Vec::new()),
        12,
        [1.0, 1.0, 0.5],
    );
    let flipped = plain([0xF_8614, 0], &[(1, Int(1))]);
    assert_eq!(
        flipped.node("N").mesh().face(0).unwrap().normal(),
        Point3::Z
    );
}

#[test]
fn counts_past_the_limits_are_reduced_before_anything_is_made() {
    let mut options = maxkit_io::ReadOptions::default();
    options.limits.generated_faces = 1000;
    for (id, count, warning) in [
        (
            TURBO_SMOOTH,
            0,
            "iterations would pass the limit of generated faces; it gets 3",
        ),
        (
            SHELL,
            12,
            "segments could pass the limit of generated faces; it gets 1",
        ),
        ([0x64, 0x7F9E], 1, "iterations would take too long"),
    ] {
        let mut file = FileBuilder::default();
        let (cube, block) = (
            file.cube(),
            file.numbered_block(Block::First, &[(count, Int(i32::MAX))]),
        );
        let modifier = file.add(class(0x810, id[0], id[1], "Tested"), &[block], Vec::new());
        let stack = file.stack(&[(modifier, [0.0; 3])], cube);
        file.node(node("N", stack));
        super::support::load_with(&file.bytes(), &options)
            .unwrap()
            .assert_warnings(&[warning]);
    }
}
