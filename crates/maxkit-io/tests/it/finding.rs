use maxkit_io::*;
use maxkit_scene::{Scene, Texture};

use crate::list_format::{List, put};

const FILES: [&str; 8] = [
    "job/oak.png",
    "job/wood/oak.png",
    "job/Textures/Brick.JPG",
    "job/sceneassets/images/sky.tga",
    "maps/outside.png",
    "library/stone/granite.png",
    "library/oak.png",
    "secret.png",
];

/// A name as written, and the file that it means by default and with access to anywhere.
const CASES: [(&str, Option<&str>, Option<&str>); 11] = [
    ("oak.png", Some(FILES[0]), Some(FILES[0])),
    (r".\WOOD\Oak.PNG", Some(FILES[1]), Some(FILES[1])),
    (r"C:\Users\a\wood\oak.png", Some(FILES[1]), Some(FILES[1])),
    ("/no/such/folder/oak.png", Some(FILES[0]), Some(FILES[0])),
    (r"..\..\elsewhere\oak.png", Some(FILES[0]), Some(FILES[0])),
    ("brick.jpg", Some(FILES[2]), Some(FILES[2])),
    (r"D:\sky.tga", Some(FILES[3]), Some(FILES[3])),
    (r"D:\outside.png", None, Some(FILES[4])),
    ("../secret.png", None, Some(FILES[7])),
    ("../SECRET.png", None, Some(FILES[7])),
    ("granite.png", None, None),
];

fn texture(source: Source<'_>, options: &ReadOptions) -> Texture {
    let mut scene = Scene::new();
    read(&List, &mut scene, source, options).unwrap();
    scene
        .graph()
        .objects_of::<Texture>()
        .next()
        .unwrap()
        .1
        .clone()
}

/// Each file holds its own name, so a copy tells which one was found.
fn found_on_disk(root: &std::path::Path, name: &str, options: &ReadOptions) -> Option<String> {
    put(root, "job/model.list", name);
    let mut scene = Scene::new();
    scene.add(texture(Source::path(root.join("job/model.list")), options));
    let (mut out, mut copies) = (Vec::new(), MemoryFiles::new());
    let mut write_options = WriteOptions::default();
    write_options.file_access = options.file_access;
    let destination = Destination::stream(&mut out).with_side_files(&mut copies);
    write(&List, &scene, destination, &write_options).unwrap();
    let copy = copies.iter().next();
    copy.map(|(_, bytes)| String::from_utf8(bytes.to_vec()).unwrap())
}

#[test]
fn a_disk_and_a_store_find_the_same_files_under_the_same_rule() {
    let (root, mut store) = (tempfile::tempdir().unwrap(), MemoryFiles::new());
    for name in FILES {
        put(root.path(), name, name);
        store.insert(name, name);
    }
    for (name, near, anywhere) in CASES {
        for (access, expected) in [
            (FileAccess::ModelFolder, near),
            (FileAccess::Anywhere, anywhere),
        ] {
            let mut options = ReadOptions::default();
            options.file_access = access;
            assert_eq!(
                found_on_disk(root.path(), name, &options).as_deref(),
                expected,
                "{name}"
            );

            let source = Source::bytes(name.as_bytes()).with_name("job/model.list");
            let texture = texture(source.with_side_files(&store), &options);
            assert_eq!(texture.bytes(), expected.map(str::as_bytes), "{name}");
            assert_eq!(texture.path(), expected.is_none().then_some(name));
        }
    }
}

#[test]
fn further_folders_come_after_the_models_own_and_may_be_read() {
    let root = tempfile::tempdir().unwrap();
    FILES.iter().for_each(|name| put(root.path(), name, name));
    let mut options = ReadOptions::default();
    options.texture_folders = vec![root.path().join("library")];
    let found = |name| found_on_disk(root.path(), name, &options);
    assert_eq!(found(r"X:\Stone\granite.png").unwrap(), FILES[5]);
    assert_eq!(found(r"X:\oak.png").unwrap(), FILES[0]);
    assert_eq!(found("../library/oak.png").unwrap(), FILES[6]);
    assert_eq!(found("../secret.png"), None);
}

#[test]
fn a_stream_past_the_size_limit_is_refused() {
    let mut options = ReadOptions::default();
    options.limits.file_bytes = 1000;
    let endless = Source::stream(std::io::repeat(b'a'));
    let error = read(&List, &mut Scene::new(), endless, &options).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
}
