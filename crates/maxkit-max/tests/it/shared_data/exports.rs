//! Meshes beside the exports of the same scenes, as assimp reads them.

use std::process::Command;

use maxkit_mesh::ChannelId;

use super::super::support::load_bytes;
use super::{path, read};

type Uv = [f32; 2];

/// The UVs of each face of an export.
fn exported_faces(name: &str) -> Vec<Vec<Uv>> {
    let folder = tempfile::tempdir().unwrap();
    let obj = folder.path().join("export.obj");
    let run = Command::new("assimp")
        .arg("export")
        .arg(path(name))
        .arg(&obj)
        .output();
    assert!(run.expect("assimp is installed").status.success());
    let (mut uvs, mut faces) = (Vec::<Uv>::new(), Vec::new());
    for line in std::fs::read_to_string(obj).unwrap().lines() {
        let mut words = line.split_whitespace();
        match words.next() {
            Some("vt") => uvs.push([(); 2].map(|()| words.next().unwrap().parse().unwrap())),
            Some("f") => {
                let numbers =
                    words.map(|corner| corner.split('/').nth(1).unwrap().parse::<usize>().unwrap());
                faces.push(numbers.map(|number| uvs[number - 1]).collect());
            }
            _ => {}
        }
    }
    faces
}

fn our_faces(name: &str) -> Vec<Vec<Uv>> {
    let mut faces = Vec::new();
    for node in load_bytes(&read(name)).unwrap().nodes {
        let uvws = node.mesh().channel(ChannelId::TEXTURE).unwrap();
        let uv = |corner| uvws.get(corner).map(|uvw| [uvw.x, uvw.y]).unwrap();
        faces.extend(
            node.mesh()
                .faces()
                .map(|face| face.corner_range().map(uv).collect()),
        );
    }
    faces
}

fn assert_same_faces(name: &str, ours: &[Vec<Uv>], theirs: &[Vec<Uv>]) {
    assert_eq!(ours.len(), theirs.len(), "{name}");
    for (number, (ours, theirs)) in ours.iter().zip(theirs).enumerate() {
        let mut pairs = ours.as_flattened().iter().zip(theirs.as_flattened());
        let agree = ours.len() == theirs.len() && pairs.all(|(a, b)| (a - b).abs() < 1e-5);
        assert!(agree, "{name}, face {number}: {ours:?} is not {theirs:?}");
    }
}

fn assert_agrees_with_fbx(stem: &str) {
    assert_same_faces(
        stem,
        &our_faces(&format!("{stem}.max")),
        &exported_faces(&format!("{stem}.fbx")),
    );
}

#[test]
#[ignore = "needs MAXKIT_TEST_DATA and assimp"]
fn a_planar_uvw_map_gives_the_uvs_of_its_export() {
    let mut theirs = exported_faces("monogame__blaster.x");
    // The format is left-handed, so assimp reverses its faces.
    theirs.iter_mut().for_each(|face| face.reverse());
    assert_same_faces("blaster", &our_faces("monogame__blaster.max"), &theirs);
}

#[test]
#[ignore = "needs MAXKIT_TEST_DATA and assimp"]
fn a_cylindrical_uvw_map_gives_the_uvs_of_its_export() {
    assert_agrees_with_fbx("monogame__pad_halo");
}

#[test]
#[ignore = "needs MAXKIT_TEST_DATA and assimp"]
fn boxes_have_the_faces_and_uvs_of_their_export() {
    assert_agrees_with_fbx("babylonjs__Instances");
}

#[test]
#[ignore = "needs MAXKIT_TEST_DATA and assimp"]
fn stored_meshes_have_the_faces_and_uvs_of_their_exports() {
    for stem in ["energy", "missile", "pad", "pad_select", "ship1", "ship2"] {
        assert_agrees_with_fbx(&format!("monogame__{stem}"));
    }
    assert_agrees_with_fbx("babylonjs__SimpleTriangle");
}
