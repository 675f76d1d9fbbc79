use std::time::{Duration, Instant};

const SAMPLE: Duration = Duration::from_millis(3);
const ROW_BUDGET: Duration = Duration::from_millis(450);
const LEAST_ROUNDS: usize = 3;

/// Does some work a number of times, and says how long that took.
pub(super) type Timer<'a> = &'a mut dyn FnMut(u64) -> Duration;

/// The median seconds per iteration of each timer. They take turns, and a different one goes first
/// in each round, so that noise and warm caches favour none.
pub(super) fn interleave<const N: usize>(mut timers: [Timer<'_>; N]) -> [f64; N] {
    let start = Instant::now();
    let iterations = timers.each_mut().map(|timer| iterations_per_sample(timer));
    let mut samples = [const { Vec::new() }; N];
    let mut round = 0;
    while round < LEAST_ROUNDS || start.elapsed() < ROW_BUDGET {
        for side in (0..N).map(|turn| (round + turn) % N) {
            let elapsed = timers[side](iterations[side]);
            samples[side].push(elapsed.as_secs_f64() / iterations[side] as f64);
        }
        round += 1;
    }
    samples.map(median)
}

/// Also warms up. It goes by the wall clock, so that a slow setup cannot stretch a row.
fn iterations_per_sample(timer: Timer<'_>) -> u64 {
    let mut iterations = 1;
    loop {
        let start = Instant::now();
        timer(iterations);
        if start.elapsed() >= SAMPLE {
            return iterations;
        }
        iterations = iterations
            .checked_mul(2)
            .expect("the work should not be optimised away");
    }
}

fn median(mut samples: Vec<f64>) -> f64 {
    samples.sort_by(f64::total_cmp);
    samples[samples.len() / 2]
}
