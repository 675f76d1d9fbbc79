//! The part of `compare_slider.py` that needs maxkit. It prints as JSON the cage, and the seconds
//! from a move of the slider to a viewport's buffers.

use std::io::{self, Write};
use std::time::Instant;

use maxkit_benches::evaluation::{CAGE_QUADS, Slider};
use maxkit_benches::subdivision::{ring, timed_cage_as_json};

const RUNS: usize = 7;

fn main() -> io::Result<()> {
    let cage = ring(CAGE_QUADS);
    let mut slider = Slider::new(&cage);
    let (mut buffers, mut seconds) = (slider.buffers(), f64::MAX);
    for _ in 0..RUNS {
        let start = Instant::now();
        slider.turn();
        buffers.update(slider.mesh()).map_err(io::Error::other)?;
        seconds = seconds.min(start.elapsed().as_secs_f64());
    }
    writeln!(io::stdout(), "{}", timed_cage_as_json(&cage, seconds))
}
