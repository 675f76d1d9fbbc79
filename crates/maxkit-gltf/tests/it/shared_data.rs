//! Public glTF files, checked by other programs.

use std::fs;
use std::path::{Path, PathBuf};

use maxkit_scene::{Morpher, Skin};

use super::support::{Read, Written};
use super::tools::{assert_plays_alike, round_trips, run_jobs, stdout};

fn models() -> Vec<PathBuf> {
    let data = std::env::var_os("MAXKIT_TEST_DATA").expect("MAXKIT_TEST_DATA must name the data");
    let (mut pending, mut models) = (vec![Path::new(&data).join("models")], Vec::new());
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(
                fs::read_dir(path)
                    .unwrap()
                    .map(|entry| entry.unwrap().path()),
            );
        } else if path
            .extension()
            .is_some_and(|it| it == "gltf" || it == "glb")
        {
            models.push(path);
        }
    }
    models.sort();
    assert!(
        models.len() >= 207,
        "only {} models were found",
        models.len()
    );
    models
}

#[test]
#[ignore = "needs MAXKIT_TEST_DATA, the feature compression, glTF-Transform and the validator"]
fn every_model_comes_through_whole() {
    let folder = tempfile::tempdir().unwrap();
    let models = models().into_iter().enumerate();
    let jobs = Vec::from_iter(
        models.flat_map(|(at, model)| round_trips(&model, &folder.path().join(at.to_string()))),
    );
    let count = jobs.len();
    assert_eq!(
        stdout(run_jobs("compare-gltf.js", &jobs)).trim(),
        format!("{count} of {count} files are whole")
    );
}

#[test]
#[ignore = "needs MAXKIT_TEST_DATA, the feature compression and three.js"]
fn skins_and_morphs_play_as_in_three_js() {
    let folder = tempfile::tempdir().unwrap();
    let mut played = 0;
    for model in models() {
        let scene = Read::file(&model).unwrap().scene;
        let graph = scene.graph();
        let skins = Vec::from_iter(graph.objects_of::<Skin>());
        // three.js reads four weights of a vertex.
        let is_playable = skins
            .iter()
            .all(|(_, skin)| skin.weights.most_influences() <= 4);
        let is_deformed = !skins.is_empty() || graph.objects_of::<Morpher>().next().is_some();
        if is_playable && is_deformed {
            let file = folder
                .path()
                .join(model.file_name().unwrap())
                .with_extension("glb");
            Written::to(&scene, &file).unwrap();
            let middle = scene
                .animations()
                .count()
                .checked_sub(1)
                .map(|last| last / 2);
            assert_plays_alike(&scene, &file, middle, &[0.0, 0.21, 0.5, 0.87, 1.9]);
            played += 1;
        }
    }
    assert!(played >= 25, "only {played} models were played");
}
