//! Controllers, animations, and what a new time recomputes.

use maxkit_anim::{Interval, Time, Track};
use maxkit_math::{Matrix3, Point3, Quat};
use maxkit_mesh::Mesh;
use maxkit_refgraph::{Class, Handle, ParameterValue, UndoLimit};
use maxkit_scene::{
    BoxObject, CloneKind, Controller, Evaluation, EvaluationError, Modifier, Node, SaveOptions,
    Scene, SceneError, Unit,
};

use crate::kit::{add_cube, archive, floors, lift, reopen, rise, seconds, up};

/// Puts a node one unit above another.
#[derive(Clone, Default, Class)]
#[class(id = (7, 20), offers(dyn Controller))]
#[slot(LEADER: weak, class = Node)]
struct Above;

impl Controller for Above {
    fn value(&self, evaluation: &Evaluation<'_>) -> Result<ParameterValue, EvaluationError> {
        // It swallows errors, as a careless plug-in would.
        let leader = evaluation.node(Self::LEADER)?;
        let place = leader.and_then(|leader| leader.world_transform().ok());
        Ok((place.unwrap_or_default() * up(1.0)).into())
    }
}

#[derive(Clone, Default, Class)]
#[class(id = (7, 21), offers(dyn Controller))]
struct Mean {
    #[param(id = 0)]
    left: f32,
    #[param(id = 1)]
    right: f32,
}

impl Controller for Mean {
    fn value(&self, _: &Evaluation<'_>) -> Result<ParameterValue, EvaluationError> {
        Ok(((self.left + self.right) / 2.0).into())
    }
}

/// Takes the mesh of another node.
#[derive(Clone, Default, Class)]
#[class(id = (7, 22), offers(dyn Modifier))]
#[slot(SOURCE: weak, class = Node)]
struct Borrow;

impl Modifier for Borrow {
    fn modify(&self, mesh: &mut Mesh, evaluation: &Evaluation<'_>) -> Result<(), EvaluationError> {
        let source = evaluation.node(Self::SOURCE)?.ok_or("no source")?;
        *mesh = source.mesh()?.ok_or("no mesh")?;
        evaluation.warn("borrowed");
        Ok(())
    }
}

fn base(scene: &Scene, node: Handle<Node>) -> Handle<BoxObject> {
    let object = scene.base_object(scene.stack(node).unwrap().unwrap());
    scene.graph().downcast(object.unwrap().unwrap()).unwrap()
}

fn ramp(from: f32, to: f32) -> Track<f32> {
    Track::linear([(seconds(0.0), from), (seconds(2.0), to)]).unwrap()
}

#[test]
fn a_new_time_recomputes_only_what_does_not_hold() {
    let mut scene = Scene::new();
    let [still, grown] = ["Still", "Grown"].map(|name| add_cube(&mut scene, name));
    let lifts = [still, grown].map(|node| lift(&mut scene, node, 0.0));
    scene
        .animate(base(&scene, grown), "height", ramp(1.0, 5.0))
        .unwrap();
    scene.animate(still, "position", rise(2.0)).unwrap();
    let mut at = |time| {
        scene.set_time(seconds(time));
        let tops = [still, grown].map(|node| scene.world_bounds(node).unwrap().max.z);
        (tops, lifts.map(|lift| scene[lift].take_runs()))
    };
    assert_eq!(at(0.0), ([1.0, 1.0], [1, 1]));
    assert_eq!(at(1.0), ([2.0, 3.0], [0, 1]));
    assert_eq!(at(3.0), ([3.0, 5.0], [0, 1]));
    assert_eq!(
        at(9.0),
        ([3.0, 5.0], [0, 0]),
        "past the last key nothing changes"
    );
    assert_eq!(at(f64::NAN).0, [1.0, 1.0]);
}

#[test]
fn a_moment_disturbs_no_cache_of_the_scenes_own_time() {
    let mut scene = Scene::new();
    let node = add_cube(&mut scene, "Cube");
    scene
        .animate(base(&scene, node), "height", ramp(1.0, 5.0))
        .unwrap();
    scene.animate(node, "position", rise(2.0)).unwrap();
    let later = scene.at(seconds(1.0));
    assert_eq!(later.mesh(node).unwrap().unwrap().bounds().max.z, 3.0);
    assert_eq!(later.world_transform(node).unwrap(), up(1.0));
    assert_eq!(
        later.mesh_validity(node).unwrap(),
        Interval::instant(seconds(1.0))
    );
    assert_eq!(scene.world_bounds(node).unwrap().max.z, 1.0);
}

#[test]
fn one_part_of_a_transform_is_driven_and_the_others_stay() {
    let mut scene = Scene::new();
    let (scale, turn) = (Point3::new(1.0, 2.0, 3.0), Matrix3::from_rotation_z(1.0));
    let node = scene.add_node(Node::new("N").with_transform(Matrix3::from_scale(scale) * up(4.0)));
    let keys = Track::linear([(Time::ZERO, Quat::IDENTITY), (seconds(1.0), turn.to_quat())]);
    scene.animate(node, "rotation", keys.unwrap()).unwrap();
    // The second round takes the short way that the first prepared.
    for _ in 0..2 {
        for (time, angle) in [(1.0, 1.0), (0.5, 0.5)] {
            scene.set_time(seconds(time));
            let expected = Matrix3::from_scale(scale) * Matrix3::from_rotation_z(angle) * up(4.0);
            assert!(
                scene
                    .world_transform(node)
                    .unwrap()
                    .abs_diff_eq(expected, 1e-5)
            );
        }
    }
}

#[test]
fn the_playing_animation_overrules_the_plain_controller() {
    let mut scene = Scene::new();
    let node = add_cube(&mut scene, "Cube");
    let [walk, jump] = ["Walk", "Jump"].map(|name| scene.add_animation(name));
    scene.animate_in(jump, node, "position", rise(6.0)).unwrap();
    scene.animate(node, "position", rise(2.0)).unwrap();
    scene.animate_in(walk, node, "position", rise(4.0)).unwrap();
    scene.graph_mut().set_undo_limit(UndoLimit::Unlimited);
    scene.set_time(seconds(2.0));
    assert_eq!(floors(&scene), [2.0]);
    scene.play(Some(walk)).unwrap();
    assert_eq!(floors(&scene), [4.0]);
    assert_eq!(
        scene
            .now()
            .playing(Some(jump))
            .world_transform(node)
            .unwrap(),
        up(6.0)
    );
    scene.play(Some(jump)).unwrap();
    assert_eq!((floors(&scene), scene.playing()), (vec![6.0], Some(jump)));
    assert_eq!(
        scene.key_range(Some(jump)),
        Interval::new(Time::ZERO, seconds(2.0))
    );

    let mut merged = reopen(&archive(&scene, &SaveOptions::default()));
    merged
        .merge(&archive(&scene, &SaveOptions::default())[..], None)
        .unwrap();
    merged.set_time(seconds(2.0));
    assert_eq!(floors(&merged), [6.0, 2.0], "only one animation plays");

    scene.remove_animation(jump).unwrap();
    assert_eq!(
        (floors(&scene), scene.bindings(node).unwrap().len()),
        (vec![2.0], 2)
    );
    scene.graph_mut().undo().unwrap();
    assert_eq!(floors(&scene), [6.0]);
}

#[test]
fn a_controller_is_cloned_and_deleted_with_what_it_drives() {
    let mut scene = Scene::new();
    let node = add_cube(&mut scene, "Cube");
    let keys = scene
        .animate(base(&scene, node), "height", ramp(1.0, 5.0))
        .unwrap();
    let copy = scene.clone_nodes(&[node], CloneKind::Copy).unwrap()[0];
    scene
        .graph_mut()
        .edit(keys, |keys| keys.track = ramp(1.0, 9.0))
        .unwrap();
    scene.set_time(seconds(2.0));
    assert_eq!(
        [node, copy].map(|it| scene.world_bounds(it).unwrap().max.z),
        [9.0, 5.0]
    );
    scene.remove_node(node).unwrap();
    assert!(!scene.graph().contains(keys));
}

#[test]
fn a_wrong_controller_is_refused_and_leaves_nothing_behind() {
    let mut scene = Scene::new();
    let node = scene.add_node(Node::new("N"));
    let above = scene.add(Above);
    scene
        .graph_mut()
        .replace_reference(above, Above::LEADER, node)
        .unwrap();
    let objects = scene.graph().len();
    let errors = [
        scene.animate(node, "position", ramp(0.0, 1.0)).map(drop),
        scene.animate(node, "place", rise(1.0)).map(drop),
        scene.set_controller(node, "position", None, Some(node.any())),
        scene.set_controller(node, "transform", None, Some(above.any())),
    ];
    let causes = [
        "whose kind is point",
        "no parameter \"place\"",
        "not a controller",
        "cycle",
    ];
    for (error, cause) in errors.into_iter().zip(causes) {
        let error = error.unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
    assert_eq!(scene.graph().len(), objects);
}

#[test]
fn a_long_chain_of_linked_nodes_needs_no_deep_stack() {
    const LENGTH: u16 = 3000;
    let mut scene = Scene::new();
    let first = add_cube(&mut scene, "First");
    scene.animate(first, "position", rise(2.0)).unwrap();
    scene
        .animate(base(&scene, first), "height", ramp(1.0, 5.0))
        .unwrap();
    let mut last = first;
    for _ in 0..LENGTH {
        let (node, above, borrow) = (
            add_cube(&mut scene, "Next"),
            scene.add(Above),
            scene.add(Borrow),
        );
        scene
            .set_controller(node, "transform", None, Some(above.any()))
            .unwrap();
        scene
            .push_modifier(scene.stack(node).unwrap().unwrap(), borrow)
            .unwrap();
        scene
            .graph_mut()
            .replace_reference(above, Above::LEADER, last)
            .unwrap();
        scene
            .graph_mut()
            .replace_reference(borrow, Borrow::SOURCE, last)
            .unwrap();
        last = node;
    }
    let later = scene.at(seconds(2.0)).world_transform(last).unwrap();
    assert_eq!(later, up(f32::from(LENGTH) + 2.0));
    for (time, top) in [(0.0, 1.0), (1.0, 4.0)] {
        scene.set_time(seconds(time));
        assert_eq!(
            scene.world_bounds(last).unwrap().max.z,
            f32::from(LENGTH) + top
        );
    }
    let warnings = scene.mesh_warnings(last).unwrap();
    assert!(
        warnings
            .iter()
            .map(|said| (&*said.class, &*said.message))
            .eq([("Borrow", "borrowed")])
    );
}

#[test]
fn shared_controllers_are_evaluated_once_and_nesting_has_a_limit() {
    let nested = |depth| {
        let mut scene = Scene::new();
        let node = add_cube(&mut scene, "Cube");
        let mut inner = scene.add(Mean {
            left: 2.0,
            right: 4.0,
        });
        for _ in 1..depth {
            let outer = scene.add(Mean::default());
            for side in ["left", "right"] {
                scene
                    .set_controller(outer, side, None, Some(inner.any()))
                    .unwrap();
            }
            inner = outer;
        }
        scene
            .set_controller(base(&scene, node), "height", None, Some(inner.any()))
            .unwrap();
        scene.world_bounds(node).map(|bounds| bounds.max.z)
    };
    assert_eq!(nested(64).unwrap(), 3.0);
    assert!(matches!(nested(65), Err(SceneError::Evaluation { .. })));
}

#[test]
fn a_moving_node_keeps_its_path_without_its_parent_and_in_another_unit() {
    let mut scene = Scene::new();
    scene.set_unit(Unit::from_metres(2.0)).unwrap();
    let (rig, node) = (
        scene.add_node(Node::new("Rig").with_transform(up(10.0))),
        add_cube(&mut scene, "Cube"),
    );
    scene.set_parent(node, Some(rig)).unwrap();
    scene.animate(node, "position", rise(2.0)).unwrap();
    scene
        .animate(rig, "position", Track::constant(Point3::Z * 10.0).unwrap())
        .unwrap();
    assert!(matches!(
        scene.reparent(node, None),
        Err(SceneError::Animated)
    ));
    for chosen in [node, rig] {
        let mut options = SaveOptions::default();
        options.nodes = Some(vec![chosen]);
        let [mut loaded, mut pasted] = [(); 2].map(|()| Scene::new());
        for target in [&mut loaded, &mut pasted] {
            target.set_unit(Some(Unit::METRE)).unwrap();
            target.set_time(seconds(2.0));
        }
        loaded.merge(&archive(&scene, &options)[..], None).unwrap();
        pasted.copy_nodes_from(&scene, &[chosen]).unwrap();
        for target in [loaded, pasted] {
            let cube = target
                .nodes()
                .find(|&it| target[it].name == "Cube")
                .unwrap();
            assert_eq!(target.world_bounds(cube).unwrap().min.z, 24.0);
        }
    }
}
