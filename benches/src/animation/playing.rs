//! A new time, and then the world matrix of every animated node. Each has 60 linear keys of
//! position, rotation and scale at uneven times, and is one of a tree of 20.

use glam::{Affine3A, Vec3};
use maxkit_anim::{KeyValue, Time, Track};
use maxkit_math::{Matrix3, Point3, Quat};
use maxkit_refgraph::Handle;
use maxkit_scene::{Node, Scene};

use super::sized;
use crate::{Job, Row, Suite, Target, job_in_place, rng};

const KEYS: usize = 60;
const TREE: usize = 20;
const SECONDS: f32 = 2.0;

struct Channel<T> {
    times: Vec<f32>,
    values: Vec<T>,
}

struct Joint {
    parent: Option<usize>,
    position: Channel<Vec3>,
    rotation: Channel<glam::Quat>,
    scale: Channel<Vec3>,
}

pub(super) fn rows(suite: &mut Suite) {
    let row = Row::new(
        "a new time for 10,000 animated nodes",
        "a glam loop over the same keys",
    );
    suite.compare(row.target(Target::AtMost(2.0)), |race| {
        let joints = joints(sized(10_000));
        let agrees = |(ours, peer): (&Matrix3, &Affine3A)| ours.abs_diff_eq((*peer).into(), 1e-3);
        race.run(play(&joints, 0), play_with_glam(&joints), |ours, peer| {
            ours.len() == peer.len() && ours.iter().zip(peer).all(agrees)
        })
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

fn joints(count: usize) -> Vec<Joint> {
    let mut rng = rng();
    let joint = |index: usize| Joint {
        parent: (index % TREE)
            .checked_sub(1)
            .map(|place| index - index % TREE + place / 2),
        position: channel(&mut rng, |vector| vector),
        rotation: channel(&mut rng, glam::Quat::from_scaled_axis),
        scale: channel(&mut rng, |vector| vector * 0.2 + 0.9),
    };
    (0..count).map(joint).collect()
}

fn channel<T>(rng: &mut fastrand::Rng, value: impl Fn(Vec3) -> T) -> Channel<T> {
    let spacing = SECONDS / (KEYS - 2) as f32;
    let times = (0..KEYS)
        .map(|key| (key as f32 - 0.9 * rng.f32()) * spacing)
        .collect();
    let values = (0..KEYS).map(|_| value(Vec3::new(rng.f32(), rng.f32(), rng.f32())));
    Channel {
        times,
        values: values.collect(),
    }
}

/// The times of a display at 60 frames a second, over and over. All lie between keys.
fn clock() -> impl FnMut() -> f32 {
    let mut frame = 0;
    move || {
        frame = (frame + 1) % 120;
        frame as f32 * SECONDS / 120.0
    }
}

impl<T: Copy> Channel<T> {
    fn track<V: KeyValue>(&self, convert: impl Fn(T) -> V) -> Track<V> {
        let key = |(&time, &value): (&f32, &T)| (Time::from_seconds(time.into()), convert(value));
        Track::linear(self.times.iter().zip(&self.values).map(key)).unwrap()
    }

    fn sample(&self, time: f32, blend: impl Fn(T, T, f32) -> T) -> T {
        let next = self.times.partition_point(|&key| key <= time);
        let next = next.clamp(1, self.times.len() - 1);
        let (start, end) = (self.times[next - 1], self.times[next]);
        let share = ((time - start) / (end - start)).clamp(0.0, 1.0);
        blend(self.values[next - 1], self.values[next], share)
    }
}

/// The world matrices of the `still` further nodes are known to the scene, as a viewport's are.
fn play(joints: &[Joint], still: usize) -> impl Job<Output = Vec<Matrix3>> + use<> {
    let mut scene = Scene::new();
    let mut nodes: Vec<Handle<Node>> = Vec::new();
    for joint in joints {
        let node = scene.add_node(Node::new(""));
        scene
            .set_parent(node, joint.parent.map(|parent| nodes[parent]))
            .unwrap();
        scene
            .animate(node, "position", joint.position.track(Point3::from))
            .unwrap();
        scene
            .animate(node, "rotation", joint.rotation.track(Quat::from))
            .unwrap();
        scene
            .animate(node, "scale", joint.scale.track(Point3::from))
            .unwrap();
        nodes.push(node);
    }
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
        let time = now();
        for (index, joint) in joints.iter().enumerate() {
            let local = Affine3A::from_scale_rotation_translation(
                joint.scale.sample(time, Vec3::lerp),
                joint.rotation.sample(time, glam::Quat::slerp),
                joint.position.sample(time, Vec3::lerp),
            );
            worlds[index] = joint.parent.map_or(local, |parent| worlds[parent] * local);
        }
    })
}
