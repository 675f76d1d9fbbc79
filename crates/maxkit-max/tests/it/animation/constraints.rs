use std::f32::consts::FRAC_PI_2;

use maxkit_math::Point3;

use super::played::{assert_near, play, ramp, travel};
use crate::builder::chunks::{ints, leaf};
use crate::builder::classes::{self, class};
use crate::builder::objects::{NEWEST_BLOCK, Node, Value, node};
use crate::builder::{FileBuilder, Index, NULL};

/// A node on a Link Constraint, 5 above its first carrier. Each link is a node and a tick.
/// The block of links is the first object that it adds.
fn carried(file: &mut FileBuilder, name: &str, links: &[(Index, i32)]) -> Index {
    let targets = links
        .iter()
        .map(|&(target, _)| Value::Map(target))
        .collect();
    let starts = links.iter().map(|&(_, start)| Value::Int(start)).collect();
    let block = file.numbered_block(
        NEWEST_BLOCK,
        &[(0, Value::Table(targets)), (2, Value::Table(starts))],
    );
    let slots = [file.at([0.0, 0.0, 5.0]), NULL, block];
    let transform = file.add(
        class(0x9008, 0x873F_E764, 0xAABE_8601, "Link Constraint"),
        &slots,
        Vec::new(),
    );
    let dummy = file.add(classes::DUMMY, &[], Vec::new());
    file.node(Node {
        transform,
        ..node(name, dummy)
    })
}

fn traveller(file: &mut FileBuilder, name: &str, to: [f32; 3]) -> Index {
    let (transform, dummy) = (travel(file, to), file.add(classes::DUMMY, &[], Vec::new()));
    file.node(Node {
        transform,
        ..node(name, dummy)
    })
}

#[test]
fn look_at_follows_a_moving_target_and_roll() {
    let mut file = FileBuilder::default();
    let target = traveller(&mut file, "Target", [8.0, 0.0, 0.0]);
    let slots = [
        target,
        file.xyz(classes::POSITION_XYZ, [8.0, -2.0, 0.0]),
        ramp(&mut file, 0.0, FRAC_PI_2),
    ];
    let (transform, cube) = (file.add(classes::LOOK_AT, &slots, Vec::new()), file.cube());
    file.node(Node {
        transform,
        ..node("Eye", cube)
    });
    let played = play(&file);
    played.assert_moves("Eye", 400, [1.0, 0.0, -2.0], [8.0, 0.0, 1.0]);
    played.assert_warnings(&[]);
    // A program that knows no controllers finds the place at frame 0.
    let stored = played.scene[played.node("Eye")].transform;
    assert_near(Point3::Z * -68_f32.sqrt() * stored, [0.0; 3]);
}

#[test]
fn links_hand_over_without_a_jump_even_to_a_later_linked_node() {
    let mut file = FileBuilder::default();
    let left = traveller(&mut file, "Left", [4.0, 0.0, 0.0]);
    let right = traveller(&mut file, "Right", [0.0, 4.0, 0.0]);
    let block = file.next_index();
    carried(&mut file, "Ball", &[(NULL, 0), (NULL, 200), (NULL, 300)]);
    let tray = carried(&mut file, "Tray", &[(left, 0), (right, 100)]);
    file.set(block, leaf(0x2034, ints(&[NULL, tray, NULL])));
    let played = play(&file);
    played.assert_warnings(&[]);
    played.assert_moves("Tray", 300, [0.0; 3], [1.0, 2.0, 5.0]);
    for (tick, y) in [(100, 0.0), (250, 0.5), (400, 1.0)] {
        played.assert_moves("Ball", tick, [0.0; 3], [0.0, y, 5.0]);
    }
}

#[test]
fn a_node_that_is_linked_to_itself_stays_put() {
    let mut file = FileBuilder::default();
    let block = file.next_index();
    let itself = carried(&mut file, "Ball", &[(NULL, 0)]);
    file.set(block, leaf(0x2034, ints(&[itself])));
    let played = play(&file);
    played.assert_moves("Ball", 0, [0.0; 3], [0.0, 0.0, 5.0]);
    played.assert_warnings(&["a link that is ignored (its target depends on the node itself)"]);
}
