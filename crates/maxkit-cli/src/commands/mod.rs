//! One function for each command.

mod inspect;
mod map;
mod map_faces;
mod outputs;

use clap::CommandFactory;
use clap_complete::Shell;
use maxkit::prelude::*;
use maxkit::scene::SaveOptions;

use crate::args::{Cli, ConvertArgs, PreviewArgs};
use crate::failure::Failure;
use crate::image::write_png;
use crate::job::{Job, select};

use outputs::{check_model_output, check_picture_output};

pub(crate) use inspect::inspect;
pub(crate) use map::map;

pub(crate) fn convert(args: &ConvertArgs, job: &Job) -> Result<(), Failure> {
    check_model_output(&args.output)?;
    let mut scene = Scene::new();
    for input in &args.inputs {
        job.import(&mut scene, input)?;
    }
    let mut content = SaveOptions::default();
    content.nodes = select(&scene, &args.nodes)?;
    content.collapse = args.collapse;
    job.save(&scene, &args.output, content)
}

pub(crate) fn preview(args: &PreviewArgs, job: &Job) -> Result<(), Failure> {
    check_picture_output(&args.output)?;
    let mut scene = Scene::new();
    job.import(&mut scene, &args.input)?;
    job.check_placed_faces(&scene, &args.input)?;
    job.terminal.working_on("Drawing");
    let model = crate::preview::Model::gather(&scene, args.channel)?;
    if model.is_empty() {
        job.warn(format!(
            "{}: there are no faces to draw",
            args.input.display()
        ))?;
    }
    let picture = crate::preview::draw(&model)?;
    write_png(&args.output, picture.width, picture.height, &picture.rgb)
}

pub(crate) fn completions(shell: Shell, job: &Job) -> Result<(), Failure> {
    // The generator panics if its writer fails.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "maxkit", &mut script);
    job.terminal.print(|out| out.write_all(&script))
}
