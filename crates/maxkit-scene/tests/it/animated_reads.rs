//! Every way of reading a scene must see the same animated values, and stay true in time.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use maxkit_anim::Track;
use maxkit_math::{Matrix3, Point3, Quat};
use maxkit_mesh::Mesh;
use maxkit_refgraph::{Class, Flow, Handle, Link, Notice, ParameterValue};
use maxkit_scene::controllers::{LookAt, PrsController};
use maxkit_scene::modifiers::Slice;
use maxkit_scene::{
    Controller, Evaluation, EvaluationError, Modifier, Node, Object, SaveOptions, Scene,
};

use crate::kit::{add_cube, archive, lift, reopen, rise, seconds, span_at, up};

/// All its answers are parameters.
#[derive(Clone, Default, Class)]
#[class(id = (7, 50), offers(dyn Modifier, dyn Object, dyn Controller))]
#[slot(OTHER: weak, class = Node)]
struct Probe {
    #[param(id = 0)]
    at: Point3,
    #[param(id = 1)]
    is_on: bool,
    #[param(id = 2)]
    count: u8,
    #[param(id = 3)]
    limit: Option<u32>,
}

impl Modifier for Probe {
    /// Takes the other node's mesh if that can be made.
    fn modify(&self, mesh: &mut Mesh, evaluation: &Evaluation) -> Result<(), EvaluationError> {
        evaluation.warn("it is only a probe");
        if let Some(Ok(Some(other))) = evaluation.node(Self::OTHER)?.map(|it| it.mesh()) {
            *mesh = other;
        }
        Ok(())
    }

    fn replaces_input(&self) -> bool {
        self.is_on
    }

    fn own_space(&self) -> Option<Matrix3> {
        (self.at != Point3::ZERO).then(|| Matrix3::from_translation(self.at))
    }
}

impl Object for Probe {
    fn mesh(&self, _: &Evaluation) -> Result<Option<Mesh>, EvaluationError> {
        Ok(Some(Mesh::default()))
    }

    fn is_guide(&self) -> bool {
        self.is_on
    }
}

impl Controller for Probe {
    fn value(&self, _: &Evaluation) -> Result<ParameterValue, EvaluationError> {
        Ok(up(1.0).into())
    }

    fn is_world_space(&self) -> bool {
        self.is_on
    }
}

fn ramp(from: f32, to: f32) -> Track<f32> {
    Track::linear([(seconds(0.0), from), (seconds(2.0), to)]).unwrap()
}

fn push_probe(scene: &mut Scene, node: Handle<Node>) -> Handle<Probe> {
    let probe = scene.add(Probe::default());
    scene
        .push_modifier(scene.stack(node).unwrap().unwrap(), probe)
        .unwrap();
    probe
}

#[test]
fn methods_without_an_evaluation_see_animated_parameters() {
    let mut scene = Scene::new();
    let [pinned, emptied, guide, floating] = [""; 4].map(|name| add_cube(&mut scene, name));
    let (pin, switch) = (
        push_probe(&mut scene, pinned),
        push_probe(&mut scene, emptied),
    );
    scene.animate(pin, "at", rise(6.0)).unwrap();
    scene.animate(switch, "is_on", ramp(0.0, 1.0)).unwrap();
    scene.set_object(guide, switch).unwrap();
    let table = scene.add_node(Node::new("Table").with_transform(up(10.0)));
    scene.set_parent(floating, Some(table)).unwrap();
    scene
        .set_controller(floating, "transform", None, Some(switch.any()))
        .unwrap();

    for (time, is_on) in [(0.0, false), (2.0, true), (0.5, false)] {
        assert_eq!(span_at(&mut scene, pinned, time)[0], 3.0 * time as f32);
        assert_eq!(
            scene.mesh(emptied).unwrap().unwrap().face_count() == 0,
            is_on
        );
        assert_eq!(scene.rendered_mesh(guide).unwrap().is_none(), is_on);
        assert_eq!(
            span_at(&mut scene, floating, time)[0],
            if is_on { 1.0 } else { 11.0 }
        );
    }
}

#[test]
fn a_curve_is_kept_within_the_range_of_an_integer_type() {
    let mut scene = Scene::new();
    let probe = scene.add(Probe::default());
    for name in ["count", "limit"] {
        scene.animate(probe, name, ramp(-1e6, 1e6)).unwrap();
    }
    let at = |time| {
        scene
            .at(seconds(time))
            .get(probe)
            .map(|it| (it.count, it.limit))
            .unwrap()
    };
    assert_eq!([at(0.0), at(2.0)], [(0, Some(0)), (255, Some(1_000_000))]);
}

#[test]
fn a_failure_lasts_only_for_its_own_time() {
    let mut scene = Scene::new();
    let [cut, reader] = ["Cut", "Reader"].map(|name| add_cube(&mut scene, name));
    lift(&mut scene, cut, 5.0);
    let (slice, gizmo) = (
        scene.add(Slice::default()),
        scene.add(PrsController::default()),
    );
    scene
        .push_modifier(scene.stack(cut).unwrap().unwrap(), slice)
        .unwrap();
    scene
        .set_controller(slice, "gizmo", None, Some(gizmo.any()))
        .unwrap();
    let keys = Track::linear([(seconds(0.0), Point3::ZERO), (seconds(1.0), Point3::ONE)]);
    scene.animate(gizmo, "scale", keys.unwrap()).unwrap();
    let observer = scene.graph_mut().observe();

    assert!(scene.mesh(cut).is_err());
    scene.set_time(seconds(1.0));
    assert!(
        scene
            .graph()
            .changes(&observer)
            .unwrap()
            .outdated()
            .contains(&cut.any())
    );

    let probe = push_probe(&mut scene, reader);
    scene
        .graph_mut()
        .replace_reference(probe, Probe::OTHER, cut)
        .unwrap();
    assert_eq!(
        [0.0, 1.0].map(|time| span_at(&mut scene, reader, time)[0]),
        [0.0, 5.0]
    );
}

#[test]
fn a_kept_result_of_one_instant_stands_in_for_no_other() {
    let mut scene = Scene::new();
    let node = add_cube(&mut scene, "Cube");
    let block = scene
        .base_object(scene.stack(node).unwrap().unwrap())
        .unwrap()
        .unwrap();
    scene.animate(block, "height", ramp(1.0, 2.0)).unwrap();
    push_probe(&mut scene, node);
    scene.mesh(node).unwrap();
    for time in [-1.0, 0.0, 1.0, 3.0].map(seconds) {
        assert!(scene.at(time).mesh_validity(node).unwrap().contains(time));
    }
    let later = scene.at(seconds(3.0));
    for validity in [
        later.validity(block),
        later.mesh_validity_without(node, |_| true),
    ] {
        assert!(validity.is_ok_and(|it| it.contains(seconds(9.0)) && !it.contains(seconds(1.0))));
    }
    scene.set_time(seconds(-1.0));
    assert_eq!(scene.mesh_warnings(node).unwrap().len(), 1);
}

#[test]
fn the_parameters_of_a_constrained_node_are_in_its_parents_space() {
    let mut scene = Scene::new();
    let dolly = scene.add_node(Node::new("Dolly").with_transform(up(10.0)));
    let [camera, actor] = ["Camera", "Actor"].map(|name| scene.add_node(Node::new(name)));
    scene.set_parent(camera, Some(dolly)).unwrap();
    let aim = scene.add(LookAt::new(Point3::X));
    scene
        .graph_mut()
        .replace_reference(aim, LookAt::TARGET, actor)
        .unwrap();
    scene
        .set_controller(camera, "transform", None, Some(aim.any()))
        .unwrap();

    let now = scene.now();
    assert_eq!(now.parameter(camera, "position").unwrap(), Point3::X.into());
    let back = now
        .get(camera)
        .unwrap()
        .transform
        .transform_vector(Point3::Z);
    assert!(back.abs_diff_eq(Point3::new(1.0, 0.0, 10.0).normalize(), 1e-5));
}

#[test]
fn any_scale_can_be_set_and_taken_back_without_turning_the_node() {
    let turn = Quat::new(0.1, 0.2, 0.3, 0.9).normalize();
    for scale in [
        [0.0; 3],
        [1.0, 1.0, 0.0],
        [-1.0, -1.0, 1.0],
        [-2.0, 1.0, 3.0],
        [-1.0; 3],
    ] {
        let scale = Point3::from(scale);
        let mut scene = Scene::new();
        let node = scene.add_node(Node::new(""));
        let graph = scene.graph_mut();
        graph.set_parameter(node, "rotation", turn).unwrap();
        for _ in 0..2 {
            graph.set_parameter(node, "scale", scale).unwrap();
        }
        let expected = Matrix3::from_scale(scale) * Matrix3::from_quat(turn);
        assert!(
            scene[node].transform.abs_diff_eq(expected, 1e-5),
            "{scale:?}"
        );

        let mut opened = reopen(&archive(&scene, &SaveOptions::default()));
        let copy = opened.roots()[0];
        scene
            .graph_mut()
            .set_parameter(node, "scale", Point3::ONE)
            .unwrap();
        opened
            .animate(copy, "scale", Track::constant(Point3::ONE).unwrap())
            .unwrap();
        for world in [scene.world_transform(node), opened.world_transform(copy)] {
            assert!(
                world.unwrap().abs_diff_eq(Matrix3::from_quat(turn), 1e-5),
                "{scale:?}"
            );
        }
    }
}

#[derive(Clone, Default, Class)]
#[class(id = (7, 51), notify = Self::count)]
struct Listener {
    #[field(skip)]
    notices: Arc<AtomicUsize>,
}

impl Listener {
    fn count(&mut self, _: &mut Notice<'_>) -> Flow {
        self.notices.fetch_add(1, Ordering::Relaxed);
        Flow::Pass
    }
}

#[test]
fn a_job_on_every_link_of_a_chain_tells_its_end_once() {
    let mut scene = Scene::new();
    let (swing, mut chain) = (scene.add_animation("Swing"), Vec::new());
    for _ in 0..50 {
        let link = add_cube(&mut scene, "Link");
        scene.set_parent(link, chain.last().copied()).unwrap();
        scene
            .animate_in(swing, link, "position", rise(1.0))
            .unwrap();
        chain.push(link);
    }
    let (listener, probe) = (scene.add(Listener::default()), scene.add(Probe::default()));
    scene
        .graph_mut()
        .push_slot(listener, Link::weak(chain[49]))
        .unwrap();
    let notices = scene[listener].notices.clone();
    notices.store(0, Ordering::Relaxed);

    scene.play(Some(swing)).unwrap();
    scene.push_shared_modifier(&chain, probe).unwrap();
    scene.remove_animation(swing).unwrap();
    assert_eq!(notices.load(Ordering::Relaxed), 3);
}
