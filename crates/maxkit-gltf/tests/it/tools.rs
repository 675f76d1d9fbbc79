//! Checks by other programs: Khronos's validator, and assimp.

use std::collections::BTreeMap;
use std::fs;
use std::io::{Seek, Write};
use std::path::Path;
use std::process::{Command, Output};

use maxkit_math::{Box3, Point3};
use maxkit_scene::{Scene, Texture};

use super::support::{Gltf, PNG, Read, Written, all_bounds, assert_same_bounds, textured};
use super::support::{assert_same_points, map_all, posed_corners, through_archive};
use super::{awkward, motion, textures, whole};
use serde_json::json;

/// Runs a script from the validator's folder.
fn script(name: &str) -> Command {
    let validator = std::env::var_os("MAXKIT_GLTF_VALIDATOR");
    let validator = validator.expect("MAXKIT_GLTF_VALIDATOR must name validate-gltf.js");
    let mut command = Command::new("node");
    command.arg(Path::new(&validator).with_file_name(name));
    command
}

fn validate(path: &Path) -> Output {
    script("validate-gltf.js")
        .arg(path)
        .output()
        .expect("node must be installed")
}

/// Gives a script its jobs, one to a line.
pub(super) fn run_jobs(name: &str, jobs: &[String]) -> Output {
    let mut input = tempfile::tempfile().unwrap();
    writeln!(input, "{}", jobs.join("\n")).unwrap();
    input.rewind().unwrap();
    script(name)
        .stdin(input)
        .output()
        .expect("node must be installed")
}

#[track_caller]
pub(super) fn stdout(run: Output) -> String {
    assert!(
        run.status.success(),
        "{}",
        String::from_utf8_lossy(&run.stderr)
    );
    String::from_utf8(run.stdout).unwrap()
}

/// Writes a model as it is and mapped, directly and by way of an archive, and returns the jobs for
/// `compare-gltf.js`.
pub(super) fn round_trips(input: &Path, stem: &Path) -> Vec<String> {
    let mut scene = Read::file(input)
        .unwrap_or_else(|cause| panic!("{cause}"))
        .scene;
    let mut jobs = Vec::new();
    for mode in ["same", "mapped"] {
        if mode == "mapped" {
            map_all(&mut scene);
        }
        for (extension, scene) in [
            ("glb", &scene),
            ("gltf", &through_archive(&scene, stem.parent())),
        ] {
            let output = stem.with_extension(format!("{mode}.{extension}"));
            Written::to(scene, &output).unwrap_or_else(|cause| panic!("{input:?}: {cause}"));
            jobs.push(format!("{mode}\t{}\t{}", input.display(), output.display()));
        }
    }
    jobs
}

#[test]
#[ignore = "needs glTF-Transform and the glTF validator"]
fn a_file_with_everything_comes_through_whole() {
    let folder = tempfile::tempdir().unwrap();
    let input = folder.path().join("in.gltf");
    fs::write(&input, whole::everything().text()).unwrap();
    let jobs = round_trips(&input, &folder.path().join("out"));
    assert_eq!(
        stdout(run_jobs("compare-gltf.js", &jobs)).trim(),
        "4 of 4 files are whole"
    );
    // The comparison can fail: the mapped file is not the same.
    assert!(
        !run_jobs("compare-gltf.js", &[jobs[2].replacen("mapped", "same", 1)])
            .status
            .success()
    );
}

/// Checks that three.js puts the corners of `file`, which was written from `scene`, where the scene
/// has them. `animation` is the place of the one that plays. Returns how many it compared.
pub(super) fn assert_plays_alike(
    scene: &Scene,
    file: &Path,
    animation: Option<usize>,
    seconds: &[f64],
) -> usize {
    let jobs = seconds
        .iter()
        .map(|time| json!({"file": file, "animation": animation, "time": time}).to_string());
    let poses = stdout(run_jobs("pose-gltf.mjs", &Vec::from_iter(jobs)));
    let mut count = 0;
    for (&time, pose) in seconds.iter().zip(poses.lines()) {
        let theirs: BTreeMap<usize, Vec<[f32; 3]>> = serde_json::from_str(pose).unwrap();
        let theirs = theirs
            .into_values()
            .flatten()
            .map(|[x, y, z]| Point3::new(x, -z, y));
        let ours = posed_corners(scene, animation, time);
        assert_same_points(
            &Vec::from_iter(theirs),
            &ours,
            &format!("{file:?} at {time}"),
        );
        count += ours.len();
    }
    count
}

#[test]
#[ignore = "needs three.js and the glTF validator"]
fn animated_scenes_are_valid_and_play_alike_in_three_js() {
    let folder = tempfile::tempdir().unwrap();
    for (name, scene) in motion::scenes() {
        let file = folder.path().join(format!("{name}.glb"));
        Written::to(&scene, &file).unwrap();
        assert!(assert_plays_alike(&scene, &file, Some(0), &motion::TIMES) > 0);
    }
    stdout(validate(folder.path()));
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
