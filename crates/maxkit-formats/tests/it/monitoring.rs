//! Following and cancelling, at every report of every format.

use std::fs;
use std::ops::ControlFlow;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::{Arc, Mutex};

use maxkit_anim::{Time, Track};
use maxkit_formats::*;
use maxkit_math::Point3;
use maxkit_refgraph::UndoLimit;
use maxkit_scene::controllers::PositionConstraint;
use maxkit_scene::{BoxObject, Node, Scene};

const FORMATS: [Format; 4] = [Format::Obj, Format::Glb, Format::Fbx, Format::Mkit];

/// Cancels at the report of this number.
fn recorder(last: usize) -> (Monitor, Arc<Mutex<Vec<Progress>>>) {
    let heard = Arc::new(Mutex::new(Vec::new()));
    let reports = heard.clone();
    let monitor = Monitor::new(move |progress| {
        let mut reports = reports.lock().unwrap();
        reports.push(progress);
        match reports.len() > last {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        }
    });
    (monitor, heard)
}

/// Two boxes. One follows the other, so its movement must be sampled.
fn sliding_boxes() -> Scene {
    let mut scene = Scene::new();
    let [leader, follower] = [1.0, 2.0].map(|size| {
        let node = scene.add_node(Node::new("Box"));
        let cube = scene.add(BoxObject::new(size, size, size));
        scene.set_object(node, cube).unwrap();
        node
    });
    let keys = [
        (Time::ZERO, Point3::ZERO),
        (Time::from_seconds(0.1), Point3::X),
    ];
    let slide = Track::linear(keys).unwrap();
    scene.animate(leader, "position", slide).unwrap();
    let following = scene.add_constraint(PositionConstraint::default(), &[(leader, 1.0)]);
    scene
        .set_controller(follower, "position", None, Some(following.unwrap().any()))
        .unwrap();
    scene
}

#[test]
fn a_cancelled_import_leaves_the_scene_and_its_history_as_they_were() {
    let folder = tempfile::tempdir().unwrap();
    let is_readable = |format: &Format| *format != Format::Fbx || cfg!(feature = "fbx-read");
    for format in FORMATS.into_iter().filter(is_readable) {
        let path = folder.path().join(format!("boxes.{format}"));
        save(&sliding_boxes(), &path, &WriteOptions::default()).unwrap();
        let mut scene = sliding_boxes();
        scene.graph_mut().set_undo_limit(UndoLimit::Unlimited);
        let (before, mut options) = (scene.graph().dump(), ReadOptions::default());
        for last in 0.. {
            let heard;
            (options.monitor, heard) = recorder(last);
            let Err(error) = import(&mut scene, &path, &options) else {
                let (heard, size) = (heard.lock().unwrap(), fs::metadata(&path).unwrap().len());
                assert!(last > 1 && heard.len() == last, "{format}");
                assert!(
                    heard
                        .iter()
                        .any(|it| (it.phase, it.done, it.total)
                            == (Phase::Reading, size, Some(size)))
                );
                break;
            };
            assert_eq!(error.kind(), ErrorKind::Cancelled, "{format} at {last}");
            assert_eq!(heard.lock().unwrap().len(), last + 1);
            assert_eq!(scene.graph().dump(), before);
            assert_eq!(scene.graph().undo_names().len(), 0);
        }
    }
}

#[test]
fn a_cancelled_save_leaves_the_folder_as_it_was() {
    for format in FORMATS {
        let folder = tempfile::tempdir().unwrap();
        let (path, mut options) = (
            folder.path().join(format!("boxes.{format}")),
            WriteOptions::default(),
        );
        fs::write(&path, "old").unwrap();
        for last in 0.. {
            let heard;
            (options.monitor, heard) = recorder(last);
            let Err(error) = save(&sliding_boxes(), &path, &options) else {
                let has = |phase| heard.lock().unwrap().iter().any(|it| it.phase == phase);
                assert!(has(Phase::Writing));
                assert_eq!(has(Phase::Evaluating), format != Format::Mkit);
                assert_eq!(
                    has(Phase::Sampling),
                    matches!(format, Format::Glb | Format::Fbx),
                    "{format}"
                );
                break;
            };
            assert_eq!(error.kind(), ErrorKind::Cancelled, "{format} at {last}");
            assert_eq!(fs::read(&path).unwrap(), b"old");
            assert_eq!(folder.path().read_dir().unwrap().count(), 1);
        }
    }
}

#[test]
fn another_thread_cancels_through_a_clone_of_the_options() {
    fn sent(
        options: impl Send + Sync + UnwindSafe + RefUnwindSafe + Into<ReadOptions>,
    ) -> ReadOptions {
        options.into()
    }
    let options = ReadOptions::default();
    let clone = sent(options.clone());
    std::thread::spawn(move || clone.monitor.cancel())
        .join()
        .unwrap();
    let error = import_bytes(&mut Scene::new(), b"v 0 0 0", Format::Obj, &options).unwrap_err();
    assert_eq!(error.to_string(), "the work was cancelled");
}
