//! Giving each node what it shows.

use maxkit_io::Error;
use maxkit_math::Matrix3;
use maxkit_refgraph::Handle;
use maxkit_scene::{MorphChannel, Node};
use serde_json::json;

use super::bodies::Bodies;
use super::export::Export;
use super::nodes::{place, was_hidden};
use super::output::Output;
use super::roster::Entry;
use super::transform::{self, Style};
use super::tree::Tree;
use super::{meshes, optics, skins};
use crate::extensions::VISIBILITY;
use crate::faults::not_finite;
use crate::optics::FACING;
use crate::schema::Whole;

/// A glTF node with morph targets.
pub(super) struct Morphing {
    pub(super) holder: Whole,
    pub(super) channels: Vec<Handle<MorphChannel>>,
}

pub(super) fn add_all<'a>(
    tree: &mut Tree,
    export: &mut Export<'a>,
    output: &mut Output<'_, '_>,
) -> Result<Vec<Morphing>, Error> {
    let (scene, roster, files) = (export.scene, export.roster, export.files);
    let mut bodies = Bodies::new(
        scene,
        roster
            .entries
            .iter()
            .flat_map(|entry| entry.holders.iter().copied()),
    )?;
    let (mut meshes, mut skins, mut optics, mut morphing) =
        (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for (index, entry) in (0..).map(Whole).zip(&roster.entries) {
        for &node in &entry.holders {
            // A piece that is not folded still shows what the file's node did.
            let own = files.place_of(&scene[node].app_data);
            let old = own.and_then(|place| place.get(|document| &document.nodes));
            let place_of = |index: Option<Whole>| Some(own?.file.at(index?));
            if let Some(optic) = optics::Optic::of(node, export)? {
                let offset = FACING.inverse().unwrap_or_default() * scene[node].object_offset;
                let holder = holder(tree, (index, entry), offset, export, output)?;
                optics.push(optics::Request {
                    holder,
                    place: place_of(old.and_then(|old| optic.index_in(old))),
                    optic,
                });
                continue;
            }
            let place = place_of(old.and_then(|old| old.mesh));
            let Some(shown) = bodies.of(node, place, output)? else {
                continue;
            };
            let offset = match shown.needs_no_offset {
                true => Matrix3::IDENTITY,
                false => mesh_offset(node, export)?,
            };
            let holder = holder(tree, (index, entry), offset, export, output)?;
            let channels = shown.deformers.channels;
            let old_weights = old.map_or(&[][..], |old| &old.weights);
            meshes.push(meshes::Request {
                holder,
                node,
                body: shown.body,
                place,
                channels: channels.clone(),
                old_weights,
            });
            morphing.extend((!channels.is_empty()).then_some(Morphing { holder, channels }));
            if let Some(skin) = shown.deformers.skin {
                let place = place_of(old.and_then(|old| old.skin));
                skins.push(skins::Request {
                    holder,
                    skin,
                    joints: shown.joints,
                    place,
                });
            }
        }
    }
    meshes::add_all(meshes, &bodies.list, tree, export, output)?;
    skins::add_all(skins, tree, export, output)?;
    optics::add_all(optics, tree, export, output)?;
    Ok(morphing)
}

/// From the space of the node's mesh into the node's. A modifier may have put it into the world.
fn mesh_offset(node: Handle<Node>, export: &Export<'_>) -> Result<Matrix3, Error> {
    let (scene, offset) = (export.scene, export.scene[node].object_offset);
    let stack = scene.stack(node)?;
    if stack.map_or(Ok(true), |stack| {
        scene.modifiers(stack).map(|it| it.is_empty())
    })? {
        return Ok(offset);
    }
    let (world, placed) = (scene.world_transform(node)?, scene.object_transform(node)?);
    Ok(if placed == offset * world {
        offset
    } else {
        placed * world.inverse().unwrap_or_default()
    })
}

/// The node that gets an object: the entry's own, or a child if the object has an offset or is
/// hidden while the children are not.
fn holder(
    tree: &mut Tree,
    (index, entry): (Whole, &Entry<'_>),
    offset: Matrix3,
    export: &Export<'_>,
    output: &mut Output<'_, '_>,
) -> Result<Whole, Error> {
    let data = &export.scene[entry.node];
    let hides = data.hidden && !was_hidden(entry);
    let mut holder = index;
    if offset != Matrix3::IDENTITY
        || (hides && !entry.has_instances && !tree.nodes[index.0].children.is_empty())
    {
        let split = transform::split(offset, export.metres_per_unit, Style::Still);
        let split = split
            .ok_or_else(|| not_finite(format_args!("node {:?}: its object offset", data.name)))?;
        holder = tree.add_helper(index, "object");
        let top = place(tree, holder, &split);
        tree.attach(top, index);
    }
    if hides {
        tree.nodes[holder.0]
            .extensions
            .insert(VISIBILITY.into(), json!({"visible": false}));
        output.uses(VISIBILITY);
    }
    Ok(holder)
}
