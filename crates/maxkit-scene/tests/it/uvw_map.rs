use maxkit_math::{Axis, Gizmo, GizmoSize, MapType, Matrix3, Point3, UvwMapper};
use maxkit_mesh::{ChannelId, MappingRules, MaterialId, Mesh, Selection};
use maxkit_refgraph::Handle;
use maxkit_scene::*;

use crate::kit::{add_cube, archive, reopen};

fn uvws(scene: &Scene, node: Handle<Node>, channel: i32) -> Vec<Point3> {
    let mesh = scene.mesh(node).unwrap().unwrap();
    let channel = mesh.channel(ChannelId::new(channel).unwrap()).unwrap();
    (0..mesh.corners().len())
        .map(|corner| channel.get(corner).unwrap())
        .collect()
}

/// Two triangles side by side, with their positions in channel 1 and the second one selected.
fn mapped_pair(map: UvwMap) -> Vec<Point3> {
    let points = [[0., 0.], [1., 0.], [0., 1.], [5., 0.], [7., 0.], [5., 2.]]
        .map(|[x, y]| Point3::new(x, y, 0.0));
    let mut mesh = Mesh::from_triangles(points, [[0, 1, 2], [3, 4, 5]]).unwrap();
    mesh.set_channel(ChannelId::TEXTURE, mesh.per_vertex(points).unwrap())
        .unwrap();
    mesh.set_material_ids([MaterialId(4), MaterialId(0)])
        .unwrap();
    mesh.set_selection(Selection::Faces(vec![1])).unwrap();
    let mut scene = Scene::new();
    let channel = map.channel.get();
    let (node, object, map) = (
        scene.add_node(Node::new("Pair")),
        scene.add(MeshObject::new(mesh)),
        scene.add(map),
    );
    let stack = scene.set_object(node, object).unwrap();
    scene.push_modifier(stack, map).unwrap();
    let reopened = reopen(&archive(&scene, &SaveOptions::default()));
    uvws(&reopened, reopened.nodes().next().unwrap(), channel)
}

#[test]
fn only_the_chosen_faces_are_mapped_and_fitted() {
    let us = |faces, channel| {
        let mut map = UvwMap::default();
        (map.faces, map.channel, map.offset.x) = (faces, ChannelId::new(channel).unwrap(), 20.0);
        mapped_pair(map)
            .iter()
            .map(|uvw| uvw.x.round())
            .collect::<Vec<_>>()
    };
    let all = [20.0, 20.0, 20.0, 21.0, 21.0, 21.0];
    assert_eq!(us(MappedFaces::All, 1), all);
    assert_eq!(
        us(MappedFaces::Selected, 1),
        [0.0, 1.0, 0.0, 20.0, 21.0, 20.0]
    );
    assert_eq!(us(MappedFaces::Selected, 2), all);
    assert_eq!(
        us(MappedFaces::Materials(vec![MaterialId(4)]), 1),
        [20.0, 21.0, 20.0, 5.0, 7.0, 5.0]
    );
    assert_eq!(
        us(MappedFaces::Groups(vec!["none".to_owned()]), 1),
        [0.0, 1.0, 0.0, 5.0, 7.0, 5.0]
    );
}

#[test]
fn a_shared_gizmo_runs_on_across_instances_far_from_the_origin() {
    let mut scene = Scene::new();
    let first = add_cube(&mut scene, "Wall");
    let [second, bystander] =
        [(); 2].map(|()| scene.clone_nodes(&[first], CloneKind::Instance).unwrap()[0]);
    for (node, x) in [(first, 1e6), (second, 1e6 + 1.0)] {
        scene
            .graph_mut()
            .set_parameter(node, "position", Point3::X * x)
            .unwrap();
    }
    let before = uvws(&scene, bystander, 1);
    let map = scene.add(UvwMap::default());
    scene.push_shared_modifier(&[first, second], map).unwrap();
    let [left, right] = [first, second].map(|node| {
        uvws(&scene, node, 1)
            .into_iter()
            .collect::<maxkit_math::Box3>()
    });
    assert!((left.max.x - right.min.x).abs() < 1e-6 && (left.size().x - 0.5).abs() < 1e-3);
    assert_eq!(uvws(&scene, bystander, 1), before);
}

#[test]
fn the_gizmo_is_edited_by_name() {
    let mut scene = Scene::new();
    let [map, fixed] = [UvwMap::default(), UvwMapper::default().into()].map(|map| scene.add(map));
    let graph = scene.graph_mut();
    graph.set_parameter(map, "map_type", "shrink_wrap").unwrap();
    graph.set_parameter(map, "align", "y").unwrap();
    graph.set_parameter(map, "width", 3.0).unwrap();
    graph.set_parameter(map, "height", 4.0).unwrap();
    graph.set_parameter(map, "v_flip", true).unwrap();
    let mut gizmo = Gizmo::new(MapType::Ball);
    (gizmo.align, gizmo.flip.v) = (Axis::Y, true);
    gizmo.size = GizmoSize::Fixed {
        length: 3.0,
        width: 3.0,
        height: 4.0,
    };
    assert_eq!(graph[map].projection, Projection::Gizmo(gizmo));

    graph.set_parameter(fixed, "u_tile", 2.0).unwrap();
    let tiled =
        UvwMapper::new(MapType::Box, Matrix3::IDENTITY).with_tile(Point3::new(2.0, 1.0, 1.0));
    assert_eq!(graph[fixed].projection, Projection::Mapper(tiled));
    assert!(graph.set_parameter(fixed, "width", 2.0).is_err());
}

/// The first release's command put a gizmo on each channel from 2 to 7, and wrote its own result
/// for that channel as a node of the second file.
#[test]
fn gizmos_of_the_first_release_keep_their_results() {
    let stored = reopen(include_bytes!("../fixtures/gizmos-v1.mkit"));
    let results = reopen(include_bytes!("../fixtures/gizmo-results-v1.mkit"));
    let resaved = reopen(&archive(&stored, &SaveOptions::default()));
    assert_eq!(results.nodes().count(), 6);
    for scene in [stored, resaved] {
        for (channel, result) in (2..).zip(results.nodes()) {
            let found = uvws(&scene, scene.nodes().next().unwrap(), channel);
            let expected = uvws(&results, result, 1);
            assert_eq!(found.len(), expected.len());
            for (found, expected) in found.into_iter().zip(expected) {
                assert!(found.abs_diff_eq(expected, 1e-10), "channel {channel}");
            }
        }
        assert!(
            scene
                .graph()
                .objects_of::<UvwMap>()
                .all(|(_, map)| map.rules == MappingRules::FirstRelease)
        );
    }
}

#[test]
fn the_serde_form_is_as_it_was_and_holds_the_new_settings() {
    let gizmo = Gizmo::new(MapType::Box);
    let mut map = UvwMap::from(gizmo);
    let old = postcard::to_stdvec(&(Projection::Gizmo(gizmo), 1_i32)).unwrap();
    assert_eq!(postcard::to_stdvec(&map).unwrap(), old);
    assert_eq!(postcard::from_bytes::<UvwMap>(&old).unwrap(), map);
    (map.offset, map.faces) = (Point3::X, MappedFaces::Selected);
    assert_eq!(
        postcard::from_bytes::<UvwMap>(&postcard::to_stdvec(&map).unwrap()).unwrap(),
        map
    );
}

#[test]
fn instances_are_mapped_apart_only_where_their_scales_differ() {
    let mut scene = Scene::new();
    let first = add_cube(&mut scene, "Crate");
    let [turned, large] =
        [(); 2].map(|()| scene.clone_nodes(&[first], CloneKind::Instance).unwrap()[0]);
    for (node, scale, angle) in [(first, 2.0, 0.0), (turned, 2.0, 0.7), (large, 5.0, 0.7)] {
        let transform = Matrix3::from_scale(Point3::splat(scale))
            .rotate_x(angle)
            .rotate_z(angle);
        scene
            .graph_mut()
            .set_parameter(node, "transform", transform)
            .unwrap();
    }
    let map = scene.add(UvwMap::default());
    scene
        .graph_mut()
        .set_parameter(map, "real_world", true)
        .unwrap();
    let maps = [first, turned, large].map(|node| (node, map));
    scene
        .map_nodes(&maps, GizmoSpace::ObjectInSceneUnits)
        .unwrap();
    assert_eq!(scene.stack(first).unwrap(), scene.stack(turned).unwrap());
    let width = |node| {
        uvws(&scene, node, 1)
            .into_iter()
            .collect::<maxkit_math::Box3>()
            .size()
            .x
    };
    assert_eq!([first, turned, large].map(width), [2.0, 2.0, 5.0]);
}

#[test]
fn a_map_goes_below_morphs_and_spares_other_instances() {
    let mut scene = Scene::new();
    let node = add_cube(&mut scene, "Face");
    let morpher = scene.add_morpher([]).unwrap();
    scene
        .push_modifier(scene.stack(node).unwrap().unwrap(), morpher)
        .unwrap();
    let other = scene.clone_nodes(&[node], CloneKind::Instance).unwrap()[0];
    let map = scene.add(UvwMap::default());
    scene.map_nodes(&[(node, map)], GizmoSpace::Object).unwrap();
    let modifiers = |node| {
        scene
            .modifiers(scene.stack(node).unwrap().unwrap())
            .unwrap()
    };
    assert_eq!((modifiers(node).len(), modifiers(node)[0]), (2, map.any()));
    assert_eq!(modifiers(other), [morpher.any()]);
}
