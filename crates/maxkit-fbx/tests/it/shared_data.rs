//! A sample of public `.max` scenes and glTF models, taken to FBX. `MAXKIT_FBX_MODELS` may name a
//! folder or a file to take whole in place of them.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use maxkit_anim::Time;
use maxkit_io::{ReadOptions, Reader, Source, Warning, WarningKind};
use maxkit_refgraph::Handle;
use maxkit_scene::{Node, Scene, Skin};

use crate::autodesk::{as_autodesk_reads, compare};
use crate::shapes::{clips, differences, five_frames, posed};
use crate::support::{read, write};

fn reader(path: &Path) -> Option<&'static dyn Reader> {
    match path.extension()?.to_ascii_lowercase().to_str()? {
        "max" => Some(&maxkit_max::Max),
        "gltf" | "glb" => Some(&maxkit_gltf::Gltf),
        "fbx" => Some(&maxkit_fbx::Fbx),
        _ => None,
    }
}

/// Calls `check` with every `step`th model of the corpus and of these further folders of the data,
/// and fails with all that it has to say.
fn check_models(
    step: usize,
    further: &[&str],
    check: &mut dyn FnMut(&mut Scene) -> Result<(), String>,
) {
    let unpacked = tempfile::tempdir().unwrap();
    let (mut pending, step) = match env::var_os("MAXKIT_FBX_MODELS") {
        Some(own) => (vec![own.into()], 1),
        None => (shared_folders(unpacked.path(), further), step),
    };
    let mut models = BTreeSet::new();
    while let Some(path) = pending.pop() {
        match fs::read_dir(&path) {
            Ok(entries) => pending.extend(entries.map(|entry| entry.unwrap().path())),
            Err(_) => models.extend(reader(&path).map(|_| path)),
        }
    }
    let (mut faults, mut count) = (Vec::new(), 0);
    for path in models.iter().skip(step - 1).step_by(step) {
        let (mut scene, source) = (Scene::new(), Source::path(path));
        // The readers' own tests see to the files that they refuse.
        if maxkit_io::read(
            reader(path).unwrap(),
            &mut scene,
            source,
            &ReadOptions::default(),
        )
        .is_ok()
        {
            count += 1;
            faults.extend(
                check(&mut scene)
                    .err()
                    .map(|fault| format!("{}: {fault}", path.display())),
            );
        }
    }
    assert!(
        count > 0 && count * step * 10 >= models.len() * 9,
        "only {count} models were read"
    );
    assert!(
        faults.is_empty(),
        "{} of {count} models:\n{}",
        faults.len(),
        faults.join("\n")
    );
}

fn shared_folders(unpacked: &Path, further: &[&str]) -> Vec<PathBuf> {
    let data = PathBuf::from(
        env::var_os("MAXKIT_TEST_DATA").expect("MAXKIT_TEST_DATA must name the data"),
    );
    for archive in ["corpus/scenes.tar.xz", "corpus/more-scenes.tar.xz"] {
        let mut tar = Command::new("tar");
        assert!(
            tar.arg("-xJf")
                .arg(data.join(archive))
                .arg("-C")
                .arg(unpacked)
                .status()
                .unwrap()
                .success()
        );
    }
    let further = further.iter().map(|name| data.join(name));
    further.chain([unpacked.to_owned()]).collect()
}

/// The nodes whose shapes may have changed. A warning of data that is merely left out is no excuse.
fn excused(warnings: &[Warning]) -> BTreeSet<&str> {
    let is_of_data =
        |it: &Warning| it.kind() == WarningKind::Lost && it.message().ends_with("left out");
    warnings
        .iter()
        .filter(|it| !is_of_data(it))
        .filter_map(Warning::node)
        .collect()
}

#[test]
#[ignore = "needs MAXKIT_TEST_DATA and tar"]
fn a_sample_of_models_comes_back_with_its_shapes_or_with_a_warning() {
    check_models(8, &["models", "fbx"], &mut |scene| {
        let (bytes, warnings) = write(scene);
        let mut copy = read(&bytes).map_err(|error| error.to_string())?.scene;
        let excused = excused(&warnings);
        let mut moments = vec![(None, Time::ZERO)];
        for (place, range) in clips(scene).into_iter().enumerate() {
            moments.extend(
                five_frames(scene, range)
                    .into_iter()
                    .map(|time| (Some(place), time)),
            );
        }
        for (animation, time) in moments {
            let (mut original, again) = (
                posed(scene, animation, time),
                posed(&mut copy, animation, time),
            );
            // The other scenes of a glTF file are not written.
            original.retain(|shape| !shape.hidden || again.iter().any(|it| it.hidden));
            let mut missed = differences(&original, &again, 1e-3);
            missed.retain(|name, _| !excused.contains(name.as_str()));
            if let Some(first) = missed.first_key_value() {
                return Err(format!(
                    "{animation:?} at {time:?}: {} nodes, such as {first:?}",
                    missed.len()
                ));
            }
        }
        Ok(())
    });
}

#[test]
#[ignore = "needs MAXKIT_TEST_DATA, tar and FBX2glTF"]
fn the_sdk_sees_a_sample_of_the_corpus_as_they_are() {
    check_models(24, &[], &mut |scene| {
        let (bytes, warnings) = write(scene);
        let mut theirs = as_autodesk_reads(&bytes)?;
        let excused = excused(&warnings);
        let is_excused_mesh = |scene: &Scene, node: Handle<Node>| {
            excused.contains(scene[node].name.as_str()) && scene.mesh(node).unwrap().is_some()
        };
        // FBX2glTF keeps four weights of a vertex.
        let has_more_weights =
            (scene.graph().objects_of::<Skin>()).any(|(_, it)| it.weights.most_influences() > 4);
        if has_more_weights || scene.nodes().any(|node| is_excused_mesh(scene, node)) {
            return Ok(());
        }
        compare(scene, &mut theirs).map(drop)
    });
}
