use crate::sandbox::Sandbox;

#[test]
fn bad_input_names_its_cause_and_leaves_the_output_whole() {
    let sandbox = Sandbox::new();
    sandbox.write("out.obj", "old");
    sandbox.write("broken.obj", "v 0 0 0\nv 1 zero 0\n");
    sandbox.write("range.obj", "v 0 0 0\nv 1 0 0\nf 1 2 9\n");
    sandbox.write("empty.obj", "");
    sandbox.write(
        "lost.obj",
        "mtllib lost.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl Red\nf 1 2 3\n",
    );
    for name in ["junk.max", "junk.glb", "junk.mkit"] {
        sandbox.write(name, "This is a letter, and not a model at all.");
    }
    insta::assert_snapshot!(sandbox.transcript(&[
        "map broken.obj -o out.obj --type box",
        "map range.obj -o out.obj --type box",
        "map empty.obj -o out.obj --type box",
        "map missing.obj -o out.obj --type box",
        "map room.obj -o out.obj --type box --size 1,0,1",
        "map room.obj -o out.obj --type box --node Roof",
        "map room.obj -o nowhere/out.obj --type box",
        "map room.obj -o out.obj --type box --channel 2 --strict",
        "convert lost.obj -o out.obj --strict",
        "convert room.obj -o out.max",
        "convert room.dae -o out.obj",
        "convert junk.max -o out.obj",
        "convert junk.glb -o out.obj",
        "convert junk.mkit -o out.obj",
        "convert room.obj -o out.obj --max-file-bytes 10",
        "inspect room.obj --max-placed-faces 1",
        "inspect room.obj --thumbnail out.png",
        "preview room.obj -o out.obj",
    ]));
    assert_eq!(sandbox.read("out.obj"), "old");
}

#[test]
fn bad_flags_are_usage_errors() {
    insta::assert_snapshot!(Sandbox::new().transcript(&[
        "map room.obj -o out.obj",
        "map room.obj -o out.obj --type cone",
        "map room.obj -o out.obj --type box --tile 1,nan",
        "map room.obj -o out.obj --type box --size 1,2",
        "map room.obj -o out.obj --type box --flip x",
        "map room.obj -o out.obj --type box --channel 100",
        "map room.obj -o out.obj --type box --real-world --matrix 1,0,0,0,1,0,0,0,1,0,0,0",
        "inspect room.obj --json --dot",
    ]));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let sandbox = Sandbox::new();
    let output = sandbox
        .command("inspect room.obj")
        .stdout(writer)
        .output()
        .unwrap();
    assert!(
        output.status.success() && output.stderr.is_empty(),
        "{output:?}"
    );
}
