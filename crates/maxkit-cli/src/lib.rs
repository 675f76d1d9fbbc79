//! The `maxkit` command. It is a library only so that the Python package can have it as a script.

mod args;
mod batch;
mod commands;
mod endpoint;
mod failure;
mod interrupt;
mod job;
mod select;
mod terminal;

use std::ffi::OsString;
use std::path::Path;

use clap::Parser;

use crate::args::{Cli, Command};
use crate::failure::Failure;
use crate::interrupt::Interrupt;
use crate::job::Job;
use crate::terminal::Terminal;

/// Runs the command, whose own name is the first argument, and returns its exit code. It takes over
/// the process's signals, and may end the process.
#[doc(hidden)]
pub fn run(arguments: Vec<OsString>) -> u8 {
    let cli = Cli::parse_from(arguments);
    let interrupt = Interrupt::watch();
    let terminal = Terminal::new(cli.common.quiet);
    let job = Job::new(&cli.common, &terminal);
    if cli.common.allows_in_vain() {
        job.note_idle_flag(Path::new(""), "--allow has no effect without --strict");
    }
    let outcome = match &cli.command {
        Command::Map(args) => commands::map(args, &job),
        Command::Convert(args) => commands::convert(args, &job),
        Command::Inspect(args) => commands::inspect(args, &job),
        Command::Preview(args) => commands::preview(args, &job),
        Command::Completions { shell } => commands::completions(*shell, &job),
    };
    job.terminal.finish();
    interrupt.obey();
    match outcome {
        Ok(()) | Err(Failure::ClosedPipe) => 0,
        Err(failure) => {
            job.report(&failure);
            if matches!(failure, Failure::Usage(_)) {
                2
            } else {
                1
            }
        }
    }
}
