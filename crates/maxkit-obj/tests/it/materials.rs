//! Material libraries and their textures.

use super::support::Folder;

const MODEL: &str = "mtllib shop.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl oak\nf 1 2 3\n";
const LIBRARY: &str = "\
newmtl oak
Ns 250.000000
Kd 0.8 0.5 0.2
map_Kd -s 2 2 -clamp on maps\\old oak.png
bump -bm 0.5 maps/bumps.png
refl /studio/sky.png
newmtl spare
Ka spectral light.rfl
";

fn shop() -> Folder {
    let folder = Folder::with_model(MODEL);
    folder.write("shop.mtl", LIBRARY);
    folder
}

#[test]
fn every_statement_is_kept() {
    let folder = shop();
    assert_eq!(folder.convert("model.obj", "out.obj"), [""; 0]);
    assert_eq!(folder.statements("out.obj"), MODEL.replace("shop", "out"));
    assert_eq!(folder.statements("out.mtl"), LIBRARY);
}

#[test]
fn textures_are_still_found_from_another_folder() {
    let folder = shop();
    folder.write("deep/er/keep", "");
    folder.convert("model.obj", "deep/er/out.obj");
    let moved = LIBRARY
        .replace(" maps\\", " maps/")
        .replace(" maps/", " ../../maps/");
    assert_eq!(folder.statements("deep/er/out.mtl"), moved);
}

#[test]
fn a_library_in_a_subfolder_names_textures_from_there() {
    let folder = Folder::with_model(MODEL.replace("shop", "sub\\shop"));
    folder.write(
        "sub/shop.mtl",
        "newmtl oak\nmap_Kd ../oak.png\nmap_d mask.png\n",
    );
    folder.convert("model.obj", "out.obj");
    assert_eq!(
        folder.statements("out.mtl"),
        "newmtl oak\nmap_Kd oak.png\nmap_d sub/mask.png\n"
    );
}

#[test]
fn the_library_that_was_read_is_never_replaced() {
    let folder = shop();
    folder.convert("model.obj", "shop.obj");
    assert_eq!(folder.statements("shop.obj"), MODEL);
    assert_eq!(folder.read("shop.mtl"), LIBRARY);

    folder.write(
        "model.obj",
        MODEL.replace("shop.mtl", "shop.mtl \"more wood.mtl\""),
    );
    folder.write("more wood.mtl", "newmtl pine\n");
    folder.convert("model.obj", "shop.obj");
    assert_eq!(folder.read("shop.mtl"), LIBRARY);
    assert_eq!(
        folder.statements("shop.obj"),
        MODEL.replace("shop", "shop_2")
    );
    assert_eq!(
        folder.statements("shop_2.mtl"),
        format!("{LIBRARY}newmtl pine\n")
    );
}

#[test]
fn a_missing_or_broken_library_is_a_warning_and_keeps_its_name() {
    let folder = Folder::with_model(MODEL);
    for cause in [
        "shop.mtl: ",
        "shop.mtl: line 2: `<p>` is not an MTL statement",
    ] {
        let warnings = folder.convert("model.obj", "out.obj");
        assert!(
            matches!(&warnings[..], [only] if only.contains(cause)),
            "{warnings:?}"
        );
        assert_eq!(folder.statements("out.obj"), MODEL);
        assert!(!folder.path("out.mtl").exists());
        folder.write("shop.mtl", "\n<p>");
    }
}

#[test]
fn a_material_that_the_library_lacks_is_a_warning() {
    let folder = shop();
    folder.write("model.obj", MODEL.replace("oak", "elm"));
    let warnings = folder.convert("model.obj", "out.obj");
    assert!(
        matches!(&warnings[..], [only] if only.contains("[\"elm\"]")),
        "{warnings:?}"
    );
    assert!(folder.statements("out.obj").contains("usemtl elm\n"));
}

#[test]
fn a_library_may_be_saved_in_any_way_that_a_model_may() {
    let folder = shop();
    let text = format!(
        "\u{FEFF}# by hand\r\n{}",
        LIBRARY.replace('\n', " # note\r\n\t")
    );
    folder.write(
        "shop.mtl",
        text.encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect::<Vec<_>>(),
    );
    folder.convert("model.obj", "out.obj");
    assert_eq!(folder.statements("out.mtl"), LIBRARY);
}
