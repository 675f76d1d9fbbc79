use std::io::Write;

use flate2::write::DeflateEncoder;
use maxkit_io::{ErrorKind, Limits, ReadOptions, Source};
use maxkit_max::MaxFile;
use maxkit_scene::Scene;
use maxkit_scene::materials::Texture;
use rawzip::{CompressionMethod, ZipArchiveWriter};

use super::xrefs::scene_file;
use super::{read, read_into, read_source};
use crate::builder::FileBuilder;
use crate::builder::chunks::{leaf, text};
use crate::materials::{bitmap, standard, wear};
use crate::support::assert_refused;

fn zip(files: &[(&str, &[u8])], method: CompressionMethod) -> Vec<u8> {
    let mut archive = ZipArchiveWriter::new(Vec::new());
    for &(name, bytes) in files {
        let (mut entry, config) = archive
            .new_file(name)
            .compression_method(method)
            .start()
            .unwrap();
        let sink: Box<dyn Write> = match method {
            CompressionMethod::DEFLATE => {
                Box::new(DeflateEncoder::new(&mut entry, Default::default()))
            }
            _ => Box::new(&mut entry),
        };
        let mut writer = config.wrap(sink);
        writer.write_all(bytes).unwrap();
        let descriptor = writer.finish().unwrap().1;
        entry.finish(descriptor).unwrap();
    }
    archive.finish().unwrap()
}

fn names(scene: &Scene) -> Vec<&str> {
    scene.nodes().map(|node| &*scene[node].name).collect()
}

#[test]
fn the_scene_at_the_root_is_read_with_the_files_whose_paths_end_most_alike() {
    let xrefs = [("D:\\Job\\Parts\\door.max", 0), ("X:\\moved\\LAMP.max", 0)];
    let main = scene_file("House", 1.0, &xrefs);
    let [door, old_door, lamp] =
        ["Door", "Old door", "Lamp"].map(|name| scene_file(name, 1.0, &[]));
    let files = [
        ("MAXFILES.TXT", &b"house.max"[..]),
        ("job/old/door.max", &old_door),
        ("job/parts/door.max", &door),
        ("library/lamp.max", &lamp),
        ("house.max", &main),
    ];
    for method in [CompressionMethod::DEFLATE, CompressionMethod::STORE] {
        let bytes = zip(&files, method);
        let (scene, warnings) = read(&bytes);
        assert_eq!(warnings, [""; 0]);
        assert_eq!(
            names(&scene),
            ["House", "door.max", "Door", "LAMP.max", "Lamp"]
        );
        let file = MaxFile::from_bytes(&bytes, &Limits::default()).unwrap();
        assert_eq!(file.external_files().len(), 2);
    }
}

#[test]
fn among_several_scenes_the_archives_name_decides() {
    let [one, two] = ["One", "Two"].map(|name| scene_file(name, 1.0, &[]));
    let bytes = zip(
        &[("all/one.max", &one), ("all/two.max", &two)],
        CompressionMethod::STORE,
    );
    assert_refused(
        &bytes,
        ErrorKind::Unsupported,
        "2 scenes, among them all/one.max, all/two.max",
    );
    assert_eq!(
        names(&read_source(Source::bytes(&bytes).with_name("Two.zip")).0),
        ["Two"]
    );
}

#[test]
fn a_zip_without_a_readable_scene_is_refused_with_the_cause() {
    let scene = scene_file("Box", 1.0, &[]);
    let of_scene = |bytes: &[u8], method| zip(&[("a.max", bytes)], method);
    let whole = of_scene(&scene, CompressionMethod::STORE);
    let mut changed = whole.clone();
    changed[2000] ^= 1;
    assert_refused(
        &changed,
        ErrorKind::Invalid,
        "\"a.max\" in the archive is damaged",
    );
    assert_refused(
        &whole[..whole.len() / 2],
        ErrorKind::Invalid,
        "the zip is damaged or cut short",
    );
    assert_refused(
        &zip(&[], CompressionMethod::STORE),
        ErrorKind::Invalid,
        "holds no .max scene",
    );
    assert_refused(
        &of_scene(&scene, CompressionMethod::LZMA),
        ErrorKind::Unsupported,
        "only deflate",
    );
    assert_refused(
        &of_scene(&whole, CompressionMethod::STORE),
        ErrorKind::Invalid,
        "not a 3ds Max scene",
    );
}

#[test]
fn only_the_files_that_are_used_count_against_the_limit() {
    let (zeros, mut options) = (vec![0; 2 << 20], ReadOptions::default());
    options.limits.expanded_bytes = 1 << 20;
    for (xrefs, outcome) in [(&[][..], None), (&[("big.max", 0)], Some(ErrorKind::Limit))] {
        let main = scene_file("Box", 1.0, xrefs);
        let bytes = zip(
            &[("a.max", &main), ("parts/big.max", &zeros)],
            CompressionMethod::DEFLATE,
        );
        let error = read_into(&mut Scene::new(), Source::bytes(&bytes), &options).err();
        assert_eq!(error.map(|error| error.kind()), outcome);
    }
}

#[test]
fn no_changed_byte_causes_a_panic_or_another_scene() {
    let whole = zip(
        &[("a.max", &scene_file("Box", 1.0, &[]))],
        CompressionMethod::DEFLATE,
    );
    for at in (0..60).chain(whole.len() - 100..whole.len()) {
        let (mut bytes, mut scene) = (whole.clone(), Scene::new());
        bytes[at] ^= 0xFF;
        let is_read = read_into(&mut scene, Source::bytes(&bytes), &ReadOptions::default()).is_ok();
        assert_eq!(names(&scene), ["Box"][..usize::from(is_read)]);
    }
}

#[test]
fn a_picture_is_embedded_unless_it_is_damaged() {
    let mut file = FileBuilder::default();
    let map = bitmap(&mut file, leaf(0x1230, text("C:\\Job\\Maps\\Oak.png")));
    let material = standard(&mut file, "Oak", map);
    wear(&mut file, material);
    let files = [
        ("Job/Maps/oak.png", &b"the picture"[..]),
        ("a.max", &file.bytes()),
    ];
    let mut bytes = zip(&files, CompressionMethod::STORE);
    let picture = |scene: &Scene| {
        let (_, texture) = scene.graph().objects_of::<Texture>().next().unwrap();
        texture.bytes().map(<[u8]>::to_vec)
    };
    let (scene, warnings) = read(&bytes);
    assert_eq!(
        (picture(&scene), warnings),
        (Some(b"the picture".to_vec()), Vec::new())
    );

    let at = bytes.windows(7).position(|it| it == b"picture").unwrap();
    bytes[at] = b'P';
    let (scene, warnings) = read(&bytes);
    assert_eq!(picture(&scene), None);
    assert!(
        warnings[0].starts_with("\"Job/Maps/oak.png\" in the archive is damaged"),
        "{warnings:?}"
    );
}
