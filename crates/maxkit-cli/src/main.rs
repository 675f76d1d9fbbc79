//! The `maxkit` command.

mod args;
mod batch;
mod commands;
mod endpoint;
mod failure;
mod image;
mod inspect;
mod job;
mod json;
mod preview;
mod select;
mod terminal;
mod warnings;

use std::process::ExitCode;

use clap::Parser;

use crate::args::{Cli, Command};
use crate::failure::Failure;
use crate::job::Job;
use crate::terminal::Terminal;

fn main() -> ExitCode {
    let cli = Cli::parse();
    let terminal = Terminal::new(cli.common.quiet);
    let job = Job::new(&cli.common, &terminal);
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
