use maxkit_geometry::morphing::MorphTarget;
use maxkit_io::{ErrorKind, Limits, ReadOptions};
use maxkit_math::Point3;
use maxkit_mesh::Mesh;
use maxkit_scene::{MorphChannel, Node, Scene};

use crate::scenes;
use crate::support::{add_mesh, read, read_with, write};
use crate::text_files::{TRIANGLE, file};

/// The footer holds nothing of the scene.
const LONGEST_FOOTER: usize = 176;

#[track_caller]
fn refusal(bytes: &[u8]) -> String {
    let error = read(bytes).err().expect("an error");
    assert_eq!(error.kind(), ErrorKind::Invalid, "{error}");
    error.to_string()
}

#[test]
fn a_file_that_is_cut_anywhere_is_refused() {
    let binary = write(&scenes::skin()).0;
    for length in 1..binary.len() - LONGEST_FOOTER {
        assert!(refusal(&binary[..length]).contains("cut short"), "{length}");
    }
    let text = file("", TRIANGLE, "", "");
    for length in "; FBX".len()..text.trim_end().len() {
        assert!(
            refusal(&text.as_bytes()[..length]).contains("cut short"),
            "{length}"
        );
    }
}

#[test]
fn faults_are_named() {
    assert_eq!(refusal(b""), "the file is empty");
    assert_eq!(refusal(b"v 0 0 0\n"), "this is not an FBX file");
    let stray = file("", "PolygonVertexIndex: *3 { a: 0,9,-3 }", "", "");
    assert_eq!(
        refusal(stray.as_bytes()),
        "the file is damaged: the arrays of a mesh are not valid, or do not fit each other"
    );
    let huge = file("", TRIANGLE, "", "").replace("100,100,0", "1e300,0,0");
    assert_eq!(
        refusal(huge.as_bytes()),
        "node \"Sail {;\": vertex 3 is not finite"
    );
}

#[test]
fn a_damaged_byte_gives_an_error_or_a_sound_scene() {
    let (mut options, mut refused) = (ReadOptions::default(), 0);
    options.limits.expanded_bytes = 8 << 20;
    for (_, scene) in scenes::all() {
        let whole = write(&scene).0;
        for at in (0..whole.len()).step_by(37) {
            let mut bytes = whole.clone();
            bytes[at] ^= [0xff, 0x40, 0x01][at % 3];
            match read_with(&bytes, &options) {
                Ok(read) => read.scene.graph().validate().unwrap(),
                Err(_) => refused += 1,
            }
        }
    }
    assert!(refused > 100);
}

#[test]
fn a_file_is_held_to_the_limits() {
    let mut scene = Scene::new();
    let cloud = Vec::from_iter((0..5000_u16).map(|at| Point3::X * f32::from(at)));
    let mut parent = add_mesh(
        &mut scene,
        "Dense",
        Mesh::from_triangles(cloud, vec![[0, 1, 2]]).unwrap(),
    );
    // The file lists one vertex for each target, and a scene needs all.
    let target = MorphTarget::new(vec![Point3::ZERO; 5000]).unwrap();
    let morpher = scene
        .add_morpher(vec![MorphChannel::new("", target); 100])
        .unwrap();
    scene
        .push_modifier(scene.stack(parent).unwrap().unwrap(), morpher)
        .unwrap();
    for _ in 0..70 {
        let child = scene.add_node(Node::new("Link"));
        scene.set_parent(child, Some(parent)).unwrap();
        parent = child;
    }
    let bytes = write(&scene).0;
    assert!(read(&bytes).is_ok());
    let lowered: [(fn(&mut Limits), _); 4] = [
        (|limits| limits.objects = 70, "71 nodes"),
        (|limits| limits.nesting_depth = 1, "64 levels"),
        (|limits| limits.expanded_bytes = 1 << 20, "expansion limit"),
        (|limits| limits.file_bytes = 1000, "file size limit"),
    ];
    for (lower, cause) in lowered {
        let mut options = ReadOptions::default();
        lower(&mut options.limits);
        let error = read_with(&bytes, &options).err().unwrap();
        assert!(
            error.kind() == ErrorKind::Limit && error.to_string().contains(cause),
            "{error}"
        );
    }
}
