//! What collapsing and saving for an older release keep, and what they say of the rest.

use maxkit_math::Point3;
use maxkit_refgraph::{Class, ParameterValue, Release};
use maxkit_scene::controllers::ListBlend;
use maxkit_scene::modifiers::{Bend, Skin, SoftSelection};
use maxkit_scene::objects::MeshObject;
use maxkit_scene::organisation::Layer;
use maxkit_scene::{
    Controller, Evaluation, EvaluationError, Loss, Modifier, Node, SaveOptions, Scene, SceneError,
};

use crate::kit::{add_cube, bind_cube, named, reopen, rise, seconds, span_at, up};

/// Has an id such as a built-in modifier of a later release would.
#[derive(Clone, Default, Class)]
#[class(id = (0x6d6b_6974, 0x7fff), offers(dyn Modifier))]
struct Later;

impl Modifier for Later {
    fn modify(&self, mesh: &mut maxkit_mesh::Mesh, _: &Evaluation) -> Result<(), EvaluationError> {
        Ok(mesh.transform(up(5.0))?)
    }
}

fn save(
    scene: &Scene,
    collapse: bool,
    release: Option<u32>,
) -> Result<(Scene, Vec<String>), SceneError> {
    let (mut options, mut bytes) = (SaveOptions::default(), Vec::new());
    (options.collapse, options.release) = (collapse, release.map(Release));
    let warnings = scene.write_with_warnings(&mut bytes, None, &options)?;
    let lines = warnings.iter().map(|it| {
        assert_ne!(it.loss, Loss::Geometry);
        format!("{:?} {}: {it}", it.loss, it.class)
    });
    Ok((reopen(&bytes), lines.collect()))
}

#[test]
fn each_loss_is_named() {
    let mut scene = Scene::new();
    let [body, bone, tower, rock] =
        ["Body", "Bone", "Tower", "Rock"].map(|it| add_cube(&mut scene, it));
    bind_cube(&mut scene, body, [bone, bone]);
    scene.animate(bone, "position", rise(2.0)).unwrap();
    let block = scene
        .base_object(scene.stack(tower).unwrap().unwrap())
        .unwrap()
        .unwrap();
    let (grow, keys) = (
        scene.add_animation("Grow"),
        [(seconds(0.0), 1.0), (seconds(1.0), 2.0)],
    );
    scene
        .animate_in(
            grow,
            block,
            "height",
            maxkit_anim::Track::linear(keys).unwrap(),
        )
        .unwrap();
    scene
        .graph_mut()
        .edit(rock, |it| (it.hidden, it.frozen) = (true, true))
        .unwrap();
    scene.add_layer(Layer::new("Props"));

    let saves = [
        (false, None),
        (false, Some(3)),
        (true, None),
        (false, Some(2)),
        (false, Some(1)),
    ];
    let reports = saves.map(|(collapse, release)| {
        let (_, lines) = save(&scene, collapse, release).unwrap();
        format!(
            "collapse: {collapse}, release: {release:?}\n{}",
            lines.join("\n")
        )
    });
    insta::assert_snapshot!(reports.join("\n\n"));
}

#[test]
fn a_later_modifier_is_collapsed_for_release_2_and_the_skin_above_it_still_works() {
    let mut scene = Scene::new();
    let (body, bone) = (
        add_cube(&mut scene, "Body"),
        scene.add_node(Node::new("Bone")),
    );
    let stack = scene.stack(body).unwrap().unwrap();
    for _ in 0..2 {
        let later = scene.add(Later);
        scene.push_modifier(stack, later).unwrap();
    }
    scene.set_modifier_enabled(stack, 1, false).unwrap();
    bind_cube(&mut scene, body, [bone, bone]);
    scene.animate(bone, "position", rise(2.0)).unwrap();

    // The class is not registered there, so it would be a stand-in, which `reopen` refuses.
    let (mut opened, warnings) = save(&scene, false, Some(2)).unwrap();
    let body = named(&opened, "Body");
    assert_eq!(span_at(&mut opened, body, 2.0), [7.0, 8.0]);
    assert_eq!(opened.graph().objects_of::<Skin>().count(), 1);
    assert!(
        warnings[0].starts_with("Editing Later: node \"Body\""),
        "{warnings:?}"
    );
}

#[test]
fn a_skinned_mesh_on_a_flat_node_is_never_flattened() {
    let mut scene = Scene::new();
    let (body, bone) = (
        add_cube(&mut scene, "Body"),
        scene.add_node(Node::new("Bone")),
    );
    bind_cube(&mut scene, body, [bone, bone]);
    scene
        .graph_mut()
        .set_parameter(body, "scale", Point3::new(1.0, 1.0, 0.0))
        .unwrap();

    let (mut opened, warnings) = save(&scene, true, None).unwrap();
    let body = named(&opened, "Body");
    assert_eq!(
        (span_at(&mut opened, body, 0.0), warnings.len()),
        ([0.0, 1.0], 1)
    );
    let error = save(&scene, false, Some(1)).unwrap_err().to_string();
    assert!(
        error.contains("\"Body\"") && error.contains("scaled to nothing"),
        "{error}"
    );
}

#[test]
fn release_2_gets_no_deformer_above_a_soft_selection() {
    let mut scene = Scene::new();
    let [live, stored] = ["Live", "Stored"].map(|name| add_cube(&mut scene, name));
    let mut mesh = scene.mesh(live).unwrap().unwrap().clone();
    mesh.set_selection(maxkit_mesh::Selection::Vertices(vec![0]))
        .unwrap();
    let (selected, soft) = (
        scene.add(MeshObject::new(mesh)),
        scene.add(SoftSelection::new(2.0)),
    );
    let stack = scene.set_object(live, selected).unwrap();
    scene.push_modifier(stack, soft).unwrap();
    let softened = scene.add(MeshObject::new(scene.mesh(live).unwrap().unwrap().clone()));
    let bend = scene.add(Bend::default());
    for stack in [stack, scene.set_object(stored, softened).unwrap()] {
        scene.push_modifier(stack, bend).unwrap();
    }
    let (opened, warnings) = save(&scene, false, Some(2)).unwrap();
    assert_eq!(
        (opened.graph().objects_of::<Bend>().count(), warnings.len()),
        (0, 2)
    );
}

/// Has an id such as a built-in controller of a later release would.
#[derive(Clone, Default, Class)]
#[class(id = (0x6d6b_6974, 0x7ffe), offers(dyn Controller))]
struct LaterController;

impl Controller for LaterController {
    fn value(&self, evaluation: &Evaluation) -> Result<ParameterValue, EvaluationError> {
        Ok((Point3::Z * evaluation.time().seconds() as f32).into())
    }
}

#[test]
fn what_a_later_controller_drives_keeps_its_present_place_in_release_2() {
    let mut scene = Scene::new();
    let [cart, load] = ["Cart", "Load"].map(|name| add_cube(&mut scene, name));
    scene.set_parent(load, Some(cart)).unwrap();
    scene.animate(cart, "position", rise(10.0)).unwrap();
    let later = scene.add(LaterController).any();
    let list = scene
        .add_controller_list(ListBlend::Add, &[(later, 1.0)])
        .unwrap();
    scene
        .set_controller(load, "position", None, Some(list.any()))
        .unwrap();
    scene.set_time(seconds(1.0));

    let (mut opened, warnings) = save(&scene, false, Some(2)).unwrap();
    let load = named(&opened, "Load");
    assert_eq!(
        [1.0, 2.0].map(|time| span_at(&mut opened, load, time)[0]),
        [6.0, 11.0]
    );
    assert!(
        warnings[0].starts_with("Data Node: node \"Load\""),
        "{warnings:?}"
    );
}
