//! Many files, each to an output of its own, on all cores.

mod plan;

use std::cmp::Reverse;
use std::num::NonZeroUsize;
use std::path::Path;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{fs, thread};

use serde::Serialize;

use self::plan::{Task, plan};
use crate::args::Transfer;
use crate::endpoint::Endpoint;
use crate::failure::Failure;
use crate::job::Job;
use crate::json::write_json;
use crate::warnings::Problem;

/// What is done for one input and its output.
pub(crate) type Work<'a> =
    dyn Fn(&Endpoint, &Endpoint, &Job<'_>) -> Result<(), Failure> + Sync + 'a;

/// The fields here and in [`Outcome`] are keys of JSON, so they are never renamed or removed.
#[derive(Serialize)]
struct Summary {
    written: usize,
    with_warnings: usize,
    failed: usize,
    files: Vec<Outcome>,
}

#[derive(Serialize)]
struct Outcome {
    input: String,
    output: Option<String>,
    error: Option<String>,
    problems: Vec<Problem>,
}

pub(crate) fn run(
    transfer: &Transfer,
    output_dir: &Path,
    job: &Job<'_>,
    work: &Work<'_>,
) -> Result<(), Failure> {
    create_folder(output_dir)?;
    let tasks = plan(&transfer.inputs, output_dir, job.common.from, transfer.to);
    if tasks.is_empty() {
        return Err(Failure::Input("the folders hold no models".to_owned()));
    }
    // The largest go first, so that no core is left alone with one at the end.
    let mut order: Vec<_> = (0..tasks.len()).collect();
    order.sort_by_cached_key(|&at| {
        Reverse(fs::metadata(&tasks[at].input).map_or(0, |file| file.len()))
    });
    let outcomes: Vec<_> = tasks.iter().map(|_| OnceLock::new()).collect();
    let (next, common, terminal) = (AtomicUsize::new(0), job.common, job.terminal);
    let worker = || {
        while let Some(&at) = order.get(next.fetch_add(1, Ordering::Relaxed)) {
            outcomes[at]
                .get_or_init(|| attempt(&tasks[at], transfer, &Job::new(common, terminal), work));
            terminal.advance();
        }
    };
    let threads = transfer
        .jobs
        .or_else(|| thread::available_parallelism().ok());
    terminal.start_counting(tasks.len());
    thread::scope(|scope| {
        for _ in 1..threads.map_or(1, NonZeroUsize::get).min(tasks.len()) {
            // With fewer threads than were asked for, the work still gets done.
            let _ = thread::Builder::new().spawn_scoped(scope, worker);
        }
        worker();
    });
    terminal.finish();
    report(
        outcomes
            .into_iter()
            .filter_map(OnceLock::into_inner)
            .collect(),
        transfer,
        job,
    )
}

fn attempt(task: &Task, transfer: &Transfer, job: &Job<'_>, work: &Work<'_>) -> Outcome {
    let write = || {
        let path = (task.output.as_ref()).map_err(|cause| Failure::about(&task.input, cause))?;
        let input = Endpoint::input(&task.input, job.common.from)?;
        if input.is_standard || (transfer.to.is_none() && !input.format.is_writable()) {
            let cause = match input.is_standard {
                true => "a batch takes only files and folders",
                false => "its format cannot be written; choose another with --to",
            };
            return Err(Failure::about(&input.name, cause));
        }
        let output = Endpoint::output(path, transfer.to.or(Some(input.format)))?;
        path.parent().map_or(Ok(()), create_folder)?;
        work(&input, &output, job).map(|()| path)
    };
    let written = write().map_err(|failure| failure.naming(&task.input));
    if let Err(failure) = &written {
        job.report(failure);
    }
    Outcome {
        input: task.input.display().to_string(),
        output: written.as_ref().ok().map(|path| path.display().to_string()),
        error: written.err().map(|failure| failure.to_string()),
        problems: job.warnings().iter().map(Problem::from).collect(),
    }
}

fn report(files: Vec<Outcome>, transfer: &Transfer, job: &Job<'_>) -> Result<(), Failure> {
    let good = files.iter().filter(|file| file.error.is_none());
    let written = good.clone().count();
    let with_warnings = good.filter(|file| !file.problems.is_empty()).count();
    let (total, failed) = (files.len(), files.len() - written);
    let line = format!(
        "{written} of {total} files written, {with_warnings} with warnings; {failed} failed"
    );
    job.terminal.inform("summary", line);
    let summary = Summary {
        written,
        with_warnings,
        failed,
        files,
    };
    let printed = transfer
        .json
        .then(|| job.terminal.print(|out| write_json(&summary, out)));
    match printed {
        Some(Err(failure @ Failure::Print(_))) => Err(failure),
        _ if failed > 0 => Err(Failure::Reported),
        _ => Ok(()),
    }
}

fn create_folder(path: &Path) -> Result<(), Failure> {
    fs::create_dir_all(path).map_err(|cause| Failure::about(path, cause))
}
