use std::path::Path;

use maxkit_mesh::MaterialId;
use maxkit_scene::{Material, SaveOptions, Scene, Texture, TextureRole, TextureUse};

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
