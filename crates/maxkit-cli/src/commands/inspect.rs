use std::path::Path;

use maxkit::formats::max::MaxFile;
use maxkit::prelude::*;

use super::outputs::check_picture_output;
use crate::args::InspectArgs;
use crate::failure::Failure;
use crate::image::write_png;
use crate::inspect::{Report, write_json, write_text};
use crate::job::Job;

pub(crate) fn inspect(args: &InspectArgs, job: &Job) -> Result<(), Failure> {
    let format = Format::from_path(&args.input)?;
    args.thumbnail
        .as_deref()
        .map_or(Ok(()), check_picture_output)?;
    job.terminal
        .working_on(format_args!("Reading {}", args.input.display()));
    let max_file = (format == Format::Max).then(|| MaxFile::open(&args.input, &job.options.limits));
    let max_file = max_file.transpose()?;
    let write_thumbnail = || match &args.thumbnail {
        Some(path) => write_thumbnail(max_file.as_ref(), &args.input, path),
        None => Ok(()),
    };

    if let Some(file) = max_file.as_ref().filter(|_| args.dot) {
        let dot = file.to_graph()?.to_dot();
        write_thumbnail()?;
        return job.terminal.print(|out| out.write_all(dot.as_bytes()));
    }
    let mut scene = Scene::new();
    let warnings = job.import(&mut scene, &args.input)?;
    if args.dot {
        write_thumbnail()?;
        return job
            .terminal
            .print(|out| out.write_all(scene.graph().to_dot().as_bytes()));
    }
    job.check_placed_faces(&scene, &args.input)?;
    let mut report = Report::new(format, &scene, max_file.as_ref())?;
    for warning in &report.warnings {
        job.warn(format!("{}: {warning}", args.input.display()))?;
    }
    report.warnings.splice(..0, warnings);
    write_thumbnail()?;
    job.terminal.print(|out| {
        if args.json {
            write_json(&report, out)
        } else {
            write_text(&report, out)
        }
    })
}

fn write_thumbnail(file: Option<&MaxFile>, input: &Path, output: &Path) -> Result<(), Failure> {
    let thumbnail = file.map(MaxFile::thumbnail).transpose()?.flatten();
    let missing = || Failure::Input(format!("{}: the file has no thumbnail", input.display()));
    let thumbnail = thumbnail.ok_or_else(missing)?;
    write_png(
        output,
        thumbnail.width(),
        thumbnail.height(),
        thumbnail.rgb(),
    )
}
