//! Booleans, lofts and sweeps, mixed with time, undo, cloning, units and saving.

use maxkit_geometry::boolean::Operation;
use maxkit_math::{Matrix3, Point2};
use maxkit_mesh::Selection;
use maxkit_refgraph::{Handle, UndoLimit};
use maxkit_scene::controllers::PrsController;
use maxkit_scene::modifiers::SoftSelection;
use maxkit_scene::objects::{BooleanObject, BooleanOperand, MeshObject};
use maxkit_scene::primitives::BoxObject;
use maxkit_scene::shapes::{CircleShape, Extrude, LoftObject, LoftSection, PathSweep};
use maxkit_scene::{CloneKind, Node, SaveOptions, Scene, Unit};

use crate::kit::{add_cube, archive, reopen, rise, seconds, up};

/// A post of height 10 that a saw cuts off at the height 2, and two seconds later at 6.
fn add_post(scene: &mut Scene) -> (Handle<Node>, Handle<BooleanOperand>, Handle<BoxObject>) {
    let (node, boolean) = (
        scene.add_node(Node::new("Post")),
        scene.add(BooleanObject::default()),
    );
    let [post, saw] = [1.0, 4.0].map(|size| scene.add(BoxObject::new(size, size, 10.0)));
    scene
        .add_operand(boolean, BooleanOperand::default(), post)
        .unwrap();
    let mut cut = BooleanOperand::new(Operation::Subtraction);
    cut.object_offset = up(2.0);
    let cut = scene.add_operand(boolean, cut, saw).unwrap();
    let motion = scene.add(PrsController::default());
    scene
        .set_controller(cut, "transform", None, Some(motion.any()))
        .unwrap();
    scene.animate(motion, "position", rise(4.0)).unwrap();
    scene.set_object(node, boolean).unwrap();
    (node, cut, saw)
}

fn tops(scene: &Scene) -> Vec<f32> {
    let top = |node| (scene.world_bounds(node).unwrap().max.z * 1e3).round() / 1e3;
    scene.nodes().map(top).collect()
}

#[test]
fn a_boolean_follows_time_edits_and_undo_and_a_copy_has_its_own_operands() {
    let mut scene = Scene::new();
    scene.graph_mut().set_undo_limit(UndoLimit::Unlimited);
    let (node, cut, saw) = add_post(&mut scene);
    for kind in [CloneKind::Copy, CloneKind::Instance] {
        scene.clone_nodes(&[node], kind).unwrap();
    }
    assert_eq!(tops(&scene), [2.0; 3]);
    let later = scene.at(seconds(2.0)).mesh(node).unwrap().unwrap().bounds();
    assert_eq!(later.max.z, 6.0);
    scene.set_time(seconds(1.0));
    assert_eq!(tops(&scene), [4.0; 3]);

    scene.graph_mut().set_parameter(saw, "height", 1.0).unwrap();
    assert_eq!(tops(&scene), [10.0, 4.0, 10.0]);
    scene
        .graph_mut()
        .edit(cut, |it| it.operation = Operation::Intersection)
        .unwrap();
    assert_eq!(tops(&scene), [5.0, 4.0, 5.0]);
    for expected in [10.0, 4.0] {
        scene.graph_mut().undo().unwrap();
        assert_eq!(tops(&scene)[0], expected);
    }
}

#[test]
fn compounds_are_saved_for_every_release_and_pasted_across_units() {
    let mut scene = Scene::new();
    scene.set_unit(Some(Unit::INCH)).unwrap();
    add_post(&mut scene);
    let [path, section] = [9.0, 1.0].map(|radius| {
        let circle = scene.add(CircleShape::new(radius));
        scene.add_stack(circle).unwrap()
    });
    let (loft, mut sweep) = (scene.add(LoftObject::default()), PathSweep::default());
    scene
        .graph_mut()
        .replace_reference(loft, LoftObject::PATH, path)
        .unwrap();
    scene
        .add_section(loft, LoftSection::new(0.0), section)
        .unwrap();
    sweep.pivot = Some(Point2::new(0.5, 0.0));
    let (sweep, swept) = (scene.add(sweep), scene.add_stack(path).unwrap());
    scene
        .graph_mut()
        .replace_reference(sweep, PathSweep::SECTION, section)
        .unwrap();
    scene.push_modifier(swept, sweep).unwrap();
    for object in [loft.any(), swept.any()] {
        let node = scene.add_node(Node::new("Ring"));
        scene.set_object(node, object).unwrap();
    }
    scene.set_time(seconds(1.0));
    assert_eq!(tops(&scene), [4.0, 1.0, 2.0]);

    for release in [
        None,
        Some(Scene::FIRST_RELEASE),
        Some(maxkit_refgraph::Release(2)),
    ] {
        let mut options = SaveOptions::default();
        options.release = release;
        let mut opened = reopen(&archive(&scene, &options));
        opened.set_time(seconds(1.0));
        assert_eq!(tops(&opened), [4.0, 1.0, 2.0], "{release:?}");
    }
    let mut other = Scene::new();
    other.set_unit(Some(Unit::METRE)).unwrap();
    other
        .copy_nodes_from(&scene, &Vec::from_iter(scene.nodes()))
        .unwrap();
    other.set_time(seconds(2.0));
    assert_eq!(tops(&other), [0.152, 0.025, 0.051]);
}

#[test]
fn a_deep_chain_is_evaluated_and_counted_and_what_an_operand_says_is_heard() {
    let mut scene = Scene::new();
    let node = add_cube(&mut scene, "Tower");
    let (mut stack, extrude) = (
        scene.stack(node).unwrap().unwrap(),
        scene.add(Extrude::default()),
    );
    scene.push_modifier(stack, extrude).unwrap();
    let before = scene.generated_faces().unwrap();
    for _ in 0..300 {
        let (boolean, mut operand) = (
            scene.add(BooleanObject::default()),
            BooleanOperand::default(),
        );
        operand.transform = Matrix3::from_translation(maxkit_math::Point3::Z);
        scene.add_operand(boolean, operand, stack).unwrap();
        stack = scene.set_object(node, boolean).unwrap();
    }
    assert_eq!(tops(&scene), [301.0]);
    assert!(scene.generated_faces().unwrap() >= before + 300 * 6);
    let said = scene.mesh_warnings(node).unwrap();
    assert_eq!(
        Vec::from_iter(said.iter().map(|it| &*it.class)),
        ["Extrude"]
    );
}

#[test]
fn soft_weights_are_kept_by_a_collapsed_stack() {
    let mut scene = Scene::new();
    let node = add_cube(&mut scene, "Cube");
    let mut mesh = scene.mesh(node).unwrap().unwrap().clone();
    mesh.set_selection(Selection::Vertices(vec![0])).unwrap();
    let (object, soften) = (
        scene.add(MeshObject::new(mesh)),
        scene.add(SoftSelection::new(2.0)),
    );
    let stack = scene.set_object(node, object).unwrap();
    scene.push_modifier(stack, soften).unwrap();
    let soft = scene.mesh(node).unwrap().unwrap().clone();
    assert_eq!(soft.soft_selection().unwrap()[..2], [1.0, 0.5]);

    let object = scene.add(MeshObject::new(soft.clone()));
    scene.set_object(node, object).unwrap();
    let opened = reopen(&archive(&scene, &SaveOptions::default()));
    assert_eq!(
        opened.mesh(opened.nodes().next().unwrap()).unwrap(),
        Some(&soft)
    );
}
