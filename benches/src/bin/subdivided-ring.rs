//! The part of `subdivision.py` that needs maxkit. It prints as JSON the cage, and the seconds
//! that two steps of subdivision take.

use std::io::{self, Write};
use std::time::Instant;

use maxkit_benches::subdivision::{QUADS, ring, subdivided};
use maxkit_mesh::ChannelId;

const RUNS: usize = 5;

fn main() -> io::Result<()> {
    let cage = ring(QUADS);
    let time = |_| {
        let start = Instant::now();
        std::hint::black_box(subdivided(&cage));
        start.elapsed().as_secs_f64()
    };
    let seconds = (0..RUNS).map(time).fold(f64::MAX, f64::min);
    let points = Vec::from_iter(cage.positions().iter().map(|point| point.to_array()));
    let channel = cage
        .channel(ChannelId::TEXTURE)
        .expect("the ring is mapped");
    let uvs = (0..).map_while(|corner| channel.get(corner));
    let uvs = Vec::from_iter(uvs.flat_map(|uvw| [uvw.x, uvw.y]));
    let quads = cage.corners().as_chunks::<4>().0;
    writeln!(
        io::stdout(),
        r#"{{"seconds": {seconds}, "points": {points:?}, "quads": {quads:?}, "uvs": {uvs:?}}}"#
    )
}
