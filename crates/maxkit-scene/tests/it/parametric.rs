//! The classes that are a few parameters and a call to an algorithm.

use maxkit_anim::{Time, Track};
use maxkit_math::{Matrix3, Point3};
use maxkit_mesh::Mesh;
use maxkit_refgraph::{AnyHandle, Class, Handle, ParameterInfo, ParameterValue};
use maxkit_scene::*;

use crate::kit::{archive, reopen};

fn stack(scene: &mut Scene, object: AnyHandle, modifier: Option<AnyHandle>) -> Handle<Node> {
    let node = scene.add_node(Node::default());
    let stack = scene.set_object(node, object).unwrap();
    if let Some(modifier) = modifier {
        scene.push_modifier(stack, modifier).unwrap();
    }
    node
}

fn mesh(scene: &Scene) -> Mesh {
    let (node, _) = scene.graph().objects_of::<Node>().next().unwrap();
    scene.mesh(node).unwrap().unwrap().clone()
}

fn other_value(info: &ParameterInfo, value: ParameterValue) -> ParameterValue {
    match value {
        ParameterValue::Flag(on) => (!on).into(),
        ParameterValue::Integer(count) => (count + 1).into(),
        ParameterValue::Number(number) => (number * 0.5 + 0.3).into(),
        ParameterValue::Matrix(_) => Matrix3::from_rotation_x(1.0).into(),
        ParameterValue::Text(name) => {
            let other = info.choices().iter().find(|&&choice| choice != name);
            (*other.unwrap()).into()
        }
        other => panic!("{other} is no parameter of these classes"),
    }
}

/// Each parameter but the `idle` ones changes the mesh, and a saved scene has the changed mesh.
#[track_caller]
fn assert_parameters_work<T: Class>(object: T, idle: &[&str]) {
    let mut scene = Scene::new();
    let subject = scene.add(object).any();
    match T::SUPER_ID {
        families::MODIFIER => {
            let mut circle = CircleShape::new(1.0);
            circle.interpolation = maxkit_geometry::shapes::Interpolation::Uniform(1);
            let circle = scene.add(circle).any();
            stack(&mut scene, circle, Some(subject))
        }
        families::SHAPE => {
            scene
                .graph_mut()
                .set_parameter(subject, "thickness", 1.0)
                .unwrap();
            stack(&mut scene, subject, None)
        }
        _ => stack(&mut scene, subject, None),
    };
    let before = mesh(&scene);
    let infos: Vec<ParameterInfo> = scene
        .graph()
        .parameters(subject)
        .unwrap()
        .cloned()
        .collect();
    for info in infos {
        let (graph, name) = (scene.graph_mut(), info.name());
        let value = graph.parameter(subject, name).unwrap();
        graph
            .set_parameter(subject, name, other_value(&info, value.clone()))
            .unwrap();
        let after = mesh(&scene);
        assert_eq!(
            after == before,
            idle.contains(&name),
            "{name} of {}",
            T::NAME
        );
        let bytes = archive(&scene, &SaveOptions::default());
        assert!(
            mesh(&reopen(&bytes)) == after,
            "saved {name} of {}",
            T::NAME
        );
        scene
            .graph_mut()
            .set_parameter(subject, name, value)
            .unwrap();
    }
}

macro_rules! with {
    ($class:ty, $($field:ident = $value:expr),*) => {{
        let mut object = <$class>::default();
        $(object.$field = $value;)*
        object
    }};
}

#[test]
fn every_parameter_of_a_primitive_reaches_its_mesh_and_its_file() {
    assert_parameters_work(BoxObject::default(), &[]);
    assert_parameters_work(PlaneObject::default(), &[]);
    assert_parameters_work(with!(SphereObject, slice = true, hemisphere = 0.4), &[]);
    assert_parameters_work(with!(CylinderObject, slice = true), &["classic_polygons"]);
    assert_parameters_work(with!(ConeObject, slice = true), &[]);
    assert_parameters_work(with!(TorusObject, slice = true), &[]);
    assert_parameters_work(with!(TubeObject, slice = true), &[]);
    assert_parameters_work(with!(ChamferCylinderObject, slice = true), &[]);
    assert_parameters_work(with!(CapsuleObject, slice = true), &[]);
    assert_parameters_work(with!(PyramidObject, height_segments = 2), &[]);
    assert_parameters_work(ChamferBoxObject::default(), &[]);
    assert_parameters_work(BoneObject::default(), &[]);
    assert_parameters_work(TeapotObject::default(), &[]);
    assert_parameters_work(GeoSphereObject::default(), &["faces"]);
}

#[test]
fn every_parameter_of_a_shape_or_a_sweep_reaches_its_mesh_and_its_file() {
    assert_parameters_work(CircleShape::default(), &[]);
    assert_parameters_work(EllipseShape::default(), &[]);
    assert_parameters_work(DonutShape::default(), &[]);
    assert_parameters_work(ArcShape::default(), &[]);
    assert_parameters_work(HelixShape::default(), &["steps"]);
    assert_parameters_work(with!(RectangleShape, corner_radius = 1.0), &[]);
    assert_parameters_work(with!(NGonShape, corner_radius = 1.0), &[]);
    assert_parameters_work(with!(StarShape, outer_fillet = 1.0), &[]);
    assert_parameters_work(Extrude::default(), &[]);
    assert_parameters_work(Lathe::new(2.0), &[]);
    assert_parameters_work(with!(Bevel, use_level_2 = true, use_level_3 = true), &[]);
}

#[test]
fn a_shape_has_no_faces_until_a_modifier_gives_it_some() {
    let mut scene = Scene::new();
    let square = scene.add(RectangleShape::new(2.0, 2.0)).any();
    let bare = stack(&mut scene, square, None);
    assert_eq!(scene.mesh(bare).unwrap(), None);
    assert_eq!(scene.shape(bare).unwrap().unwrap().point_count(), 4);

    let extrude = scene.add(Extrude::new(1.0));
    let block = stack(&mut scene, square, Some(extrude.any()));
    let rise = Track::linear([(Time::ZERO, 1.0), (Time::from_seconds(1.0), 5.0)]).unwrap();
    scene.animate(extrude, "amount", rise).unwrap();
    scene.set_time(Time::from_seconds(0.5));
    assert_eq!(
        scene.world_bounds(block).unwrap().max,
        Point3::new(1.0, 1.0, 3.0)
    );
    assert_eq!(scene.shape(block).unwrap(), None);
}

#[test]
fn a_lathe_turns_about_its_axis_in_the_space_of_its_context() {
    let mut scene = Scene::new();
    let (square, lathe) = (
        scene.add(RectangleShape::new(2.0, 2.0)),
        scene.add(Lathe::default()),
    );
    let node = scene.add_node(Node::default());
    let stack = scene.set_object(node, square).unwrap();
    let mut entry = StackEntry::new(lathe);
    entry.context = ModifierContext::new(Matrix3::from_translation(Point3::X * 5.0), None);
    scene.push_entry(stack, entry).unwrap();
    let bounds = scene.world_bounds(node).unwrap();
    assert!(bounds.min.abs_diff_eq(Point3::new(-11.0, -1.0, -6.0), 1e-5));
}

#[test]
fn a_bone_is_not_rendered_until_a_modifier_changes_it() {
    let mut scene = Scene::new();
    let bone = scene.add(BoneObject::default()).any();
    let grow = scene.add(XForm::new(Matrix3::from_scale(Point3::splat(2.0))));
    let [joint, limb] = [None, Some(grow.any())].map(|top| stack(&mut scene, bone, top));
    assert!(scene.mesh(joint).unwrap().is_some());
    assert_eq!(scene.rendered_mesh(joint).unwrap(), None);
    assert!(scene.rendered_mesh(limb).unwrap().is_some());
}

#[test]
fn a_sweep_on_a_mesh_says_that_it_does_nothing() {
    let mut scene = Scene::new();
    let (cube, extrude) = (
        scene.add(BoxObject::default()),
        scene.add(Extrude::default()),
    );
    let node = stack(&mut scene, cube.any(), Some(extrude.any()));
    assert_eq!(mesh(&scene).face_count(), 6);
    assert_eq!(scene.mesh_warnings(node).unwrap().len(), 1);
}

#[test]
fn the_faces_of_a_huge_shape_are_counted_without_making_it() {
    let mut scene = Scene::new();
    let spring = scene.add(HelixShape::new(1.0, 1.0, 1.0, 1e9)).any();
    let node = stack(&mut scene, spring, None);
    assert!(scene.generated_faces().unwrap() > 10_000_000_000);
    assert!(scene.mesh(node).is_err());
}
