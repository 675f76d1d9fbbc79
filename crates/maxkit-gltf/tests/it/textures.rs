//! Materials, and where their images end up.

use std::fs;
use std::path::Path;

use maxkit_mesh::MaterialId;
use maxkit_scene::{Filter, Scene, Texture, TextureRole, Wrap};
use serde_json::json;

use super::support::{FLOAT, Gltf, PNG, Read, Written, data_uri, textured};

/// The start of a JPEG of one grey pixel: a comment, then the frame's header.
const JPEG: &[u8] = b"\xff\xd8\xff\xfe\0\x03x\xff\xc0\0\x0b\x08\0\x01\0\x01\x01\x01\x11\0\xff\xd9";

/// A scene for each kind of texture, with its files in `root`/model.
pub(super) fn scenes(root: &Path) -> Vec<(&'static str, Scene)> {
    let folder = root.join("model");
    fs::create_dir_all(folder.join("my maps")).unwrap();
    let files = [
        ("model/my maps/é #1%.png", PNG),
        ("model/photo.png", JPEG),
        ("model/old.tga", b"TGA"),
        ("model/cut.png", &PNG[..30]),
        ("outside.png", PNG),
    ];
    for (name, bytes) in files {
        fs::write(root.join(name), bytes).unwrap();
    }
    let named = |path: &str| Texture::from_path(path).in_folder(&folder);
    let textures = [
        ("embedded", Texture::from_bytes(PNG)),
        ("file", named("my maps\\é #1%.png")),
        (
            "absolute",
            named(folder.join("photo.png").to_str().unwrap()),
        ),
        ("outside", named("../outside.png")),
        ("missing", named("missing.png")),
        ("other-type", named("old.tga")),
        ("cut-short", named("cut.png")),
        ("embedded-nothing", Texture::from_bytes([])),
    ];
    textures
        .into_iter()
        .map(|(name, texture)| (name, textured(texture)))
        .collect()
}

#[test]
fn images_are_embedded_named_or_left_out() {
    let root = tempfile::tempdir().unwrap();
    fs::create_dir(root.path().join("out")).unwrap();
    let mut report = Vec::new();
    for (name, scene) in scenes(root.path()) {
        for extension in ["gltf", "glb"] {
            let written =
                Written::to(&scene, &root.path().join(format!("out/{name}.{extension}"))).unwrap();
            let image = &written.json["images"][0];
            let outcome = image["uri"]
                .as_str()
                .or(image["mimeType"].as_str())
                .unwrap_or("no image");
            // The rest of a warning has this machine's paths.
            let warnings = written
                .warnings
                .iter()
                .map(|warning| warning.split(": ").next().unwrap());
            report.push(format!(
                "{name}.{extension}: {outcome} {:?}",
                Vec::from_iter(warnings)
            ));
        }
    }
    insta::assert_snapshot!(report.join("\n"));
}

#[test]
fn a_named_image_is_found_again_and_embedded_whole() {
    let root = tempfile::tempdir().unwrap();
    let (_, scene) = scenes(root.path()).swap_remove(1);
    let path = root.path().join("named.gltf");
    Written::to(&scene, &path).unwrap();
    let read = Written::glb(&Read::file(&path).unwrap().scene)
        .unwrap()
        .read();
    let images = read
        .scene
        .graph()
        .objects_of::<Texture>()
        .map(|(_, texture)| texture.bytes());
    assert_eq!(Vec::from_iter(images), [Some(PNG)]);
}

#[test]
fn a_material_with_every_setting_comes_back_the_same() {
    let mut file = Gltf::triangle();
    let uvs = file.accessor(&[[0.0_f32; 2]; 3], FLOAT, "VEC2");
    *file.primitive() =
        json!({"attributes": {"POSITION": 0, "TEXCOORD_0": uvs, "TEXCOORD_1": uvs}, "material": 0});
    file.json["images"] = json!([{"name": "Grain", "uri": data_uri(PNG)}]);
    file.json["samplers"] =
        json!([{"magFilter": 9728, "minFilter": 9985, "wrapS": 33071, "wrapT": 33648}]);
    file.json["textures"] = json!([{"source": 0, "sampler": 0}, {"source": 0}]);
    file.json["materials"] = json!([{
        "name": "Oak",
        "pbrMetallicRoughness": {
            "baseColorFactor": [0.1, 0.2, 0.3, 0.4], "baseColorTexture": {"index": 0, "texCoord": 1},
            "metallicFactor": 0.5, "roughnessFactor": 0.6, "metallicRoughnessTexture": {"index": 1},
        },
        "normalTexture": {"index": 1, "scale": -2.0},
        "occlusionTexture": {"index": 0, "strength": 0.7},
        "emissiveTexture": {"index": 1},
        "emissiveFactor": [0.8, 0.9, 1.0],
        "alphaMode": "MASK", "alphaCutoff": 0.25, "doubleSided": true,
    }]);
    let read = file.read().unwrap();
    let oak = read
        .scene
        .face_material(read.nodes[0], MaterialId(0))
        .unwrap()
        .unwrap();
    let (role, used) = read.scene.textures(oak).unwrap()[0];
    assert_eq!(
        (role, used.channel.get(), used.wrap),
        (TextureRole::BaseColor, 2, [Wrap::Clamp, Wrap::Mirror])
    );
    let filters = [used.mag_filter, used.min_filter, used.mip_filter];
    assert_eq!(
        filters,
        [Filter::Nearest, Filter::Linear, Filter::Nearest].map(Some)
    );

    let written = Written::glb(&read.scene).unwrap();
    for list in ["materials", "textures", "samplers"] {
        assert_eq!(written.json[list], file.json[list]);
    }
    assert_eq!(written.json["images"][0]["name"], "Grain");
    assert!(read.warnings.is_empty() && written.warnings.is_empty());
}

#[test]
fn vertex_colours_tint_only_the_materials_that_use_them() {
    for (is_used, name) in [(true, "COLOR_0"), (false, "_COLOR_0")] {
        let mut mesh = super::support::wedge();
        let black = mesh.per_vertex(vec![maxkit_math::Point3::ZERO; 4]).unwrap();
        mesh.set_channel(maxkit_mesh::ChannelId::COLOR, black)
            .unwrap();
        let (mut scene, node) = super::support::scene_of(mesh);
        let mut material = maxkit_scene::Material::new("Paint");
        material.uses_vertex_colors = is_used;
        super::support::paint(&mut scene, node, material);
        let json = Written::glb(&scene).unwrap().json;
        let attributes = json["meshes"][0]["primitives"][0]["attributes"]
            .as_object()
            .unwrap();
        assert_eq!(
            Vec::from_iter(attributes.keys().filter(|it| it.contains("COLOR"))),
            [name]
        );
    }
}
