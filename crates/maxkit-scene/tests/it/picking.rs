//! Picking nodes, against each node's mesh in the world.

use maxkit_geometry::picking::MeshBvh;
use maxkit_math::{Box3, Matrix3, Point2, Point3};
use maxkit_refgraph::{Handle, UndoLimit};
use maxkit_scene::organisation::{Dummy, Layer, View, ViewProjection};
use maxkit_scene::picking::{Containment, Frustum, Picker, Ray};
use maxkit_scene::primitives::TorusObject;
use maxkit_scene::shapes::RectangleShape;
use maxkit_scene::{CloneKind, Node, Scene};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::kit::{add_cube, lift, rise, seconds, up};

fn from_above() -> Ray {
    Ray::new(Point3::new(0.1, 0.2, 100.0), -Point3::Z)
}

fn place(scene: &mut Scene, node: Handle<Node>, transform: Matrix3) {
    (scene.graph_mut().edit(node, |it| it.transform = transform)).unwrap();
}

fn point(reach: f32) -> impl Strategy<Value = Point3> {
    prop::array::uniform3(-reach..reach).prop_map(Point3::from)
}

/// Turned, stretched and perhaps mirrored.
fn transform() -> impl Strategy<Value = Matrix3> {
    (point(1.0), point(3.0), point(4.0)).prop_map(|(scale, angles, place)| {
        let scale = Point3::from(scale.to_array().map(|it| it + it.signum() * 0.5));
        let turn = Matrix3::from_yaw_pitch_roll(angles.x, angles.y, angles.z);
        (Matrix3::from_scale(scale) * turn).with_translation(place)
    })
}

proptest! {
    #![proptest_config(Config {
        cases: 24,
        rng_seed: RngSeed::Fixed(27),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn picks_agree_with_the_meshes_in_the_world(
        places in prop::collection::vec((transform(), any::<bool>()), 1..6),
        probes in prop::collection::vec((point(12.0), point(4.0)), 40),
    ) {
        let (mut scene, mut picker) = (Scene::new(), Picker::new());
        let (ring, mut last) = (scene.add(TorusObject::new(2.0, 0.8)), None);
        let mut meshes = Vec::new();
        for (transform, is_child) in places {
            let node = scene.add_node(Node::new("Ring").with_transform(transform));
            scene.set_object(node, ring).unwrap();
            scene.set_parent(node, last.replace(node).filter(|_| is_child)).unwrap();
            let mut mesh = scene.mesh(node).unwrap().unwrap().clone();
            let to_world = scene.object_transform(node).unwrap();
            mesh.set_positions(Vec::from_iter(mesh.positions().iter().map(|&it| it * to_world))).unwrap();
            meshes.push((node, MeshBvh::new(&mesh).unwrap(), to_world.determinant().signum()));
        }
        for (origin, target) in probes {
            let ray = Ray::new(origin, target - origin);
            let hits = meshes.iter().filter_map(|(node, mesh, sign)| Some((*node, mesh.cast(&ray)?, *sign)));
            let expected = hits.min_by(|a, b| a.1.distance.total_cmp(&b.1.distance));
            let picked = picker.cast(&scene, &ray);
            prop_assert_eq!(picked.map(|it| (it.0, it.1.face)), expected.map(|it| (it.0, it.1.face)));
            if let Some(((_, hit), (_, expected, sign))) = picked.zip(expected) {
                prop_assert!(hit.point.abs_diff_eq(expected.point, 1e-3));
                prop_assert!(hit.normal.abs_diff_eq(expected.normal * sign, 1e-3));
                prop_assert!(hit.uv.unwrap().abs_diff_eq(expected.uv.unwrap(), 1e-3));
            }
            let region = Frustum::from_box(Box3::new(target - origin.abs(), target + origin.abs()));
            for containment in [Containment::Partly, Containment::Wholly] {
                let inside = meshes.iter().filter(|it| it.1.is_in(&region, containment));
                prop_assert_eq!(picker.nodes_in(&scene, &region, containment), Vec::from_iter(inside.map(|it| it.0)));
            }
        }
        prop_assert!(picker.build_count() <= 1);
    }
}

#[test]
fn instances_share_a_hierarchy_that_lasts_until_their_mesh_changes() {
    let (mut scene, mut picker) = (Scene::new(), Picker::new());
    scene.graph_mut().set_undo_limit(UndoLimit::Unlimited);
    let cube = add_cube(&mut scene, "Cube");
    let twin = scene.clone_nodes(&[cube], CloneKind::Instance).unwrap()[0];
    let mut top = |scene: &Scene| {
        let (node, hit) = picker.cast(scene, &from_above()).unwrap();
        (node, hit.point.z, picker.build_count())
    };
    assert_eq!(top(&scene), (cube, 1.0, 1));
    scene.animate(twin, "position", rise(8.0)).unwrap();
    scene.set_time(seconds(1.0));
    assert_eq!(top(&scene), (twin, 5.0, 1));
    let raise = lift(&mut scene, cube, 0.0);
    assert_eq!(top(&scene), (twin, 5.0, 1));
    (scene.graph_mut().edit(raise, |it| it.height = 2.0)).unwrap();
    assert_eq!(top(&scene), (twin, 7.0, 2));
    scene.graph_mut().undo().unwrap();
    assert_eq!(top(&scene), (twin, 5.0, 3));
}

#[test]
fn a_ray_passes_what_is_hidden_or_frozen_and_hits_what_is_flat() {
    let (mut scene, mut picker) = (Scene::new(), Picker::new());
    let [flat, frozen, hidden] = ["Flat", "Frozen", "Hidden"].map(|it| add_cube(&mut scene, it));
    place(
        &mut scene,
        flat,
        Matrix3::from_scale(Point3::new(1.0, 1.0, 0.0)),
    );
    (scene.graph_mut().set_parameter(hidden, "hidden", true)).unwrap();
    let layer = scene.add_layer(Layer::new("Backdrop"));
    scene.set_layer(frozen, Some(layer)).unwrap();
    scene.set_layer_frozen(layer, true).unwrap();

    let (node, hit) = picker.cast(&scene, &from_above()).unwrap();
    assert_eq!((node, hit.distance), (flat, 100.0));
    let (node, hit) = (picker.cast_among(&scene, &from_above(), &[flat, frozen])).unwrap();
    assert_eq!((node, hit.distance), (frozen, 99.0));
}

#[test]
fn a_rectangle_in_a_view_finds_helpers_splines_and_bare_nodes() {
    let (mut scene, mut picker) = (Scene::new(), Picker::new());
    let [bare, helper, frame, behind] = [(); 4].map(|()| scene.add_node(Node::new("Node")));
    let (dummy, square) = (
        scene.add(Dummy::new(4.0)),
        scene.add(RectangleShape::new(10.0, 10.0)),
    );
    scene.set_object(helper, dummy).unwrap();
    scene.set_object(frame, square).unwrap();
    place(&mut scene, behind, up(20.0));

    let field_of_view = std::f32::consts::FRAC_PI_2;
    let lens = View::new(up(10.0), ViewProjection::Perspective { field_of_view });
    let plan = View::new(up(10.0), ViewProjection::Parallel { width: 20.0 });
    let mut within = |view: View, [from, to]: [f32; 2], containment| {
        let region = view.frustum_between(Point2::new(from, -0.1), Point2::new(to, 0.1));
        picker.nodes_in(&scene, &region, containment)
    };
    assert_eq!(
        within(lens, [-0.1, 0.1], Containment::Partly),
        [bare, helper]
    );
    assert_eq!(within(lens, [0.1, -0.1], Containment::Wholly), [bare]);
    assert_eq!(
        within(plan, [-0.1, 0.1], Containment::Wholly),
        [bare, behind]
    );
    for view in [lens, plan] {
        assert_eq!(within(view, [0.49, 0.51], Containment::Partly), [frame]);
        assert!(within(view, [0.3, 0.49], Containment::Partly).is_empty());
    }
}
