//! What `map` and `convert` share: models are read, edited and written.

use std::path::Path;

use maxkit::formats::{self, Warning};
use maxkit::prelude::*;

use crate::args::Transfer;
use crate::batch;
use crate::endpoint::Endpoint;
use crate::failure::Failure;
use crate::job::Job;

/// Changes a scene that came from the given file, and the options that it will be written with.
type Edit<'a> =
    dyn Fn(&mut Scene, &mut WriteOptions, &Path, &Job<'_>) -> Result<(), Failure> + Sync + 'a;

pub(super) fn transfer(args: &Transfer, job: &Job<'_>, edit: &Edit<'_>) -> Result<(), Failure> {
    if let Some(folder) = &args.output_dir {
        return batch::run(args, folder, job, &|input, output, job| {
            one(args, std::slice::from_ref(input), output, job, edit)
        });
    }
    let output = Endpoint::output(args.output.as_deref().unwrap_or(Path::new("-")), args.to)?;
    let inputs = args
        .inputs
        .iter()
        .map(|path| Endpoint::input(path, job.common.from));
    one(
        args,
        &inputs.collect::<Result<Vec<_>, _>>()?,
        &output,
        job,
        edit,
    )
}

fn one(
    args: &Transfer,
    inputs: &[Endpoint],
    output: &Endpoint,
    job: &Job<'_>,
    edit: &Edit<'_>,
) -> Result<(), Failure> {
    let mut scene = Scene::new();
    for input in inputs {
        job.import(&mut scene, input)?;
    }
    job.pose(&mut scene)?;
    // A glTF's other scenes arrive hidden. In an OBJ they would all lie on top of each other.
    let is_gltf = |input: &Endpoint| matches!(input.format, Format::Gltf | Format::Glb);
    let has_one_scene = output.format == Format::Obj && inputs.iter().all(is_gltf);
    if args.skip_hidden {
        formats::remove_hidden(&mut scene)?;
    } else if has_one_scene && formats::remove_hidden(&mut scene)? > 0 {
        let message = "nodes that are hidden, or outside the default scene, are left out";
        job.warn(&output.name, Warning::lost(message))?;
    }
    if args.shapes_as_lines {
        formats::shapes_to_lines(&mut scene)?;
    }
    let mut options = args.write_options(&job.options);
    edit(&mut scene, &mut options, &inputs[0].name, job)?;
    job.save(&scene, output, &options)
}
