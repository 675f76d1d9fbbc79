//! A new time, and then the world matrix of every animated node.

use glam::Affine3A;
use maxkit_anim::Time;
use maxkit_math::Matrix3;
use maxkit_scene::{Node, Scene};

use super::joints::{Joint, add_joints, clock, joints, pose_with_glam};
use super::sized;
use crate::{Job, Row, Suite, Target, job_in_place};

pub(super) fn rows(suite: &mut Suite) {
    let row = Row::new(
        "a new time for 10,000 animated nodes",
        "a glam loop over the same keys",
    );
    suite.compare(row.target(Target::AtMost(1.2)), |race| {
        let joints = joints(sized(10_000));
        let agrees = |(ours, peer): (&Matrix3, &Affine3A)| ours.abs_diff_eq((*peer).into(), 1e-3);
        race.run(play(&joints, 0), play_with_glam(&joints), |ours, peer| {
            ours.len() == peer.len() && ours.iter().zip(peer).all(agrees)
        })
    });
    let row = Row::new(
        "a new time for 100,000 animated nodes",
        "the same for 10,000",
    );
    suite.compare(row.target(Target::AtMost(12.0)), |race| {
        let joints = joints(sized(100_000));
        race.run(
            play(&joints, 0),
            play(&joints[..sized(10_000)], 0),
            |all, some| all.starts_with(some),
        )
    });
    let row = Row::new(
        "a new time for 10 animated nodes among 100,000",
        "the 10 alone",
    );
    suite.compare(row.target(Target::AtMost(1.5)), |race| {
        let joints = joints(10);
        race.run(
            play(&joints, sized(100_000) - 10),
            play(&joints, 0),
            |a, b| a == b,
        )
    });
    suite.scale("a new time for animated nodes", 10_000, |size, gauge| {
        gauge.run(play(&joints(size), 0))
    });
}

/// The world matrices of the `still` further nodes are known to the scene, as a viewport's are.
fn play(joints: &[Joint], still: usize) -> impl Job<Output = Vec<Matrix3>> + use<> {
    let mut scene = Scene::new();
    let nodes = add_joints(&mut scene, joints);
    for _ in 0..still {
        let node = scene.add_node(Node::new(""));
        scene.world_transform(node).unwrap();
    }
    let mut now = clock();
    job_in_place(vec![Matrix3::IDENTITY; nodes.len()], move |worlds| {
        scene.set_time(Time::from_seconds(now().into()));
        for (world, &node) in worlds.iter_mut().zip(&nodes) {
            *world = scene.world_transform(node).unwrap();
        }
    })
}

fn play_with_glam(joints: &[Joint]) -> impl Job<Output = Vec<Affine3A>> {
    let mut now = clock();
    job_in_place(vec![Affine3A::IDENTITY; joints.len()], move |worlds| {
        pose_with_glam(joints, now(), worlds);
    })
}
