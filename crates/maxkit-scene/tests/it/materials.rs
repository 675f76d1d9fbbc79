use std::path::Path;

use maxkit_math::{Point2, Point3};
use maxkit_mesh::MaterialId;
use maxkit_refgraph::Slot;
use maxkit_scene::{Material, SaveOptions, Scene, Texture, TextureRole, TextureUse};
use maxkit_scene::{Remainder, TextureComponent, TextureTransform};

use crate::kit::add_cube;

#[test]
fn material_ids_wrap_around_a_multi_material() {
    let mut scene = Scene::new();
    let node = add_cube(&mut scene, "Cube");
    let red = scene.add(Material::new("Red"));
    let multi = scene
        .add_multi_material("Both", &[None, Some(red)])
        .unwrap();
    scene.set_material(node, Some(multi.any())).unwrap();
    let found = [0, 1, 2, 3].map(|id| scene.face_material(node, MaterialId(id)).unwrap());
    assert_eq!(found, [None, Some(red), None, Some(red)]);
}

#[test]
fn a_texture_goes_with_its_last_use() {
    let mut scene = Scene::new();
    let (paint, bumps) = (
        scene.add(Material::new("Paint")),
        scene.add(Texture::from_bytes([1, 2])),
    );
    scene
        .set_texture(paint, TextureRole::Bump, Some(TextureUse::new(bumps)))
        .unwrap();
    assert_eq!(
        scene.textures(paint).unwrap(),
        [(TextureRole::Bump, TextureUse::new(bumps))]
    );
    scene.set_texture(paint, TextureRole::Bump, None).unwrap();
    assert!(scene.textures(paint).unwrap().is_empty() && !scene.graph().contains(bumps));
}

#[test]
fn relative_texture_paths_follow_the_archive() {
    let mut scene = Scene::new();
    for path in [
        "maps\\oak.png",
        "../sky.png",
        "C:\\maps\\oak.png",
        "/maps/oak.png",
    ] {
        scene.add(Texture::from_path(path).in_folder("art/models"));
    }
    let mut bytes = Vec::new();
    scene
        .write(&mut bytes, Some(Path::new("out")), &SaveOptions::default())
        .unwrap();
    let mut reopened = Scene::new();
    reopened.merge(&bytes[..], Some(Path::new("out"))).unwrap();
    let textures = reopened.graph().objects_of::<Texture>();
    let paths: Vec<_> = textures
        .map(|(_, texture)| texture.path_from(Path::new(".")).unwrap())
        .collect();
    assert_eq!(
        paths,
        [
            "art/models/maps/oak.png",
            "art/sky.png",
            "C:\\maps\\oak.png",
            "/maps/oak.png"
        ]
    );
}

#[test]
fn the_slots_say_which_textures_a_material_has() {
    let mut scene = Scene::new();
    let oak = scene.add(Material::new("Oak"));
    let [grain, knots] = ["grain.png", "knots.png"].map(|path| scene.add(Texture::from_path(path)));
    let before = scene[oak].clone();
    let role = TextureRole::Transmission;
    scene
        .set_texture(oak, role, Some(TextureUse::new(grain)))
        .unwrap();
    let after = scene[oak].clone();

    scene.graph_mut().edit(oak, |data| *data = before).unwrap();
    assert_eq!(
        scene.textures(oak).unwrap(),
        [(role, TextureUse::new(grain))]
    );

    scene.set_texture(oak, role, None).unwrap();
    scene.graph_mut().edit(oak, |data| *data = after).unwrap();
    assert_eq!(scene.textures(oak).unwrap(), []);

    scene
        .graph_mut()
        .replace_reference(oak, Slot::Direct(0), knots)
        .unwrap();
    let linked = (TextureRole::BaseColor, TextureUse::new(knots));
    assert_eq!(scene.textures(oak).unwrap(), [linked]);
}

#[test]
fn optics_texture_transforms_and_remainders_are_saved() {
    let mut scene = Scene::new();
    let mut glass = Material::new("Glass");
    (glass.ior, glass.transmission, glass.unlit) = (1.3, 0.9, true);
    (glass.specular, glass.specular_color) = (0.4, Point3::X);
    glass.emissive_strength = 5.0;
    let glass = scene.add(glass);
    let mut used = TextureUse::new(scene.add(Texture::from_bytes([1])));
    used.transform = TextureTransform::new(Point2::new(2.0, 3.0), 0.5, Point2::Y);
    (used.component, used.inverted) = (Some(TextureComponent::Alpha), true);
    for role in [TextureRole::Roughness, TextureRole::SpecularLevel] {
        scene.set_texture(glass, role, Some(used)).unwrap();
    }
    let kept = Remainder::new("ply", vec![[1, 2].into(), [].into(), [3].into()]);
    scene.add(kept.clone());

    let mut bytes = Vec::new();
    scene
        .write(&mut bytes, None, &SaveOptions::default())
        .unwrap();
    let mut reopened = Scene::new();
    reopened.merge(&bytes[..], None).unwrap();
    let graph = reopened.graph();
    assert_eq!(
        graph.objects_of::<Material>().next().unwrap().1,
        &scene[glass]
    );
    assert_eq!(graph.objects_of::<Remainder>().next().unwrap().1, &kept);
}

#[test]
fn what_a_materials_colours_mean_is_saved() {
    let mut material = Material::new("Moss");
    material.color = Point3::new(0.0, 0.214_041_14, 1.0);
    (material.uses_vertex_colors, material.authored_in_srgb) = (false, true);
    let mut scene = Scene::new();
    let (node, moss) = (add_cube(&mut scene, "Stone"), scene.add(material.clone()));
    scene.set_material(node, Some(moss.any())).unwrap();

    let scene = crate::kit::reopen(&crate::kit::archive(&scene, &SaveOptions::default()));
    let (_, loaded) = scene.graph().objects_of::<Material>().next().unwrap();
    assert_eq!(loaded, &material);
    let authored = loaded.as_authored();
    assert!(authored.color.abs_diff_eq(Point3::new(0.0, 0.5, 1.0), 1e-6));
    assert_eq!(authored.as_authored(), authored);
}
