//! The part of `compare_fbx.py` that needs maxkit as a library. It writes the large model to the FBX
//! file named, and prints the seconds that this took, which include making its normals.

use std::io::{self, Write};
use std::time::Instant;

use maxkit_benches::fbx::large_scene;
use maxkit_benches::mesh::TRIANGLES;
use maxkit_io::{Destination, WriteOptions};

fn main() -> io::Result<()> {
    let path = std::env::args_os().nth(1);
    let path = path.ok_or_else(|| io::Error::other("usage: large-fbx FILE.fbx"))?;
    let (scene, options) = (large_scene(TRIANGLES), WriteOptions::default());
    let start = Instant::now();
    maxkit_io::write(&maxkit_fbx::Fbx, &scene, Destination::path(path), &options)
        .map_err(io::Error::other)?;
    writeln!(io::stdout(), "{}", start.elapsed().as_secs_f64())
}
