//! Files made by hand, with the results that the specification gives them.

use maxkit_math::{Matrix3, Point3};
use maxkit_mesh::{ChannelId, MaterialId};
use maxkit_scene::Unit;
use serde_json::json;

use super::support::{BYTE, FLOAT, Gltf, Read, SHORT, at_corners, points};

#[test]
fn axes_turn_to_z_up_and_v_runs_up() {
    let mut file = Gltf::triangle();
    let normals = file.accessor(&[[0.0_f32, 1.0, 0.0]; 3], FLOAT, "VEC3");
    let uvs = file.accessor(&[[0.25_f32, 0.125]; 3], FLOAT, "VEC2");
    file.primitive()["attributes"] = json!({"POSITION": 0, "NORMAL": normals, "TEXCOORD_1": uvs});
    let read = file.read().unwrap();
    let mesh = read.mesh(0);
    assert_eq!(
        mesh.positions(),
        points([[1.0, -3.0, 2.0], [4.0, -3.0, 2.0], [1.0, -3.0, 5.0]])
    );
    let normal = at_corners(mesh.explicit_normals())[0];
    assert_eq!(normal.map(f32::to_bits), [0.0, 0.0, 1.0].map(f32::to_bits));
    assert_eq!(
        at_corners(mesh.channel(ChannelId::new(2).unwrap())),
        [[0.25, 0.875, 0.0]; 3]
    );
    assert_eq!(read.scene.unit(), Some(Unit::METRE));
    assert!(read.warnings.is_empty());
}

#[test]
fn a_matrix_and_its_parts_give_the_same_exact_transform() {
    let half = std::f32::consts::FRAC_1_SQRT_2;
    let mut file = Gltf::triangle();
    file.json["nodes"] = json!([
        {"translation": [1, 2, 3], "rotation": [0, half, 0, half], "scale": [2, 3, 4]},
        {"matrix": [0, 0, -2, 0, 0, 3, 0, 0, 4, 0, 0, 0, 1, 2, 3, 1]},
    ]);
    let read = file.read().unwrap();
    let rows = [
        [0.0, 2.0, 0.0],
        [-4.0, 0.0, 0.0],
        [0.0, 0.0, 3.0],
        [1.0, -3.0, 2.0],
    ];
    for node in [read.nodes[0], read.nodes[1]] {
        assert_eq!(
            read.scene[node].transform,
            Matrix3::from_rows(rows.map(Point3::from))
        );
    }
}

#[test]
fn strided_and_normalised_accessors() {
    let mut file = Gltf::triangle();
    // Each vertex is a colour in bytes, then a UV in signed shorts.
    let vertices: [[u8; 8]; 3] = [
        [255, 0, 51, 102, 0, 0x80, 0xff, 0x7f],
        [0; 8],
        [0, 255, 0, 255, 0, 0, 0, 0],
    ];
    let view = file.view(&vertices);
    file.json["bufferViews"][view]["byteStride"] = json!(8);
    for (offset, component, shape) in [(0, BYTE, "VEC4"), (4, 5122, "VEC2")] {
        file.push(
            "accessors",
            json!({
                "bufferView": view, "byteOffset": offset, "componentType": component, "type": shape,
                "count": 3.0, "normalized": true,
            }),
        );
    }
    file.primitive()["attributes"] = json!({"POSITION": 0, "COLOR_0": 1, "TEXCOORD_0": 2});
    file.json["extensionsRequired"] = json!(["KHR_mesh_quantization"]);
    let read = file.read().unwrap();
    let channel = |id| at_corners(read.mesh(0).channel(id));
    assert_eq!(
        channel(ChannelId::COLOR),
        [[1.0, 0.0, 0.2], [0.0; 3], [0.0, 1.0, 0.0]]
    );
    assert_eq!(channel(ChannelId::ALPHA), [[0.4; 3], [0.0; 3], [1.0; 3]]);
    assert_eq!(
        channel(ChannelId::TEXTURE),
        [[-1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 1.0, 0.0]]
    );
}

#[test]
fn sparse_accessors_replace_data_or_zeros() {
    let mut file = Gltf::triangle();
    let (indices, values) = (
        file.view(&[0_u8, 2]),
        file.view(&[[7.0_f32, 0.0, 0.0], [8.0, 0.0, 0.0]]),
    );
    file.json["accessors"][0]["sparse"] = json!({
        "count": 2,
        "indices": {"bufferView": indices, "componentType": BYTE},
        "values": {"bufferView": values},
    });
    let xs = |file: &Gltf| {
        Vec::from_iter(
            file.read()
                .unwrap()
                .mesh(0)
                .positions()
                .iter()
                .map(|at| at.x),
        )
    };
    assert_eq!(xs(&file), [7.0, 4.0, 8.0]);
    file.json["accessors"][0]
        .as_object_mut()
        .unwrap()
        .remove("bufferView");
    assert_eq!(xs(&file), [7.0, 0.0, 8.0]);
}

#[test]
fn strips_and_fans_keep_their_winding() {
    let mut file = Gltf::of(&[[0.0; 3]; 7]);
    file.primitive()["mode"] = json!(6);
    assert_eq!(
        file.read().unwrap().mesh(0).corners()[..6],
        [1, 2, 0, 2, 3, 0]
    );
    let indices = file.accessor(&[0_u16, 1, 2, 3, 3, 4, 4, 5, 6], SHORT, "SCALAR");
    *file.primitive() = json!({"attributes": {"POSITION": 0}, "mode": 5, "indices": indices});
    assert_eq!(
        file.read().unwrap().mesh(0).corners(),
        [0, 1, 2, 1, 3, 2, 4, 5, 6]
    );
}

#[test]
fn primitives_become_one_mesh_with_a_multi_material() {
    let mut file = Gltf::triangle();
    let flat = file.accessor(
        &[[0.0_f32, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]],
        FLOAT,
        "VEC3",
    );
    let up = file.accessor(&[[0.0_f32, 1.0, 0.0]; 3], FLOAT, "VEC3");
    file.json["materials"] = json!([{"name": "Green"}]);
    file.json["meshes"][0]["primitives"] = json!([
        {"attributes": {"POSITION": flat}},
        {"attributes": {"POSITION": 0, "NORMAL": up, "COLOR_0": up}, "material": 0},
    ]);
    let read = file.read().unwrap();
    let mesh = read.mesh(0);
    assert_eq!(mesh.corners(), [0, 1, 2, 3, 4, 5]);
    assert_eq!(mesh.material_ids().unwrap(), [MaterialId(0), MaterialId(1)]);
    assert_eq!(
        at_corners(mesh.explicit_normals())[2..4],
        [[1.0, 0.0, 0.0], [0.0, 0.0, 1.0]]
    );
    assert_eq!(
        at_corners(mesh.channel(ChannelId::COLOR))[2..4],
        [[1.0; 3], [0.0, 1.0, 0.0]]
    );
    let material = |id| {
        read.scene
            .face_material(read.nodes[0], MaterialId(id))
            .unwrap()
    };
    assert_eq!(material(0), None);
    let green = &read.scene[material(1).unwrap()];
    assert_eq!((green.name.as_str(), green.metallic), ("Green", 1.0));
}

#[test]
fn meshes_that_share_positions_take_only_their_own() {
    let mut file = Gltf::of(&[0.0, 1.0, 2.0, 3.0, 4.0].map(|x| [x, 0.0, 0.0]));
    let lists = [[0_u8, 1, 2], [4, 2, 3]].map(|list| file.accessor(&list, BYTE, "SCALAR"));
    file.json["meshes"] = json!(lists.map(|indices| {
        json!({"name": "Part", "primitives": [{"attributes": {"POSITION": 0}, "indices": indices}]})
    }));
    file.json["nodes"] = json!([{"name": "Sail", "mesh": 0}, {"mesh": 1}]);
    let read = file.read().unwrap();
    assert_eq!(read.names(), ["Sail", "Part"]);
    assert_eq!(
        read.mesh(1).positions(),
        points([2.0, 3.0, 4.0].map(|x| [x, 0.0, 0.0]))
    );
    assert_eq!(read.mesh(1).corners(), [2, 0, 1]);
}

#[test]
fn nodes_outside_the_default_scene_are_hidden() {
    let mut file = Gltf::triangle();
    file.json["nodes"] =
        json!([{"name": "a", "mesh": 0}, {"name": "b"}, {"name": "c", "children": [0]}]);
    let hidden =
        |read: &Read| Vec::from_iter(read.nodes.iter().map(|&node| read.scene[node].hidden));
    assert_eq!(hidden(&file.read().unwrap()), [false; 3]);
    file.json["scenes"] = json!([{"nodes": [1]}, {"nodes": [2, 0]}, {}]);
    assert_eq!(hidden(&file.read().unwrap()), [true, false, true]);
    file.json["scene"] = json!(1);
    let read = file.read().unwrap();
    assert_eq!(hidden(&read), [false, true, false]);
    assert_eq!(
        read.scene.parent(read.nodes[0]).unwrap(),
        Some(read.nodes[2])
    );
    assert!(read.warnings.is_empty());
}

#[test]
fn a_child_that_a_scene_lists_alone_becomes_a_root() {
    let mut file = Gltf::triangle();
    file.push("nodes", json!({"children": [0], "translation": [50, 0, 0]}));
    file.json["scenes"] = json!([{"nodes": [0]}]);
    let read = file.read().unwrap();
    assert!(!read.scene[read.nodes[0]].hidden);
    assert_eq!(read.scene.world_bounds(read.nodes[0]).unwrap().min.x, 1.0);
    assert_eq!(read.warnings.len(), 1);
}

#[test]
fn a_long_chain_listed_from_its_tip_is_read() {
    let mut file = Gltf::triangle();
    for child in 0..10_000 {
        file.push(
            "nodes",
            json!({"children": [child], "translation": [1, 0, 0]}),
        );
    }
    let read = file.read().unwrap();
    assert_eq!(
        read.scene.world_bounds(read.nodes[0]).unwrap().min.x,
        10_001.0
    );
}

#[test]
fn json_in_any_encoding() {
    let mut file = Gltf::triangle();
    file.json["nodes"][0]["name"] = json!("Café");
    let plain = file
        .text()
        .replace(',', ",\r\n")
        .replace("base64,\r\n", "base64,");
    for text in [format!("\u{feff}{plain}"), plain.clone()] {
        let little = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for bytes in [little, big, text.into_bytes()] {
            let read = Read::bytes(&bytes).unwrap();
            assert_eq!((read.names(), read.warnings.len()), (vec!["Café"], 0));
        }
    }
    let legacy = Read::bytes(&Vec::from_iter(plain.chars().map(|letter| letter as u8))).unwrap();
    assert_eq!((legacy.names(), legacy.warnings.len()), (vec!["Café"], 1));
}

#[test]
fn what_a_scene_cannot_hold_is_reported() {
    let mut file = Gltf::triangle();
    for list in ["animations", "skins", "cameras"] {
        file.json[list] = json!([{}]);
    }
    file.json["nodes"][0]["extras"] = json!({"weight": 3});
    file.json["extensionsUsed"] = json!(["KHR_lights_punctual", "KHR_texture_transform"]);
    let two = file.accessor(&[0_u8, 1], BYTE, "SCALAR");
    file.json["meshes"][0]["primitives"] = json!([
        {"attributes": {"POSITION": 0}, "mode": 1},
        {"attributes": {}},
        {"attributes": {"POSITION": 0}, "indices": two},
        {"attributes": {"POSITION": 0, "TANGENT": 0, "COLOR_1": 0, "TEXCOORD_99": 0}, "targets": [{}]},
    ]);
    let read = file.read().unwrap();
    assert_eq!(read.mesh(0).face_count(), 1);
    insta::assert_snapshot!(read.warnings.join("\n"));
}
