//! Files that earlier releases wrote. They must open for ever, so never write them anew.

use std::fmt::Debug;

use maxkit_math::{Axis, Gizmo, GizmoSize, MapType, Placement, Point3, UvwMapper};
use maxkit_mesh::{ChannelId, EdgeVisibility, FaceGroups, MaterialId, Mesh, SmoothingGroups};
use maxkit_refgraph::Class;
use maxkit_scene::*;

use crate::kit::{reopen, up};

fn full_mesh() -> Mesh {
    let points = vec![Point3::ZERO, Point3::X, Point3::ONE, Point3::Y];
    let mut mesh = Mesh::from_triangles(points.clone(), vec![[0, 1, 2], [2, 3, 0]]).unwrap();
    mesh.set_smoothing_groups(vec![SmoothingGroups::FIRST, SmoothingGroups::NONE])
        .unwrap();
    mesh.set_material_ids(vec![MaterialId(0), MaterialId(5)])
        .unwrap();
    mesh.set_edge_visibility(vec![EdgeVisibility::from_bits(3); 2])
        .unwrap();
    mesh.set_face_groups(FaceGroups::new(vec!["lid".to_owned()], vec![0, 0]).unwrap())
        .unwrap();
    mesh.set_explicit_normals(mesh.per_vertex(vec![Point3::Z; 4]).unwrap())
        .unwrap();
    mesh.set_channel(
        ChannelId::ALPHA,
        mesh.per_vertex(points).unwrap().with_filler_count(1),
    )
    .unwrap();
    mesh
}

/// A scene with every built-in class, and few values left at their defaults.
fn every_class() -> Scene {
    let mut scene = Scene::new();
    scene.set_unit(Some(Unit::INCH)).unwrap();
    let quad =
        Mesh::from_polygons(full_mesh().positions().to_vec(), &[4], vec![0, 1, 2, 3]).unwrap();
    let mut quad = MeshObject::new(quad);
    quad.class_name = Some("Editable Poly".to_owned());
    let objects = [
        scene.add(MeshObject::new(full_mesh())).any(),
        scene.add(quad).any(),
        scene.add(BoxObject::new(1.0, 2.0, 3.0)).any(),
        scene.add(SphereObject::new(4.0)).any(),
        scene.add(CylinderObject::new(5.0, 6.0)).any(),
        scene.add(PlaneObject::new(7.0, 8.0)).any(),
        scene.add(PlaceholderObject::new("Teapot")).any(),
    ];
    let mut gizmo = Gizmo::new(MapType::Cylindrical);
    (gizmo.cap, gizmo.align, gizmo.flip.v) = (true, Axis::Y, true);
    gizmo.size = GizmoSize::Fixed {
        length: 1.0,
        width: 2.0,
        height: 3.0,
    };
    gizmo.placement = Placement::Modifier(up(9.0));
    let modifiers = [
        scene.add(UvwMap::from(gizmo)).any(),
        scene
            .add(UvwMap::from(UvwMapper::new(MapType::Ball, up(2.0))))
            .any(),
        scene.add(XForm::new(up(3.0))).any(),
        scene.add(PlaceholderModifier::new("Bend")).any(),
    ];
    let mut paint = Material::new("Paint");
    (paint.color, paint.emissive, paint.alpha_mode) = (Point3::X, Point3::Y, AlphaMode::Mask(0.25));
    (paint.opacity, paint.metallic, paint.roughness) = (0.1, 0.2, 0.3);
    let paint = scene.add(paint);
    let textures = [
        Texture::from_path("oak.png"),
        Texture::from_bytes([1, 2, 3]),
    ];
    for (texture, role) in textures
        .into_iter()
        .zip([TextureRole::Normal, TextureRole::Decal])
    {
        let mut used = TextureUse::new(scene.add(texture));
        (used.wrap, used.min_filter) = ([Wrap::Mirror, Wrap::Clamp], Some(Filter::Linear));
        scene.set_texture(paint, role, Some(used)).unwrap();
    }
    let multi = scene
        .add_multi_material("Both", &[None, Some(paint)])
        .unwrap();
    let mut parent = None;
    for (index, object) in objects.into_iter().enumerate() {
        let mut node = Node::new(format!("Node {index}")).with_transform(up(1.0));
        node.object_offset = up(0.5);
        node.app_data.insert("key", vec![4, 5]);
        let node = scene.add_node(node);
        let stack = scene.set_object(node, object).unwrap();
        scene
            .push_modifier(stack, modifiers[index % modifiers.len()])
            .unwrap();
        scene.set_material(node, Some(multi.any())).unwrap();
        scene.set_parent(node, parent.replace(node)).unwrap();
    }
    scene
}

#[track_caller]
fn assert_same<T: Class + PartialEq + Debug>(scenes: &[Scene; 2]) {
    let [stored, built] = scenes.each_ref().map(|scene| {
        scene
            .graph()
            .objects_of::<T>()
            .map(|(_, object)| object)
            .collect::<Vec<_>>()
    });
    assert!(!built.is_empty());
    assert_eq!(stored, built);
}

#[test]
fn version_1_of_every_class_opens_whole() {
    let scenes = [
        reopen(include_bytes!("../fixtures/every-class-v1.mkit")),
        every_class(),
    ];
    assert_eq!(scenes[0].unit(), Some(Unit::INCH));
    assert_eq!(scenes[0].graph().dump(), scenes[1].graph().dump());
    assert_same::<Node>(&scenes);
    assert_same::<MeshObject>(&scenes);
    assert_same::<BoxObject>(&scenes);
    assert_same::<SphereObject>(&scenes);
    assert_same::<CylinderObject>(&scenes);
    assert_same::<PlaneObject>(&scenes);
    assert_same::<PlaceholderObject>(&scenes);
    assert_same::<UvwMap>(&scenes);
    assert_same::<XForm>(&scenes);
    assert_same::<PlaceholderModifier>(&scenes);
    assert_same::<Material>(&scenes);
    assert_same::<MultiMaterial>(&scenes);
    assert_same::<Texture>(&scenes);
}
