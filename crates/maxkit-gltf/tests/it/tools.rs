//! Checks by other programs: Khronos's validator, and assimp.

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

use maxkit_math::{Box3, Point3};
use maxkit_scene::{Scene, Texture};

use super::support::{Gltf, PNG, Read, Written, all_bounds, assert_same_bounds, textured};
use super::{awkward, textures};

fn validate(path: &Path) -> Output {
    let script = std::env::var_os("MAXKIT_GLTF_VALIDATOR");
    let script = script.expect("MAXKIT_GLTF_VALIDATOR must name validate-gltf.js");
    Command::new("node")
        .arg(script)
        .arg(path)
        .output()
        .expect("node must be installed")
}

#[test]
#[ignore = "needs the glTF validator"]
fn the_validator_accepts_all_that_is_written() {
    let root = tempfile::tempdir().unwrap();
    let out = root.path().join("out");
    fs::create_dir(&out).unwrap();
    let scenes = [awkward::scenes(), textures::scenes(root.path())];
    let count = 2 * scenes.iter().flatten().count();
    for (name, scene) in scenes.iter().flatten() {
        for extension in ["gltf", "glb"] {
            Written::to(scene, &out.join(format!("{name}.{extension}"))).unwrap();
        }
    }
    let run = validate(&out);
    assert!(
        run.status.success(),
        "{}",
        String::from_utf8_lossy(&run.stderr)
    );
    assert_eq!(
        String::from_utf8_lossy(&run.stdout).trim(),
        format!("{count} of {count} files are valid")
    );

    // Its positions have no bounds.
    let invalid = root.path().join("invalid.gltf");
    fs::write(&invalid, Gltf::triangle().text()).unwrap();
    assert!(!validate(&invalid).status.success());
}

fn assimp_export(from: &Path, to: &Path, format: &str) {
    let mut command = Command::new("assimp");
    command
        .arg("export")
        .args([from, to])
        .arg(format!("-f{format}"));
    let run = command.output().expect("assimp must be installed");
    assert!(
        run.status.success(),
        "{from:?}: {}",
        String::from_utf8_lossy(&run.stdout)
    );
}

fn whole_bounds(scene: &Scene) -> Box3 {
    all_bounds(scene)
        .iter()
        .flat_map(|bounds| [bounds.min, bounds.max])
        .collect()
}

#[test]
#[ignore = "needs assimp"]
fn assimp_reads_ours_and_we_read_its() {
    let folder = tempfile::tempdir().unwrap();
    let mut scenes = awkward::scenes();
    // assimp takes a file without meshes for a failure.
    scenes.retain(|(_, scene)| !all_bounds(scene).is_empty());
    scenes.push(("textured", textured(Texture::from_bytes(PNG))));
    for (name, scene) in scenes {
        for (extension, format) in [("gltf", "gltf2"), ("glb", "glb2")] {
            let ours = folder.path().join(format!("{name}.{extension}"));
            Written::to(&scene, &ours).unwrap();

            // In OBJ, assimp has applied the transforms itself.
            let flat = ours.with_extension("obj");
            assimp_export(&ours, &flat, "obj");
            let text = fs::read_to_string(&flat).unwrap();
            let vertices = text
                .lines()
                .filter_map(|line| line.strip_prefix("v "))
                .map(|line| {
                    let numbers = Vec::from_iter(
                        line.split_whitespace()
                            .map(|word| word.parse::<f32>().unwrap()),
                    );
                    Point3::new(numbers[0], -numbers[2], numbers[1])
                });
            assert_same_bounds(&[vertices.collect()], &[whole_bounds(&scene)], name);

            let theirs = folder.path().join(format!("assimp-{name}.{extension}"));
            assimp_export(&ours, &theirs, format);
            let read = Read::file(&theirs).unwrap();
            assert_same_bounds(&[whole_bounds(&read.scene)], &[whole_bounds(&scene)], name);
        }
    }
}
