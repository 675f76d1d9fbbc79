//! Files that 3ds Max wrote, from the folder that `MAXKIT_TEST_DATA` names.

mod corpus;
mod exports;
mod look;
mod organisation;
mod scenes;

use std::path::PathBuf;

fn path(name: &str) -> PathBuf {
    let folder = std::env::var_os("MAXKIT_TEST_DATA").expect("MAXKIT_TEST_DATA names the data");
    PathBuf::from(folder).join("scenes").join(name)
}

fn read(name: &str) -> Vec<u8> {
    std::fs::read(path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
}
