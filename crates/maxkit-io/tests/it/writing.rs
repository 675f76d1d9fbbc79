use std::fs;
use std::io::Write;
use std::path::Path;

use maxkit_io::*;
use maxkit_refgraph::{ClosedFile, PendingFile};
use maxkit_scene::{Scene, Texture};

use crate::list_format::{List, put};

fn embedding(images: &[&str]) -> Scene {
    let mut scene = Scene::new();
    for image in images {
        scene.add(Texture::from_bytes(image.as_bytes()));
    }
    scene
}

fn save(scene: &Scene, path: &Path) {
    write(
        &List,
        scene,
        Destination::path(path),
        &WriteOptions::default(),
    )
    .unwrap();
}

/// Each file as `name: text`.
fn contents(folder: &Path) -> Vec<String> {
    let paths = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let show = |path: std::path::PathBuf| {
        let text = fs::read_to_string(&path).ok()?;
        Some(format!(
            "{}: {}",
            path.file_name()?.display(),
            text.trim_end()
        ))
    };
    let mut contents: Vec<_> = paths.filter_map(show).collect();
    contents.sort();
    contents
}

#[test]
fn a_side_file_replaces_its_own_and_no_other() {
    let folder = tempfile::tempdir().unwrap();
    let (folder, path) = (folder.path(), folder.path().join("out.list"));
    put(folder, "out.png", "mine");
    for image in ["first", "first", "second"] {
        save(&embedding(&[image]), &path);
        let own = format!("out_2.png: {image}");
        assert_eq!(
            contents(folder),
            ["out.list: out_2.png", "out.png: mine", &own]
        );
    }

    // The scene now needs that file as it is.
    let mut scene = embedding(&["third"]);
    scene.add(Texture::from_path("out_2.png").in_folder(folder));
    save(&scene, &path);
    assert_eq!(
        contents(folder)[2..],
        ["out_2.png: second", "out_3.png: third"]
    );
}

#[test]
fn copies_of_textures_keep_apart() {
    let root = tempfile::tempdir().unwrap();
    let (root, mut scene) = (root.path(), Scene::new());
    for name in ["a/oak.png", "b/OAK.png", "out/here.png"] {
        put(root, name, name);
        scene.add(Texture::from_path(name).in_folder(root));
    }
    let mut options = WriteOptions::default();
    options.copy_textures = true;
    write(
        &List,
        &scene,
        Destination::path(root.join("out/x.list")),
        &options,
    )
    .unwrap();
    let list = "x.list: x_oak.png\nx_OAK_2.png\nhere.png";
    let copies = ["x_OAK_2.png: b/OAK.png", "x_oak.png: a/oak.png"];
    assert_eq!(
        contents(&root.join("out"))[1..],
        [list, copies[0], copies[1]]
    );
}

#[test]
fn if_the_last_file_cannot_take_its_place_the_others_are_put_back() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    put(folder, "old", "old");
    let files = ["old", "new", "last"].map(|name| {
        let mut file = PendingFile::create(folder.join(name)).unwrap();
        file.write_all(b"written").unwrap();
        file.close().unwrap()
    });
    put(folder, "last/in the way", "");
    assert!(ClosedFile::commit_all(files).is_err());
    assert_eq!(contents(folder), ["old: old"]);
}

#[test]
fn a_stream_gets_nothing_after_a_warning_that_is_not_allowed() {
    let mut scene = embedding(&["image"]);
    scene.add(Texture::from_path("named.png"));
    let (mut options, mut out) = (WriteOptions::default(), Vec::new());
    options.on_warning = OnWarning::Fail;
    options.allowed_warnings = vec![WarningKind::Note];
    let error = write(&List, &scene, Destination::stream(&mut out), &options).unwrap_err();
    assert_eq!((error.warnings().len(), out.len()), (1, 0));

    options.allowed_warnings = vec![WarningKind::Lost];
    write(&List, &scene, Destination::stream(&mut out), &options).unwrap();
    assert_eq!(out, b"named.png\n");
}

#[cfg(unix)]
#[test]
fn side_files_follow_a_link_and_files_keep_their_owner_and_mode() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};

    let root = tempfile::tempdir().unwrap();
    let (real, link) = (
        root.path().join("far/real.list"),
        root.path().join("link.list"),
    );
    put(root.path(), "far/real.list", "");
    symlink("far/real.list", &link).unwrap();
    fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
    // Only the superuser may give a file away. Others check the mode alone.
    let _ = chown(&real, Some(4321), Some(4321));
    let status = || {
        fs::metadata(&real)
            .map(|file| (file.uid(), file.gid(), file.mode()))
            .unwrap()
    };
    let before = status();
    save(&embedding(&["image"]), &link);
    assert_eq!(status(), before);
    assert_eq!(
        contents(&root.path().join("far")),
        ["real.list: real.png", "real.png: image"]
    );
}
