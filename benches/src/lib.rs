//! Benchmarks of maxkit beside its peers.
//!
//! ```text
//! cargo bench -p maxkit-benches --bench peers                # every comparison, as Markdown
//! cargo bench -p maxkit-benches --bench peers -- heap sort   # rows that contain either word
//! cargo bench -p maxkit-benches --bench peers -- --scale     # growth at ten times the size
//! cargo bench -p maxkit-benches --bench peers -- --check     # only check that both sides agree
//! cargo bench -p maxkit-benches --bench containers           # one area under criterion
//! ```
//!
//! Add `--no-default-features --features AREA` to build one area alone, and
//! `--features heavy-peers` for the peers that take minutes to build. An unoptimised build only
//! checks.
//!
//! # Adding rows
//!
//! An area is a module with one function, which [`all_rows`] calls. A row's closure runs only if
//! the row is selected, so make its input in there.
//!
//! ```
//! use maxkit_benches::{Measure, Row, Suite, Target, job, job_with_setup, rng};
//!
//! pub fn rows(suite: &mut Suite) {
//!     let row = Row::new("sort 1,000 u32", "stable sort").target(Target::TimesAsFast(1.2));
//!     suite.compare(row, |race| {
//!         let mut rng = rng();
//!         let input: Vec<u32> = (0..1_000).map(|_| rng.u32(..)).collect();
//!         race.run(
//!             job_with_setup(|| input.clone(), |mut ours| { ours.sort_unstable(); ours }),
//!             job_with_setup(|| input.clone(), |mut peer| { peer.sort(); peer }),
//!             |ours, peer| ours == peer,
//!         )
//!     });
//!
//!     let row = Row::new("1,000 zeros", "Vec<u64>").measure(Measure::RetainedHeap);
//!     suite.compare(row, |race| {
//!         race.run(job(|| vec![0u8; 1_000]), job(|| vec![0u64; 1_000]), |a, b| a.len() == b.len())
//!     });
//!
//!     suite.scale("count up", 100_000, |size, gauge| gauge.run(job(|| Vec::from_iter(0..size))));
//! }
//! ```
//!
//! The same rows run under criterion from `benches/AREA.rs`, whose `main` calls [`run_criterion`].

mod harness;

#[cfg(feature = "animation")]
pub mod animation;
#[cfg(feature = "containers")]
pub mod containers;
#[cfg(feature = "evaluation")]
pub mod evaluation;
#[cfg(feature = "fbx")]
pub mod fbx;
#[cfg(feature = "formats")]
pub mod formats;
#[cfg(feature = "math")]
pub mod math;
#[cfg(feature = "max")]
pub mod max;
#[cfg(feature = "mesh")]
pub mod mesh;
#[cfg(feature = "picking")]
pub mod picking;
#[cfg(feature = "refgraph")]
pub mod refgraph;
#[cfg(feature = "saving")]
pub mod saving;
#[cfg(feature = "subdivision")]
pub mod subdivision;

pub use harness::*;

/// Offers the rows of every enabled area to `suite`.
pub fn all_rows(suite: &mut Suite) {
    let areas: &[(&str, Rows)] = &[
        #[cfg(feature = "containers")]
        ("containers", containers::rows),
        #[cfg(feature = "math")]
        ("math", math::rows),
        #[cfg(feature = "mesh")]
        ("mesh", mesh::rows),
        #[cfg(feature = "subdivision")]
        ("subdivision", subdivision::rows),
        #[cfg(feature = "refgraph")]
        ("refgraph", refgraph::rows),
        #[cfg(feature = "saving")]
        ("saving", saving::rows),
        #[cfg(feature = "formats")]
        ("formats", formats::rows),
        #[cfg(feature = "fbx")]
        ("fbx", fbx::rows),
        #[cfg(feature = "max")]
        ("max", max::rows),
        #[cfg(feature = "animation")]
        ("animation", animation::rows),
        #[cfg(feature = "evaluation")]
        ("evaluation", evaluation::rows),
        #[cfg(feature = "picking")]
        ("picking", picking::rows),
    ];
    for &(area, rows) in areas {
        suite.area(area, rows);
    }
}

/// Compiles the example of the project's README. That file is in no package, so only a crate that
/// is not published can include it.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
mod readme {}
