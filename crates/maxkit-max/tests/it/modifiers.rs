//! Modifier stacks and UVW Map.

use std::f32::consts::PI;

use maxkit_math::Point3;
use maxkit_mesh::ChannelId;

use super::builder::chunks::{container, ints, leaf};
use super::builder::objects::Value::{Float, Int};
use super::builder::objects::{BLOCKS, Block, Value, node};
use super::builder::{FileBuilder, Index, NULL, classes};
use super::support::{NodeView, load};

/// Planar, 4 long and 8 wide, aligned to Z, on channel 1.
fn uvw_map(file: &mut FileBuilder, kind: Block, changes: &[(usize, Value)]) -> Index {
    let mut values = [
        vec![Int(0)],
        vec![Float(1.0); 3],
        vec![Int(0); 5],
        vec![Float(4.0), Float(8.0), Float(0.0), Int(2), Int(1)],
    ]
    .concat();
    for (index, value) in changes {
        values[*index] = value.clone();
    }
    // A gizmo that has not been turned is stored as a half turn.
    let turn = file.xyz(classes::EULER_XYZ, [0.0, 0.0, PI]);
    let (gizmo, block) = (file.prs([NULL, turn, NULL]), file.block(kind, &values));
    file.add(classes::UVW_MAP, &[gizmo, block], vec![leaf(0x0100, [])])
}

fn assert_mapped(node: &NodeView, channel: i32, expected: impl Fn(Point3) -> [f32; 2]) {
    let mesh = node.mesh();
    let uvws = mesh.channel(ChannelId::new(channel).unwrap()).unwrap();
    for (corner, &vertex) in mesh.corners().iter().enumerate() {
        let (found, [u, v]) = (
            uvws.get(corner).unwrap(),
            expected(mesh.positions()[vertex as usize]),
        );
        assert!(
            (found.x - u).abs() + (found.y - v).abs() < 1e-5,
            "{found:?} is not ({u}, {v})"
        );
    }
}

#[test]
fn uvw_map_reads_from_every_kind_of_block_and_follows_each_context() {
    for kind in BLOCKS {
        let mut file = FileBuilder::default();
        let (cube, map) = (
            file.cube(),
            uvw_map(
                &mut file,
                kind,
                &[(1, Float(3.0)), (5, Int(1)), (13, Int(4))],
            ),
        );
        for (name, shift) in [("A", 0.0), ("B", 2.0)] {
            let stack = file.stack(&[(map, [shift, 0.0, 0.0])], cube);
            file.node(node(name, stack));
        }
        let scene = load(&file);
        assert_mapped(scene.node("A"), 4, |p| {
            [3.0 * (0.5 + p.x / 8.0), 0.5 - p.y / 4.0]
        });
        assert_mapped(scene.node("B"), 4, |p| {
            [3.0 * (0.5 + (p.x + 2.0) / 8.0), 0.5 - p.y / 4.0]
        });
        scene.assert_warnings(&[]);
    }
}

#[test]
fn nested_stacks_apply_from_the_bottom_past_what_is_not_evaluated() {
    let mut file = FileBuilder::default();
    let (cube, bend) = (file.cube(), file.add(classes::BEND, &[], Vec::new()));
    let [lower, upper] =
        [2.0, 16.0].map(|width| uvw_map(&mut file, Block::First, &[(10, Float(width))]));
    let inner = file.stack(&[(bend, [0.0; 3]), (lower, [0.0; 3])], cube);
    let outer = file.stack(&[(upper, [0.0; 3])], inner);
    file.node(node("Inner", inner));
    file.node(node("Outer", outer));

    let scene = load(&file);
    assert_eq!(scene.node("Outer").class, "Box");
    assert_eq!(
        scene.node("Outer").modifiers,
        ["UVW Map", "Bend", "UVW Map"]
    );
    assert_mapped(scene.node("Inner"), 1, |p| {
        [0.5 + p.x / 2.0, 0.5 + p.y / 4.0]
    });
    assert_mapped(scene.node("Outer"), 1, |p| {
        [0.5 + p.x / 16.0, 0.5 + p.y / 4.0]
    });
    scene.assert_warnings(&[
        "\"Inner\" has a Bend modifier, which is not evaluated",
        "\"Outer\" has a Bend modifier",
    ]);
}

#[test]
fn a_uvw_map_that_cannot_be_applied_leaves_the_mesh() {
    for (change, cause) in [
        ((0, Int(7)), "no map type 7"),
        ((13, Int(100)), "no map channel 100"),
        ((9, Float(f32::NAN)), "not finite"),
    ] {
        let mut file = FileBuilder::default();
        let (cube, map) = (file.cube(), uvw_map(&mut file, Block::First, &[change]));
        let stack = file.stack(&[(map, [0.0; 3])], cube);
        file.node(node("N", stack));
        let scene = load(&file);
        assert_eq!(scene.node("N").mesh().face_count(), 6);
        scene.assert_warnings(&[cause]);
    }
}

fn mapped_cube(file: &mut FileBuilder, map: Index) -> NodeView {
    let cube = file.cube();
    let stack = file.stack(&[(map, [5.0, 0.0, 0.0])], cube);
    file.node(node("N", stack));
    let mut scene = load(file);
    scene.assert_warnings(&[]);
    scene.nodes.remove(0)
}

#[test]
fn real_world_size_is_not_applied_a_second_time() {
    let mut file = FileBuilder::default();
    let map = uvw_map(&mut file, Block::First, &[]);
    let key = leaf(0x0120, ints(&[0xF_72B1, 0, 0x810, 0, 4]));
    let switch = container(0x0110, vec![key, leaf(0x0130, ints(&[1]))]);
    file.set(map, container(0x2150, vec![switch]));
    assert_mapped(&mapped_cube(&mut file, map), 1, |p| {
        [0.5 + (p.x + 5.0) / 8.0, 0.5 + p.y / 4.0]
    });
}

#[test]
fn xyz_to_uvw_ignores_the_gizmo_and_the_context() {
    let mut file = FileBuilder::default();
    let map = uvw_map(
        &mut file,
        Block::First,
        &[(0, Int(6)), (1, Float(3.0)), (5, Int(1))],
    );
    assert_mapped(&mapped_cube(&mut file, map), 1, |p| [3.0 * p.x, -p.y]);
}

#[test]
fn an_old_uvw_map_has_no_sizes_no_stored_turn_and_no_channel_0() {
    let mut file = FileBuilder::default();
    let values = [vec![Int(0)], vec![Float(1.0); 3], vec![Int(0); 5]].concat();
    let (gizmo, block) = (file.at([0.0; 3]), file.block(Block::First, &values));
    let map = file.add(classes::UVW_MAP, &[gizmo, block], Vec::new());
    assert_mapped(&mapped_cube(&mut file, map), 1, |p| {
        [0.5 + (p.x + 5.0) / 2.0, 0.5 + p.y / 2.0]
    });

    let mut file = FileBuilder::default();
    let map = uvw_map(&mut file, Block::First, &[(13, Int(0))]);
    assert_mapped(&mapped_cube(&mut file, map), 1, |p| {
        [0.5 + (p.x + 5.0) / 8.0, 0.5 + p.y / 4.0]
    });
}
