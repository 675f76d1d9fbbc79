//! glTF meshes: one for each pairing of a geometry with a material, all sharing its accessors.

use std::collections::{HashMap, HashSet};

use maxkit_bake::{BakedMesh, BakedMorph};
use maxkit_io::{Error, ErrorKind, Phase, Warning};
use maxkit_mesh::MaterialId;
use maxkit_refgraph::{AnyHandle, Handle};
use maxkit_scene::Node;
use serde_json::json;

use super::geometry::{Geometry, Model};
use super::indices::Drawn;
use super::primitives::{Primitives, keep_colors_as_data};
use crate::list::List;
use crate::schema::{Mesh, Primitive, Uint, raw, real};
use crate::write::carried::meshes::{carry_extensions, unused};
use crate::write::export::Export;
use crate::write::output::{Output, name_of};
use crate::write::source::files::{SourceRef, record_list};
use crate::write::tree::Tree;

/// What a primitive takes in memory, for each of its attributes.
const ATTRIBUTE_BYTES: u64 = 256;

/// The geometry of one or more glTF meshes.
pub(crate) struct SharedMesh<'a> {
    pub(crate) baked: &'a BakedMesh,
    /// The baked mesh, with its skin's joints and weights as vertex data.
    pub(crate) mesh: maxkit_mesh::Mesh,
    /// The glTF mesh that it was read from.
    pub(crate) place: Option<SourceRef<'a>>,
}

/// A glTF node that needs a mesh.
pub(crate) struct Request<'a> {
    pub(crate) holder: Uint,
    pub(crate) node: Handle<Node>,
    /// Which of the shared meshes it shows.
    pub(crate) shared: usize,
    pub(crate) place: Option<SourceRef<'a>>,
    pub(crate) morphs: &'a [BakedMorph],
    /// The weights that the file's node had of its own.
    pub(crate) old_weights: &'a [f64],
}

enum Item<'a> {
    /// The nodes that show it.
    Used(Vec<Request<'a>>),
    Carried(SourceRef<'a>),
}

pub(crate) fn add_all<'a>(
    requests: Vec<Request<'a>>,
    shared: &[SharedMesh<'a>],
    tree: &mut Tree,
    export: &mut Export<'a>,
    output: &mut Output<'_, '_>,
) -> Result<(), Error> {
    let items = items(requests, export, output)?;
    output.document.meshes = vec![Mesh::default(); items.len()];
    let mut users = vec![Vec::new(); shared.len()];
    for (index, item) in (0..).map(Uint).zip(&items) {
        match item {
            Item::Used(requests) => users[requests[0].shared].push((index, requests)),
            Item::Carried(place) => {
                output.document.meshes[index.0] = unused(*place, export, output)?
            }
        }
    }
    let mut repeated_bytes = 0;
    for (number, users) in users.into_iter().enumerate() {
        (output.context.options().monitor).report_item(Phase::Building, number, shared.len())?;
        let SharedMesh { baked, mesh, place } = &shared[number];
        let targets = &baked.morphs;
        let (name, metres_per_unit) = (&export.scene[baked.source].name, export.metres_per_unit);
        let geometry = Geometry::new(
            Model {
                mesh,
                targets,
                place: *place,
                name,
                metres_per_unit,
            },
            output,
        )?;
        let mut primitives = Primitives::new(&geometry);
        let drawn = primitives.drawn();
        let attributes =
            3 + mesh.channels().len() + mesh.all_vertex_data().len() + 3 * targets.len();
        repeated_bytes +=
            (users.len() as u64 - 1) * (drawn.len() * attributes) as u64 * ATTRIBUTE_BYTES;
        check_repeats(repeated_bytes, output)?;
        for (index, requests) in users {
            let mut mesh = encode(
                &requests[0],
                &geometry,
                &drawn,
                &mut primitives,
                export,
                output,
            )?;
            set_weights(&mut mesh, requests, tree)?;
            requests
                .iter()
                .for_each(|request| tree.nodes[request.holder.0].mesh = Some(index));
            output.document.meshes[index.0] = mesh;
        }
    }
    Ok(())
}

fn items<'a>(
    requests: Vec<Request<'a>>,
    export: &Export<'a>,
    output: &mut Output<'_, '_>,
) -> Result<Vec<Item<'a>>, Error> {
    let (mut groups, mut group_of) = (Vec::<Vec<Request<'a>>>::new(), HashMap::new());
    for request in requests {
        let key = (
            request.shared,
            export.scene.material(request.node)?,
            request.place.map(SourceRef::key),
        );
        let at = *group_of
            .entry(key)
            .or_insert_with(|| Uint::push(&mut groups, Vec::new()).0);
        groups[at].push(request);
    }
    let mut items: Vec<_> = groups.into_iter().map(Item::Used).collect();
    for file in export.complete_files() {
        let has_data = |primitive: &Primitive| {
            primitive
                .accessors()
                .all(|it| file.kept.accessors.contains(it))
        };
        let is_sound =
            |mesh: &Mesh| !mesh.primitives.is_empty() && mesh.primitives.iter().all(has_data);
        let named: HashSet<Uint> = file
            .document()
            .nodes
            .iter()
            .filter_map(|node| node.mesh)
            .collect();
        let meshes = file.places(usize::MAX).zip(&file.document().meshes);
        for (place, mesh) in meshes.filter(|(place, _)| !file.kept.meshes.contains(place.index)) {
            if is_sound(mesh) && !named.contains(&place.index) {
                items.push(Item::Carried(place));
            } else {
                output.warn(Warning::note(format_args!(
                    "mesh {} is left out: it draws nothing",
                    place.index
                )));
            }
        }
    }
    let place_of = |item: &Item<'a>| match item {
        Item::Used(requests) => requests[0].place,
        Item::Carried(place) => Some(*place),
    };
    export.files.arrange(&mut items, place_of);
    record_list(export.files, List::Meshes, &mut items.iter().map(place_of));
    Ok(items)
}

fn encode(
    request: &Request<'_>,
    geometry: &Geometry<'_>,
    drawn: &[(MaterialId, Drawn)],
    primitives: &mut Primitives<'_>,
    export: &mut Export<'_>,
    output: &mut Output<'_, '_>,
) -> Result<Mesh, Error> {
    let name = &export.scene[request.node].name;
    let old = request
        .place
        .and_then(|place| place.get(|document| &document.meshes));
    let mut mesh = old.cloned().unwrap_or_else(|| Mesh {
        name: name_of(name),
        ..Mesh::default()
    });
    let mut old_primitives = std::mem::take(&mut mesh.primitives);
    if !geometry.pools.is_as_in_file() {
        if old_primitives
            .iter()
            .any(|it| it.extras.is_some() || !it.extensions.is_empty())
        {
            let loss = format_args!(
                "node {name:?}: its primitives have changed, and lose their extras and extensions"
            );
            output.warn(Warning::lost(loss).with_node(name));
        }
        warn_of_lost_attributes(&old_primitives, geometry, output);
        old_primitives.clear();
    }
    let mut are_colors_data = false;
    for (id, drawn, material) in runs(request.node, drawn, old_primitives.is_empty(), export)? {
        let mut primitive = old_primitives
            .get(id.0 as usize)
            .cloned()
            .unwrap_or_default();
        if let Some(place) = request.place {
            carry_extensions(&mut primitive, place.file, export, output)?;
        }
        let material = material
            .map(|material| export.materials.add(material, output))
            .transpose()?;
        are_colors_data |= material.is_some_and(|it| !it.uses_vertex_colors);
        primitives.fill(&mut primitive, (id, drawn), material, output)?;
        mesh.primitives.push(primitive);
    }
    // Faces without a material go by the others.
    let bare = mesh
        .primitives
        .iter_mut()
        .filter(|it| are_colors_data && it.material.is_none());
    bare.for_each(keep_colors_as_data);
    if let Some(place) = request.place {
        export.carry(&mut mesh.extensions, place.file, output)?;
    }
    Ok(mesh)
}

/// A modifier that makes new vertices does not carry vertex data over.
fn warn_of_lost_attributes(
    old: &[Primitive],
    geometry: &Geometry<'_>,
    output: &mut Output<'_, '_>,
) {
    let Model { mesh, name, .. } = geometry.model;
    let names = old.iter().flat_map(|primitive| primitive.attributes.keys());
    let is_data = |it: &&String| {
        it.starts_with('_') || (it.starts_with("COLOR_") && *it != crate::attribute::COLOR)
    };
    for lost in names
        .filter(is_data)
        .filter(|it| mesh.vertex_data(it).is_none())
    {
        output.warn(
            Warning::lost(format_args!(
                "node {name:?}: its vertices have changed, and lose {lost}"
            ))
            .with_node(name),
        );
    }
}

type Run = (MaterialId, Drawn, Option<AnyHandle>);

/// With `may_join`, neighbouring material ids that come to the same material become one.
fn runs(
    node: Handle<Node>,
    drawn: &[(MaterialId, Drawn)],
    may_join: bool,
    export: &Export<'_>,
) -> Result<Vec<Run>, Error> {
    let mut runs: Vec<Run> = Vec::new();
    for (id, drawn) in drawn {
        let material = export.scene.any_face_material(node, *id)?;
        match (runs.last_mut(), drawn) {
            (Some((_, Drawn::Triangles(run), last)), Drawn::Triangles(more))
                if may_join && *last == material =>
            {
                run.end = more.end
            }
            _ => runs.push((*id, drawn.clone(), material)),
        }
    }
    Ok(runs)
}

/// Gives the mesh its default weights, and each node those of its own.
fn set_weights(mesh: &mut Mesh, requests: &[Request<'_>], tree: &mut Tree) -> Result<(), Error> {
    let first = &requests[0];
    let count = first.morphs.len();
    let says = |numbers: &[f64], weights: &[f32]| {
        weights
            .iter()
            .enumerate()
            .all(|(at, &it)| numbers.get(at).map_or(0.0, |&n| n as f32) == it)
    };
    if mesh.weights.len() != count {
        mesh.weights.clear();
    }
    let names = Vec::from_iter(first.morphs.iter().map(|morph| &morph.name));
    if first.place.is_none() && names.iter().any(|name| !name.is_empty()) {
        mesh.extras = Some(raw(&json!({"targetNames": names}))?);
    }
    for (at, request) in requests.iter().enumerate().filter(|_| count > 0) {
        let weights = Vec::from_iter(request.morphs.iter().map(|morph| morph.weight));
        let own = &mut tree.nodes[request.holder.0].weights;
        if request.old_weights.len() == count && says(request.old_weights, &weights) {
            *own = request.old_weights.to_vec();
        } else if !says(&mesh.weights, &weights) {
            let place = if at == 0 && first.place.is_none() {
                &mut mesh.weights
            } else {
                own
            };
            *place = weights.into_iter().map(real).collect();
        }
    }
    Ok(())
}

/// Many material ids times many materials can be far more than the scene holds.
fn check_repeats(bytes: u64, output: &Output<'_, '_>) -> Result<(), Error> {
    let limit = output.context.limits().expanded_bytes;
    if bytes > limit {
        let cause = format!(
            "instances with materials of their own need so many primitives that they pass the \
             expansion limit of {limit} bytes"
        );
        return Err(Error::new(ErrorKind::Limit, cause));
    }
    Ok(())
}
