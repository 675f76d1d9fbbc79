//! One function for each command.

mod inspect;
mod map;
mod map_faces;
mod preview;
mod transfer;

use clap::CommandFactory;
use clap_complete::Shell;

use crate::args::{Cli, ConvertArgs};
use crate::failure::Failure;
use crate::job::Job;
use crate::select::select_to_convert;

pub(crate) use inspect::inspect;
pub(crate) use map::map;
pub(crate) use preview::preview;

pub(crate) fn convert(args: &ConvertArgs, job: &Job<'_>) -> Result<(), Failure> {
    transfer::transfer(&args.files, job, &|scene, options, _, _| {
        options.content.nodes = select_to_convert(scene, args)?;
        options.content.collapse = args.collapse;
        Ok(())
    })
}

pub(crate) fn completions(shell: Shell, job: &Job<'_>) -> Result<(), Failure> {
    // The generator panics if its writer fails.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "maxkit", &mut script);
    job.terminal.print(|out| out.write_all(&script))
}
