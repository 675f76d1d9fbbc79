use std::collections::{BTreeSet, HashMap};
use std::path::Path;

use maxkit::formats::Warning;
use maxkit::prelude::*;
use maxkit::scene::MappedFaces;

use super::map_faces::Choice;
use super::transfer::transfer;
use crate::args::MapArgs;
use crate::failure::Failure;
use crate::job::Job;
use crate::select::select;

pub(crate) fn map(args: &MapArgs, job: &Job<'_>) -> Result<(), Failure> {
    check(args, job)?;
    transfer(&args.files, job, &|scene, _, input, job| {
        job.terminal.working_on("Mapping");
        apply(args, scene, input, job)
    })
}

fn check(args: &MapArgs, job: &Job<'_>) -> Result<(), Failure> {
    args.gizmo()
        .mapper(Box3::EMPTY)
        .map_err(|error| Failure::Input(error.to_string()))?;
    args.idle_flags()
        .into_iter()
        .try_for_each(|text| job.warn(Path::new(""), Warning::note(text)))
}

fn apply(args: &MapArgs, scene: &mut Scene, input: &Path, job: &Job<'_>) -> Result<(), Failure> {
    let mut choice = Choice::new(args);
    let mut chosen = Vec::new();
    for node in select(scene, &args.nodes)?.unwrap_or_else(|| scene.nodes().collect()) {
        chosen.extend(choice.faces_of(scene, node)?.map(|faces| (node, faces)));
    }
    choice.check_names()?;
    if chosen.is_empty() {
        let message = "there are no faces to map";
        // A file of points, lines or cameras may be one of many, and comes through as it is.
        let holds_something = scene.graph().len() > Scene::new().graph().len();
        return match args.nodes.is_empty() && holds_something {
            true => job.warn(input, Warning::note(message)),
            false => Err(Failure::about(input, message)),
        };
    }

    let mut modifiers: HashMap<MappedFaces, Handle<UvwMap>> = HashMap::new();
    let mut maps = Vec::new();
    for (node, faces) in chosen {
        let modifier = modifiers.entry(faces).or_insert_with_key(|faces| {
            let mut modifier = args.modifier();
            modifier.faces = faces.clone();
            scene.add(modifier)
        });
        maps.push((node, *modifier));
    }
    let mappers = scene.map_nodes(&maps, args.space())?;
    match open_seam(&mappers) {
        Some(message) => job.warn(input, Warning::note(message)),
        None => Ok(()),
    }
}

/// What to say if a texture does not meet itself at the seam of a round map.
fn open_seam(mappers: &[UvwMapper]) -> Option<String> {
    let is_round = |mapper: &&UvwMapper| {
        matches!(
            mapper.map_type(),
            MapType::Cylindrical | MapType::Spherical | MapType::Ball
        )
    };
    let tiles = mappers
        .iter()
        .filter(is_round)
        .map(|mapper| mapper.tile().x);
    let open = tiles.filter(|tile| (tile - tile.round()).abs() > 1e-3);
    let open: BTreeSet<String> = open
        .map(|tile| format!("{}", (tile * 1e3).round() / 1e3))
        .collect();
    let others = if open.len() > 1 { " or the like" } else { "" };
    Some(format!(
        "U has {} tiles{others}, which is no whole number, so the texture jumps at the seam",
        open.first()?
    ))
}
