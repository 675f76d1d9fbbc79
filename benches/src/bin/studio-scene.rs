//! Writes a `.max` file of so many nodes, with 500 faces each and a thumbnail.

use std::io;

fn main() -> io::Result<()> {
    let mut arguments = std::env::args().skip(1);
    let nodes = arguments.next().and_then(|count| count.parse().ok());
    let usage = || io::Error::other("usage: studio-scene NODES FILE.max");
    let (nodes, path) = nodes.zip(arguments.next()).ok_or_else(usage)?;
    std::fs::write(path, maxkit_benches::max::studio_file(nodes))
}
