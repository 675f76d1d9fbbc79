//! At any time, a baked scene and the glTF made of it have the live scene's shapes, or a problem
//! names the node.

use std::collections::HashSet;

use maxkit_anim::{Interval, OutOfRange, Time, Track};
use maxkit_bake::{BakedScene, Content, Keys, Property, Target};
use maxkit_geometry::morphing::MorphTarget;
use maxkit_geometry::skinning::{Influence, SkinWeights};
use maxkit_io::{Warning, WarningKind};
use maxkit_math::{Matrix3, Point3, Quat};
use maxkit_mesh::Mesh;
use maxkit_refgraph::{AnyHandle, Class, Handle, ParameterValue};
use maxkit_scene::{
    Animatable, Animation, Controller, EulerController, Evaluation, EvaluationError,
    LinkConstraint, LookAt, MeshObject, Modifier, MorphChannel, Node, PrsController, Scene,
    TimedLink, Unit, XForm,
};

use super::support::{Written, scene_of, wedge};

/// Moves without any key.
#[derive(Clone, Default, Class)]
#[class(id = (0x7e57, 1), offers(dyn Controller))]
struct Drift;

impl Controller for Drift {
    fn value(&self, evaluation: &Evaluation<'_>) -> Result<ParameterValue, EvaluationError> {
        let seconds = evaluation.time().seconds() as f32;
        Ok(Point3::new(seconds, (3.0 * seconds).sin(), 0.0).into())
    }
}

/// Moves a mesh with another node, and has no animated parameter of its own.
#[derive(Clone, Default, Class)]
#[class(id = (0x7e57, 2), offers(dyn Modifier))]
#[slot(LEADER: persistent_weak, class = Node)]
struct Follow;

impl Modifier for Follow {
    fn modify(&self, mesh: &mut Mesh, evaluation: &Evaluation<'_>) -> Result<(), EvaluationError> {
        let leader = evaluation.node(Self::LEADER)?.ok_or("no leader")?;
        Ok(mesh.transform(leader.world_transform()?)?)
    }
}

/// Keeps a mesh in the world, wherever its node goes.
#[derive(Clone, Default, Class)]
#[class(id = (0x7e57, 3), offers(dyn Modifier))]
struct Anchor;

impl Modifier for Anchor {
    fn modify(&self, _: &mut Mesh, _: &Evaluation<'_>) -> Result<(), EvaluationError> {
        Ok(())
    }

    fn own_space(&self) -> Option<Matrix3> {
        Some(Matrix3::from_translation(Point3::Y))
    }
}

fn at(seconds: f64) -> Time {
    Time::from_seconds(seconds)
}

/// A seeded generator of scenes.
struct Dice(u64);

impl Dice {
    fn below(&mut self, count: usize) -> usize {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % count
    }

    fn between(&mut self, low: f32, high: f32) -> f32 {
        low + (high - low) * self.below(10_007) as f32 / 10_007.0
    }

    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    fn point(&mut self) -> Point3 {
        [(); 3].map(|()| self.between(-3.0, 3.0)).into()
    }

    fn rotation(&mut self) -> Quat {
        let [yaw, pitch, roll] = (self.point() * 0.4).to_array();
        Matrix3::from_yaw_pitch_roll(yaw, pitch, roll)
            .decompose()
            .rotation
    }

    fn scale(&mut self) -> Point3 {
        [(); 3].map(|()| self.between(0.7, 1.4)).into()
    }

    fn matrix(&mut self) -> Matrix3 {
        let turned = Matrix3::from_quat(self.rotation()).with_translation(self.point());
        match self.below(8) {
            0 => Matrix3::from_scale(self.scale()) * turned,
            1 => turned * Matrix3::from_scale(self.scale()),
            2 => Matrix3::from_scale(Point3::new(1.0, -1.0, 1.0)) * turned,
            _ => turned,
        }
    }

    /// Keys on frames or between them, that start at zero or later, and may repeat.
    fn animate<T: Animatable>(
        &mut self,
        scene: &mut Scene,
        (object, parameter): (AnyHandle, &str),
        mut value: impl FnMut(&mut Self) -> T,
    ) {
        let (start, step) = (self.pick(&[0.0, 0.0, 0.41]), self.pick(&[0.5, 0.37]));
        let keys = [0.0, 1.0, 2.0].map(|key| (at(start + key * step), value(self)));
        let mut track = match self.below(3) {
            0 => Track::step(keys),
            1 => Track::linear(keys),
            _ => Track::smooth(keys),
        }
        .unwrap();
        if self.below(6) == 0 {
            let rules = [
                OutOfRange::Cycle,
                OutOfRange::PingPong,
                OutOfRange::Constant,
            ];
            track = track.with_out_of_range(self.pick(&rules), self.pick(&rules));
        }
        let animations = Vec::from_iter(scene.animations().map(Some).chain([None]));
        match self.pick(&animations) {
            Some(animation) => scene.animate_in(animation, object, parameter, track),
            None => scene.animate(object, parameter, track),
        }
        .unwrap();
    }

    fn add_motion(&mut self, scene: &mut Scene, node: Handle<Node>, earlier: &[Handle<Node>]) {
        let drive = |scene: &mut Scene, parameter, controller: AnyHandle| {
            scene
                .set_controller(node, parameter, None, Some(controller))
                .unwrap();
            controller
        };
        match self.below(if earlier.is_empty() { 7 } else { 9 }) {
            0 => self.animate(scene, (node.any(), "position"), Self::point),
            1 => self.animate(scene, (node.any(), "rotation"), Self::rotation),
            2 => {
                let signs = self.pick(&[Point3::ONE, Point3::ONE, Point3::new(-1.0, -1.0, 1.0)]);
                self.animate(scene, (node.any(), "scale"), |it| it.scale() * signs);
            }
            3 => {
                let euler = scene.add(EulerController::default()).any();
                let euler = drive(scene, "rotation", euler);
                self.animate(scene, (euler, "x"), |it| it.between(-2.0, 2.0));
            }
            4 => {
                let parts = scene.add(PrsController::default()).any();
                let parts = drive(scene, "transform", parts);
                self.animate(scene, (parts, "position"), Self::point);
            }
            5 => {
                let drift = scene.add(Drift).any();
                drive(scene, "position", drift);
            }
            6 => {}
            7 => {
                let look_at = scene.add(LookAt::new(Point3::splat(20.0)));
                let (graph, target) = (scene.graph_mut(), self.pick(earlier));
                graph
                    .replace_reference(look_at, LookAt::TARGET, target)
                    .unwrap();
                drive(scene, "transform", look_at.any());
            }
            _ => {
                let constraint = scene.add(LinkConstraint::new(self.matrix()));
                let links = [(0.0, None), (0.55, Some(self.pick(earlier)))];
                let links = links.map(|(start, node)| TimedLink {
                    start: at(start),
                    node,
                });
                scene.set_links(constraint, &links).unwrap();
                drive(scene, "transform", constraint.any());
            }
        }
    }

    fn add_mesh(&mut self, scene: &mut Scene, node: Handle<Node>, bones: &[Handle<Node>]) {
        let object = scene.add(MeshObject::new(wedge()));
        let (stack, mut is_skinned) = (scene.set_object(node, object).unwrap(), false);
        for _ in 0..self.below(3) {
            let modifier = match self.below(12) {
                0..=3 if !is_skinned => {
                    let sum = self.pick(&[1.0, 1.0, 1.0, 1.0, 0.8]);
                    let shares = [(); 4].map(|()| self.between(0.0, sum));
                    let pairs =
                        shares.map(|it| [Influence::new(0, it), Influence::new(1, sum - it)]);
                    let weights = SkinWeights::uniform(2, pairs.into_iter().flatten()).unwrap();
                    scene
                        .bind_skin(node, &bones[bones.len() - 2..], weights)
                        .unwrap();
                    is_skinned = true;
                    continue;
                }
                0..=7 => {
                    let target =
                        || MorphTarget::new([Point3::X, Point3::ZERO, Point3::Y, Point3::Z]);
                    let channels =
                        ["a", "b"].map(|name| MorphChannel::new(name, target().unwrap()));
                    let morpher = scene.add_morpher(channels).unwrap();
                    for channel in scene.morph_channels(morpher).unwrap() {
                        self.animate(scene, (channel.any(), "weight"), |it| it.between(0.0, 1.0));
                    }
                    morpher.any()
                }
                8 | 9 => scene.add(XForm::new(self.matrix())).any(),
                10 => scene.add(Anchor).any(),
                _ => {
                    let (follow, leader) = (scene.add(Follow), self.pick(bones));
                    scene
                        .graph_mut()
                        .replace_reference(follow, Follow::LEADER, leader)
                        .unwrap();
                    follow.any()
                }
            };
            scene.push_modifier(stack, modifier).unwrap();
        }
    }

    /// Three bones and two meshes.
    fn scene(&mut self) -> Scene {
        let (mut scene, mut nodes) = (Scene::new(), Vec::new());
        scene
            .set_unit(self.pick(&[None, Some(Unit::INCH)]))
            .unwrap();
        scene
            .set_time_range(self.pick(&[None, Some(Interval::new(at(0.0), at(1.6)))]))
            .unwrap();
        for name in &["Walk", "Run"][..self.below(3)] {
            scene.add_animation(*name);
        }
        for number in 0..5 {
            let mut node = Node::new(format!("Node {number}")).with_transform(self.matrix());
            if self.below(4) == 0 {
                node.object_offset = self.matrix();
            }
            let (node, bones) = (scene.add_node(node), &nodes[..number.min(3)]);
            if !bones.is_empty() && self.below(2) == 0 {
                scene.set_parent(node, Some(self.pick(bones))).unwrap();
            }
            for _ in 0..=self.below(2) {
                self.add_motion(&mut scene, node, bones);
            }
            if number >= 3 {
                self.add_mesh(&mut scene, node, bones);
            }
            nodes.push(node);
        }
        scene
    }
}

type Playing = (Option<Handle<Animation>>, Time);

fn live_points(scene: &Scene, node: Handle<Node>, (animation, time): Playing) -> Vec<Point3> {
    let moment = scene.at(time).playing(animation);
    let (mesh, place) = (
        moment.mesh(node).unwrap().unwrap(),
        moment.object_transform(node).unwrap(),
    );
    mesh.positions().iter().map(|&it| it * place).collect()
}

/// Plays a baked scene as its documentation says.
fn baked_points(baked: &BakedScene, node: Handle<Node>, (animation, time): Playing) -> Vec<Point3> {
    let clip = baked.clips.iter().find(|clip| clip.source == animation);
    let worlds = baked.world_transforms(clip.map(|clip| (clip, time)));
    let object = baked.objects.iter().find(|it| it.source == node).unwrap();
    let Content::Mesh(mesh) = object.content else {
        unreachable!()
    };
    let (mesh, mut channels) = (&baked[mesh], clip.iter().flat_map(|clip| &clip.channels));
    let keyed = channels.find(|it| (it.node, it.property) == (object.node, Property::Weights));
    let weights = keyed.map_or_else(
        || mesh.morphs.iter().map(|it| it.weight).collect(),
        |it| it.value(time),
    );
    let place = |(vertex, &point): (usize, &Point3)| {
        let offsets = mesh.morphs.iter().zip(&weights);
        let point = offsets.fold(point, |sum, (it, &weight)| {
            sum + it.target.positions()[vertex] * weight
        });
        let Some(skin) = &mesh.skin else {
            return point * worlds[object.node.index()];
        };
        skin.weights.vertex(vertex).fold(Point3::ZERO, |sum, it| {
            let joint = skin.joints[usize::from(it.bone)];
            let world = joint
                .node
                .map_or(Matrix3::IDENTITY, |node| worlds[node.index()]);
            sum + point * joint.inverse_bind * world * it.weight
        })
    };
    mesh.mesh
        .positions()
        .iter()
        .enumerate()
        .map(place)
        .collect()
}

/// In the scene's units.
fn points_read_back(
    read: &Scene,
    scene: &Scene,
    node: Handle<Node>,
    (animation, time): Playing,
) -> Vec<Point3> {
    let is_it = |&it: &Handle<Node>| {
        read[it].name.starts_with(&scene[node].name) && read.mesh(it).unwrap().is_some()
    };
    let name = animation.map_or("", |it| &scene[it].name);
    let animation = read.animations().find(|&it| read[it].name == name);
    let points = live_points(read, read.nodes().find(is_it).unwrap(), (animation, time));
    let metres = scene.unit().map_or(1.0, Unit::metres) as f32;
    points.into_iter().map(|it| it / metres).collect()
}

/// Whether a problem names the node, or one that carries it. A note is only about later times.
fn is_excused(scene: &Scene, node: Handle<Node>, problems: &[Warning], is_late: bool) -> bool {
    let counts = problems
        .iter()
        .filter(|it| is_late || it.kind() != WarningKind::Note);
    let named: HashSet<&str> = counts.filter_map(Warning::node).collect();
    let mut pending = vec![node];
    let skins = scene
        .modifiers(scene.stack(node).unwrap().unwrap())
        .unwrap()
        .into_iter();
    for skin in skins.filter_map(|it| scene.graph().downcast(it).ok()) {
        pending.extend(scene.bones(skin).unwrap().into_iter().flatten());
    }
    let mut carriers = pending
        .into_iter()
        .flat_map(|it| std::iter::successors(Some(it), |&it| scene.parent(it).unwrap()));
    carriers.any(|it| named.contains(scene[it].name.as_str()))
}

fn are_close(found: &[Point3], expected: &[Point3]) -> bool {
    let has = |all: &[Point3], point: Point3| {
        all.iter()
            .any(|&it| (it - point).length() < 0.01 + 2e-3 * point.length())
    };
    found.iter().all(|&it| has(expected, it)) && expected.iter().all(|&it| has(found, it))
}

#[test]
fn random_scenes_keep_their_shapes_or_name_the_node() {
    let seeds = std::env::var("MAXKIT_TEST_SEEDS").map_or(30, |it| it.parse().unwrap());
    let (mut compared, mut excused, mut faults) = (0, 0, Vec::new());
    for seed in 0..seeds {
        let mut dice = Dice(seed * 0x9e37_79b9);
        let scene = dice.scene();
        let mut target = Target::new("the test");
        target.keys = dice.pick(&[Keys::Curves, Keys::EveryFrame]);
        let baked = BakedScene::new(&scene, None, &target).unwrap();
        let written = Written::glb(&scene).unwrap();
        let read = written.read().scene;
        for animation in scene.animations().map(Some).chain([None]) {
            let keys = scene.key_range(animation).hull(scene.key_range(None));
            let end = keys
                .hull(scene.time_range().unwrap_or(Interval::NEVER))
                .hull(Interval::instant(at(0.0)))
                .end();
            for (node, turn) in scene
                .nodes()
                .skip(3)
                .flat_map(|node| (0..8).map(move |turn| (node, turn)))
            {
                let time = at(dice.between(0.001, if turn < 6 { 1.5 } else { 4.0 }).into());
                let expected = live_points(&scene, node, (animation, time));
                for (what, found, problems) in [
                    (
                        "baked",
                        baked_points(&baked, node, (animation, time)),
                        &baked.problems,
                    ),
                    (
                        "glTF",
                        points_read_back(&read, &scene, node, (animation, time)),
                        &written.problems,
                    ),
                ] {
                    if is_excused(&scene, node, problems, time > end) {
                        excused += 1;
                    } else if are_close(&found, &expected) {
                        compared += 1;
                    } else {
                        let modifiers = scene
                            .modifiers(scene.stack(node).unwrap().unwrap())
                            .unwrap();
                        let classes = Vec::from_iter(
                            modifiers
                                .iter()
                                .map(|&it| scene.graph().class_info(it).unwrap().name),
                        );
                        faults.push(format!(
                            "seed {seed}, {what}, {:?} with {classes:?}, {animation:?} at {time:?}",
                            scene[node].name
                        ));
                    }
                }
            }
        }
    }
    faults.dedup_by(|a, b| a.split(',').next() == b.split(',').next());
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    // Naming every node would keep the promise too.
    assert!(compared > excused, "{compared} compared, {excused} excused");
}

/// Asserts that nothing is lost, and that the file has the scene's shape at these seconds.
fn assert_followed(scene: &Scene, node: Handle<Node>, seconds: &[f64]) {
    let written = Written::glb(scene).unwrap();
    assert!(
        written
            .problems
            .iter()
            .all(|it| it.kind() == WarningKind::Note),
        "{:?}",
        written.warnings
    );
    let read = written.read().scene;
    for &seconds in seconds {
        let playing = (scene.animations().next(), at(seconds));
        let (found, expected) = (
            points_read_back(&read, scene, node, playing),
            live_points(scene, node, playing),
        );
        assert!(
            are_close(&found, &expected),
            "at {seconds}: {found:?} for {expected:?}"
        );
    }
}

#[test]
fn a_controller_without_keys_is_sampled_over_the_time_range() {
    let (mut scene, node) = scene_of(wedge());
    let drift = scene.add(Drift).any();
    scene
        .set_controller(node, "position", None, Some(drift))
        .unwrap();
    assert!(Written::glb(&scene).unwrap().warnings[0].contains("\"Wedge\" stands still"));
    scene
        .set_time_range(Some(Interval::new(at(0.0), at(2.0))))
        .unwrap();
    assert_followed(&scene, node, &[0.51, 2.0]);
}

#[test]
fn a_cycle_before_the_first_key_is_sampled_from_zero() {
    let (mut scene, node) = scene_of(wedge());
    let stroke = Track::linear([(at(1.0), Point3::ZERO), (at(1.4), Point3::X * 5.0)]).unwrap();
    let stroke = stroke.with_out_of_range(OutOfRange::Cycle, OutOfRange::Constant);
    scene.animate(node, "position", stroke).unwrap();
    assert_followed(&scene, node, &[0.0, 0.19, 0.21, 0.59, 0.61, 1.2, 9.0]);
}

#[test]
fn sampled_steps_keep_their_times_throughout_a_named_animation() {
    let (mut scene, node) = scene_of(wedge());
    let (door, open) = (
        scene.add_node(Node::new("Door")),
        scene.add_animation("Open"),
    );
    let swing = Track::linear([(at(2.0), Point3::ZERO), (at(3.0), Point3::Y)]).unwrap();
    scene.animate_in(open, door, "position", swing).unwrap();
    let parts = scene.add(PrsController::default());
    scene
        .set_controller(node, "transform", None, Some(parts.any()))
        .unwrap();
    // The second step is on a frame, and the third and fourth lie within one.
    let steps = [
        (0.0, 0.0),
        (10.0 / 30.0, 4.0),
        (0.505, 9.0),
        (0.51, 4.0),
        (4.0, 1.0),
    ];
    let steps = Track::step(steps.map(|(time, x)| (at(time), Point3::X * x)));
    scene.animate(parts, "position", steps.unwrap()).unwrap();
    assert_followed(
        &scene,
        node,
        &[0.333, 10.0 / 30.0, 0.504, 0.507, 0.511, 3.9, 4.0],
    );
}

#[test]
fn a_mesh_that_follows_another_node_is_named_only_if_that_moves() {
    let (mut scene, node) = scene_of(wedge());
    let (leader, follow) = (scene.add_node(Node::new("Mast")), scene.add(Follow));
    scene
        .push_modifier(scene.stack(node).unwrap().unwrap(), follow)
        .unwrap();
    scene
        .graph_mut()
        .replace_reference(follow, Follow::LEADER, leader)
        .unwrap();
    assert_followed(&scene, node, &[0.0]);
    let (hoist, rise) = (
        scene.add_animation("Hoist"),
        Track::constant(Point3::Z).unwrap(),
    );
    scene.animate_in(hoist, leader, "position", rise).unwrap();
    let problems = Written::glb(&scene).unwrap().problems;
    assert_eq!(
        Vec::from_iter(problems.iter().map(Warning::node)),
        [Some("Wedge")]
    );
}

#[test]
fn a_modifier_above_a_skin_is_named_only_if_the_order_matters() {
    let (mut scene, node) = scene_of(wedge());
    let bone = scene.add_node(Node::new("Boom"));
    let weights = SkinWeights::uniform(1, [Influence::new(0, 1.0); 4]).unwrap();
    scene.bind_skin(node, &[bone], weights).unwrap();
    let double = scene.add(XForm::new(Matrix3::from_scale(Point3::splat(2.0))));
    scene
        .push_modifier(scene.stack(node).unwrap().unwrap(), double)
        .unwrap();
    assert_followed(&scene, node, &[0.0]);
    scene
        .graph_mut()
        .set_parameter(bone, "position", Point3::X * 10.0)
        .unwrap();
    let problems = Written::glb(&scene).unwrap().problems;
    assert_eq!(
        Vec::from_iter(problems.iter().map(Warning::node)),
        [Some("Wedge")]
    );
}
