//! Controllers. Expected places are worked out by hand, with quarter turns.

use std::f32::consts::{FRAC_1_SQRT_2, FRAC_PI_2};

use super::builder::chunks::{floats, ints, leaf};
use super::builder::classes::{self, class};
use super::builder::objects::{NEWEST_BLOCK, Node, Value, node};
use super::builder::{FileBuilder, Index, NULL};
use super::support::{Loaded, load};

/// A file whose one node, "N", has the controller that `transform` adds.
fn placed(transform: impl FnOnce(&mut FileBuilder) -> Index) -> Loaded {
    let mut file = FileBuilder::default();
    let (cube, transform) = (file.cube(), transform(&mut file));
    file.node(Node {
        transform,
        ..node("N", cube)
    });
    load(&file)
}

/// With `part` as the position, rotation or scale, by `slot`.
fn placed_by(slot: usize, part: impl FnOnce(&mut FileBuilder) -> Index) -> Loaded {
    placed(|file| {
        let mut parts = [NULL; 3];
        parts[slot] = part(file);
        file.prs(parts)
    })
}

const PROBE: [f32; 3] = [1.0, 2.0, 3.0];

#[test]
fn scale_comes_before_rotation_and_rotation_before_position() {
    let scene = placed(|file| {
        let position = file.cached(classes::LINEAR_POSITION, 0x2503, &[10.0, 20.0, 30.0]);
        // Quaternions are left-handed: this one takes X to Y.
        let rotation = file.cached(
            classes::TCB_ROTATION,
            0x2504,
            &[0.0, 0.0, -FRAC_1_SQRT_2, FRAC_1_SQRT_2],
        );
        let scale = file.xyz(classes::SCALE_XYZ, [2.0, 3.0, -1.0]);
        file.prs([position, rotation, scale])
    });
    scene.node("N").assert_moves(PROBE, [4.0, 22.0, 27.0]);
    scene.assert_warnings(&[]);
}

#[test]
fn a_scale_follows_its_own_axes() {
    // These axes are X, Y, Z turned on by a third of a turn about the diagonal.
    let scene = placed_by(2, |file| {
        file.cached(
            classes::BEZIER_SCALE,
            0x2505,
            &[2.0, 1.0, 1.0, -0.5, -0.5, -0.5, 0.5],
        )
    });
    scene.node("N").assert_moves(PROBE, [1.0, 4.0, 3.0]);
}

#[test]
fn all_nine_euler_orders_turn_about_their_axes_in_turn() {
    let quarter_turn = |[x, y, z]: [f32; 3], axis| match axis {
        'x' => [x, -z, y],
        'y' => [z, y, -x],
        _ => [-y, x, z],
    };
    for (code, axes) in (0..).zip([
        "xyz", "xzy", "yzx", "yxz", "zxy", "zyx", "xyx", "yzy", "zxz",
    ]) {
        let scene = placed_by(1, |file| {
            let euler = file.xyz(
                classes::EULER_XYZ,
                [1.0, 2.0, 3.0].map(|turns| turns * FRAC_PI_2),
            );
            file.set(euler, leaf(0x1003, ints(&[code])));
            euler
        });
        let turns = axes
            .chars()
            .zip(1..)
            .flat_map(|(axis, count)| std::iter::repeat_n(axis, count));
        scene
            .node("N")
            .assert_moves(PROBE, turns.fold(PROBE, quarter_turn));
    }
}

#[test]
fn list_entries_add_up_by_weight() {
    let scene = placed(|file| {
        let moves = [[8.0, 0.0, 0.0], [0.0, 8.0, 0.0], [0.0, 0.0, 8.0]]
            .map(|to| file.xyz(classes::POSITION_XYZ, to));
        let half = Value::Animated(file.float(0.5));
        let weights = file.block(
            NEWEST_BLOCK,
            &[Value::Table(vec![
                Value::Float(1.0),
                half,
                Value::Float(0.0),
            ])],
        );
        let position = file.add(
            classes::POSITION_LIST,
            &[&moves[..], &[NULL, NULL, weights]].concat(),
            vec![leaf(0x1010, ints(&[3]))],
        );
        let turns = [[0.0, 0.0, FRAC_PI_2], [FRAC_PI_2, 0.0, 0.0]]
            .map(|angles| file.xyz(classes::EULER_XYZ, angles));
        let rotation = file.add(
            classes::ROTATION_LIST,
            &turns,
            vec![leaf(0x1010, ints(&[2]))],
        );
        file.prs([position, rotation, NULL])
    });
    // The later turn, about X, acts first: (1, -3, 2), then (3, 1, 2).
    scene.node("N").assert_moves(PROBE, [11.0, 5.0, 2.0]);
    scene.assert_warnings(&[]);
}

#[test]
fn keys_give_frame_zero_whatever_frame_was_saved() {
    let line = |time: i32| (time, 10.0 + time as f32 / 100.0);
    for (keys, expected) in [
        ([line(200), line(400)], 12.0),
        ([line(-100), line(300)], 10.0),
        ([line(-400), line(-200)], 8.0),
    ] {
        let scene = placed_by(0, |file| {
            let records = keys.map(|(time, value)| {
                [
                    ints(&[time, 0]),
                    floats(&[value, -0.01, 0.01, 0.3333, 0.3333]),
                ]
                .concat()
            });
            let chunks = vec![
                leaf(0x2501, floats(&[99.0])),
                leaf(0x2500, ints(&[250, 250])),
                leaf(0x3003, ints(&keys.map(|key| key.0))),
                leaf(0x2525, records.concat()),
            ];
            let x = file.add(classes::BEZIER_FLOAT, &[], chunks);
            file.add(classes::POSITION_XYZ, &[x], Vec::new())
        });
        scene.node("N").assert_moves([0.0; 3], [expected, 0.0, 0.0]);
        scene.assert_warnings(&[]);
    }
}

#[test]
fn keys_of_an_unknown_layout_leave_the_saved_frame() {
    let scene = placed_by(0, |file| {
        let position = file.cached(classes::LINEAR_POSITION, 0x2503, &PROBE);
        file.set(position, leaf(0x2500, ints(&[160, 160])));
        file.set(position, leaf(0x3003, ints(&[0, 320])));
        position
    });
    scene.node("N").assert_moves([0.0; 3], PROBE);
    scene.assert_warnings(&["Linear Position controller whose keys are not read"]);
}

#[test]
fn other_controllers_are_named_with_what_was_done() {
    let scene = placed_by(0, |file| {
        file.cached(class(0x900B, 7, 7, "Spring"), 0x2503, &PROBE)
    });
    scene.node("N").assert_moves([0.0; 3], PROBE);
    scene.assert_warnings(&[
        "\"N\" has a Spring controller, which is not evaluated; the value it last gave",
    ]);

    let scene = placed_by(2, |file| {
        file.add(class(0x900D, 7, 7, "Scale Script"), &[], Vec::new())
    });
    scene.node("N").assert_moves(PROBE, PROBE);
    scene.assert_warnings(&[
        "\"N\" has a Scale Script controller, which is not evaluated; it is ignored",
    ]);

    let scene = placed(|file| {
        let below = file.at(PROBE);
        file.add(class(0x9008, 7, 7, "Link Constraint"), &[below], Vec::new())
    });
    scene.node("N").assert_moves([0.0; 3], PROBE);
    scene.assert_warnings(&["Link Constraint controller, which is not evaluated; the position"]);

    let scene = placed(|file| file.add(class(0x9008, 0x9154, 0, "Biped"), &[], Vec::new()));
    scene.assert_warnings(&[
        "Biped controller, which is not evaluated; it stays at its parent's origin",
    ]);
}

#[test]
fn a_value_that_is_not_finite_is_ignored() {
    let scene = placed(|file| file.at([1.0, f32::NAN, 3.0]));
    scene.node("N").assert_moves([0.0; 3], [1.0, 0.0, 3.0]);
    scene.assert_warnings(&["\"N\" has a damaged Bezier Float controller"]);
}

#[test]
fn look_at_faces_a_later_node_and_takes_only_its_position_from_the_parent() {
    let mut file = FileBuilder::default();
    let cube = file.cube();
    let parts = [
        file.xyz(classes::POSITION_XYZ, [0.0, 0.0, 5.0]),
        file.xyz(classes::EULER_XYZ, [0.0, 0.0, FRAC_PI_2]),
        file.xyz(classes::SCALE_XYZ, [2.0; 3]),
    ];
    let transform = file.prs(parts);
    let parent = file.node(Node {
        transform,
        ..node("Rig", cube)
    });
    let position = file.xyz(classes::POSITION_XYZ, [1.0, 0.0, 0.0]);
    let at_target = file.at([10.0, 2.0, 5.0]);
    let target = file.next_index() + 2;
    let transform = file.add(classes::LOOK_AT, &[target, position], Vec::new());
    file.node(Node {
        parent,
        transform,
        ..node("Camera", cube)
    });
    file.node(Node {
        transform: at_target,
        ..node("Target", cube)
    });

    let scene = load(&file);
    scene.node("Camera").assert_moves([0.0; 3], [0.0, 2.0, 5.0]);
    scene
        .node("Camera")
        .assert_moves([0.0, 1.0, -10.0], [10.0, 2.0, 6.0]);
    scene.assert_warnings(&[]);
}

#[test]
fn a_node_that_looks_at_its_own_child_keeps_its_position() {
    let mut file = FileBuilder::default();
    let (cube, position, below) = (
        file.cube(),
        file.xyz(classes::POSITION_XYZ, PROBE),
        file.at(PROBE),
    );
    let child = file.next_index() + 2;
    let transform = file.add(classes::LOOK_AT, &[child, position], Vec::new());
    let parent = file.node(Node {
        transform,
        ..node("Eye", cube)
    });
    file.node(Node {
        parent,
        transform: below,
        ..node("Child", cube)
    });
    let scene = load(&file);
    scene.node("Child").assert_moves([0.0; 3], [2.0, 4.0, 6.0]);
    scene.assert_warnings(&["\"Eye\" has a Look At controller with no target that it can face"]);
}

#[test]
fn partial_inheritance_is_a_warning_only_where_it_matters() {
    let mut file = FileBuilder::default();
    let (cube, transform) = (file.cube(), file.at(PROBE));
    let parent = file.node(Node {
        transform,
        ..node("Parent", cube)
    });
    for (name, not_inherited) in [("Unscaled", 0o700), ("Unmoved", 0o007)] {
        let transform = file.at(PROBE);
        file.set(transform, leaf(0x7230, ints(&[not_inherited])));
        file.node(Node {
            parent,
            transform,
            ..node(name, cube)
        });
    }
    load(&file).assert_warnings(&[
        "\"Unmoved\" has a Position/Rotation/Scale controller that inherits only part",
    ]);
}
