//! The `maxkit` command.

mod args;
mod commands;
mod failure;
mod image;
mod inspect;
mod job;
mod preview;
mod terminal;

use std::process::ExitCode;

use clap::Parser;

use crate::args::{Cli, Command};
use crate::failure::Failure;
use crate::job::Job;

fn main() -> ExitCode {
    let cli = Cli::parse();
    let job = Job::new(&cli.common);
    let outcome = match &cli.command {
        Command::Map(args) => commands::map(args, &job),
        Command::Convert(args) => commands::convert(args, &job),
        Command::Inspect(args) => commands::inspect(args, &job),
        Command::Preview(args) => commands::preview(args, &job),
        Command::Completions { shell } => commands::completions(*shell, &job),
    };
    job.terminal.finish();
    match outcome {
        Ok(()) | Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Err(failure) => {
            job.report(&failure);
            ExitCode::FAILURE
        }
    }
}
