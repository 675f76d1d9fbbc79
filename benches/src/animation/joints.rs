//! Keyed joints, for a scene and for glam. Each has 60 linear keys of position, rotation and scale
//! at uneven times, and is one of a tree of 20.

use glam::{Affine3A, Vec3};
use maxkit_anim::{KeyValue, Time, Track};
use maxkit_math::{Point3, Quat};
use maxkit_refgraph::Handle;
use maxkit_scene::{Node, Scene};

use crate::rng;

const KEYS: usize = 60;
const TREE: usize = 20;
const SECONDS: f32 = 2.0;

struct Channel<T> {
    times: Vec<f32>,
    values: Vec<T>,
}

pub(super) struct Joint {
    parent: Option<usize>,
    position: Channel<Vec3>,
    rotation: Channel<glam::Quat>,
    scale: Channel<Vec3>,
}

pub(super) fn joints(count: usize) -> Vec<Joint> {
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
pub(super) fn clock() -> impl FnMut() -> f32 {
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

pub(super) fn add_joints(scene: &mut Scene, joints: &[Joint]) -> Vec<Handle<Node>> {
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
    nodes
}

#[inline]
pub(super) fn pose_with_glam(joints: &[Joint], time: f32, worlds: &mut [Affine3A]) {
    for (index, joint) in joints.iter().enumerate() {
        let local = Affine3A::from_scale_rotation_translation(
            joint.scale.sample(time, Vec3::lerp),
            joint.rotation.sample(time, glam::Quat::slerp),
            joint.position.sample(time, Vec3::lerp),
        );
        worlds[index] = joint.parent.map_or(local, |parent| worlds[parent] * local);
    }
}
