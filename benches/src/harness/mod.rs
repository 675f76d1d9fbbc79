//! Runs, checks and reports the rows of every area.

mod heap;
mod job;
mod options;
mod report;
mod row;
mod run;
mod suite;
mod timing;

pub use fastrand::Rng;
pub use heap::{COUNTING, Counting, HeapUse, heap_use};
pub use job::{Job, job, job_in_place, job_with_setup};
pub use row::{Measure, Row, Target};
pub use run::{criterion_config, run_counted, run_criterion, run_peers};
pub use suite::{Done, Gauge, Race, Rows, Suite};

/// A random source that gives the same numbers on every run.
#[must_use]
pub fn rng() -> Rng {
    Rng::with_seed(0x6d61_786b_6974)
}
