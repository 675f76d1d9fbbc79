//! From a file to a scene. Every mesh is planned, and its size allowed, before any is decoded.

mod accessor;
mod animations;
mod budget;
mod buffers;
mod compression;
mod deformers;
mod document;
mod extras;
mod hierarchy;
mod instances;
mod linked_files;
mod materials;
mod mesh;
mod nodes;
mod objects;
mod plan;
mod pool;
mod remainder;
mod source;
mod topology;
mod tracks;
mod unpacking;
mod vertices;

use maxkit_io::{Error, ReadContext};
use maxkit_refgraph::{AnyHandle, Handle, Link, LinkKind};
use maxkit_scene::{Remainder, Scene, SceneError, Unit};

use crate::glb;
use crate::remainder::{FileId, SourceData};
use animations::Animations;
use budget::Budget;
use buffers::Buffers;
use extras::OwnExtras;
use hierarchy::Hierarchy;
use materials::Materials;
use nodes::Nodes;
use source::Source;

/// Reads either container.
pub(crate) fn read(
    bytes: &[u8],
    scene: &mut Scene,
    context: &mut ReadContext<'_>,
) -> Result<Option<Unit>, Error> {
    let chunks = glb::split(bytes)?;
    let mut document = document::parse(chunks.json, context)?;
    let hierarchy = Hierarchy::of(&mut document, context)?;
    let mut buffers = Buffers::load(&mut document, chunks.binary, context)?;
    let budget = Budget::new(context.limits(), buffers.stored_bytes());
    let consumed = compression::decode(&mut document, &mut buffers, &budget)?;
    let (unpackings, packings) = unpacking::take(&mut document);
    let extras = OwnExtras::take(&mut document);

    let id = FileId::new(chunks.json, scene.graph().objects_of::<Remainder>().count());
    let mut kept = SourceData {
        id,
        packings,
        ..SourceData::default()
    };
    let source = Source::new(id, &document, &buffers, &budget);
    let materials = Materials::add_all(&source, context.files(), scene)?;
    let animations = Animations::parse(&source)?;
    let nodes = Nodes::add_all(&source, hierarchy, &mut kept, scene)?;
    let meshes =
        objects::Meshes::build(&source, &unpackings, &mut kept, &context.options().monitor)?;
    let morphs = objects::add_all(
        &source,
        meshes,
        &materials,
        &animations,
        &nodes,
        &mut kept,
        scene,
    )?;
    extras.apply(
        &nodes,
        &materials.materials,
        &source,
        context.files(),
        scene,
    )?;
    // Without a batch, each new controller would be told to all the nodes below its own.
    let animations =
        scene.batch(|scene| animations.add_all(&source, &nodes, &morphs, &mut kept, scene))?;
    let mut data = remainder::store_data(&mut kept, &source, &consumed)?;
    source
        .into_warnings()
        .into_iter()
        .for_each(|warning| context.warn(warning));

    kept.document = remainder::without_data(document);
    linked_files::store(&mut kept, &mut data, &budget, context)?;
    let images = materials.images.iter().map(|image| image.map(Handle::any));
    let owned = images.chain(
        materials
            .materials
            .iter()
            .map(|material| Some(material.any())),
    );
    add_remainder(kept.to_remainder(data)?, owned, animations, scene)?;
    Ok(Some(Unit::METRE))
}

/// The remainder keeps alive the images and materials that nothing else uses.
fn add_remainder(
    remainder: Remainder,
    owned: impl Iterator<Item = Option<AnyHandle>>,
    animations: Vec<Option<AnyHandle>>,
    scene: &mut Scene,
) -> Result<(), SceneError> {
    let remainder = scene.add(remainder);
    let graph = scene.graph_mut();
    graph.pin(remainder)?;
    for target in owned {
        graph.push_slot(
            remainder,
            target.map_or(Link::null(LinkKind::Strong), Link::strong),
        )?;
    }
    for target in animations {
        graph.push_slot(
            remainder,
            target.map_or(Link::null(LinkKind::Weak), Link::weak),
        )?;
    }
    Ok(())
}
