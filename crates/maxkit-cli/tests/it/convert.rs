use serde_json::json;

use crate::sandbox::{Sandbox, face_uvws, of_nodes};

#[test]
fn every_format_keeps_names_and_places() {
    let sandbox = Sandbox::new();
    for name in ["out.obj", "out.gltf", "OUT.GLB", "out.mkit"] {
        sandbox.ok(&format!("convert room.obj -o {name} --strict"));
        let report = sandbox.inspect(name);
        assert_eq!(
            of_nodes(&report, "name"),
            json!(["Floor", "Wall"]),
            "{name}"
        );
        let bounds = json!([
            [[0.0, 0.0, 0.0], [2.0, 4.0, 0.0]],
            [[0.0, 0.0, 1.0], [2.0, 0.0, 3.0]]
        ]);
        assert_eq!(of_nodes(&report, "world_bounds"), bounds, "{name}");
    }
}

#[test]
fn inputs_are_merged_and_nodes_are_chosen() {
    let sandbox = Sandbox::new();
    sandbox.ok("convert vase.obj -o vase.mkit");
    for name in ["out.obj", "out.glb", "out.mkit"] {
        sandbox.ok(&format!(
            "convert room.obj vase.mkit -o {name} --node Vase --node Wall"
        ));
        assert_eq!(
            of_nodes(&sandbox.inspect(name), "name"),
            json!(["Wall", "Vase"]),
            "{name}"
        );
    }
}

#[test]
fn a_collapsed_stack_gives_the_same_model() {
    let sandbox = Sandbox::new();
    sandbox.ok("map vase.obj -o live.mkit --type spherical");
    sandbox.ok("convert live.mkit -o baked.mkit --collapse");
    assert_eq!(
        of_nodes(&sandbox.inspect("live.mkit"), "modifiers"),
        json!([["UVW Map"]])
    );
    assert_eq!(
        of_nodes(&sandbox.inspect("baked.mkit"), "modifiers"),
        json!([[]])
    );
    sandbox.ok("convert baked.mkit -o baked.obj");
    sandbox.ok("map vase.obj -o direct.obj --type spherical");
    assert_eq!(
        face_uvws(&sandbox.read("baked.obj")),
        face_uvws(&sandbox.read("direct.obj"))
    );
}

#[test]
fn a_kill_half_way_leaves_the_old_output_whole() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "big.obj",
        "v 0.123 1.456 2.789\n".repeat(200_000) + "f 1 2 3\n",
    );
    std::fs::create_dir(sandbox.path("out")).unwrap();
    sandbox.write("out/model.obj", "old");
    let mut child = sandbox
        .command("convert big.obj -o out/model.obj")
        .spawn()
        .unwrap();
    let is_writing = || std::fs::read_dir(sandbox.path("out")).unwrap().count() > 1;
    while !is_writing() && child.try_wait().unwrap().is_none() {
        std::thread::yield_now();
    }
    child.kill().unwrap();
    child.wait().unwrap();
    let left = sandbox.read("out/model.obj");
    assert!(
        left == "old" || left.ends_with("f 1 2 3\n"),
        "{} bytes of a cut file",
        left.len()
    );
}

#[test]
fn a_release_is_named_by_its_number_or_its_version() {
    let sandbox = Sandbox::new();
    let saved_for = |release: &str| {
        sandbox.ok(&format!(
            "convert room.obj -o old.mkit --for-release {release}"
        ));
        std::fs::read(sandbox.path("old.mkit")).unwrap()
    };
    let [first, second] = ["1", "2"].map(saved_for);
    assert_ne!(first, second);
    assert_eq!(
        ["0.1", "0.1.0", "0.1.1"].map(saved_for),
        [&first; 3].map(Vec::clone)
    );
    assert_eq!(saved_for("0.1.2"), second);
    for bad in ["0", "0.2", "0.1.x"] {
        let run = sandbox.run(&format!("convert room.obj -o old.mkit --for-release {bad}"));
        assert_eq!(run.status.code(), Some(2), "{bad}");
    }
}

#[test]
fn the_alpha_of_a_colour_texture_becomes_an_opacity_map() {
    use maxkit::prelude::*;
    use maxkit::scene::{AlphaMode, Texture, TextureRole, TextureUse};

    let sandbox = Sandbox::new();
    for (alpha, mode, is_mapped) in [
        (0, AlphaMode::Blend, true),
        (255, AlphaMode::Blend, false),
        (0, AlphaMode::Opaque, false),
    ] {
        let mut scene = Scene::new();
        let (node, sheet) = (
            scene.add_node(Node::new("Sheet")),
            scene.add(BoxObject::new(1.0, 1.0, 1.0)),
        );
        scene.set_object(node, sheet).unwrap();
        let mut material = Material::new("sheet");
        material.alpha_mode = mode;
        let tga = vec![
            0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 1, 0, 32, 8, 9, 9, 9, alpha,
        ];
        let (material, texture) = (scene.add(material), scene.add(Texture::from_bytes(tga)));
        scene
            .set_texture(
                material,
                TextureRole::BaseColor,
                Some(TextureUse::new(texture)),
            )
            .unwrap();
        scene.set_material(node, Some(material.any())).unwrap();
        sandbox.save("sheet.obj", &scene);
        assert_eq!(
            sandbox.read("sheet.mtl").contains("map_d -imfchan m "),
            is_mapped
        );
    }
}

#[test]
fn a_jpeg_for_printing_becomes_a_png() {
    let sandbox = Sandbox::new();
    sandbox.write("print.jpg", include_bytes!("../files/print.jpg"));
    sandbox.write("a.mtl", "newmtl ink\nmap_Kd print.jpg\n");
    sandbox.write(
        "a.obj",
        "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nusemtl ink\nf 1/1 2/1 3/1\n",
    );
    sandbox.ok("convert a.obj -o a.gltf --strict");
    assert!(sandbox.read("a.gltf").contains("image/png"));
}
