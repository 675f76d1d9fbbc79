//! The `main` of each benchmark program.
#![expect(
    clippy::print_stdout,
    clippy::print_stderr,
    reason = "the tables are the output"
)]

use std::env;
use std::path::Path;
use std::process::{Command, ExitCode};
use std::time::Duration;

use criterion::Criterion;

use super::options::{Filter, Mode, Options};
use super::suite::{Pass, Rows, Suite};

/// Runs `rows` as the command line asks, and prints the tables.
///
/// Counting allocations would slow the timed rows. So heap rows and `--scale` are left to the
/// program at `counted`, which calls [`run_counted`].
#[must_use]
pub fn run_peers(rows: Rows, counted: &Path) -> ExitCode {
    exit_code(
        Options::parse(env::args().skip(1)).and_then(|Options { mode, filter }| {
            let pass = match mode {
                Mode::Check => Pass::Check,
                Mode::Compare => Pass::Time,
                Mode::Scale => return delegate(counted),
            };
            let suite = run(pass, filter, rows)?;
            if mode == Mode::Check {
                println!("Both sides agree in {} rows.", suite.ran);
            }
            if suite.deferred > 0 {
                delegate(counted)
            } else {
                Ok(())
            }
        }),
    )
}

/// Runs the heap rows of `rows`, or with `--scale` the scaling jobs, and prints the tables.
#[must_use]
pub fn run_counted(rows: Rows) -> ExitCode {
    exit_code(
        Options::parse(env::args().skip(1)).and_then(|Options { mode, filter }| {
            run(
                if mode == Mode::Scale {
                    Pass::Scale
                } else {
                    Pass::Heap
                },
                filter,
                rows,
            )
            .map(drop)
        }),
    )
}

/// Runs the timed rows of one area under criterion, after checking that both sides agree.
#[must_use]
pub fn run_criterion(area: &'static str, rows: Rows) -> ExitCode {
    let criterion = criterion_config().configure_from_args();
    let mut suite = Suite::new(Pass::Criterion(Box::new(criterion)), Filter::default());
    suite.area(area, rows);
    exit_code(finish(&suite))
}

/// Criterion with settings that take under a second for each benchmark.
#[must_use]
pub fn criterion_config() -> Criterion {
    Criterion::default()
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_millis(400))
        .sample_size(10)
        .nresamples(2_000)
}

fn run(pass: Pass, filter: Filter, rows: Rows) -> Result<Suite, String> {
    let mut suite = Suite::new(pass, filter);
    rows(&mut suite);
    finish(&suite).map(|()| suite)
}

fn finish(suite: &Suite) -> Result<(), String> {
    print!("{}", suite.report);
    match suite.report.mismatches.as_slice() {
        [] if suite.ran + suite.deferred == 0 => Err("no row is selected".into()),
        [] => Ok(()),
        labels => Err(format!(
            "the two sides computed different things in\n  {}",
            labels.join("\n  ")
        )),
    }
}

fn delegate(counted: &Path) -> Result<(), String> {
    let mut command = Command::new(counted);
    // By default glibc reuses freed blocks of up to 32 MiB and maps larger ones afresh, so only the
    // larger of two sizes would pay for page faults. A fixed threshold treats both alike.
    command.env("MALLOC_MMAP_THRESHOLD_", "131072");
    match command.args(env::args().skip(1)).status() {
        Ok(status) if status.success() => Ok(()),
        Ok(status) => Err(format!("{} ended with {status}", counted.display())),
        Err(error) => Err(format!("cannot run {}: {error}", counted.display())),
    }
}

fn exit_code(outcome: Result<(), String>) -> ExitCode {
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("error: {message}");
            ExitCode::FAILURE
        }
    }
}
