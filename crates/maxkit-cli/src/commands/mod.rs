//! One function for each command.

mod inspect;
mod map;
mod map_faces;
mod transfer;

use clap::CommandFactory;
use clap_complete::Shell;
use maxkit::formats::{Warning, evaluation_warnings};
use maxkit::prelude::*;

use crate::args::{Cli, ConvertArgs, PreviewArgs};
use crate::endpoint::{Endpoint, check_picture_output};
use crate::failure::Failure;
use crate::image::write_png;
use crate::job::Job;
use crate::select::select;

pub(crate) use inspect::inspect;
pub(crate) use map::map;

pub(crate) fn convert(args: &ConvertArgs, job: &Job<'_>) -> Result<(), Failure> {
    transfer::transfer(&args.files, job, &|scene, options, _, _| {
        options.content.nodes = select(scene, &args.nodes)?;
        options.content.collapse = args.collapse;
        Ok(())
    })
}

pub(crate) fn preview(args: &PreviewArgs, job: &Job<'_>) -> Result<(), Failure> {
    check_picture_output(&args.output)?;
    let input = Endpoint::input(&args.input, job.common.from)?;
    let mut scene = Scene::new();
    job.import(&mut scene, &input)?;
    job.pose(&mut scene)?;
    job.check_placed_faces(&scene, &input.name)?;
    job.terminal.working_on("Drawing");
    let shown: Vec<_> = scene.nodes().filter(|&node| !scene[node].hidden).collect();
    job.warn_all(&input.name, evaluation_warnings(&scene, &shown))?;
    let model = crate::preview::Model::gather(&scene, &shown, args.channel, !args.materials)?;
    if model.is_empty() {
        job.warn(&input.name, Warning::geometry("there are no faces to draw"))?;
    }
    let picture = crate::preview::draw(&model)?;
    write_png(&args.output, picture.width, picture.height, &picture.rgb)
}

pub(crate) fn completions(shell: Shell, job: &Job<'_>) -> Result<(), Failure> {
    // The generator panics if its writer fails.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "maxkit", &mut script);
    job.terminal.print(|out| out.write_all(&script))
}
