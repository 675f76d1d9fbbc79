//! Faulty files whose meaning is plain, and names in old encodings.

use maxkit_io::WarningKind;

use super::support::{Folder, convert, meshes};

const SQUARE: &str = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n";

#[test]
fn faults_are_repaired_with_one_warning() {
    let cases = [
        ("f 1 2 3\nf 1 3\nf 4\nf\n", "f 1 2 3\n"),
        ("f 1/1 2/1 3/1\n", "f 1 2 3\n"),
        ("f 1/0 2/0 3/0\n", "f 1 2 3\n"),
        ("f 1//-1 2//7 3//0\n", "f 1 2 3\n"),
        (
            "vt 1 0\nf 1/1 2/1 3/2\nf 1/1 3/1 4/1\n",
            "vt 1 0 0\nf 1 2 3\nf 1/1 3/1 4/1\n",
        ),
        (
            "vt nan 2\nvt -1.#IND00 inf\nvt\nf 1/1 2/2 3/3\n",
            "vt 0 2 0\nvt 0 0 0\nvt 0 0 0\nf 1/1 2/2 3/3\n",
        ),
        (
            "vn 0 0 1 1\nf 1//1 2//1 3//1\n",
            "vn 0 0 1\nf 1//1 2//1 3//1\n",
        ),
        ("s 1\ns null\nf 1 2 3\n", "f 1 2 3\n"),
        ("// by hand\nf 1 2 3\n", "f 1 2 3\n"),
        ("l 1\nf 1 2 3\n", "f 1 2 3\n"),
    ];
    for (faulty, mended) in cases {
        let folder = Folder::with_model(format!("{SQUARE}{faulty}"));
        let (scene, warnings) = folder.try_load("model.obj").unwrap();
        let kinds: Vec<_> = warnings.iter().map(|warning| warning.kind()).collect();
        assert_eq!(kinds, [WarningKind::Repaired], "{faulty}");
        folder.save(&scene, "out.obj");
        assert_eq!(folder.statements("out.obj"), format!("{SQUARE}{mended}"));
    }
}

#[test]
fn a_faulty_normal_becomes_its_faces() {
    for normal in ["nan nan nan", "-nan(ind) 0 0", "1.#QNAN0 0 0", "1 0"] {
        let (text, warnings) =
            convert(format!("{SQUARE}vn {normal}\nvn 1 0 0\nf 1//1 2//2 3//2\n"));
        assert!(
            text.ends_with("vn 1 0 0\nvn 0 0 1\nf 1//3 2//2 3//2\n"),
            "{text}"
        );
        assert_eq!(warnings.len(), 1);
    }
}

#[test]
fn lines_points_alpha_and_credits_come_through() {
    let text = "\
o Kite
v 0 0 0 255 128 0 255
v 1 0 0 20 30 40 51
v 0 1 0 1 2 3 0
f 1 2 3
g tail
l 1 2
l 2 3
usemtl string
l 3 2 1
p 2
o Wire
v 5 5 5
v 6 6 6
usemtl (null)
l 4 5
";
    let folder = Folder::with_model(format!("# (c) The maker\n#\n{text}"));
    folder.convert("model.obj", "out.obj");
    folder.convert("out.obj", "again.obj");
    let expected = format!("# Written by maxkit\n# (c) The maker\n#\n{text}");
    assert_eq!(folder.read("again.obj"), expected);
}

#[test]
fn colours_are_brought_to_the_scenes_scale() {
    let red = |folder: &Folder| {
        let scene = folder.load("model.obj");
        let mesh = scene.mesh(scene.nodes().next().unwrap()).unwrap().unwrap();
        mesh.channel(maxkit_mesh::ChannelId::COLOR)
            .unwrap()
            .values()[0]
            .x
    };
    assert_eq!(red(&Folder::with_model("v 0 0 0 51 0 255\n")), 0.2);
    assert_eq!(red(&Folder::with_model("v 0 0 0 2.5 0 1\n")), 2.5);

    let text = "v 0 0 0 0.5 0.0213 0.992157\n";
    let mut folder = Folder::with_model(text);
    folder.read_options.obj_colors = maxkit_io::ColorSpace::Srgb;
    folder.write_options.obj_colors = maxkit_io::ColorSpace::Srgb;
    assert!((red(&folder) - 0.214_041).abs() < 1e-6);
    folder.convert("model.obj", "out.obj");
    assert_eq!(folder.statements("out.obj"), text);
}

#[test]
fn names_in_other_scripts_are_guessed_with_a_warning() {
    let names = [
        (encoding_rs::SHIFT_JIS, "テーブルの表"),
        (encoding_rs::SHIFT_JIS, "表"),
        (encoding_rs::GBK, "椅子"),
        (encoding_rs::GBK, "椅子的靠背"),
        (encoding_rs::WINDOWS_1251, "Ножка стола"),
        (encoding_rs::EUC_KR, "의자 다리"),
    ];
    for (encoding, name) in names {
        let clean = format!("o {name}\n{SQUARE}f 1 2 3\n");
        let (text, warnings) = convert(encoding.encode(&clean).0);
        assert_eq!(text, clean);
        assert!(matches!(&warnings[..], [only] if only.contains(encoding.name())));
    }
    for name in ["Größe", "Cabeção", "à la façade"] {
        let clean = format!("o {name}\n{SQUARE}");
        assert_eq!(
            convert(encoding_rs::WINDOWS_1252.encode(&clean).0),
            (clean, vec![])
        );
    }
}

#[test]
fn a_name_that_ends_in_a_backslash_swallows_nothing() {
    let found = meshes(format!("o C:\\parts\\\n{SQUARE}f 1 2 3\n"));
    assert_eq!(
        (&found[0].0[..], found[0].1.vertex_count()),
        ("C:\\parts\\", 4)
    );
}

#[test]
fn a_hash_in_an_objects_name_is_a_comment_if_it_reads_as_one() {
    let written = [
        "Leg #A",
        "Top #note",
        "Rail #left",
        "Rail #right",
        "Seat # soft",
    ];
    let text = written.map(|name| format!("o {name}\nv 0 0 0\n")).concat();
    let names: Vec<_> = meshes(text).into_iter().map(|(name, _)| name).collect();
    assert_eq!(
        names,
        ["Leg #A", "Top", "Rail #left", "Rail #right", "Seat"]
    );
}
