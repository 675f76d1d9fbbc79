//! The `maxkit` command.

mod args;
mod batch;
mod commands;
mod endpoint;
mod failure;
mod interrupt;
mod job;
mod select;
mod terminal;
mod warnings;

use std::path::Path;
use std::process::ExitCode;

use clap::Parser;

use crate::args::{Cli, Command};
use crate::failure::Failure;
use crate::interrupt::Interrupt;
use crate::job::Job;
use crate::terminal::Terminal;

fn main() -> ExitCode {
    let cli = Cli::parse();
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
        Ok(()) | Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Err(failure) => {
            job.report(&failure);
            ExitCode::from(if matches!(failure, Failure::Usage(_)) {
                2
            } else {
                1
            })
        }
    }
}
