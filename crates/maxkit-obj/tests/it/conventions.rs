//! What MTL files mean in practice.

use maxkit_math::{Point2, Point3};
use maxkit_mesh::MaterialId;
use maxkit_scene::{AlphaMode, Material, Scene, TextureComponent, TextureRole, TextureUse};

use super::support::Folder;

const TRIANGLE: &str = "mtllib shop.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\n";

fn shop(names: &[&str], library: &str) -> Folder {
    let faces: String = names
        .iter()
        .map(|name| format!("usemtl {name}\nf 1 2 3\n"))
        .collect();
    let folder = Folder::with_model(format!("{TRIANGLE}{faces}"));
    folder.write("shop.mtl", library);
    folder
}

fn material(scene: &Scene, face: usize) -> (Material, Vec<(TextureRole, TextureUse)>) {
    let node = scene.nodes().next().unwrap();
    let ids = scene.mesh(node).unwrap().unwrap().material_ids();
    let handle = scene.face_material(node, ids.map_or(MaterialId(0), |ids| ids[face]));
    let handle = handle.unwrap().unwrap();
    (scene[handle].clone(), scene.textures(handle).unwrap())
}

/// Also checks that the library is written back as it was.
fn read(library: &str) -> (Material, Vec<(TextureRole, TextureUse)>) {
    let folder = shop(&["m"], library);
    folder.convert("model.obj", "out.obj");
    assert_eq!(folder.statements("out.mtl"), folder.statements("shop.mtl"));
    let first = material(&folder.load("model.obj"), 0);
    assert_eq!(
        material(&folder.load("out.obj"), 0).0.roughness,
        first.0.roughness
    );
    first
}

#[test]
fn a_map_is_not_blacked_out_by_its_value() {
    let (found, _) = read(
        "newmtl m\nNs 900\nKd 0 0 0\nKe 0 0 0\nmap_Kd a.png\nmap_Ke a.png\nmap_Pr a.png\nmap_Pm a.png\n",
    );
    assert_eq!((found.color, found.emissive), (Point3::ONE, Point3::ONE));
    assert_eq!((found.roughness, found.metallic), (1.0, 1.0));
    assert_eq!(
        read("newmtl m\nKd 0.5 0.5 0.5\nmap_Kd a.png\n").0.color.x,
        0.5
    );
    assert_eq!(read("newmtl m\nKd 0 0 0\n").0.color, Point3::ZERO);
}

#[test]
fn tr_1_alone_is_opaque() {
    assert_eq!(read("newmtl m\nTr 1\n").0.alpha_mode, AlphaMode::Opaque);
    assert_eq!(read("newmtl m\nTr 0.25\n").0.opacity, 0.75);
    assert_eq!(read("newmtl m\nd 0\nTr 1\n").0.opacity, 0.0);
}

#[test]
fn blenders_keywords_have_blenders_roles() {
    use TextureRole::*;
    let roles = |library: &str| Vec::from_iter(read(library).1.into_iter().map(|entry| entry.0));
    let maps = "newmtl m\nmap_Ns a.png\nmap_refl a.png\nbump a.png\n";
    assert_eq!(roles(maps), [Shininess, Bump, Reflection]);
    assert_eq!(
        roles(&format!("# Blender 4.2 MTL File\n{maps}")),
        [Normal, Roughness, Metallic]
    );
    assert_eq!(roles("newmtl m\nmap_Bump a.png\n"), [Normal]);
    assert_eq!(
        roles("newmtl m\nmap_Bump a.png\nnorm b.png\n"),
        [Normal, Bump]
    );
}

#[test]
fn options_come_before_or_after_the_file() {
    for statement in [
        "-s 4 2 1 -o 0.5 -imfchan m -bm 3 a - b #c.png",
        "-s 4 2 a - b #c.png -o 0.5 0 -bm 3 -imfchan m",
    ] {
        let scene = shop(&["m"], &format!("newmtl m\nbump {statement}\n")).load("model.obj");
        let used = material(&scene, 0).1[0].1;
        assert_eq!(scene[used.texture].path(), Some("a - b #c.png"));
        assert_eq!(used.transform.apply(Point2::ONE), Point2::new(4.5, 2.0));
        assert_eq!(
            (used.strength, used.component),
            (3.0, Some(TextureComponent::Alpha))
        );
    }
}

#[test]
fn a_hash_is_a_comment_only_where_that_loses_nothing() {
    let defined = [
        "Paint #A",
        "Paint #B",
        "Oak # 1",
        "Oak # 2",
        "elm # a note",
        "ash",
        "",
    ];
    let used = [
        "Paint #A",
        "Paint #B",
        "Oak # 1",
        "Oak # 2",
        "elm",
        "ash #a note",
        "",
        "Paint #C",
    ];
    let library = (0..)
        .zip(defined)
        .map(|(red, name)| format!("newmtl {name}\nKd {red} 0 0 #red\n"));
    let scene = shop(&used, &String::from_iter(library)).load("model.obj");
    let found: Vec<_> = (0..used.len())
        .map(|face| material(&scene, face).0)
        .collect();
    let reds: Vec<_> = found.iter().map(|material| material.color.x).collect();
    assert_eq!(reds[..7], [0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0]);
    assert_eq!((&found[4].name[..], found[7].color), ("elm", Point3::ONE));
}

#[test]
fn libraries_and_textures_are_found_where_they_are() {
    let library = "newmtl m\nmap_Kd C:\\art\\OAK.png\n";
    let folder = shop(&["m"], library);
    folder.write("maps/oak.png", "");
    folder.write("out/keep", "");
    for (mtllib, warnings) in [("D:\\job\\Shop.MTL", 0), ("old name.mtl", 1)] {
        folder.write(
            "shop.obj",
            folder.read("model.obj").replace("shop.mtl", mtllib),
        );
        assert_eq!(folder.convert("shop.obj", "beside.obj").len(), warnings);
        assert_eq!(folder.statements("beside.mtl"), library);
        folder.convert("shop.obj", "out/apart.obj");
        assert_eq!(
            folder.statements("out/apart.mtl"),
            "newmtl m\nmap_Kd ../maps/oak.png\n"
        );
    }
}

#[test]
fn only_a_library_that_was_written_for_the_output_is_replaced() {
    let folder = shop(&["m"], "newmtl m\nKd 1 0 0\n");
    folder.write("out.obj", "mtllib out.mtl\n");
    folder.write("out.mtl", "newmtl mine\n");
    for library in ["newmtl m\nKd 1 0 0\n", "newmtl m\nKd 0 1 0\n"] {
        folder.write("shop.mtl", library);
        folder.convert("model.obj", "out.obj");
        assert!(
            folder
                .statements("out.obj")
                .starts_with("mtllib out_2.mtl\n")
        );
        assert_eq!(folder.statements("out_2.mtl"), library);
        assert_eq!(folder.read("out.mtl"), "newmtl mine\n");
    }
}

#[test]
fn a_material_that_release_0_1_read_keeps_its_statements() {
    let library = "newmtl m\nKd 0 0 0\nmap_Kd -s 2 2 a.png\n";
    let folder = shop(&["m"], library);
    let mut scene = folder.load("model.obj");
    let (handle, _) = scene.graph().objects_of::<Material>().next().unwrap();
    let as_released = |material: &mut Material| {
        material.app_data.remove("maxkit.obj.dialect");
        material.color = Point3::ZERO;
    };
    scene.graph_mut().edit(handle, as_released).unwrap();
    let plain = TextureUse::new(scene.textures(handle).unwrap()[0].1.texture);
    scene
        .set_texture(handle, TextureRole::BaseColor, Some(plain))
        .unwrap();
    folder.save(&scene, "out.obj");
    assert_eq!(folder.statements("out.mtl"), library);
}
