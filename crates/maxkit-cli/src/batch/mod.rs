//! Many files, each to an output of its own, on all cores.

mod plan;

use std::cmp::Reverse;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{fs, thread};

use maxkit::report::{Problem, to_json};
use serde::Serialize;

pub(crate) use self::plan::Product;
use self::plan::{Task, plan};
use crate::args::BatchArgs;
use crate::endpoint::Endpoint;
use crate::failure::Failure;
use crate::job::Job;

/// What is done for one input and its output.
pub(crate) type Work<'a> = dyn Fn(&Endpoint, &Path, &Job<'_>) -> Result<(), Failure> + Sync + 'a;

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

/// Does the work on the one output that `-o` names. With `--json` it is reported as a batch of one.
pub(crate) fn run_one(
    inputs: &[PathBuf],
    output: &Path,
    args: &BatchArgs,
    job: &Job<'_>,
    work: &dyn Fn() -> Result<(), Failure>,
) -> Result<(), Failure> {
    if !args.json {
        return work();
    }
    if Endpoint::is_standard_output(output) {
        return Err(Failure::Usage(
            "--json and the model cannot both go to standard output",
        ));
    }
    let outcome = Outcome::new(&inputs[0], work().map(|()| output), job);
    Summary::of(vec![outcome]).finish(args, job)
}

pub(crate) fn run(
    inputs: &[PathBuf],
    args: &BatchArgs,
    product: Product,
    job: &Job<'_>,
    work: &Work<'_>,
) -> Result<(), Failure> {
    let output_dir = args.output_dir.as_deref().unwrap_or(Path::new("."));
    create_folder(output_dir)?;
    let tasks = plan(inputs, output_dir, job.common.from, product);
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
                .get_or_init(|| attempt(&tasks[at], product, &Job::new(common, terminal), work));
            terminal.advance();
        }
    };
    let threads = args.jobs.or_else(|| thread::available_parallelism().ok());
    terminal.start_counting(tasks.len());
    thread::scope(|scope| {
        for _ in 1..threads.map_or(1, NonZeroUsize::get).min(tasks.len()) {
            // With fewer threads than were asked for, the work still gets done.
            let _ = thread::Builder::new().spawn_scoped(scope, worker);
        }
        worker();
    });
    terminal.finish();
    let summary = Summary::of(
        outcomes
            .into_iter()
            .filter_map(OnceLock::into_inner)
            .collect(),
    );
    let Summary {
        written,
        with_warnings,
        failed,
        ..
    } = summary;
    let total = written + failed;
    let line = format!(
        "{written} of {total} files written, {with_warnings} with warnings; {failed} failed"
    );
    terminal.inform("summary", line);
    summary.finish(args, job)
}

fn attempt(task: &Task, product: Product, job: &Job<'_>, work: &Work<'_>) -> Outcome {
    let write = || {
        let path = (task.output.as_ref()).map_err(|cause| Failure::about(&task.input, cause))?;
        let input = Endpoint::input(&task.input, job.common.from)?;
        if input.is_standard || (product == Product::Model(None) && !input.format.is_writable()) {
            let cause = match input.is_standard {
                true => "a batch takes only files and folders",
                false => "its format cannot be written; choose another with --to",
            };
            return Err(Failure::about(&input.name, cause));
        }
        path.parent().map_or(Ok(()), create_folder)?;
        work(&input, path, job).map(|()| path.as_path())
    };
    Outcome::new(
        &task.input,
        write().map_err(|failure| failure.naming(&task.input)),
        job,
    )
}

impl Outcome {
    /// It also shows the failure.
    fn new(input: &Path, written: Result<&Path, Failure>, job: &Job<'_>) -> Self {
        if let Err(failure) = &written {
            job.report(failure);
        }
        Self {
            input: input.display().to_string(),
            output: written.as_ref().ok().map(|path| path.display().to_string()),
            error: written.err().map(|failure| failure.to_string()),
            problems: job.warnings().iter().map(Problem::from).collect(),
        }
    }
}

impl Summary {
    fn of(files: Vec<Outcome>) -> Self {
        let good = files.iter().filter(|file| file.error.is_none());
        let written = good.clone().count();
        Self {
            written,
            with_warnings: good.filter(|file| !file.problems.is_empty()).count(),
            failed: files.len() - written,
            files,
        }
    }

    /// Prints it if that was asked for, and fails if a file did.
    fn finish(&self, args: &BatchArgs, job: &Job<'_>) -> Result<(), Failure> {
        let print = || {
            job.terminal
                .print(|out| out.write_all(to_json(self)?.as_bytes()))
        };
        match args.json.then(print) {
            Some(Err(failure @ Failure::Print(_))) => Err(failure),
            _ if self.failed > 0 => Err(Failure::Reported),
            _ => Ok(()),
        }
    }
}

fn create_folder(path: &Path) -> Result<(), Failure> {
    fs::create_dir_all(path).map_err(|cause| Failure::about(path, cause))
}
