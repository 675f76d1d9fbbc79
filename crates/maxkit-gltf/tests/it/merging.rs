//! What files only carry keeps its meaning when their objects get new numbers.

use maxkit_io::{Destination, ReadOptions, Source, WriteOptions};
use maxkit_math::Point3;
use maxkit_scene::Scene;
use serde_json::{Value, json};

use crate::support::*;

/// A triangle on a node of this name, with a material of the same name, and then `more`.
fn model(name: &str, extensions: &[&str], more: Value) -> Gltf {
    let mut file = Gltf::triangle();
    file.json["nodes"][0]["name"] = json!(name);
    file.json["scenes"] = json!([{"nodes": [0]}]);
    file.json["materials"] = json!([{"name": name}]);
    file.json["extensionsUsed"] = json!(extensions);
    file.primitive()["material"] = json!(0);
    (file.json.as_object_mut().unwrap()).extend(more.as_object().unwrap().clone());
    file
}

fn floor() -> Gltf {
    model("Floor", &[], json!({}))
}

fn merged(files: &[Gltf]) -> Written {
    let mut scene = Scene::new();
    for text in files.iter().map(Gltf::text) {
        let source = Source::bytes(text.as_bytes());
        maxkit_io::read(
            &maxkit_gltf::Gltf,
            &mut scene,
            source,
            &ReadOptions::default(),
        )
        .unwrap();
    }
    Written::glb(&through_archive(&scene, None)).unwrap()
}

fn item<'a>(list: &'a Value, index: &Value) -> &'a Value {
    &list[index.as_u64().unwrap() as usize]
}

fn pointing(pointer: &str, shape: &str, values: &[f32]) -> Gltf {
    let mut file = model("Sign", &["KHR_animation_pointer"], json!({}));
    let input = file.accessor(&[0.0_f32, 1.0], FLOAT, "SCALAR");
    let output = file.accessor(values, FLOAT, shape);
    file.json["accessors"][output]["count"] = json!(2);
    let target =
        json!({"path": "pointer", "extensions": {"KHR_animation_pointer": {"pointer": pointer}}});
    file.json["animations"] = json!([{
        "samplers": [{"input": input, "output": output}],
        "channels": [{"sampler": 0, "target": target}],
    }]);
    file
}

fn pointers(written: &Written) -> Vec<&str> {
    let channels = written.json["animations"][0]["channels"]
        .as_array()
        .unwrap();
    let pointer = "/target/extensions/KHR_animation_pointer/pointer";
    channels
        .iter()
        .filter_map(|it| it.pointer(pointer)?.as_str())
        .collect()
}

#[test]
fn variants_are_joined_by_name() {
    const VARIANTS: &str = "KHR_materials_variants";
    let with_variants = |name: &str, variants: [&str; 2]| {
        let list = variants.map(|name| json!({"name": name}));
        let materials = variants.map(|variant| json!({"name": format!("{name} {variant}")}));
        let more = json!({"extensions": {VARIANTS: {"variants": list}}, "materials": materials});
        let mut file = model(name, &[VARIANTS], more);
        let mappings = [0, 1].map(|at| json!({"material": at, "variants": [at]}));
        file.primitive()["extensions"] = json!({VARIANTS: {"mappings": mappings}});
        file
    };
    let Written { json, warnings, .. } = merged(&[
        with_variants("Sofa", ["red", "blue"]),
        with_variants("Table", ["oak", "red"]),
    ]);
    let variants = &json["extensions"][VARIANTS]["variants"];
    let mut found = Vec::new();
    for mesh in json["meshes"].as_array().unwrap() {
        for mapping in mesh["primitives"][0]["extensions"][VARIANTS]["mappings"]
            .as_array()
            .unwrap()
        {
            let material = &item(&json["materials"], &mapping["material"])["name"];
            found.push(json!([
                item(variants, &mapping["variants"][0])["name"],
                material
            ]));
        }
    }
    let expected = json!([
        ["red", "Sofa red"],
        ["blue", "Sofa blue"],
        ["oak", "Table oak"],
        ["red", "Table red"]
    ]);
    assert_eq!((json!(found), warnings), (expected, vec![]));
    assert_eq!(variants.as_array().unwrap().len(), 3);
}

#[test]
fn each_object_keeps_its_own_metadata() {
    const XMP: &str = "KHR_xmp_json_ld";
    let marked = |name: &str| {
        let packets =
            ["file", "material"].map(|what| json!({"dc:rights": format!("{name}'s {what}")}));
        let mut file = model(
            name,
            &[XMP],
            json!({"extensions": {XMP: {"packets": packets}}}),
        );
        file.json["asset"]["extensions"] = json!({XMP: {"packet": 0}});
        file.json["materials"][0]["extensions"] = json!({XMP: {"packet": 1}});
        file
    };
    let json = merged(&[marked("Free"), floor(), marked("Bought")]).json;
    let rights = |object: &Value| {
        let packet = object["extensions"][XMP].get("packet");
        packet.map(|packet| item(&json["extensions"][XMP]["packets"], packet)["dc:rights"].clone())
    };
    let of = |list: &str| json!([0, 1, 2].map(|at| rights(&json[list][at])));
    assert_eq!(of("nodes"), json!(["Free's file", null, "Bought's file"]));
    assert_eq!(
        of("materials"),
        json!(["Free's material", null, "Bought's material"])
    );
    assert_eq!(rights(&json["asset"]), None);
}

#[test]
fn levels_of_detail_follow_or_go_with_a_warning() {
    let levels = json!({"MSFT_lod": {"ids": [1]}});
    let more = json!({
        "nodes": [{"name": "Near", "mesh": 0, "extensions": levels}, {"name": "Far", "mesh": 0}],
        "materials": [{"name": "Fine", "extensions": levels}, {"name": "Coarse"}],
    });
    let tree = || model("", &["MSFT_lod"], more.clone());
    let Written { json, warnings, .. } = merged(&[floor(), tree()]);
    let lower = |list: &str| {
        &item(
            &json[list],
            &json[list][1]["extensions"]["MSFT_lod"]["ids"][0],
        )["name"]
    };
    assert_eq!([lower("nodes"), lower("materials")], ["Far", "Coarse"]);
    assert_eq!(warnings, [""; 0]);

    let read = tree().read().unwrap();
    let (mut options, mut bytes) = (WriteOptions::default(), Vec::new());
    options.content.nodes = Some(vec![read.nodes[0]]);
    let out = Destination::stream(&mut bytes);
    let saved = maxkit_io::write(&maxkit_gltf::Gltf, &read.scene, out, &options).unwrap();
    assert!(!String::from_utf8(bytes).unwrap().contains("\"ids\""));
    assert_eq!(saved.warnings[0].class(), Some("MSFT_lod"));
}

#[test]
fn a_pointer_follows_its_object() {
    let colours = [0.0, 0.0, 0.0, 1.0, 0.0, 0.0];
    for (old, new) in [
        ("/materials/0/emissiveFactor", "/materials/1/emissiveFactor"),
        ("/nodes/0/translation", "/nodes/1/translation"),
        ("/nodes/0/extras/tint", "/nodes/1/extras/tint"),
    ] {
        let written = merged(&[floor(), pointing(old, "VEC3", &colours)]);
        assert_eq!(
            (pointers(&written), &written.warnings),
            (vec![new], &vec![])
        );
    }
    let unknown = merged(&[floor(), pointing("/accessors/0/extras", "VEC3", &colours)]);
    assert!(unknown.json["animations"].is_null() && unknown.warnings[0].contains("pointers"));
}

#[test]
fn pointers_at_a_transform_or_weights_play() {
    let moved = pointing(
        "/nodes/0/translation",
        "VEC3",
        &[0.0, 0.0, 0.0, 4.0, 0.0, 0.0],
    );
    let morphed = ["/nodes/0/weights", "/nodes/0/weights/0"].map(|pointer| {
        let mut file = pointing(pointer, "SCALAR", &[0.0, 1.0]);
        let offsets = file.accessor(&[[4.0_f32, 0.0, 0.0]; 3], FLOAT, "VEC3");
        file.primitive()["targets"] = json!([{"POSITION": offsets}]);
        file
    });
    for file in morphed.into_iter().chain([moved]) {
        let read = file.read().unwrap();
        let at_rest = posed_corners(&read.scene, None, 0.0);
        let expected = Vec::from_iter(at_rest.iter().map(|&corner| corner + Point3::X * 2.0));
        for scene in [
            &read.scene,
            &Written::glb(&read.scene).unwrap().read().scene,
        ] {
            assert_same_points(&posed_corners(scene, Some(0), 0.5), &expected, "half way");
        }
    }
}

#[test]
fn a_centre_moves_only_its_own_nodes() {
    let tile = |centre: [f64; 3]| {
        let more = json!({"extensions": {"CESIUM_RTC": {"center": centre}}, "extensionsRequired": ["CESIUM_RTC"]});
        model("Tile", &["CESIUM_RTC"], more)
    };
    let offsets = |json: &Value| {
        let roots = json["scenes"][0]["nodes"].as_array().unwrap().iter();
        json!(Vec::from_iter(
            roots.map(|root| &item(&json["nodes"], root)["translation"])
        ))
    };
    let json = merged(&[floor(), tile([1100.0, 20.0, 3.0])]).json;
    assert_eq!(offsets(&json), json!([null, [1100.0, 3.0, -20.0]]));
    assert!(!json.to_string().contains("CESIUM_RTC"));

    let json = merged(&[tile([6e6, 0.0, 0.0]), tile([6e6 + 0.25, 0.0, 0.0])]).json;
    assert_eq!(offsets(&json), json!([null, [0.25, 0.0, 0.0]]));
    assert_eq!(json["extensions"]["CESIUM_RTC"]["center"][0], 6e6);
}

#[test]
fn an_index_never_comes_to_name_another_files_data() {
    let sounding = |sound: &str| {
        let mut file = model(
            sound,
            &["ACME_audio"],
            json!({"extensions": {"ACME_audio": [sound]}}),
        );
        file.json["nodes"][0]["extensions"] = json!({"ACME_audio": {"sound": 0}});
        file
    };
    let Written { json, warnings, .. } = merged(&[sounding("bell"), sounding("horn")]);
    let sounds = [0, 1].map(|node| {
        json["nodes"][node]["extensions"]
            .get("ACME_audio")
            .is_some()
    });
    assert_eq!(sounds, [true, false]);
    assert!(
        warnings[0].ends_with("only the first keeps it: ACME_audio"),
        "{warnings:?}"
    );
}

#[test]
fn a_file_that_an_extension_names_comes_along() {
    const METADATA: &str = "EXT_structural_metadata";
    let (source, elsewhere) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
    let file = model(
        "House",
        &[METADATA],
        json!({"extensions": {METADATA: {"schemaUri": "my%20classes.json"}}}),
    );
    let path = source.path().join("house.gltf");
    std::fs::write(&path, file.text()).unwrap();
    let written = Written::glb(&Read::file(&path).unwrap().scene).unwrap();
    assert!(written.warnings[0].contains("my%20classes.json"));

    std::fs::write(source.path().join("my classes.json"), "{}").unwrap();
    let scene = through_archive(&Read::file(&path).unwrap().scene, None);
    for (folder, name) in [
        (&source, "my classes.json"),
        (&elsewhere, "copy_my classes.json"),
    ] {
        let written = Written::to(&scene, &folder.path().join("copy.gltf")).unwrap();
        assert_eq!(
            written.json["extensions"][METADATA]["schemaUri"],
            name.replace(' ', "%20")
        );
        assert_eq!(std::fs::read(folder.path().join(name)).unwrap(), b"{}");
        assert_eq!(written.warnings, [""; 0]);
    }
}
