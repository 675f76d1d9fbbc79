//! What `map` and `convert` share: models are read, edited and written.

use std::path::Path;

use maxkit::formats::{self, Warning};
use maxkit::prelude::*;
use maxkit::scene::{Animation, SceneError};

use crate::args::Transfer;
use crate::batch::{self, Product};
use crate::endpoint::Endpoint;
use crate::failure::Failure;
use crate::job::Job;

/// Changes a scene that came from the given file, and the options that it will be written with.
type Edit<'a> =
    dyn Fn(&mut Scene, &mut WriteOptions, &Path, &Job<'_>) -> Result<(), Failure> + Sync + 'a;

pub(super) fn transfer(args: &Transfer, job: &Job<'_>, edit: &Edit<'_>) -> Result<(), Failure> {
    let Some(path) = &args.output else {
        let product = Product::Model(args.to);
        return batch::run(
            &args.inputs,
            &args.batch,
            product,
            job,
            &|input, path, job| {
                let output = Endpoint::output(path, args.to.or(Some(input.format)))?;
                one(args, std::slice::from_ref(input), &output, job, edit)
            },
        );
    };
    batch::run_one(&args.inputs, path, &args.batch, job, &|| {
        let output = Endpoint::output(path, args.to)?;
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
    })
}

fn one(
    args: &Transfer,
    inputs: &[Endpoint],
    output: &Endpoint,
    job: &Job<'_>,
    edit: &Edit<'_>,
) -> Result<(), Failure> {
    for message in args.idle_flags(output.format) {
        job.note_idle_flag(&output.name, message);
    }
    let (mut scene, mut from_gltf, mut posing) = (Scene::new(), Vec::new(), Vec::new());
    for input in inputs {
        let earlier = scene.animations().count();
        let nodes = job.import(&mut scene, input)?;
        if matches!(input.format, Format::Gltf | Format::Glb) {
            from_gltf.extend(nodes);
        }
        let own: Vec<_> = scene.animations().skip(earlier).collect();
        posing.extend(job.common.time.choose(&scene, &own));
    }
    // OBJ holds one pose, and cannot hide anything. A glTF's other scenes would lie on top of each other.
    let is_flat = output.format == Format::Obj;
    if is_flat && posing.len() > 1 {
        play_together(&mut scene, &posing)?;
    }
    job.pose(&mut scene, &inputs[0].name)?;
    if args.skip_hidden {
        formats::remove_hidden(&mut scene)?;
    } else if is_flat && formats::remove_hidden_among(&mut scene, &from_gltf)? > 0 {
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

/// A scene plays one animation at a time, so the first is given the controllers of the others.
fn play_together(scene: &mut Scene, animations: &[Handle<Animation>]) -> Result<(), SceneError> {
    let (first, others) = (Some(animations[0]), &animations[1..]);
    for binding in scene.all_bindings() {
        if binding.animation.is_some_and(|own| others.contains(&own)) {
            scene.set_controller(
                binding.object,
                binding.parameter,
                first,
                Some(binding.controller),
            )?;
        }
    }
    scene.play(first)
}
