//! Weighted constraints and IK. Expected places are worked out by hand.

use super::played::{play, ramp, travel};
use crate::builder::chunks::{floats, ints, leaf};
use crate::builder::classes::{self, class};
use crate::builder::objects::{NEWEST_BLOCK, Node, Value, node};
use crate::builder::{FileBuilder, Index, NULL, ROOT};
use crate::shapes::{NOT_RENDERED, shape};

fn dummy(file: &mut FileBuilder, name: &str, parent: Index, transform: Index) -> Index {
    let object = file.add(classes::DUMMY, &[], Vec::new());
    file.node(Node {
        parent,
        transform,
        ..node(name, object)
    })
}

fn dummy_at(file: &mut FileBuilder, name: &str, parent: Index, place: [f32; 3]) -> Index {
    let transform = file.at(place);
    dummy(file, name, parent, transform)
}

fn targets(ids: [u16; 2], weighted: &[(Index, Value)]) -> Vec<(u16, Value)> {
    let weights = weighted.iter().map(|target| target.1.clone()).collect();
    let nodes = weighted.iter().map(|target| Value::Map(target.0)).collect();
    vec![
        (ids[0], Value::Table(weights)),
        (ids[1], Value::Table(nodes)),
    ]
}

#[test]
fn a_position_constraint_replaces_what_a_list_gave_before_it() {
    let mut file = FileBuilder::default();
    let [left, right, parent] = [
        ("Left", [0.0; 3]),
        ("Right", [8.0, 0.0, 0.0]),
        ("Parent", [0.0, 0.0, 50.0]),
    ]
    .map(|(name, place)| dummy_at(&mut file, name, ROOT, place));
    let growing = Value::Animated(ramp(&mut file, 0.0, 150.0));
    let block = file.numbered_block(
        NEWEST_BLOCK,
        &targets([0, 1], &[(left, Value::Float(50.0)), (right, growing)]),
    );
    let constraint = file.add(
        class(0x900B, 0x2019, 0, "Position Constraint"),
        &[block],
        Vec::new(),
    );
    let [before, after] =
        [[9.0; 3], [0.0, 1.0, 0.0]].map(|place| file.xyz(classes::POSITION_XYZ, place));
    let list = file.add(
        classes::POSITION_LIST,
        &[before, constraint, after],
        vec![leaf(0x1010, ints(&[3]))],
    );
    let transform = file.prs([list, NULL, NULL]);
    dummy(&mut file, "Ball", parent, transform);

    let played = play(&file);
    played.assert_warnings(&[]);
    played.assert_moves("Ball", 400, [0.0; 3], [6.0, 1.0, 0.0]);
    assert_eq!(
        played.scene[played.node("Ball")].transform.translation(),
        [0.0, 1.0, -50.0].into()
    );
}

#[test]
fn orientation_and_look_at_constraints_turn_a_node() {
    let mut file = FileBuilder::default();
    let moving = travel(&mut file, [0.0, 8.0, 0.0]);
    let target = dummy(&mut file, "Target", ROOT, moving);
    let mut settings = targets([0, 1], &[(target, Value::Float(50.0))]);
    settings.extend([(4, Value::Int(1)), (5, Value::Int(1))]);
    let block = file.numbered_block(NEWEST_BLOCK, &settings);
    let look = file.add(
        class(0x900C, 0x2021, 0, "LookAt Constraint"),
        &[block],
        Vec::new(),
    );
    let position = file.xyz(classes::POSITION_XYZ, [-3.0, 8.0, 0.0]);
    let transform = file.prs([position, look, NULL]);
    let eye = dummy(&mut file, "Eye", ROOT, transform);

    let block = file.numbered_block(NEWEST_BLOCK, &targets([0, 1], &[(eye, Value::Float(50.0))]));
    let same = file.add(
        class(0x900C, 0x2020, 0, "Orientation Constraint"),
        &[block],
        Vec::new(),
    );
    let transform = file.prs([NULL, same, NULL]);
    dummy(&mut file, "Twin", ROOT, transform);

    let played = play(&file);
    played.assert_warnings(&[]);
    played.assert_moves("Eye", 400, [0.0, -3.0, 1.0], [0.0, 8.0, 1.0]);
    played.assert_moves("Twin", 400, [0.0, -3.0, 1.0], [3.0, 0.0, 1.0]);
}

#[test]
fn a_node_follows_a_path_that_comes_later_in_the_file() {
    let mut file = FileBuilder::default();
    let circle = shape(&mut file, 0x1999, NOT_RENDERED, "10.");
    let (share, track_place) = (
        Value::Animated(ramp(&mut file, 0.0, 1.25)),
        file.at([0.0, 0.0, 2.0]),
    );
    let car_object = file.add(classes::DUMMY, &[], Vec::new());
    // The block, the constraint, the PRS and the car come first.
    let mut settings = targets([10, 11], &[(file.next_index() + 4, Value::Float(50.0))]);
    settings.extend([
        (0, share),
        (2, Value::Int(1)),
        (7, Value::Int(1)),
        (12, Value::Int(1)),
    ]);
    let block = file.numbered_block(NEWEST_BLOCK, &settings);
    let path = file.add(
        class(0x900B, 0x2011, 0, "Path Constraint"),
        &[NULL, NULL, block],
        Vec::new(),
    );
    let transform = file.prs([path, NULL, NULL]);
    file.node(Node {
        transform,
        ..node("Car", car_object)
    });
    file.node(Node {
        transform: track_place,
        ..node("Track", circle)
    });

    let played = play(&file);
    played.assert_warnings(&[]);
    played.assert_moves("Car", 400, [1.0, 0.0, 1.0], [-1.0, 10.0, 3.0]);
    assert_eq!(
        played.scene[played.node("Car")].transform.translation(),
        [10.0, 0.0, 2.0].into()
    );
}

#[test]
fn a_constraint_on_a_nodes_own_child_is_a_warning() {
    let mut file = FileBuilder::default();
    let child = dummy_at(&mut file, "Child", ROOT, [1.0; 3]);
    let block = file.numbered_block(
        NEWEST_BLOCK,
        &targets([0, 1], &[(child, Value::Float(50.0))]),
    );
    let chunks = vec![leaf(0x1002, floats(&[0.0; 3]))];
    let constraint = file.add(
        class(0x900B, 0x2019, 0, "Position Constraint"),
        &[block],
        chunks,
    );
    let transform = file.prs([constraint, NULL, NULL]);
    let parent = dummy(&mut file, "Parent", ROOT, transform);
    file.set(child, leaf(0x0960, ints(&[parent, 0])));
    play(&file).assert_warnings(&["Position Constraint controller, which is not evaluated"]);
}

/// Bones that are 5 long and prefer to bend towards +Y, with a goal that goes from the origin to 6 along X.
fn limb(bones: usize, switch: f32) -> FileBuilder {
    let (mut file, mut joints) = (FileBuilder::default(), vec![ROOT]);
    for (at, name) in ["First", "Middle", "Third"]
        .into_iter()
        .take(bones)
        .enumerate()
    {
        let angles = [39, 40, 41].map(|id| {
            (
                id,
                Value::Float(if (at, id) == (1, 41) { 0.5 } else { 0.0 }),
            )
        });
        let slots = [
            file.numbered_block(NEWEST_BLOCK, &angles),
            file.at([5.0 * at.min(1) as f32, 0.0, 0.0]),
        ];
        let transform = file.add(
            class(0x9008, 0x0E6F_5815, 0x717F_99A4, "IKControl"),
            &slots,
            Vec::new(),
        );
        joints.push(dummy(&mut file, name, joints[at], transform));
    }
    let end = dummy_at(&mut file, "End", joints[bones], [5.0, 0.0, 0.0]);
    let block = file.numbered_block(NEWEST_BLOCK, &[(4, Value::Float(0.0))]);
    let slots = [
        block,
        travel(&mut file, [6.0, 0.0, 0.0]),
        end,
        file.float(switch),
        joints[1],
    ];
    let transform = file.add(
        class(0x9008, 0x7872_4378, 0x008A_4FD9, "IKChainControl"),
        &slots,
        Vec::new(),
    );
    dummy(&mut file, "Goal", ROOT, transform);
    file
}

#[test]
fn two_bones_reach_their_goal_unless_the_chain_is_off_or_longer() {
    let played = play(&limb(2, 1.0));
    played.assert_warnings(&[]);
    played.assert_moves("End", 400, [0.0; 3], [6.0, 0.0, 0.0]);
    played.assert_moves("Middle", 400, [0.0; 3], [3.0, -4.0, 0.0]);

    let played = play(&limb(2, 0.0));
    played.assert_warnings(&[]);
    played.assert_moves("End", 400, [0.0; 3], [10.0, 0.0, 0.0]);
    play(&limb(3, 1.0)).assert_warnings(&["IKControl controller, which is not evaluated"]);
}
