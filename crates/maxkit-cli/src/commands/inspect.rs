use std::io;
use std::path::Path;

use maxkit::formats::max::MaxFile;
use maxkit::formats::{Error, Input, Source};
use maxkit::prelude::*;
use maxkit::preview::Picture;
use maxkit::report::{Report, to_json};

use crate::args::InspectArgs;
use crate::endpoint::{Endpoint, check_picture_output, write_picture};
use crate::failure::Failure;
use crate::job::Job;

pub(crate) fn inspect(args: &InspectArgs, job: &Job<'_>) -> Result<(), Failure> {
    let input = Endpoint::input(&args.input, job.common.from)?;
    args.thumbnail
        .as_deref()
        .map_or(Ok(()), check_picture_output)?;
    job.terminal.working_on(format_args!("Reading {input}"));
    let (max_file, piped) = open_max(&input, job)?;
    let write_thumbnail = || match &args.thumbnail {
        Some(path) => write_thumbnail(max_file.as_ref(), &input.name, path),
        None => Ok(()),
    };

    if let Some(file) = max_file.as_ref().filter(|_| args.dot) {
        let dot = file.to_graph()?.to_dot();
        write_thumbnail()?;
        return job.terminal.print(|out| out.write_all(dot.as_bytes()));
    }
    let mut scene = Scene::new();
    match &piped {
        Some(bytes) => job.import_from(&mut scene, Source::bytes(bytes), &input)?,
        None => job.import(&mut scene, &input)?,
    };
    job.pose(&mut scene, &input.name)?;
    if args.dot {
        write_thumbnail()?;
        return job
            .terminal
            .print(|out| out.write_all(scene.graph().to_dot().as_bytes()));
    }
    job.check_placed_faces(&scene, &input.name)?;
    let mut warnings = Vec::new();
    let mut report = Report::new(input.format, &scene, max_file.as_ref(), &mut warnings)?;
    job.warn_all(&input.name, warnings)?;
    report.set_warnings(&job.warnings());
    write_thumbnail()?;
    job.terminal.print(|out| {
        if args.json {
            out.write_all(to_json(&report)?.as_bytes())
        } else {
            write!(out, "{report}")
        }
    })
}

/// A `.max` file's own tables. Standard input can be read only once, so its bytes come too.
fn open_max(input: &Endpoint, job: &Job<'_>) -> Result<(Option<MaxFile>, Option<Vec<u8>>), Error> {
    let limits = &job.options.limits;
    let from_stream = || {
        let bytes = Input::stream(io::stdin().lock())
            .within(limits)?
            .into_bytes()?;
        Ok((
            Some(MaxFile::from_bytes(&bytes, limits)?),
            Some(bytes.into_owned()),
        ))
    };
    match (input.format, input.is_standard) {
        (Format::Max, true) => from_stream().map_err(|error: Error| error.in_file(&input.name)),
        (Format::Max, false) => Ok((Some(MaxFile::open(&input.name, limits)?), None)),
        _ => Ok((None, None)),
    }
}

fn write_thumbnail(file: Option<&MaxFile>, input: &Path, output: &Path) -> Result<(), Failure> {
    let thumbnail = file.map(MaxFile::thumbnail).transpose()?.flatten();
    let missing = || Failure::Input(format!("{}: the file has no thumbnail", input.display()));
    let thumbnail = thumbnail.ok_or_else(missing)?;
    let rgb = thumbnail.rgb().to_vec();
    write_picture(
        output,
        &Picture::from_rgb(thumbnail.width(), thumbnail.height(), rgb)?,
    )
}
