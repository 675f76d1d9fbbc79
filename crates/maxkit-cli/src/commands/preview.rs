use std::path::Path;

use maxkit::bake::PosedMesh;
use maxkit::formats::{Warning, evaluation_warnings};
use maxkit::prelude::*;
use maxkit::preview::{Renderer, Settings, Shading, camera_view, saved_view, uv_layout};
use maxkit::scene::organisation::View;

use crate::args::PreviewArgs;
use crate::batch::{self, Product};
use crate::endpoint::{Endpoint, check_picture_output, write_picture};
use crate::failure::Failure;
use crate::job::Job;
use crate::select::no_such;

const SIDE: u32 = 512;

pub(crate) fn preview(args: &PreviewArgs, job: &Job<'_>) -> Result<(), Failure> {
    let work = |input: &Endpoint, output: &Path, job: &Job<'_>| draw(args, input, output, job);
    match (&args.output, &args.inputs[..]) {
        (None, inputs) => batch::run(inputs, &args.batch, Product::Picture, job, &work),
        (Some(output), [input]) => batch::run_one(&args.inputs, output, &args.batch, job, &|| {
            check_picture_output(output)?;
            work(&Endpoint::input(input, job.common.from)?, output, job)
        }),
        _ => Err(Failure::Usage(
            "a picture shows one model; for several, use --output-dir",
        )),
    }
}

fn draw(args: &PreviewArgs, input: &Endpoint, output: &Path, job: &Job<'_>) -> Result<(), Failure> {
    let mut scene = Scene::new();
    job.import(&mut scene, input)?;
    if let Some(view) = scene.view().filter(|_| args.saved_view) {
        job.within_face_limit(&mut scene, &|scene| {
            scene.set_time(view.time);
            Ok(())
        })?;
    }
    job.pose(&mut scene, &input.name)?;
    job.check_placed_faces(&scene, &input.name)?;
    job.terminal.working_on("Drawing");
    let shown: Vec<_> = scene.nodes().filter(|&node| !scene[node].hidden).collect();
    job.warn_all(&input.name, evaluation_warnings(&scene, &shown))?;
    let meshes = PosedMesh::of_nodes(&scene, &shown)?;
    if meshes.iter().all(|posed| posed.mesh.face_count() == 0) {
        job.warn(&input.name, Warning::geometry("there are no faces to draw"))?;
    }

    let panels = if args.no_layout { 1 } else { 2 };
    let [width, height] = args.size.unwrap_or([panels * SIDE, SIDE]);
    let mut settings = Settings::new(width.div_ceil(panels), height);
    settings.channel = args.channel;
    settings.view = view(args, &scene, settings.aspect_ratio(), &input.name, job)?;
    if !args.materials {
        settings.shading = Shading::Checker;
    }
    let too_much = |cause| Failure::about(&input.name, cause);
    let drawing = Renderer::new(&job.options)
        .draw(&scene, &settings)
        .map_err(too_much)?;
    job.warn_all(&input.name, drawing.warnings)?;
    let mut picture = drawing.picture;
    if !args.no_layout {
        settings.width = width - settings.width;
        picture = picture.beside(&uv_layout(&scene, &settings).map_err(too_much)?);
    }
    write_picture(output, &picture)
}

fn view(
    args: &PreviewArgs,
    scene: &Scene,
    aspect_ratio: f32,
    input: &Path,
    job: &Job<'_>,
) -> Result<Option<View>, Failure> {
    if let Some(name) = &args.camera {
        let of_node =
            |node: Handle<Node>| Some((&scene[node].name, camera_view(scene, node, aspect_ratio)?));
        let cameras: Vec<_> = scene.nodes().filter_map(of_node).collect();
        let found = cameras.iter().find(|camera| camera.0 == name);
        let missing = || {
            no_such(
                "camera",
                name,
                cameras.iter().map(|camera| camera.0).collect(),
            )
        };
        return Ok(Some(found.ok_or_else(missing)?.1));
    }
    let view = saved_view(scene, aspect_ratio).filter(|_| args.saved_view);
    if args.saved_view && view.is_none() {
        job.note_idle_flag(input, "there is no saved view, so the whole scene is shown");
    }
    Ok(view)
}
