//! What ends up on disk when jobs meet, repeat or are stopped.

use std::fs;

use serde_json::Value;

use crate::sandbox::{ROOM, Sandbox};

const PAINTED: &str = "v 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nusemtl paint\nf 1/1 2/1 3/1\n";

fn painted(sandbox: &Sandbox, model: &str, image: &str) {
    sandbox.write(
        &format!("in/{model}.obj"),
        format!("mtllib {model}.mtl\n{PAINTED}"),
    );
    sandbox.write(
        &format!("in/{model}.mtl"),
        format!("newmtl paint\nmap_Kd {image}\n"),
    );
    sandbox.write(&format!("in/{image}"), model);
}

/// The content of the texture file that an OBJ's library names.
fn texture_of(sandbox: &Sandbox, folder: &str, model: &str) -> String {
    let library = sandbox.read(&format!("{folder}/{model}.mtl"));
    let name = library
        .lines()
        .find_map(|line| line.strip_prefix("map_Kd "));
    sandbox.read(&format!("{folder}/{}", name.unwrap()))
}

fn listing(sandbox: &Sandbox, folder: &str) -> Vec<String> {
    let entries = fs::read_dir(sandbox.path(folder)).unwrap();
    let mut names =
        Vec::from_iter(entries.map(|it| it.unwrap().file_name().into_string().unwrap()));
    names.sort();
    names
}

#[test]
fn jobs_that_want_one_name_each_keep_their_own_texture() {
    let sandbox = Sandbox::new();
    let models = [("a", "b_c_d.png"), ("a_b", "c_d.png"), ("a_b_c", "d.png")];
    models
        .iter()
        .for_each(|(model, image)| painted(&sandbox, model, image));
    for folder in ["one", "two", "three"] {
        sandbox.ok(&format!(
            "convert in --output-dir {folder} --copy-textures -j 3"
        ));
        for (model, _) in models {
            assert_eq!(texture_of(&sandbox, folder, model), model);
        }
        assert_eq!(listing(&sandbox, folder).len(), 9);
    }
}

#[test]
fn an_archive_takes_copies_of_its_textures() {
    let sandbox = Sandbox::new();
    painted(&sandbox, "shelf", "pine.png");
    painted(&sandbox, "door", "oak.png");
    fs::create_dir(sandbox.path("out")).unwrap();
    sandbox.ok("convert in/shelf.obj in/door.obj --node shelf --copy-textures -o out/a.mkit");
    assert_eq!(listing(&sandbox, "out"), ["a.mkit", "a_pine.png"]);
    fs::remove_dir_all(sandbox.path("in")).unwrap();
    sandbox.ok("convert out/a.mkit -o out/b.obj");
    assert_eq!(texture_of(&sandbox, "out", "b"), "shelf");
}

#[test]
fn a_folder_that_is_converted_into_itself_again_gains_no_files() {
    let sandbox = Sandbox::new();
    sandbox.write("in/room.obj", ROOM);
    sandbox.write("in/hall.obj", ROOM);
    sandbox.write(
        "in/hall.gltf",
        r#"{"asset": {"version": "2.0"}, "nodes": [{}]}"#,
    );
    for _ in 0..3 {
        sandbox.ok("convert in --output-dir in --to glb");
        let made = [
            "hall.glb",
            "hall.gltf",
            "hall.obj",
            "hall_obj.glb",
            "room.glb",
            "room.obj",
        ];
        assert_eq!(listing(&sandbox, "in"), made);
    }
    sandbox.write("in/room.obj", ROOM.replace("Floor", "Rug"));
    sandbox.ok("convert in --output-dir in --to glb");
    assert_eq!(sandbox.inspect("in/room.glb")["nodes"][0]["name"], "Rug");

    // An archive may have been edited since, so it is never taken for an old output.
    sandbox.write("work/room.obj", ROOM);
    sandbox.ok("convert vase.obj -o work/room.mkit");
    let archive = fs::read(sandbox.path("work/room.mkit")).unwrap();
    let run = sandbox.run("convert work --output-dir work --to mkit");
    assert_eq!(run.status.code(), Some(1));
    assert_eq!(fs::read(sandbox.path("work/room.mkit")).unwrap(), archive);
}

#[test]
fn one_output_is_reported_as_json_too() {
    let sandbox = Sandbox::new();
    let report: Value =
        serde_json::from_str(&sandbox.ok("convert room.obj -o a.vrm --json")).unwrap();
    assert_eq!(
        (&report["written"], &report["files"][0]["output"]),
        (&1.into(), &"a.vrm".into())
    );
    assert_eq!(sandbox.inspect("a.vrm")["format"], "glb");

    let failed = sandbox.run("convert room.obj -o nowhere/a.obj --json");
    let report: Value = serde_json::from_slice(&failed.stdout).unwrap();
    assert_eq!(
        report["files"][0]["error"],
        "nowhere/a.obj: the folder nowhere does not exist"
    );
    assert_eq!(failed.status.code(), Some(1));
    assert_eq!(
        sandbox
            .run("convert room.obj -o - --to obj --json")
            .status
            .code(),
        Some(2)
    );
}

#[test]
fn a_flag_without_effect_gets_a_note_and_fails_nothing() {
    let sandbox = Sandbox::new();
    for flags in [
        "--allow lost",
        "--separate-bin --strict",
        "--time 1",
        "--frame 2",
        "--for-release 1",
    ] {
        let run = sandbox.run(&format!("convert room.obj -o a.glb {flags}"));
        let note = format!("{} has no effect", flags.split(' ').next().unwrap());
        assert!(
            run.status.success() && String::from_utf8(run.stderr).unwrap().contains(&note),
            "{flags}"
        );
    }
    assert!(
        sandbox
            .run("convert room.obj -o a.gltf --separate-bin")
            .stderr
            .is_empty()
    );
}

#[cfg(unix)]
#[test]
fn a_signal_leaves_the_old_file_and_no_temporary_one() {
    use std::os::unix::process::ExitStatusExt;

    use maxkit::prelude::*;

    // Writing this takes minutes.
    let (sandbox, mut scene) = (Sandbox::new(), Scene::new());
    let mut ball = SphereObject::new(1.0);
    ball.segments = 300;
    let ball = scene.add(ball);
    for _ in 0..2000 {
        let node = scene.add_node(Node::new("Ball"));
        scene.set_object(node, ball).unwrap();
    }
    sandbox.save("balls.mkit", &scene);
    sandbox.write("out/a.obj", "old");
    let mut child = sandbox
        .command("convert balls.mkit -o out/a.obj")
        .spawn()
        .unwrap();
    while listing(&sandbox, "out").len() < 2 && child.try_wait().unwrap().is_none() {
        std::thread::sleep(std::time::Duration::from_millis(2));
    }
    let kill = format!("kill -TERM {}", child.id());
    std::process::Command::new("sh")
        .args(["-c", &kill])
        .status()
        .unwrap();
    assert_eq!(child.wait().unwrap().signal(), Some(15));
    assert_eq!(listing(&sandbox, "out"), ["a.obj"]);
    assert_eq!(sandbox.read("out/a.obj"), "old");
}
