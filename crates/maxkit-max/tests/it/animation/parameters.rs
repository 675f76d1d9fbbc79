use maxkit_anim::Time;
use maxkit_scene::{Bend, BoxObject};

use super::played::{assert_near, play, ramp, travel};
use crate::builder::objects::{Block, Value, node};
use crate::builder::{FileBuilder, NULL, classes};

#[test]
fn sizes_angles_and_gizmos_stay_animated_and_counts_do_not() {
    let mut file = FileBuilder::default();
    let [height, segments, degrees] = [(2.0, 10.0), (1.0, 5.0), (0.0, 120.0)]
        .map(|(from, to)| Value::Animated(ramp(&mut file, from, to)));
    let (size, one) = (Value::Float(2.0), Value::Int(1));
    let values = [size.clone(), size, height, segments, one.clone(), one];
    let cube = file.primitive(classes::BOX, Block::First, &values);
    let block = file.block(Block::First, &[degrees, Value::Float(0.0), Value::Int(2)]);
    let slots = [travel(&mut file, [4.0, 0.0, 0.0]), NULL, block];
    let bend = file.add(classes::BEND, &slots, Vec::new());
    let stack = file.stack(&[(bend, [0.0; 3])], cube);
    file.node(node("N", stack));

    let played = play(&file);
    played.assert_warnings(&[
        "lost: node \"N\" has a setting that a Linear Float controller animates",
    ]);
    assert_eq!(played.object::<BoxObject>("N", 100).height, 4.0);
    let (bend, _) = played.scene.graph().objects_of::<Bend>().next().unwrap();
    let bend = played.scene.at(Time::from_ticks(100)).get(bend).unwrap();
    assert!((bend.angle.to_degrees() - 30.0).abs() < 1e-3);
    assert_near(bend.gizmo.translation(), [1.0, 0.0, 0.0]);
}
