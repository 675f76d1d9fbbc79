//! What every target does with its input.

use maxkit::formats::{Destination, Formats, Limits, import_bytes};
use maxkit::prelude::*;
use maxkit::scene::SaveOptions;

/// Low enough that a run takes milliseconds.
pub fn small_limits() -> Limits {
    let mut limits = Limits::default();
    limits.expanded_bytes = 16 << 20;
    limits.generated_faces = 5_000;
    limits.placed_faces = 50_000;
    limits.objects = 5_000;
    limits
}

/// Reads the bytes. A refusal must change nothing, and a scene must stand up to any use.
pub fn exercise(bytes: &[u8], format: Format) {
    let mut options = ReadOptions::default();
    options.limits = small_limits();
    let mut scene = Scene::new();
    let outcome = import_bytes(&mut scene, bytes, format, &options);
    scene.graph().validate().expect("the graph is sound");
    let Ok(imported) = outcome else {
        return assert_eq!(scene.graph().len(), Scene::new().graph().len());
    };
    let first = scene.animations().next();
    scene.play(first).expect("the animation exists");
    for seconds in [0.0, 0.4, -1e9] {
        scene.set_time(Time::from_seconds(seconds));
        // Keys may take a segment count past what the reader allowed at its own time.
        if scene
            .generated_faces()
            .is_ok_and(|faces| faces <= options.limits.generated_faces)
        {
            imported
                .nodes
                .iter()
                .for_each(|&node| look_at(&scene, node));
        }
    }
    scene.set_time(Time::from_seconds(0.4));
    // Writing is slow, so a share of the inputs get each writer.
    let mut options = WriteOptions::default();
    options.limits = small_limits();
    match bytes.len() % 6 {
        0 => write_and_read(&scene, Format::Obj, &options),
        1 | 2 => write_and_read(&scene, Format::Glb, &options),
        3 if scene.clone_nodes(&imported.nodes, CloneKind::Copy).is_ok() => {
            let mut archive = Vec::new();
            let saved = scene.write(&mut archive, None, &SaveOptions::default());
            saved.expect("what loads saves");
            Scene::new()
                .merge(&archive[..], None)
                .expect("what was saved loads");
        }
        4 => {
            options.content.release = Some(Scene::FIRST_RELEASE);
            options.content.nodes = imported.nodes.last().map(|&node| vec![node]);
            write_and_read(&scene, Format::Mkit, &options);
        }
        _ => write_and_read(&scene, Format::Fbx, &options),
    }
}

fn look_at(scene: &Scene, node: Handle<Node>) {
    let _ = scene.object_transform(node);
    if let Ok(Some(mesh)) = scene.mesh(node) {
        assert_eq!(
            mesh.triangulate().len(),
            mesh.corners().len() - 2 * mesh.face_count()
        );
        assert_eq!(mesh.corner_normals().indices().len(), mesh.corners().len());
    }
}

/// Writing may be refused, but what is written must be readable.
fn write_and_read(scene: &Scene, format: Format, options: &WriteOptions) {
    let mut file = Vec::new();
    if Formats::new()
        .write(scene, Destination::stream(&mut file), format, options)
        .is_ok()
    {
        let outcome = import_bytes(&mut Scene::new(), &file, format, &ReadOptions::default());
        outcome.expect("our own output reads");
    }
}
