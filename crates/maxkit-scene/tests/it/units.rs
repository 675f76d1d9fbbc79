//! A scene in centimetres must be the same size and play the same in one in metres.

use maxkit_anim::Track;
use maxkit_geometry::skinning::{Influence, SkinWeights};
use maxkit_math::{Matrix3, Point3};
use maxkit_mesh::Mesh;
use maxkit_refgraph::{Class, Handle, ParameterValue, Release};
use maxkit_scene::cameras::{OrthographicCamera, PerspectiveCamera};
use maxkit_scene::controllers::{LinkConstraint, LookAt, TimedLink};
use maxkit_scene::lights::Light;
use maxkit_scene::{
    Controller, Evaluation, EvaluationError, Loss, Modifier, Node, SaveOptions, Scene, Unit,
};

use crate::kit::{add_cube, archive, named, rise, seconds, up};

/// Moves the mesh as a node is moved, and may pin it to a place in the world.
#[derive(Clone, Default, Class)]
#[class(id = (7, 40), offers(dyn Modifier))]
#[slot(HANDLE: persistent_weak, class = Node)]
struct Follow {
    #[param(id = 0)]
    is_pinned: bool,
}

impl Modifier for Follow {
    fn modify(&self, mesh: &mut Mesh, evaluation: &Evaluation) -> Result<(), EvaluationError> {
        let handle = evaluation.node(Self::HANDLE)?.unwrap();
        Ok(mesh.transform(handle.world_transform()?)?)
    }

    fn own_space(&self) -> Option<Matrix3> {
        self.is_pinned.then_some(up(70.0))
    }
}

/// Keeps a node 30 above its parent, in the world.
#[derive(Clone, Default, Class)]
#[class(id = (7, 41), offers(dyn Controller))]
struct Hover;

impl Controller for Hover {
    fn value(&self, evaluation: &Evaluation) -> Result<ParameterValue, EvaluationError> {
        Ok(up(evaluation.parent_transform()?.translation().z + 30.0).into())
    }

    fn is_world_space(&self) -> bool {
        true
    }
}

fn scene_in(metres: f64) -> Scene {
    let mut scene = Scene::new();
    scene
        .registry_mut()
        .register::<Follow>()
        .unwrap()
        .register::<Hover>()
        .unwrap();
    scene.set_unit(Unit::from_metres(metres)).unwrap();
    scene
}

fn rig() -> Scene {
    let mut scene = scene_in(0.01);
    let [hand, eye, ball, body, follower, pinned, drone] =
        ["Hand", "Eye", "Ball", "Body", "Follower", "Pinned", "Drone"]
            .map(|name| add_cube(&mut scene, name));
    scene.animate(hand, "position", rise(200.0)).unwrap();

    let aim = scene.add(LookAt::new(Point3::new(50.0, 20.0, 0.0)));
    scene
        .graph_mut()
        .replace_reference(aim, LookAt::TARGET, hand)
        .unwrap();
    let link = scene.add(LinkConstraint::new(up(100.0)));
    let links = [(0.0, None), (0.5, Some(hand)), (1.5, None)];
    let links = links.map(|(start, node)| TimedLink {
        start: seconds(start),
        node,
    });
    scene.set_links(link, &links).unwrap();
    scene.set_parent(drone, Some(hand)).unwrap();
    for (node, controller) in [
        (eye, aim.any()),
        (ball, link.any()),
        (drone, scene.add(Hover).any()),
    ] {
        scene
            .set_controller(node, "transform", None, Some(controller))
            .unwrap();
    }

    let weights = SkinWeights::from_counts(&[0, 0, 0, 0, 1, 1, 1, 1], [Influence::new(0, 1.0); 4]);
    scene.bind_skin(body, &[hand], weights.unwrap()).unwrap();
    for (node, is_pinned) in [(follower, false), (pinned, true)] {
        let follow = scene.add(Follow { is_pinned });
        scene
            .graph_mut()
            .replace_reference(follow, Follow::HANDLE, hand)
            .unwrap();
        scene
            .push_modifier(scene.stack(node).unwrap().unwrap(), follow)
            .unwrap();
    }
    scene
}

/// The scene merged into one with another unit, and pasted into one.
fn converted(source: &Scene, metres: f64) -> [Scene; 2] {
    let (mut merged, mut pasted) = (scene_in(metres), scene_in(metres));
    merged
        .merge(&archive(source, &SaveOptions::default())[..], None)
        .unwrap();
    pasted.copy_nodes_from(source, &source.roots()).unwrap();
    [merged, pasted]
}

fn points_in_metres(scene: &Scene, node: Handle<Node>, time: f64) -> Vec<Point3> {
    let (moment, metres) = (
        scene.at(seconds(time)),
        scene.unit().unwrap().metres() as f32,
    );
    let (mesh, to_world) = (
        moment.mesh(node).unwrap().unwrap(),
        moment.object_transform(node).unwrap(),
    );
    mesh.positions()
        .iter()
        .map(|&point| point * to_world * metres)
        .collect()
}

#[track_caller]
fn assert_same(scene: &Scene, original: &Scene, name: &str, times: &[f64]) {
    for &time in times {
        let [found, expected] =
            [scene, original].map(|it| points_in_metres(it, named(it, name), time));
        let is_same = found
            .iter()
            .zip(&expected)
            .all(|(a, &b)| a.abs_diff_eq(b, 1e-5));
        assert!(is_same, "{name} at {time}: {found:?} for {expected:?}");
    }
}

#[test]
fn constraints_skins_and_classes_of_ones_own_play_the_same_after_two_changes_of_unit() {
    let rig = rig();
    for once in converted(&rig, 1.0) {
        for scene in converted(&once, 0.0254).iter().chain([&once]) {
            for node in rig.nodes() {
                assert_same(scene, &rig, &rig[node].name, &[0.0, 1.0, 2.0]);
            }
        }
    }
}

#[test]
fn release_2_gets_converted_constraints_in_its_own_classes_or_a_warning() {
    let rig = rig();
    let ([scene, _], mut options, mut bytes) =
        (converted(&rig, 1.0), SaveOptions::default(), Vec::new());
    options.release = Some(Release(2));
    let warnings = scene
        .write_with_warnings(&mut bytes, None, &options)
        .unwrap();
    let (opened, _) = Scene::open(&bytes[..], None, scene.registry()).unwrap();
    assert!(
        !opened.graph().dump().contains("World Scale")
            && scene.graph().dump().contains("World Scale")
    );
    for name in ["Eye", "Ball", "Body"] {
        assert_same(&opened, &rig, name, &[0.0, 1.0, 2.0]);
    }
    for name in ["Follower", "Pinned"] {
        assert_same(&opened, &rig, name, &[0.0]);
        assert!(
            warnings
                .iter()
                .any(|it| it.loss == Loss::Data && it.node.as_deref() == Some(name))
        );
    }
    assert!(
        warnings
            .iter()
            .any(|it| it.loss == Loss::Geometry && it.class == "Hover")
    );
}

#[test]
fn the_lengths_of_lights_and_cameras_are_converted_once_with_their_keys() {
    let mut source = scene_in(0.25);
    let light = source.add(Light::default());
    let keys = Track::linear([(seconds(0.0), 40.0), (seconds(2.0), 80.0)]).unwrap();
    source.animate(light, "range", keys).unwrap();
    let lens = source.add(PerspectiveCamera::new(1.0)).any();
    for object in [
        light.any(),
        light.any(),
        lens,
        source.add(OrthographicCamera::new(8.0, 4.0)).any(),
    ] {
        let node = source.add_node(Node::new(""));
        source.set_object(node, object).unwrap();
    }
    for scene in converted(&source, 1.0) {
        let (light, stored) = scene.graph().objects_of::<Light>().next().unwrap();
        assert_eq!(
            (
                stored.range,
                scene.at(seconds(1.0)).get(light).unwrap().range
            ),
            (250.0, 15.0)
        );
        assert_eq!(scene.key_range(None), source.key_range(None));
        let (_, lens) = scene
            .graph()
            .objects_of::<PerspectiveCamera>()
            .next()
            .unwrap();
        assert_eq!(
            (lens.near, lens.far, lens.field_of_view),
            (0.025, 250.0, 1.0)
        );
        let (_, flat) = scene
            .graph()
            .objects_of::<OrthographicCamera>()
            .next()
            .unwrap();
        assert_eq!((flat.half_width, flat.half_height), (2.0, 1.0));
    }
}
