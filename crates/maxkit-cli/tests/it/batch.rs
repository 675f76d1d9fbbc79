use serde_json::{Value, json};

use crate::sandbox::{ROOM, Sandbox, of_nodes};

fn library() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("in/room.obj", ROOM);
    sandbox.write("in/deep/sloppy.OBJ", format!("{ROOM}f 1 2\n"));
    sandbox.write("in/broken.obj", "v 1 zero 0\n");
    sandbox.write("in/notes.txt", "no model");
    sandbox.ok("convert vase.obj -o in/room.mkit");
    sandbox
}

#[test]
fn a_batch_goes_on_past_a_bad_file_and_keeps_outputs_apart() {
    let sandbox = library();
    let run = sandbox.run("convert in vase.obj missing.obj --output-dir in/out --to glb --json");
    assert_eq!(run.status.code(), Some(1));
    let summary = "summary: 4 of 6 files written, 1 with warnings; 2 failed\n";
    assert!(String::from_utf8(run.stderr).unwrap().ends_with(summary));

    let report: Value = serde_json::from_slice(&run.stdout).unwrap();
    let outputs = report["files"].as_array().unwrap().iter();
    let outputs = outputs.map(|file| Some(file["output"].as_str()?.replace('\\', "/")));
    let expected = [
        "",
        "deep/sloppy.glb",
        "room.glb",
        "room_obj.glb",
        "vase.glb",
        "",
    ];
    let expected = expected.map(|name| (!name.is_empty()).then(|| format!("in/out/{name}")));
    assert_eq!(Vec::from_iter(outputs), expected);
    assert!(
        report["files"][0]["error"]
            .as_str()
            .unwrap()
            .contains("line 1")
    );
    assert_eq!(report["files"][1]["problems"][0]["kind"], "repaired");
    assert_eq!(
        of_nodes(&sandbox.inspect("in/out/room_obj.glb"), "name"),
        json!(["Floor", "Wall"])
    );

    // The outputs lie inside the input folder, and are not taken for inputs.
    let again =
        sandbox.run("convert in vase.obj missing.obj --output-dir in/out --to glb --json -j 1");
    assert_eq!(again.stdout, run.stdout);
}

#[test]
fn a_batch_maps_each_file_as_a_single_run_would() {
    let sandbox = library();
    sandbox.ok("map room.obj vase.obj --output-dir out --type box --tile 2");
    sandbox.ok("map vase.obj -o single.obj --type box --tile 2");
    assert_eq!(sandbox.read("out/vase.obj"), sandbox.read("single.obj"));
}

#[test]
fn no_output_replaces_another_input() {
    let sandbox = library();
    let before = std::fs::read(sandbox.path("in/room.mkit")).unwrap();
    sandbox.ok("convert in/room.obj in/room.mkit --output-dir in --to mkit");
    assert_eq!(std::fs::read(sandbox.path("in/room.mkit")).unwrap(), before);
    assert_eq!(
        sandbox.inspect("in/room_obj.mkit")["nodes"][0]["name"],
        "Floor"
    );
}
