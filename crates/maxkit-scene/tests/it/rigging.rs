//! Skins, morph targets, cameras and lights. Expected places are worked out by hand.

use std::f32::consts::FRAC_PI_2;

use maxkit_anim::{Time, Track};
use maxkit_geometry::morphing::MorphTarget;
use maxkit_geometry::skinning::{Influence, SkinWeights};
use maxkit_math::{EulerOrder, Matrix3, Point3, Quat};
use maxkit_mesh::Mesh;
use maxkit_refgraph::{Handle, UndoLimit};
use maxkit_scene::{
    CloneKind, FieldAxis, Light, LightKind, MeshObject, MorphChannel, Node, OrthographicCamera,
    PerspectiveCamera, SaveOptions, Scene, Skin, XForm,
};

use crate::kit::{add_cube, archive, bind_cube, lift, named, reopen, rise, span_at, up};

const SECOND: Time = Time::from_seconds(1.0);
const AT_REST: [[f32; 3]; 3] = [[0.0, 0.0, 10.0], [2.0, 0.0, 10.0], [4.0, 0.0, 10.0]];
const BENT: [[f32; 3]; 3] = [[0.0, 0.0, 10.0], [1.5, 0.5, 10.0], [1.0, 3.0, 10.0]];

/// An arm along X, 10 above the ground. Its elbow is at X = 1, and turns to Y within a second.
struct Character {
    scene: Scene,
    root: Handle<Node>,
    body: Handle<Node>,
    elbow: Handle<Node>,
    skin: Handle<Skin>,
}

fn character() -> Character {
    let mut scene = Scene::new();
    let [root, body, shoulder, elbow] =
        ["Root", "Body", "Shoulder", "Elbow"].map(|name| scene.add_node(Node::new(name)));
    for (child, parent) in [(body, root), (shoulder, root), (elbow, shoulder)] {
        scene.set_parent(child, Some(parent)).unwrap();
    }
    scene
        .graph_mut()
        .set_parameter(root, "transform", up(10.0))
        .unwrap();
    scene
        .graph_mut()
        .set_parameter(elbow, "position", Point3::X)
        .unwrap();
    let mesh = Mesh::from_triangles([0.0, 2.0, 4.0].map(|x| Point3::X * x), [[0, 1, 2]]);
    let object = scene.add(MeshObject::new(mesh.unwrap()));
    scene.set_object(body, object).unwrap();

    let shares = [0.0, 0.5, 1.0].map(|w| [Influence::new(0, 1.0 - w), Influence::new(1, w)]);
    let weights = SkinWeights::uniform(2, shares.concat()).unwrap();
    let skin = scene.bind_skin(body, &[shoulder, elbow], weights).unwrap();
    let turned = Quat::from_euler(EulerOrder::Xyz, [0.0, 0.0, FRAC_PI_2]);
    let keys = Track::linear([(Time::ZERO, Quat::IDENTITY), (SECOND, turned)]).unwrap();
    scene.animate(elbow, "rotation", keys).unwrap();
    Character {
        scene,
        root,
        body,
        elbow,
        skin,
    }
}

#[track_caller]
fn assert_posed(scene: &Scene, node: Handle<Node>, expected: [[f32; 3]; 3]) {
    let to_world = scene.object_transform(node).unwrap();
    let positions = scene.mesh(node).unwrap().unwrap().positions();
    for (&position, expected) in positions.iter().zip(expected) {
        let got = position * to_world;
        assert!(
            got.abs_diff_eq(expected.into(), 1e-5),
            "{got:?} is not {expected:?}"
        );
    }
}

#[test]
fn a_skin_follows_its_bones_and_not_its_own_node() {
    let Character {
        mut scene, body, ..
    } = character();
    assert_posed(&scene, body, AT_REST);
    scene.set_time(SECOND);
    assert_posed(&scene, body, BENT);
    scene
        .graph_mut()
        .set_parameter(body, "scale", Point3::ZERO)
        .unwrap();
    assert_posed(&scene, body, BENT);
}

#[test]
fn a_character_cloned_with_its_skeleton_is_skinned_to_the_new_bones() {
    let Character {
        mut scene,
        root,
        body,
        ..
    } = character();
    let nodes = scene.with_descendants(&[root]).unwrap();
    let clones = scene.clone_nodes(&nodes, CloneKind::Copy).unwrap();
    let alone = scene.clone_nodes(&[body], CloneKind::Copy).unwrap()[0];
    let modifiers = scene
        .modifiers(scene.stack(clones[1]).unwrap().unwrap())
        .unwrap();
    let skin = scene.graph().downcast(modifiers[0]).unwrap();
    assert_eq!(
        scene.bones(skin).unwrap(),
        [Some(clones[2]), Some(clones[3])]
    );

    scene
        .graph_mut()
        .set_parameter(clones[0], "transform", up(20.0))
        .unwrap();
    scene.set_time(SECOND);
    assert_posed(&scene, clones[1], BENT.map(|[x, y, _]| [x, y, 20.0]));
    assert_posed(&scene, body, BENT);
    assert_posed(&scene, alone, BENT);
}

#[test]
fn saving_only_the_mesh_brings_its_bones_along_in_their_places() {
    let Character {
        mut scene, body, ..
    } = character();
    scene.add_node(Node::new("Bystander"));
    let mut options = SaveOptions::default();
    options.nodes = Some(vec![body]);
    let mut loaded = reopen(&archive(&scene, &options));
    assert!(loaded.nodes().all(|node| loaded[node].name != "Bystander"));
    loaded.set_time(SECOND);
    assert_posed(&loaded, named(&loaded, "Body"), BENT);
}

#[test]
fn a_modifier_above_a_skin_works_in_the_space_where_the_mesh_was_bound() {
    let Character {
        mut scene, body, ..
    } = character();
    let double = scene.add(XForm::new(Matrix3::from_scale(Point3::splat(2.0))));
    scene
        .push_modifier(scene.stack(body).unwrap().unwrap(), double)
        .unwrap();
    scene.set_time(SECOND);
    assert_posed(&scene, body, BENT.map(|[x, y, z]| [2.0 * x, 2.0 * y, z]));
}

#[test]
fn a_deleted_bone_leaves_its_share_at_rest_until_that_is_undone() {
    let Character {
        mut scene,
        body,
        elbow,
        skin,
        ..
    } = character();
    scene.graph_mut().set_undo_limit(UndoLimit::Steps(1));
    scene.set_time(SECOND);
    scene.remove_node(elbow).unwrap();
    assert_eq!(scene.bones(skin).unwrap()[1], None);
    assert_posed(&scene, body, AT_REST);
    scene.graph_mut().undo().unwrap();
    assert_posed(&scene, body, BENT);
}

#[test]
fn a_skin_that_does_not_fit_is_refused_or_says_so() {
    let Character {
        mut scene,
        body,
        elbow,
        skin,
        ..
    } = character();
    let (weights, count) = (scene[skin].weights.clone(), scene.graph().objects().len());
    let error = scene
        .bind_skin(body, &[elbow], weights.clone())
        .unwrap_err();
    assert!(
        error.to_string().starts_with("the skin needs 2 bones"),
        "{error}"
    );
    assert!(scene.bind_skin(body, &[elbow, body], weights).is_err());
    assert_eq!(scene.graph().objects().len(), count);

    scene
        .graph_mut()
        .edit(skin, |skin| skin.weights = SkinWeights::default())
        .unwrap();
    scene.set_time(SECOND);
    assert_posed(&scene, body, AT_REST);
    assert_eq!(scene.mesh_warnings(body).unwrap().len(), 1);
}

#[test]
fn a_morph_below_a_skin_is_animated_saved_and_cloned() {
    let Character {
        mut scene, body, ..
    } = character();
    let longer = MorphTarget::new([Point3::ZERO, Point3::ZERO, Point3::X * 2.0]).unwrap();
    let morpher = scene
        .add_morpher([MorphChannel::new("Reach", longer)])
        .unwrap();
    let stack = scene.stack(body).unwrap().unwrap();
    scene.push_modifier(stack, morpher).unwrap();
    scene.move_modifier(stack, 1, 0).unwrap();
    let keys = Track::linear([(Time::ZERO, 0.0), (SECOND + SECOND, 1.0)]).unwrap();
    scene
        .animate(scene.morph_channels(morpher).unwrap()[0], "weight", keys)
        .unwrap();

    let mut loaded = reopen(&archive(&scene, &SaveOptions::default()));
    let clone = loaded
        .clone_nodes(&[named(&loaded, "Body")], CloneKind::Copy)
        .unwrap()[0];
    assert_posed(&loaded, clone, AT_REST);
    loaded.set_time(SECOND);
    assert_posed(&loaded, clone, [BENT[0], BENT[1], [1.0, 4.0, 10.0]]);
}

#[test]
fn cameras_and_lights_are_saved_and_have_no_mesh() {
    let mut scene = Scene::new();
    let mut lens = PerspectiveCamera::new(FRAC_PI_2);
    (lens.field_axis, lens.aspect_ratio) = (FieldAxis::Horizontal, Some(3_f32.sqrt()));
    let (flat, spot) = (
        OrthographicCamera::new(2.0, 3.0),
        Light::new(LightKind::Spot),
    );
    let objects = [
        scene.add(lens.clone()).any(),
        scene.add(flat.clone()).any(),
        scene.add(spot.clone()).any(),
    ];
    for object in objects {
        let node = scene.add_node(Node::new(""));
        scene.set_object(node, object).unwrap();
        assert_eq!(scene.mesh(node).unwrap(), None);
    }
    assert!((lens.vertical_field_of_view().to_degrees() - 60.0).abs() < 1e-4);

    let loaded = reopen(&archive(&scene, &SaveOptions::default()));
    assert_eq!(
        loaded
            .graph()
            .objects_of::<PerspectiveCamera>()
            .next()
            .unwrap()
            .1,
        &lens
    );
    assert_eq!(
        loaded
            .graph()
            .objects_of::<OrthographicCamera>()
            .next()
            .unwrap()
            .1,
        &flat
    );
    assert_eq!(
        loaded.graph().objects_of::<Light>().next().unwrap().1,
        &spot
    );
}

#[test]
fn every_kind_of_clone_follows_the_bones_that_are_cloned_with_it() {
    for kind in [CloneKind::Copy, CloneKind::Instance, CloneKind::Reference] {
        let mut scene = Scene::new();
        let (body, bone) = (
            add_cube(&mut scene, "Body"),
            scene.add_node(Node::new("Bone")),
        );
        let below = lift(&mut scene, body, 1.0);
        bind_cube(&mut scene, body, [bone, bone]);
        let clones = scene.clone_nodes(&[body, bone], kind).unwrap();
        scene.animate(clones[1], "position", rise(10.0)).unwrap();
        scene
            .graph_mut()
            .edit(below, |lift| lift.height = 2.0)
            .unwrap();

        let floor = if kind == CloneKind::Copy { 11.0 } else { 12.0 };
        assert_eq!(span_at(&mut scene, clones[0], 2.0)[0], floor, "{kind:?}");
        assert_eq!(span_at(&mut scene, body, 2.0)[0], 2.0);
    }
}

#[test]
fn binding_a_node_leaves_its_instances_and_references_where_they_are() {
    let mut scene = Scene::new();
    let (body, bone) = (
        add_cube(&mut scene, "Body"),
        scene.add_node(Node::new("Bone")),
    );
    let twins = [CloneKind::Instance, CloneKind::Reference].map(|kind| {
        let twin = scene.clone_nodes(&[body], kind).unwrap()[0];
        scene
            .graph_mut()
            .set_parameter(twin, "transform", up(5.0))
            .unwrap();
        twin
    });
    bind_cube(&mut scene, body, [bone, bone]);
    scene.animate(bone, "position", rise(2.0)).unwrap();
    assert_eq!(span_at(&mut scene, body, 2.0), [2.0, 3.0]);
    assert_eq!(
        twins.map(|twin| span_at(&mut scene, twin, 2.0)),
        [[5.0, 6.0]; 2]
    );
}

#[test]
fn bones_bring_the_ancestors_that_move_them_but_not_their_objects() {
    let mut scene = Scene::new();
    let [leg, stage, cart, hip, spacer, knee] =
        ["Leg", "Stage", "Cart", "Hip", "Spacer", "Knee"].map(|name| add_cube(&mut scene, name));
    for pair in [stage, cart, hip, spacer, knee].windows(2) {
        scene.set_parent(pair[1], Some(pair[0])).unwrap();
    }
    bind_cube(&mut scene, leg, [hip, knee]);
    scene
        .graph_mut()
        .set_parameter(stage, "transform", up(100.0))
        .unwrap();
    scene.animate(cart, "position", rise(10.0)).unwrap();
    scene.animate(hip, "position", rise(4.0)).unwrap();

    let (mut options, mut pasted) = (SaveOptions::default(), Scene::new());
    options.nodes = Some(vec![leg]);
    pasted.copy_nodes_from(&scene, &[leg]).unwrap();
    for mut other in [reopen(&archive(&scene, &options)), pasted] {
        let leg = named(&other, "Leg");
        assert_eq!(span_at(&mut other, leg, 2.0), [114.0, 115.0]);
        let shown = other
            .nodes()
            .filter(|&it| other.mesh(it).unwrap().is_some());
        assert!(shown.map(|it| &other[it].name).eq(["Leg", "Hip", "Knee"]));
    }
}
