//! From a scene to a binary file, by way of maxkit-bake.

mod animations;
mod cameras;
mod deformers;
mod euler;
mod export;
mod keys;
mod lights;
mod materials;
mod mesh;
mod models;
mod objects;
mod organisation;
mod properties;
mod sections;
mod textures;

use std::io::Write;

use maxkit_bake::{BakedScene, Target};
use maxkit_io::{Error, WriteContext};
use maxkit_scene::Scene;

use export::Export;
use models::Models;

pub(crate) fn write(
    scene: &Scene,
    out: &mut dyn Write,
    context: &mut WriteContext<'_>,
) -> Result<(), Error> {
    let nodes = context.nodes(scene)?;
    let chosen = Some(nodes.as_slice()).filter(|nodes| nodes.len() < scene.nodes().count());
    let mut target = Target::new("FBX");
    target.limits = context.limits().clone();
    target.monitor = context.options().monitor.clone();
    let baked = BakedScene::new(scene, chosen, &target)?;

    let mut export = Export::new(scene, &baked, context);
    baked
        .problems
        .iter()
        .for_each(|problem| export.warn(problem.clone()));
    let models = Models::add_all(&mut export)?;
    let blend_channels = objects::add_all(&models, &mut export)?;
    organisation::add_layers_and_sets(&models.ids(), &mut export)?;
    let takes = animations::add_all(&models, &blend_channels, &mut export)?;
    sections::write(export, &takes, out)
}
