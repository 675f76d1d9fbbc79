use std::collections::BTreeSet;

use maxkit::prelude::*;
use maxkit::scene::SaveOptions;

use super::outputs::check_model_output;
use crate::args::MapArgs;
use crate::failure::Failure;
use crate::job::{Job, select};

pub(crate) fn map(args: &MapArgs, job: &Job) -> Result<(), Failure> {
    check_model_output(&args.output)?;
    args.gizmo()
        .mapper(Box3::EMPTY)
        .map_err(|error| Failure::Input(error.to_string()))?;
    let mut scene = Scene::new();
    job.import(&mut scene, &args.input)?;

    job.terminal.working_on("Mapping");
    let mut nodes = Vec::new();
    for node in select(&scene, &args.nodes)?.unwrap_or_else(|| scene.nodes().collect()) {
        if scene.mesh(node)?.is_some_and(|mesh| mesh.face_count() > 0) {
            nodes.push(node);
        }
    }
    if nodes.is_empty() {
        return Err(Failure::Input(format!(
            "{}: there are no faces to map",
            args.input.display()
        )));
    }
    // Instances that were not named must keep their coordinates.
    scene.make_unique(&nodes)?;
    let stacks = nodes
        .iter()
        .filter_map(|&node| scene.stack(node).transpose());
    let stacks = stacks.collect::<Result<BTreeSet<_>, _>>()?;
    let modifier = scene.add(args.modifier());
    for stack in stacks {
        scene.push_modifier(stack, modifier)?;
    }
    // A .mkit output would otherwise put off a failure until it is next opened.
    for node in nodes {
        scene.mesh(node)?;
    }
    job.save(&scene, &args.output, SaveOptions::default())
}
