//! Materials, textures, cameras and lights.

use std::fs;

use maxkit_fbx::Fbx;
use maxkit_io::{Destination, ErrorKind, ReadOptions, Source, WriteOptions, texture_bytes};
use maxkit_math::{Point2, Point3};
use maxkit_mesh::{ChannelId, MaterialId};
use maxkit_scene::{
    AlphaMode, Decay, FieldAxis, Light, LightKind, Material, Node, OrthographicCamera,
    PerspectiveCamera, PlainMaterial, Scene, Texture, TextureRole, TextureTransform, TextureUse,
    Wrap,
};

use crate::scenes::place;
use crate::support::{add_mesh, messages, node, polygons, round_trip, write};

fn face_materials(scene: &Scene, name: &str) -> Vec<PlainMaterial> {
    let node = node(scene, name);
    let faces = scene.mesh(node).unwrap().unwrap().faces();
    let materials = faces.map(|face| {
        scene
            .face_material(node, face.material_id())
            .unwrap()
            .unwrap()
    });
    materials
        .map(|material| scene.plain_material(material).unwrap())
        .collect()
}

fn textured(
    material: Material,
    role: TextureRole,
    texture: Texture,
    set_up: fn(&mut TextureUse),
) -> Scene {
    let (mut scene, mut mesh) = (Scene::new(), polygons());
    for channel in [1, 3] {
        let uvs = mesh.per_vertex(mesh.positions()).unwrap();
        mesh.set_channel(ChannelId::new(channel).unwrap(), uvs)
            .unwrap();
    }
    let (wall, material) = (add_mesh(&mut scene, "Wall", mesh), scene.add(material));
    let mut used = TextureUse::new(scene.add(texture));
    set_up(&mut used);
    scene.set_texture(material, role, Some(used)).unwrap();
    scene.set_material(wall, Some(material.any())).unwrap();
    scene
}

#[test]
fn each_face_of_each_instance_keeps_its_material() {
    let (mut scene, mut mesh) = (Scene::new(), polygons());
    mesh.set_material_ids([2, 0, 4].map(MaterialId).to_vec())
        .unwrap();
    let first = add_mesh(&mut scene, "First", mesh);
    let second = scene.add_node(Node::new("Second"));
    scene
        .set_object(second, scene.stack(first).unwrap().unwrap())
        .unwrap();
    let [red, blue] = ["Red", "Blue"].map(|name| Some(scene.add(Material::new(name))));
    for (node, list) in [(first, [red, blue, red]), (second, [blue, None, red])] {
        let multi = scene.add_multi_material("List", &list).unwrap();
        scene.set_material(node, Some(multi.any())).unwrap();
    }
    let copy = round_trip(&scene);
    let names = |node| {
        Vec::from_iter(
            face_materials(&copy, node)
                .into_iter()
                .map(|it| it.material.name),
        )
    };
    assert_eq!(names("First"), ["Red", "Red", "Blue"]);
    assert_eq!(names("Second"), ["Red", "Blue", "Default"]);
    assert_eq!(copy.graph().objects_of::<Material>().count(), 3);
}

#[test]
fn a_material_and_its_embedded_texture_are_kept() {
    let mut material = Material::new("Glaze");
    (material.color, material.emissive) = (Point3::new(0.5, 0.25, 1.0), Point3::X);
    (
        material.opacity,
        material.alpha_mode,
        material.emissive_strength,
    ) = (0.75, AlphaMode::Blend, 4.0);
    (material.metallic, material.roughness, material.specular) = (0.5, 0.25, 0.5);
    let mut texture = Texture::from_bytes(&b"\x89PNG and so on"[..]);
    texture.name = "../../tiles.jpg".into();
    let scene = textured(material.clone(), TextureRole::BaseColor, texture, |used| {
        (used.channel, used.wrap) = (ChannelId::new(3).unwrap(), [Wrap::Clamp, Wrap::Repeat]);
        used.transform = TextureTransform::new(Point2::new(2.0, 3.0), 0.5, Point2::new(0.25, 0.0));
    });
    let copy = round_trip(&scene);
    let PlainMaterial {
        material: found,
        textures,
        ..
    } = face_materials(&copy, "Wall").remove(0);
    let values = |it: &Material| {
        let shares = [
            it.opacity,
            it.metallic,
            it.roughness,
            it.specular,
            it.emissive_strength,
        ];
        (
            it.name.clone(),
            it.color,
            it.emissive,
            it.alpha_mode,
            shares,
        )
    };
    assert_eq!(values(&found), values(&material));
    let [(TextureRole::BaseColor, used)] = textures[..] else {
        panic!("{textures:?}");
    };
    assert_eq!(
        used.with_texture(()),
        face_materials(&scene, "Wall")[0].textures[0]
            .1
            .with_texture(())
    );
    let texture = &copy[used.texture];
    assert_eq!(
        (texture.name.as_str(), texture.bytes()),
        ("______tiles.png", Some(&b"\x89PNG and so on"[..]))
    );
}

#[test]
fn each_map_keeps_its_role() {
    use TextureRole::*;
    let roles = [
        Emissive,
        Ambient,
        Specular,
        SpecularLevel,
        Roughness,
        Shininess,
        Metallic,
        Reflection,
        Opacity,
        Normal,
        Bump,
        Displacement,
    ];
    for role in roles {
        let copy = round_trip(&textured(
            Material::new("M"),
            role,
            Texture::from_path("maps/a.tga"),
            |_| {},
        ));
        let textures = face_materials(&copy, "Wall").remove(0).textures;
        let found = Vec::from_iter(
            textures
                .iter()
                .map(|(role, used)| (*role, copy[used.texture].path())),
        );
        assert_eq!(found, [(role, Some("maps/a.tga"))]);
    }
}

#[test]
fn what_a_material_loses_is_a_warning() {
    let mut glass = Material::new("Glass");
    glass.transmission = 1.0;
    let (_, warnings) = write(&textured(
        glass,
        TextureRole::Occlusion,
        Texture::from_path("a.png"),
        |_| {},
    ));
    assert_eq!(
        messages(&warnings),
        ["material \"Glass\" loses what FBX cannot hold: its transmission, occlusion map"]
    );
}

#[test]
fn a_texture_outside_the_folder_is_named_but_not_read() {
    let folder = tempfile::tempdir().unwrap();
    let model = folder.path().join("inner/wall.fbx");
    fs::create_dir(model.parent().unwrap()).unwrap();
    fs::write(folder.path().join("private.png"), "private").unwrap();
    let texture = Texture::from_path("private.png").in_folder(folder.path());
    let scene = textured(Material::new("M"), TextureRole::BaseColor, texture, |_| {});
    maxkit_io::write(
        &Fbx,
        &scene,
        Destination::path(&model),
        &WriteOptions::default(),
    )
    .unwrap();

    let (mut copy, options) = (Scene::new(), ReadOptions::default());
    maxkit_io::read(&Fbx, &mut copy, Source::path(&model), &options).unwrap();
    let (_, texture) = copy.graph().objects_of::<Texture>().next().unwrap();
    assert_eq!(texture.path(), Some("../private.png"));
    assert_eq!(
        texture_bytes(texture, &options).unwrap_err().kind(),
        ErrorKind::Access
    );
}

#[test]
fn cameras_and_lights_keep_their_aim_and_values() {
    let mut lens = PerspectiveCamera::new(0.8);
    (lens.field_axis, lens.aspect_ratio, lens.clips_far) = (FieldAxis::Vertical, Some(1.5), true);
    let mut spot = Light::new(LightKind::Spot);
    (spot.color, spot.intensity, spot.decay) = (Point3::new(1.0, 0.5, 0.25), 2.5, Decay::Inverse);
    (
        spot.inner_cone,
        spot.outer_cone,
        spot.has_range,
        spot.casts_shadows,
    ) = (0.25, 0.5, true, true);
    let mut scene = Scene::new();
    let objects = [
        scene.add(lens.clone()).any(),
        scene.add(OrthographicCamera::new(6.0, 3.0)).any(),
        scene.add(spot.clone()).any(),
    ];
    let transform = place([1.0, 2.0, 3.0], [70.0, 10.0, -40.0], [1.0, 2.0, 3.0]);
    for object in objects {
        let node = scene.add_node(Node::new("Eye").with_transform(transform));
        scene.set_object(node, object).unwrap();
    }
    let copy = round_trip(&scene);
    assert_eq!(copy.nodes().count(), 3);
    assert!(copy.nodes().all(|node| {
        copy.object_transform(node)
            .unwrap()
            .abs_diff_eq(transform, 1e-5)
    }));
    let graph = copy.graph();
    let (_, found) = graph.objects_of::<PerspectiveCamera>().next().unwrap();
    assert!((found.vertical_field_of_view() - 0.8).abs() < 1e-6);
    assert_eq!(
        (found.aspect_ratio, found.near, found.far),
        (lens.aspect_ratio, lens.near, lens.far)
    );
    let (_, found) = graph.objects_of::<OrthographicCamera>().next().unwrap();
    assert_eq!(*found, OrthographicCamera::new(6.0, 3.0));
    assert_eq!(*graph.objects_of::<Light>().next().unwrap().1, spot);

    // By FBX's own rule, a camera looks along its +X and a light shines along its -Y.
    let file = ufbx::load_memory(&write(&scene).0, Default::default()).unwrap();
    let (camera, light) = (&file.nodes[1].node_to_world, &file.nodes[3].node_to_world);
    for aim in [
        [camera.m00, camera.m10, camera.m20],
        [-light.m01, -light.m11, -light.m21],
    ] {
        assert!(Point3::from(aim.map(|it| it as f32)).abs_diff_eq(-transform[2], 1e-5));
    }
}
