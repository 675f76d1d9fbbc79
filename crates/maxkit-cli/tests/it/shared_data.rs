use std::fs;
use std::path::PathBuf;

use serde_json::Value;

use crate::sandbox::{Sandbox, face_uvws, of_nodes};

fn folder(name: &str) -> PathBuf {
    PathBuf::from(std::env::var_os("MAXKIT_TEST_DATA").expect("MAXKIT_TEST_DATA is set")).join(name)
}

#[test]
#[ignore = "needs MAXKIT_TEST_DATA"]
fn map_gives_the_coordinates_that_3ds_max_gave() {
    let sandbox = Sandbox::new();
    let cases = fs::read_to_string(folder("mapping").join("cases.tsv")).unwrap();
    assert!(cases.lines().count() > 1);
    for case in cases.lines().skip(1) {
        let [file, flags, tolerance] = case.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{case}")
        };
        let tolerance: f32 = tolerance.parse().unwrap();
        let source = fs::read_to_string(folder("mapping").join(file)).unwrap();
        sandbox.write("in.obj", &source);
        sandbox.ok(&format!("map in.obj -o out.obj {flags}"));
        let (ours, theirs) = (face_uvws(&sandbox.read("out.obj")), face_uvws(&source));
        assert_eq!(ours.len(), theirs.len(), "{file}");
        for (ours, theirs) in ours.iter().zip(&theirs) {
            assert_eq!(ours.len(), theirs.len(), "{file}");
            // A vertex on the seam falls either way, which moves its whole face by one tile.
            let shift = (ours[0][0] - theirs[0][0]).round();
            for (a, b) in ours.iter().zip(theirs) {
                let errors = [a[0] - b[0] - shift, a[1] - b[1], a[2] - b[2]];
                assert!(
                    errors.iter().all(|error| error.abs() <= tolerance),
                    "{file}: {ours:?} {theirs:?}"
                );
            }
        }
    }
}

#[test]
#[ignore = "needs MAXKIT_TEST_DATA"]
fn inspect_reports_what_each_max_file_holds() {
    let sandbox = Sandbox::new();
    let expected: Value =
        serde_json::from_slice(&fs::read(folder("scenes").join("expected.json")).unwrap()).unwrap();
    assert!(!expected.as_object().unwrap().is_empty());
    for (file, expected) in expected.as_object().unwrap() {
        sandbox.write("in.max", fs::read(folder("scenes").join(file)).unwrap());
        let report = sandbox.inspect("in.max");
        assert_eq!(
            [&report["objects"], &report["references"]],
            [&expected["objects"], &expected["references"]],
            "{file}"
        );
        let sorted = |names: Value| {
            let mut names: Vec<String> = serde_json::from_value(names).unwrap();
            names.sort();
            names
        };
        assert_eq!(
            sorted(of_nodes(&report, "name")),
            sorted(expected["node_names"].clone()),
            "{file}"
        );
    }
}
