//! Damaged and oversized files.

use std::fmt::Write;

use maxkit_io::ErrorKind;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use serde_json::{Value, json};

use super::support::{BYTE, FLOAT, Gltf, PNG, Read, Written, textured};

/// A file with one of everything.
fn sample() -> Gltf {
    let mut file = Gltf::triangle();
    let indices = file.accessor(&[0_u8, 2, 1], BYTE, "SCALAR");
    let uvs = file.accessor(&[[0.0_f32; 2]; 3], FLOAT, "VEC2");
    let image = file.view(PNG);
    file.json["accessors"][uvs]["sparse"] = json!({
        "count": 2, "indices": {"bufferView": 1, "componentType": BYTE}, "values": {"bufferView": 0},
    });
    *file.primitive() = json!({"attributes": {"POSITION": 0, "TEXCOORD_0": uvs}, "indices": indices, "material": 0, "mode": 4});
    file.json["bufferViews"][0]["byteStride"] = json!(12);
    file.json["materials"] = json!([{"normalTexture": {"index": 0, "texCoord": 0, "scale": 2}}]);
    file.json["textures"] = json!([{"source": 0, "sampler": 0}]);
    file.json["samplers"] = json!([{"wrapS": 33071}]);
    file.json["images"] = json!([{"bufferView": image}]);
    file.json["scenes"] = json!([{"nodes": [1]}]);
    file.push(
        "nodes",
        json!({"children": [0], "scale": [1, 2, 3], "rotation": [0, 0, 0, 1]}),
    );
    file.json = serde_json::from_str(&file.text()).unwrap();
    file
}

#[test]
fn each_fault_is_named() {
    assert!(sample().read().unwrap().warnings.is_empty());
    let primitive = "/meshes/0/primitives/0";
    let no_data = |count: u64| json!({"componentType": FLOAT, "type": "VEC3", "count": count});
    let faults = [
        ("/asset/version", json!("1.0")),
        ("/asset", json!({"version": "2.1", "minVersion": "2.1"})),
        (
            "",
            json!({"asset": {"version": "1.0"}, "nodes": {"root": {}}}),
        ),
        (
            "",
            json!({"asset": {"version": "2.0"}, "extensionsRequired": ["ACME_other_axes"]}),
        ),
        ("", json!({})),
        ("", json!([])),
        ("/scenes/0/nodes/0", json!(9)),
        ("/nodes/0/mesh", json!(1)),
        ("/nodes/0/mesh", json!(-1)),
        ("/nodes/1/children/0", json!(2)),
        ("/nodes/1/children", json!([0, 1])),
        (
            "/nodes",
            json!([{}, {"children": [0, 2]}, {"children": [1]}]),
        ),
        ("/nodes", json!([{}, {"children": [0]}, {"children": [0]}])),
        ("/nodes/1/scale/0", json!(1e39)),
        ("/nodes/0", json!({"matrix": vec![1; 16]})),
        (&format!("{primitive}/mode"), json!(7)),
        (&format!("{primitive}/indices"), json!(0)),
        (&format!("{primitive}/material"), json!(1)),
        (&format!("{primitive}/attributes/POSITION"), json!(3)),
        ("/accessors/0/count", json!(4_000_000_000_u64)),
        ("/accessors/0/count", json!(2)),
        ("/accessors/0", no_data(u64::MAX)),
        ("/accessors/1/componentType", json!(5120)),
        ("/accessors/2/sparse/count", json!(3)),
        ("/bufferViews/1/byteOffset", json!(2)),
        ("/bufferViews/0/byteStride", json!(4)),
        ("/bufferViews/0/byteLength", json!(1_u64 << 60)),
        ("/buffers/0/byteLength", json!(1_u64 << 40)),
        ("/buffers/0/uri", json!("data:;base64,*")),
        ("/buffers/0/uri", json!("data.bin")),
        ("/materials/0/normalTexture/scale", json!(1e39)),
        ("/textures/0/sampler", json!(1)),
        ("/images/0", json!({})),
    ];
    let mut report = String::new();
    for (pointer, value) in faults {
        let mut file = sample();
        *file.json.pointer_mut(pointer).unwrap() = value.clone();
        let error = Read::bytes(file.json.to_string().as_bytes()).expect_err(pointer);
        let message = error.to_string();
        // The column depends on the order of keys.
        let message = message.split(" column ").next().unwrap();
        writeln!(
            report,
            "{pointer} = {value}\n    {:?}: {message}",
            error.kind()
        )
        .unwrap();
    }
    insta::assert_snapshot!(report);
}

#[test]
fn faults_in_the_data_are_named() {
    let mut file = Gltf::triangle();
    file.primitive()["indices"] = json!(file.accessor(&[0_u8, 1, 3], BYTE, "SCALAR"));
    let expected = "mesh 0: primitive 0: triangle 0 uses vertex 3, but there are only 3";
    assert_eq!(file.read().unwrap_err().to_string(), expected);
    let mut indices = [0_u32, 1, 2].repeat(3_000);
    indices[3 * 2_500 + 1] = 7;
    file.primitive()["indices"] = json!(file.accessor(&indices, 5125, "SCALAR"));
    let expected = "mesh 0: primitive 0: triangle 2500 uses vertex 7, but there are only 3";
    assert_eq!(file.read().unwrap_err().to_string(), expected);
    let file = Gltf::of(&[[0.0; 3], [0.0, f32::NAN, 0.0], [0.0; 3]]);
    assert_eq!(
        file.read().unwrap_err().to_string(),
        "mesh 0: vertex 1 is not finite"
    );
}

#[track_caller]
fn assert_past_limit(file: &Gltf, cause: &str) {
    let error = file.read().map(drop).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit, "{error}");
    assert!(error.to_string().contains(cause), "{error}");
}

#[test]
fn an_accessor_without_data_cannot_fill_the_memory() {
    for count in [100_000_000, 1_u64 << 63] {
        let mut file = Gltf::triangle();
        file.json["accessors"][0] = json!({"componentType": FLOAT, "type": "VEC3", "count": count});
        assert_past_limit(&file, "expansion limit");
    }
}

#[test]
fn reused_data_cannot_fill_the_memory() {
    let mut file = Gltf::triangle();
    file.primitive()["indices"] = json!(file.accessor(&[0_u8; 90_000], BYTE, "SCALAR"));
    file.json["meshes"][0]["primitives"] = json!(vec![file.primitive().clone(); 2_000]);
    assert_past_limit(&file, "expansion limit");
}

#[test]
fn empty_objects_cannot_fill_the_memory() {
    for object in ["{}", "[]"] {
        let text = format!(
            r#"{{"asset":{{"version":"2.0"}},"nodes":[{}]}}"#,
            [object].repeat(600_000).join(",")
        );
        assert_eq!(
            Read::bytes(text.as_bytes()).map(drop).unwrap_err().kind(),
            ErrorKind::Limit
        );
    }
}

#[test]
fn an_endless_hierarchy_is_refused() {
    let mut file = Gltf::triangle();
    for child in 0..16_384 {
        file.push("nodes", json!({"children": [child]}));
    }
    assert_past_limit(&file, "node 0 is nested past the limit of 16384 levels");
}

#[test]
fn deeply_nested_json_does_not_overflow_the_stack() {
    let (open, close) = ("[".repeat(100_000), "]".repeat(100_000));
    let text = format!(r#"{{"asset":{{"version":"2.0"}},"nodes":[{{"extras":{open}{close}}}]}}"#);
    assert_eq!(Read::bytes(text.as_bytes()).unwrap().nodes.len(), 1);
}

#[test]
fn a_glb_cut_anywhere_is_refused() {
    let whole = Written::glb(&textured(maxkit_scene::Texture::from_bytes(PNG)))
        .unwrap()
        .bytes;
    for length in 0..whole.len() {
        let mut cut = whole[..length].to_vec();
        assert_eq!(Read::bytes(&cut).unwrap_err().kind(), ErrorKind::Invalid);
        if let Some(declared) = cut.get_mut(8..12) {
            declared.copy_from_slice(&(length as u32).to_le_bytes());
            assert_eq!(Read::bytes(&cut).unwrap_err().kind(), ErrorKind::Invalid);
        }
    }
}

fn numbers(json: &mut Value) -> Vec<&mut Value> {
    match json {
        Value::Array(items) => items.iter_mut().flat_map(numbers).collect(),
        Value::Object(fields) => fields.values_mut().flat_map(numbers).collect(),
        Value::Number(_) => vec![json],
        _ => Vec::new(),
    }
}

proptest! {
    #![proptest_config(Config {
        cases: 500,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn a_file_with_wrong_numbers_is_refused_or_can_be_written(
        changes in prop::collection::vec(
            (any::<prop::sample::Index>(), prop_oneof![4 => 0..7_u64, 1 => 5120..5127_u64, 1 => (31..64).prop_map(|bit| 1_u64 << bit)]),
            1..4,
        ),
    ) {
        let mut file = sample();
        let mut places = numbers(&mut file.json);
        for (place, number) in changes {
            **place.get_mut(&mut places) = json!(number);
        }
        if let Ok(read) = file.read() {
            prop_assert!(Written::glb(&read.scene).unwrap().read().nodes.len() >= read.nodes.len());
        }
    }
}
