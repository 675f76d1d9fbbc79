//! What a file holds comes out again, and an edit changes only what was asked.

use std::fs;

use maxkit_io::{Destination, ReadOptions, Source, WriteOptions};
use maxkit_math::{Matrix3, Point2, Point3};
use maxkit_mesh::{ChannelId, MaterialId};
use maxkit_scene::{Node, Scene, Texture, TextureRole, TextureTransform, TextureUse};
use serde_json::{Value, json};

use super::support::{
    BYTE, FLOAT, Gltf, PNG, Read, SHORT, Written, data_uri, map_all, through_archive,
};

/// A valid file with what few files have.
pub(super) fn everything() -> Gltf {
    let mut file = Gltf::of(&[
        [0.0, 0.0, 0.0],
        [1.0, 0.0, 0.0],
        [0.0, 1.0, 0.0],
        [0.0, 0.0, 1.0],
    ]);
    let bounds = |file: &mut Gltf, at: usize, min: Value, max: Value| {
        (
            file.json["accessors"][at]["min"],
            file.json["accessors"][at]["max"],
        ) = (min, max);
    };
    bounds(&mut file, 0, json!([0, 0, 0]), json!([1, 1, 1]));
    let indices = file.accessor(&[0_u8, 2, 1, 0, 1, 3, 0, 3, 2], BYTE, "SCALAR");
    let normals = file.accessor(&[[0.0_f32, 0.6, 0.8]; 4], FLOAT, "VEC3");
    let tangents = file.accessor(&[[1.0_f32, 0.0, 0.0, -1.0]; 4], FLOAT, "VEC4");
    let uvs = file.accessor(
        &[[0.0_f32, 0.0], [1.0, 0.0], [0.0, 1.0], [0.5, 0.5]],
        FLOAT,
        "VEC2",
    );
    let heat = file.accessor(&[1.5_f32, 2.5, 3.5, 4.5], FLOAT, "SCALAR");
    let joints = file.accessor(&[[0_u8, 1, 0, 0]; 4], BYTE, "VEC4");
    let weights = [0.25_f32, 0.5, 0.75, 0.875].map(|share| [share, 1.0 - share, 0.0, 0.0]);
    let weights = file.accessor(&weights, FLOAT, "VEC4");
    let offsets = file.accessor(
        &[[0.0_f32; 3], [0.0; 3], [0.0; 3], [0.0, 0.0, 2.0]],
        FLOAT,
        "VEC3",
    );
    bounds(&mut file, offsets, json!([0, 0, 0]), json!([0, 0, 2]));
    let times = file.accessor(&[0.0_f32, 2.0], FLOAT, "SCALAR");
    bounds(&mut file, times, json!([0]), json!([2]));
    let turns = file.accessor(
        &[[0.0_f32, 0.0, 0.0, 1.0], [0.0, 0.6, 0.0, 0.8]],
        FLOAT,
        "VEC4",
    );
    let shares = file.accessor(&[0.0_f32, 1.0], FLOAT, "SCALAR");
    let places = file.accessor(&[[5.0_f32, 0.0, 0.0], [0.0, 7.0, 0.0]], FLOAT, "VEC3");
    let table = file.view(b"private table");
    file.json["accessors"][heat]["extras"] = json!({"unit": "K"});
    let skinned = json!({
        "POSITION": 0, "NORMAL": normals, "TANGENT": tangents, "TEXCOORD_0": uvs, "_HEAT": heat,
        "JOINTS_0": joints, "WEIGHTS_0": weights,
    });
    let variants =
        json!({"KHR_materials_variants": {"mappings": [{"material": 1, "variants": [0]}]}});
    let more = json!({
        "asset": {"version": "2.0", "copyright": "CC0", "extras": {"a": [1, null]}},
        "extras": "root",
        "extensionsUsed": [
            "ACME_table", "EXT_mesh_gpu_instancing", "KHR_animation_pointer", "KHR_lights_punctual",
            "KHR_materials_clearcoat", "KHR_materials_variants", "KHR_texture_transform",
        ],
        "extensions": {
            "ACME_table": {"bufferView": table},
            "KHR_lights_punctual": {"lights": [{"type": "point"}, {"type": "spot", "spot": {}, "extras": 1}]},
            "KHR_materials_variants": {"variants": [{"name": "Wet"}]},
        },
        "scene": 1,
        "scenes": [{"name": "Menu", "nodes": [5]}, {"name": "Level", "nodes": [3, 0, 4], "extras": {"spawn": 2}}],
        "nodes": [
            {"name": "Body", "mesh": 1, "skin": 0, "children": [1], "weights": [0.5]},
            {"children": [2], "scale": [-1.0, 2.0, 1.0]},
            {"name": "Tip", "translation": [0.1, 1.0, 0.0], "extras": {"z": 1, "a": 2}},
            {"mesh": 2, "camera": 1, "extensions": {"KHR_lights_punctual": {"light": 1}},
                "translation": [5412345.125, 0.0, 0.0]},
            {"mesh": 2, "extensions": {"EXT_mesh_gpu_instancing": {"attributes": {"TRANSLATION": places}}}},
            {"mesh": 2},
            {"name": "Orphan"},
        ],
        "meshes": [
            {"name": "Unused", "primitives": [{"attributes": {"POSITION": 0}, "mode": 0}]},
            {"name": "Skin", "weights": [0.25], "extras": {"targetNames": ["Spike"]}, "primitives": [{
                "attributes": skinned, "indices": indices, "material": 0, "targets": [{"POSITION": offsets}],
                "extras": {"k": 1}, "extensions": variants,
            }]},
            {"primitives": [
                {"attributes": {"POSITION": 0, "COLOR_0": normals}, "mode": 2},
                {"attributes": {"POSITION": 0}, "indices": indices},
                {"attributes": {"POSITION": 0, "NORMAL": normals, "COLOR_0": normals}, "indices": indices},
            ]},
        ],
        "skins": [{"name": "Rig", "joints": [1, 2]}, {"joints": [6]}],
        "cameras": [
            {"type": "orthographic", "orthographic": {"xmag": 1.0, "ymag": 2.0, "znear": 0.0, "zfar": 9.0}},
            {"type": "perspective", "perspective": {"yfov": 0.7, "znear": 0.01}, "extras": {}},
        ],
        "animations": [{
            "name": "Wave",
            "samplers": [{"input": times, "output": turns}, {"input": times, "output": shares, "interpolation": "STEP"}],
            "channels": [
                {"sampler": 1, "target": {"node": 0, "path": "weights"}},
                {"sampler": 1, "target": {"path": "pointer", "extensions": {
                    "KHR_animation_pointer": {"pointer": "/materials/0/pbrMetallicRoughness/metallicFactor"}}}},
                {"sampler": 0, "target": {"node": 1, "path": "rotation"}, "extras": 3},
            ],
        }],
        "materials": [
            {"name": "Coat", "pbrMetallicRoughness": {"roughnessFactor": 0.800000011920929},
                "normalTexture": {"index": 1, "extensions": {"KHR_texture_transform": {"rotation": 0.5}}},
                "extensions": {"KHR_materials_clearcoat": {"clearcoatTexture": {"index": 0}}}},
            {"name": "Wet"},
            {"name": "Spare", "extras": {"x": 1}},
        ],
        "textures": [{"source": 1, "name": "Lacquer"}, {"source": 0, "sampler": 0}],
        "samplers": [{"wrapS": 10497}],
        "images": [{"uri": png_uri()}, {"name": "Second", "uri": png_uri()}],
    });
    file.json
        .as_object_mut()
        .unwrap()
        .extend(more.as_object().unwrap().clone());
    file
}

fn png_uri() -> String {
    data_uri(PNG).replace("application/octet-stream", "image/png")
}

#[test]
fn the_json_comes_back_as_it_was_after_mapping_and_an_archive() {
    let file = everything();
    let mut read = file.read().unwrap();
    map_all(&mut read.scene);
    let mut written = Written::glb(&through_archive(&read.scene, None)).unwrap();
    assert_eq!((read.warnings, &written.warnings), (vec![], &vec![]));
    let instances = "/nodes/4/extensions/EXT_mesh_gpu_instancing/attributes/TRANSLATION";
    *written.json.pointer_mut(instances).unwrap() = file.json.pointer(instances).unwrap().clone();
    for key in [
        "scene",
        "scenes",
        "nodes",
        "skins",
        "cameras",
        "materials",
        "textures",
        "samplers",
        "extras",
        "extensions",
        "extensionsUsed",
    ] {
        assert_eq!(written.json[key], file.json[key], "{key}");
    }
    let table = &written.json["bufferViews"][file.json["extensions"]["ACME_table"]["bufferView"]
        .as_u64()
        .unwrap() as usize];
    assert_eq!(table["byteLength"], "private table".len());
    assert_eq!(
        written.json["animations"][0]["channels"]
            .as_array()
            .unwrap()
            .len(),
        3
    );
}

#[test]
fn split_vertices_keep_their_data_and_get_new_tangents() {
    let mut read = everything().read().unwrap();
    map_all(&mut read.scene);
    let back = Written::glb(&read.scene).unwrap().read();
    let body = back
        .scene
        .nodes()
        .find(|&node| back.scene[node].name == "Body" && back.scene.stack(node).unwrap().is_some());
    let mesh = back
        .scene
        .now()
        .mesh_without(body.unwrap(), |_| true)
        .unwrap()
        .unwrap();
    assert!(mesh.vertex_count() > 4);
    for (vertex, position) in mesh.positions().iter().enumerate() {
        let heat = 1.5 + position.x + 2.0 * position.z - 3.0 * position.y;
        assert_eq!(
            mesh.vertex_data("_HEAT").unwrap().get(vertex).unwrap(),
            heat.to_le_bytes()
        );
    }
    // On each triangle, the tangent leans the way that U grows.
    let (uvs, tangents) = (
        mesh.channel(ChannelId::TEXTURE).unwrap(),
        mesh.tangents().unwrap().1,
    );
    let corner = |at: usize| {
        (
            mesh.positions()[mesh.corners()[at] as usize],
            uvs.get(at).unwrap(),
        )
    };
    let [(a, uv_a), (b, uv_b), (c, uv_c)] = [0, 1, 2].map(corner);
    let (first, second) = (uv_b - uv_a, uv_c - uv_a);
    let along_u =
        ((b - a) * second.y - (c - a) * first.y) / (first.x * second.y - second.x * first.y);
    assert!(
        tangents[mesh.corners()[0] as usize]
            .direction
            .dot(along_u.normalize())
            > 0.7
    );
}

#[test]
fn an_edit_of_a_material_leaves_the_rest_of_it() {
    let file = everything();
    let mut scene = file.read().unwrap().scene;
    let coat = scene
        .graph()
        .objects_of::<maxkit_scene::Material>()
        .next()
        .unwrap()
        .0;
    scene
        .graph_mut()
        .edit(coat, |coat| coat.ior = 1.25)
        .unwrap();
    scene.set_texture(coat, TextureRole::Normal, None).unwrap();
    let mut expected = file.json["materials"][0].clone();
    expected.as_object_mut().unwrap().remove("normalTexture");
    expected["extensions"]["KHR_materials_ior"] = json!({"ior": 1.25});
    assert_eq!(Written::glb(&scene).unwrap().json["materials"][0], expected);
}

#[test]
fn a_second_file_has_its_textures_renumbered_and_its_unknown_extensions_doubted() {
    let (mut scene, text) = (Scene::new(), everything().text());
    for _ in 0..2 {
        let source = Source::bytes(text.as_bytes());
        maxkit_io::read(
            &maxkit_gltf::Gltf,
            &mut scene,
            source,
            &ReadOptions::default(),
        )
        .unwrap();
    }
    let written = Written::glb(&scene).unwrap();
    let json = &written.json;
    assert_eq!(
        json["materials"][3]["extensions"]["KHR_materials_clearcoat"]["clearcoatTexture"]["index"],
        2
    );
    assert_eq!(json["textures"][2]["source"], 3);
    assert_eq!(
        json["meshes"][4]["primitives"][0]["extensions"]["KHR_materials_variants"]["mappings"][0]["material"],
        4
    );
    assert_eq!(json["skins"][2]["joints"], json!([8, 9]));
    assert_eq!(json["scenes"][1]["nodes"], json!([3, 0, 4, 10, 7, 11]));
    assert!(
        written.warnings.iter().any(|it| it.contains("ACME_table")),
        "{:?}",
        written.warnings
    );
}

#[test]
fn a_chosen_node_brings_its_bones_and_animation_but_nothing_unused() {
    let mut file = everything();
    file.json["nodes"][0]
        .as_object_mut()
        .unwrap()
        .remove("children");
    file.json["scenes"][1]["nodes"] = json!([0, 1]);
    let read = file.read().unwrap();
    let (mut options, mut bytes) = (WriteOptions::default(), Vec::new());
    options.content.nodes = Some(vec![read.nodes[0]]);
    maxkit_io::write(
        &maxkit_gltf::Gltf,
        &read.scene,
        Destination::stream(&mut bytes),
        &options,
    )
    .unwrap();
    let json: Value = serde_json::from_slice(&bytes).unwrap();
    let count = |list: &str| json[list].as_array().map_or(0, Vec::len);
    assert_eq!(
        [
            "nodes",
            "meshes",
            "skins",
            "animations",
            "materials",
            "cameras"
        ]
        .map(count),
        [3, 1, 1, 1, 2, 0]
    );
    assert_eq!(json["scenes"][0]["nodes"], json!([0, 1]));
}

#[test]
fn instances_are_nodes_and_stay_so_once_one_has_moved() {
    let mut read = everything().read().unwrap();
    let copies = read.scene.children(read.nodes[4]).unwrap();
    let places = copies
        .iter()
        .map(|&copy| read.scene.world_transform(copy).unwrap().translation());
    assert_eq!(Vec::from_iter(places), [Point3::X * 5.0, Point3::Z * 7.0]);
    read.scene
        .graph_mut()
        .edit(copies[0], |node: &mut Node| {
            node.transform = Matrix3::IDENTITY
        })
        .unwrap();
    let json = Written::glb(&read.scene).unwrap().json;
    assert_eq!(json["nodes"][4], json!({"children": [7, 8]}));
    assert_eq!(
        json["nodes"][8],
        json!({"mesh": 2, "translation": [0.0, 7.0, 0.0]})
    );
}

fn textured_triangle<T: bytemuck::Pod>(uvs: [T; 3], component: u32, transform: Value) -> Gltf {
    let mut file = Gltf::triangle();
    let uvs = file.accessor(&uvs, component, "VEC2");
    *file.primitive() = json!({"attributes": {"POSITION": 0, "TEXCOORD_0": uvs}, "material": 0});
    let info = json!({"index": 0, "extensions": {"KHR_texture_transform": transform}});
    file.json["materials"] = json!([{"emissiveTexture": info}]);
    file.json["textures"] = json!([{"source": 0}]);
    file.json["images"] = json!([{"uri": png_uri()}]);
    file
}

fn only_texture(read: &Read) -> TextureUse {
    let material = read
        .scene
        .face_material(read.nodes[0], MaterialId(0))
        .unwrap()
        .unwrap();
    read.scene.textures(material).unwrap()[0].1
}

#[test]
fn a_texture_transform_finds_the_same_pixel_with_v_running_up() {
    let quarter = std::f64::consts::FRAC_PI_2;
    let transform = json!({"offset": [0.25, 1.0], "rotation": quarter, "scale": [2.0, 0.5]});
    let read = textured_triangle([[0.0_f32; 2]; 3], FLOAT, transform)
        .read()
        .unwrap();
    // In the file, (0.1, 0.8) is scaled to (0.2, 0.4), turned to (0.4, -0.2) and moved to (0.65, 0.8).
    let own = only_texture(&read).transform;
    assert!(
        own.apply(Point2::new(0.1, 0.2))
            .abs_diff_eq(Point2::new(0.65, 0.2), 1e-6)
    );

    let mut scene = super::support::textured(Texture::from_bytes(PNG));
    let material = scene
        .face_material(scene.nodes().next().unwrap(), MaterialId(0))
        .unwrap()
        .unwrap();
    let (role, mut used) = scene.textures(material).unwrap()[0];
    used.transform = own;
    scene.set_texture(material, role, Some(used)).unwrap();
    let back = only_texture(&Written::glb(&scene).unwrap().read()).transform;
    assert!(
        back.offset.abs_diff_eq(own.offset, 1e-6)
            && (back.scale, back.rotation) == (own.scale, own.rotation)
    );
}

#[test]
fn a_transform_that_undoes_quantization_does_not_spoil_new_uvs() {
    let mut file = textured_triangle(
        [[0_u16, 0], [4, 0], [0, 2]],
        SHORT,
        json!({"scale": [0.25, 0.25]}),
    );
    file.json["extensionsUsed"] = json!(["KHR_mesh_quantization", "KHR_texture_transform"]);
    let mut read = file.read().unwrap();
    assert_eq!(only_texture(&read).transform, TextureTransform::IDENTITY);
    assert_eq!(
        Written::glb(&read.scene).unwrap().floats("TEXCOORD_0"),
        [0.0, 0.0, 4.0, 0.0, 0.0, 2.0]
    );

    map_all(&mut read.scene);
    let written = Written::glb(&read.scene).unwrap();
    assert_eq!(written.json["materials"], file.json["materials"]);
    let mapped = read.mesh(0).channel(ChannelId::TEXTURE).unwrap();
    assert_eq!(
        written.floats("TEXCOORD_0")[2] * 0.25,
        mapped.get(1).unwrap().x
    );
}

#[test]
fn a_separate_buffer_replaces_only_its_own_file() {
    let folder = tempfile::tempdir().unwrap();
    let mut options = WriteOptions::default();
    options.separate_buffer = true;
    fs::write(folder.path().join("sail.bin"), "unrelated").unwrap();
    let path = folder.path().join("sail.gltf");
    for file in [Gltf::triangle(), everything()] {
        let scene = file.read().unwrap().scene;
        maxkit_io::write(
            &maxkit_gltf::Gltf,
            &scene,
            Destination::path(&path),
            &options,
        )
        .unwrap();
        assert_eq!(
            Read::file(&path).unwrap().nodes.len(),
            scene.nodes().count()
        );
    }
    assert_eq!(
        fs::read(folder.path().join("sail.bin")).unwrap(),
        b"unrelated"
    );
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 3);
}

#[test]
fn another_format_gets_only_the_default_scene() {
    struct Names;
    impl maxkit_io::Writer for Names {
        fn write(
            &self,
            scene: &Scene,
            out: &mut dyn std::io::Write,
            _: &mut maxkit_io::WriteContext<'_>,
        ) -> Result<(), maxkit_io::Error> {
            Ok(scene
                .nodes()
                .try_for_each(|node| write!(out, "{}", scene[node].name))?)
        }
    }
    let mut file = Gltf::triangle();
    file.push("nodes", json!({"name": "Menu", "mesh": 0}));
    file.json["scenes"] = json!([{"nodes": [0]}, {"nodes": [1]}]);
    let (scene, mut names) = (file.read().unwrap().scene, Vec::new());
    maxkit_io::write(
        &Names,
        &scene,
        Destination::stream(&mut names),
        &WriteOptions::default(),
    )
    .unwrap();
    assert_eq!(names, b"Sail");
}
