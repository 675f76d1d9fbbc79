//! Storing the data that the scene has no other place for.

use std::collections::HashSet;
use std::sync::Arc;

use maxkit_io::{Error, Warning};
use maxkit_mesh::buffer;

use super::compression::Consumed;
use super::source::Source;
use crate::extensions::{INSTANCING, is_transparent};
use crate::json_path;
use crate::order::sorted_unique;
use crate::remainder::{SourceData, Stored};
use crate::schema::{self, Animation, Document, Skin, Uint, parse};
use crate::uri;

/// Fills in `kept`'s accessors, views and labels, and returns their bytes. The scene must have
/// read all that it models by now.
pub(super) fn store_data(
    kept: &mut SourceData,
    source: &Source<'_>,
    consumed: &Consumed,
) -> Result<Vec<Arc<[u8]>>, Error> {
    let document = source.document;
    let mut parts = Vec::new();
    let mut store = |bytes: Arc<[u8]>| Uint::push(&mut parts, bytes).0 + 1;
    let carried = carried_accessors(kept, document);
    let is_opaque = !document
        .extensions_used
        .iter()
        .all(|name| is_transparent(name));
    let is_unreferenced = |index: &Uint| {
        is_opaque
            && !(carried.contains(index)
                || source.has_read(*index)
                || consumed.accessors.contains(index))
    };
    let unreferenced: Vec<Uint> = (0..document.accessors.len())
        .map(Uint)
        .filter(is_unreferenced)
        .collect();
    for &index in sorted_unique(carried.iter().copied().collect())
        .iter()
        .chain(&unreferenced)
    {
        if let Some((object, bytes)) =
            source.tolerate(format_args!("accessor {index}"), packed(source, index))?
        {
            kept.accessors.insert(
                index.0,
                Stored {
                    object,
                    part: store(bytes.into()),
                },
            );
        }
    }
    kept.unreferenced_accessors = unreferenced;

    let views_in_use = views_in_use(document);
    for (index, view) in (0..).map(Uint).zip(&source.buffers.views) {
        if is_opaque && !views_in_use.contains(&index) && !consumed.views.contains(&index) {
            let data = source.buffers.view(index);
            if let Some((_, bytes)) = source.tolerate(format_args!("buffer view {index}"), data)? {
                source.budget.spend(bytes.len(), 1)?;
                let stored = Stored {
                    object: view.clone(),
                    part: store(bytes.into()),
                };
                kept.unreferenced_views.insert(index.0, stored);
            }
        } else if !view.label().is_empty() {
            kept.view_labels.insert(index.0, view.label());
        }
    }
    for (index, accessor) in document.accessors.iter().enumerate() {
        let view = accessor
            .buffer_view
            .filter(|view| kept.view_labels.contains(*view));
        if view.is_some() || !accessor.label().is_empty() {
            kept.accessor_labels.insert(index, (accessor.label(), view));
        }
    }
    let has_data =
        |buffer: &&schema::Buffer| buffer.extras.is_some() || !buffer.extensions.is_empty();
    if document.buffers.iter().filter(has_data).count() > 1 {
        source.warn(Warning::lost(
            "the buffers become one, with the extras of the first that has any",
        ));
    }
    Ok(parts)
}

/// The document without the data that lives elsewhere by now.
pub(super) fn without_data(mut document: Document) -> Document {
    document.accessors = Vec::new();
    let has_data = |it: &schema::Buffer| it.extras.is_some() || !it.extensions.is_empty();
    let first = document.buffers.iter().position(has_data);
    document.buffers.drain(..first.unwrap_or(0));
    document.buffers.truncate(1);
    for image in &mut document.images {
        let data = image.uri.take_if(|uri| uri::media_type(uri).is_some());
        let media_type = data
            .as_deref()
            .and_then(uri::media_type)
            .filter(|it| it.starts_with("image/"));
        image.mime_type = image.mime_type.take().or(media_type.map(str::to_owned));
    }
    document
}

fn carried_accessors(kept: &SourceData, document: &Document) -> HashSet<Uint> {
    let mut carried = HashSet::new();
    for (index, mesh) in document.meshes.iter().enumerate() {
        if !kept.meshes.contains(Uint(index)) {
            carried.extend(
                mesh.primitives
                    .iter()
                    .flat_map(|primitive| primitive.accessors()),
            );
        }
    }
    for (index, skin) in (0..).map(Uint).zip(&document.skins) {
        if kept.modelled_skins.binary_search(&index).is_err() {
            carried.extend(
                parse::<Skin>(skin)
                    .ok()
                    .and_then(|skin| skin.inverse_bind_matrices),
            );
        }
    }
    for (index, channels) in kept
        .carried_channels
        .iter()
        .filter(|(_, it)| !it.is_empty())
    {
        let Ok(animation) = parse::<Animation>(&document.animations[index]) else {
            continue;
        };
        let samplers = channels
            .iter()
            .filter_map(|&at| animation.samplers.get(animation.channels[at].sampler.0));
        carried.extend(samplers.flat_map(|sampler| [sampler.input, sampler.output]));
    }
    for node in &document.nodes {
        let attributes = json_path::get(&node.extensions, &[INSTANCING, "attributes"]);
        let attributes = attributes
            .and_then(|it| it.as_object())
            .into_iter()
            .flatten();
        carried.extend(attributes.filter_map(|(_, index)| json_path::uint(index)));
    }
    carried
}

fn views_in_use(document: &Document) -> HashSet<Uint> {
    let mut views: HashSet<Uint> = document
        .images
        .iter()
        .filter_map(|it| it.buffer_view)
        .collect();
    for accessor in &document.accessors {
        views.extend(accessor.buffer_view);
        if let Some(sparse) = &accessor.sparse {
            views.extend([sparse.indices.buffer_view, sparse.values.buffer_view]);
        }
    }
    views
}

fn packed(source: &Source<'_>, index: Uint) -> Result<(schema::Accessor, Vec<u8>), Error> {
    let accessor = source.accessor(index, &[])?;
    if accessor.count() == 0 {
        return Err(crate::error::invalid("it has no elements"));
    }
    let size = accessor.source.element_bytes();
    source.budget.spend(accessor.count(), size)?;
    let mut bytes = buffer::with_capacity(accessor.count() * size)?;
    (0..accessor.count()).for_each(|at| bytes.extend(accessor.bytes(at)));
    let object = schema::Accessor {
        buffer_view: None,
        byte_offset: Uint(0),
        sparse: None,
        ..accessor.source.clone()
    };
    Ok((object, bytes))
}
