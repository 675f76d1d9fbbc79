//! What every target does with its input.

use maxkit::formats::{Limits, import_bytes, save};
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
    for &node in &imported.nodes {
        if let Ok(Some(mesh)) = scene.mesh(node) {
            assert_eq!(
                mesh.triangulate().len(),
                mesh.corners().len() - 2 * mesh.face_count()
            );
            assert_eq!(mesh.corner_normals().indices().len(), mesh.corners().len());
        }
    }
    // Writing is slow, so a share of the inputs get each writer.
    match bytes.len() % 8 {
        0 => write_and_read(&scene, Format::Obj),
        1 => write_and_read(&scene, Format::Glb),
        2 if scene.clone_nodes(&imported.nodes, CloneKind::Copy).is_ok() => {
            let mut archive = Vec::new();
            scene
                .write(&mut archive, None, &SaveOptions::default())
                .expect("what loads saves");
            Scene::new()
                .merge(&archive[..], None)
                .expect("what was saved loads");
        }
        _ => {}
    }
}

/// Writing may be refused, but what is written must be readable.
fn write_and_read(scene: &Scene, format: Format) {
    let folder = std::env::temp_dir().join(format!("maxkit-fuzz-{}", std::process::id()));
    std::fs::create_dir_all(&folder).expect("the temporary folder is writable");
    let path = folder.join(format!("out.{format}"));
    let mut options = WriteOptions::default();
    options.limits = small_limits();
    if save(scene, &path, &options).is_ok() {
        maxkit::formats::import(&mut Scene::new(), &path, &ReadOptions::default())
            .expect("our own output reads");
    }
    std::fs::remove_dir_all(folder).expect("the temporary folder is writable");
}
