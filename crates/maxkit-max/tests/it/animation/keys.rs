use std::f32::consts::{FRAC_1_SQRT_2, FRAC_PI_2, TAU};

use maxkit_anim::{FrameRate, Interval, Keys, Time};
use maxkit_scene::KeyController;

use super::played::{LINEAR_FLOAT, Played, keyed, play, play_bytes, ramp};
use crate::builder::chunks::{Headers, container, encode, floats, ints, leaf};
use crate::builder::classes::{self, class};
use crate::builder::objects::{NEWEST_BLOCK, Node, Value, node};
use crate::builder::{FileBuilder, Index, NULL, compound_file};

/// A file whose one node, "N", has the position, rotation and scale that `parts` adds.
fn placed(parts: impl FnOnce(&mut FileBuilder) -> [Index; 3]) -> Played {
    let mut file = FileBuilder::default();
    let (cube, parts) = (file.cube(), parts(&mut file));
    let transform = file.prs(parts);
    file.node(Node {
        transform,
        ..node("N", cube)
    });
    play(&file)
}

fn moved_along_x(x: impl FnOnce(&mut FileBuilder) -> Index) -> Played {
    placed(|file| {
        let x = x(file);
        [
            file.add(classes::POSITION_XYZ, &[x], Vec::new()),
            NULL,
            NULL,
        ]
    })
}

#[track_caller]
fn assert_x(played: &Played, tick: i32, x: f32) {
    played.assert_moves("N", tick, [0.0; 3], [x, 0.0, 0.0]);
}

const fn tangents(incoming: i32, outgoing: i32) -> i32 {
    incoming << 7 | outgoing << 10
}

#[test]
fn bezier_tangents_follow_their_types() {
    let (smooth, linear, step, custom) = (0, 1, 2, 5);
    // From 0 to 8, with a slope of 16 for the whole way at the start and of -8 at the end.
    for (out, into, length, tick, expected) in [
        (smooth, smooth, 0.9, 200, 7.0),
        (custom, custom, 0.3333, 200, 7.0),
        (custom, custom, -1.0, 200, 7.0),
        (linear, smooth, 0.3333, 200, 7.0),
        (linear, custom, 0.3333, 200, 6.0),
        (custom, linear, 0.3333, 200, 5.0),
        (smooth, step, 0.3333, 399, 0.0),
        // Half way along the curve, 11/16 of the time has gone.
        (custom, smooth, 5.0 / 6.0, 275, 10.0),
    ] {
        let played = moved_along_x(|file| {
            let first = [0.0, f32::NAN, 0.04, 0.3333, length];
            let last = [8.0, 0.02, 0.0, 0.3333, 0.3333];
            let keys = [
                (0, tangents(0, out), &first[..]),
                (400, tangents(into, 0), &last),
            ];
            keyed(file, classes::BEZIER_FLOAT, 0x2525, &keys)
        });
        assert_x(&played, tick, expected);
        played.assert_warnings(&[]);
    }
}

#[test]
fn a_boolean_controller_steps() {
    let switch = class(0x9003, 0x5ED5_6FC5, 0x6AF0_E521, "Boolean Controller");
    let played =
        moved_along_x(|file| keyed(file, switch, 0x3005, &[(0, 0, &[0.0]), (400, 0, &[1.0])]));
    assert_x(&played, 399, 0.0);
    assert_x(&played, 400, 1.0);
    assert_x(
        &moved_along_x(|file| file.cached(switch, 0x3006, &[1.0])),
        0,
        1.0,
    );
}

#[test]
fn keys_stay_editable_keys() {
    let mut played = moved_along_x(|file| ramp(file, 0.0, 8.0));
    let (scene, node) = (&played.scene, played.node("N"));
    let axes = scene.controller(node, "position", None).unwrap().unwrap();
    let keys = scene.controller(axes, "x", None).unwrap().unwrap();
    let keys = scene.graph().downcast::<KeyController<f32>>(keys).unwrap();
    assert!(matches!(scene[keys].track.keys(), Keys::Linear([_, _])));

    let edit = |keys: &mut KeyController<f32>| keys.track.set_key(Time::from_ticks(400), 80.0);
    played.scene.graph_mut().edit(keys, edit).unwrap().unwrap();
    assert_x(&played, 100, 20.0);
}

#[test]
fn each_out_of_range_type_has_its_number() {
    for (code, expected) in (1..).zip([8.0, 2.0, 2.0, 6.0, 10.0, 108.0, 10.0]) {
        let played = moved_along_x(|file| {
            let x = ramp(file, 0.0, 8.0);
            let types = vec![leaf(0x3000, ints(&[1])), leaf(0x3001, ints(&[code]))];
            file.set(x, container(0x8499, types));
            x
        });
        assert_x(&played, 500, expected);
        assert_x(&played, -100, 0.0);
    }
}

#[test]
fn tcb_positions_use_their_stored_tangents() {
    let played = placed(|file| {
        let record = |x: f32, tangent: f32| {
            [
                &[x, 0.0, 0.0][..],
                &[0.0; 5],
                &[tangent, 0.0, 0.0].repeat(2),
            ]
            .concat()
        };
        let keys = [(0, 0, &record(0.0, 16.0)[..]), (400, 0, &record(8.0, -8.0))];
        [
            keyed(
                file,
                class(0x900B, 0x44_2312, 0, "TCB Position"),
                0x2521,
                &keys,
            ),
            NULL,
            NULL,
        ]
    });
    assert_x(&played, 200, 7.0);
}

#[test]
fn a_tcb_rotation_goes_the_long_way_and_winds_up() {
    for (turns, tick) in [(0.75, 200), (3.0, 50)] {
        let played = placed(|file| {
            let record = |angle: f32| {
                let quat = [0.0, 0.0, (angle / 2.0).sin(), (angle / 2.0).cos()];
                [&quat[..], &[0.0; 5], &[0.0, 0.0, 1.0, angle], &quat, &quat].concat()
            };
            let keys = [(0, 0, &record(0.0)[..]), (400, 0, &record(turns * TAU))];
            [
                NULL,
                keyed(file, classes::TCB_ROTATION, 0x2522, &keys),
                NULL,
            ]
        });
        // Three eighths of a turn, clockwise.
        played.assert_moves(
            "N",
            tick,
            [1.0, 0.0, 0.0],
            [-FRAC_1_SQRT_2, -FRAC_1_SQRT_2, 0.0],
        );
    }
}

#[test]
fn a_mirror_stays_on_its_axis_while_the_node_turns() {
    let played = placed(|file| {
        let angles = [file.float(0.0), file.float(0.0), ramp(file, 0.0, FRAC_PI_2)];
        let rotation = file.add(classes::EULER_XYZ, &angles, Vec::new());
        [
            NULL,
            rotation,
            file.xyz(classes::SCALE_XYZ, [-1.0, 1.0, 1.0]),
        ]
    });
    played.assert_moves("N", 400, [1.0, 2.0, 3.0], [-2.0, -1.0, 3.0]);
}

#[test]
fn a_scale_that_starts_even_keeps_its_tilted_axes() {
    let played = placed(|file| {
        let record = |x: f32| [&[x, 1.0, 1.0, -0.5, -0.5, -0.5, 0.5][..], &[0.0; 28]].concat();
        let keys = [(0, 0, &record(1.0)[..]), (400, 0, &record(3.0))];
        [
            NULL,
            NULL,
            keyed(file, classes::BEZIER_SCALE, 0x2528, &keys),
        ]
    });
    played.assert_moves("N", 200, [1.0, 2.0, 3.0], [1.0, 4.0, 3.0]);
}

#[test]
fn a_list_keeps_its_moving_weights() {
    let played = placed(|file| {
        let entries =
            [[1.0, 0.0, 0.0], [8.0, 0.0, 0.0]].map(|to| file.xyz(classes::POSITION_XYZ, to));
        let weights = vec![Value::Float(1.0), Value::Animated(ramp(file, 0.0, 1.0))];
        let weights = file.block(NEWEST_BLOCK, &[Value::Table(weights)]);
        let slots = [entries[0], entries[1], NULL, weights];
        [
            file.add(
                classes::POSITION_LIST,
                &slots,
                vec![leaf(0x1010, ints(&[2]))],
            ),
            NULL,
            NULL,
        ]
    });
    assert_x(&played, 100, 3.0);
    played.assert_warnings(&[]);
}

#[test]
fn bad_keys_give_a_warning() {
    let with = |keys: &[(i32, i32, &[f32])]| {
        moved_along_x(|file| {
            let x = keyed(file, LINEAR_FLOAT, 0x2511, keys);
            file.set(x, leaf(0x2501, floats(&[99.0])));
            x
        })
    };
    let played = with(&[(400, 0, &[8.0]), (0, 0, &[0.0]), (400, 0, &[5.0])]);
    assert_x(&played, 200, 4.0);
    played.assert_warnings(&[
        "repaired: node \"N\" has a Linear Float controller with keys that are out",
    ]);

    for (keys, cause) in [
        (
            [(0, 0, &[0.0][..]), (400, 0, &[f32::NAN])],
            "(key 1 holds a number that is not finite)",
        ),
        (
            [(0, 0, &[0.0]), (i32::MAX, 0, &[1.0])],
            "(the time of key 1 is not finite)",
        ),
        (
            [(0, 0, &[0.0]), (400, 0, &[])],
            "(its 20 bytes of keys are not a multiple of 12)",
        ),
    ] {
        let played = with(&keys);
        assert_x(&played, 200, 99.0);
        played.assert_warnings(&[cause]);
    }
}

#[test]
fn a_controller_that_holds_itself_gives_a_warning() {
    let played = placed(|file| {
        let itself = file.next_index();
        [
            file.add(class(0x900B, 7, 7, "Spring"), &[itself], Vec::new()),
            NULL,
            NULL,
        ]
    });
    played.assert_warnings(&[
        "has a damaged Spring controller",
        "Spring controller, which is not evaluated",
    ]);
}

#[test]
fn a_path_constraint_is_not_called_damaged() {
    let played = placed(|file| {
        [
            file.add(class(0x900B, 0x2011, 0, "Path Constraint"), &[], Vec::new()),
            NULL,
            NULL,
        ]
    });
    played.assert_warnings(&[
        "geometry: node \"N\" has a Path Constraint controller, which is not evaluated",
    ]);
}

#[test]
fn the_frame_rate_and_the_range_are_read() {
    let with_rate = |rate| {
        let numbers = [(0x0010, rate), (0x0050, -192), (0x0060, 4800)];
        let settings = container(0x20B0, numbers.map(|(id, n)| leaf(id, ints(&[n]))).into());
        let mut streams = FileBuilder::default().streams();
        streams.insert("Config", encode(&[settings], Headers::Short));
        play_bytes(&compound_file(&streams))
    };
    let scene = with_rate(25).scene;
    let range = Interval::new(Time::from_seconds(-0.04), Time::from_seconds(1.0));
    assert_eq!(
        (scene.frame_rate(), scene.time_range()),
        (FrameRate::PAL, Some(range))
    );
    with_rate(0).assert_warnings(&["the time settings are damaged (the frame rate is 0)"]);
}
