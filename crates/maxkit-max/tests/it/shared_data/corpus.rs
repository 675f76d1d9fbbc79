//! The public scenes of `corpus/` that tests read, unpacked once.

use std::path::Path;
use std::process::Command;
use std::sync::LazyLock;

use maxkit_io::Warning;
use maxkit_scene::Scene;

use crate::support::read_scene;

const SCENES: [&str; 18] = [
    "1b09c28a327c.max",
    "0b079480e7ec.max",
    "0e3c2eecd4ef.max",
    "6a990137009f.max",
    "550156f2d672.max",
    "0b79a52edf0b.max",
    "9a113b0ccaf0.max",
    "6080e182edfa.max",
    "042ed80d6b59.max",
    "56d3a8303a1b.max",
    "3dae4a8ebb39.max",
    "1582cccf2b61.max",
    "776137220a1e.max",
    "11a16f28ade7.max",
    "0c4b9a07c58a.max",
    "f37925d1a02b.max",
    "1e14313cf238.max",
    "2cd86b94cb72.max",
];

/// Each scene is in one of two archives, so `tar` fails on both, for the scenes of the other.
static FILES: LazyLock<[Vec<u8>; SCENES.len()]> = LazyLock::new(|| {
    let data = std::env::var_os("MAXKIT_TEST_DATA").expect("MAXKIT_TEST_DATA names the data");
    let folder = tempfile::tempdir().unwrap();
    for archive in ["corpus/scenes.tar.xz", "corpus/more-scenes.tar.xz"] {
        let mut tar = Command::new("tar");
        tar.arg("-xf").arg(Path::new(&data).join(archive));
        tar.arg("-C")
            .arg(folder.path())
            .args(SCENES)
            .output()
            .unwrap();
    }
    SCENES.map(|name| std::fs::read(folder.path().join(name)).expect(name))
});

pub(super) fn read(name: &str) -> (Scene, Vec<Warning>) {
    read_scene(&FILES[SCENES.iter().position(|&it| it == name).unwrap()])
}

pub(super) fn open(name: &str) -> Scene {
    read(name).0
}
