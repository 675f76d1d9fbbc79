//! The part of `subdivision.py` that needs maxkit. It prints as JSON the cage, and the seconds
//! that two steps of subdivision take.

use std::io::{self, Write};
use std::time::Instant;

use maxkit_benches::subdivision::{QUADS, ring, subdivided, timed_cage_as_json};

const RUNS: usize = 5;

fn main() -> io::Result<()> {
    let cage = ring(QUADS);
    let time = |_| {
        let start = Instant::now();
        std::hint::black_box(subdivided(&cage));
        start.elapsed().as_secs_f64()
    };
    let seconds = (0..RUNS).map(time).fold(f64::MAX, f64::min);
    writeln!(io::stdout(), "{}", timed_cage_as_json(&cage, seconds))
}
