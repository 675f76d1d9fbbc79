//! Giving each node what it shows.

use std::collections::HashMap;

use maxkit_bake::{BakedMesh, Content};
use maxkit_io::Error;
use maxkit_refgraph::AnyHandle;
use maxkit_scene::{Morpher, Skin};
use serde_json::json;

use super::cameras_and_lights::{self, Request};
use super::export::Export;
use super::mesh::meshes::{self, SharedMesh};
use super::output::Output;
use super::skins::{self, Joints};
use super::source::files::SourceRef;
use super::tree::Tree;
use crate::extensions::VISIBILITY;
use crate::light;
use crate::remainder::FileId;
use crate::schema::Uint;

pub(super) fn add_all(
    tree: &mut Tree,
    export: &mut Export<'_>,
    output: &mut Output<'_, '_>,
) -> Result<(), Error> {
    let (scene, baked, node_table) = (export.scene, export.baked, export.node_table);
    let mut shared = SharedMeshes::default();
    let (mut meshes, mut skins) = (Vec::new(), Vec::new());
    let (mut cameras, mut lights) = (Vec::new(), Vec::new());
    for object in &baked.objects {
        let (holder, node) = (Uint::from(object.node), &baked[object.node]);
        let entry = node_table
            .index_of(node.source)
            .map(|it| &node_table.entries[it.0]);
        if node.hidden && !entry.is_some_and(|entry| entry.was_hidden()) {
            let extensions = &mut tree.nodes[holder.0].extensions;
            extensions.insert(VISIBILITY.into(), json!({"visible": false}));
            output.uses(VISIBILITY);
        }
        // A part that is not folded still shows what the file's node did.
        let own = export.files.place_of(&scene[object.source].app_data);
        let old = own.and_then(|place| place.get(|document| &document.nodes));
        let place_of = |index: Option<Uint>| Some(own?.file.at(index?));
        let request = |source, index| Request {
            holder,
            source,
            content: &object.content,
            place: place_of(index),
        };
        match object.content {
            Content::Camera(_, source) => {
                cameras.push(request(source, old.and_then(|old| old.camera)))
            }
            Content::Light(_, source) => {
                lights.push(request(source, old.and_then(light::index_in)))
            }
            Content::Mesh(id) => {
                let (mesh, place) = (&baked[id], place_of(old.and_then(|old| old.mesh)));
                // Baked meshes are in the order of their first use.
                if id.index() == shared.of_baked.len() {
                    shared.add(mesh, place, export)?;
                }
                let (position, joints) = &shared.of_baked[id.index()];
                meshes.push(meshes::Request {
                    holder,
                    node: object.source,
                    shared: *position,
                    place,
                    morphs: &mesh.morphs,
                    old_weights: old.map_or(&[], |old| &old.weights),
                });
                skins.extend(mesh.skin.as_ref().map(|skin| skins::Request {
                    holder,
                    skin,
                    joints: joints.clone(),
                    place: place_of(old.and_then(|old| old.skin)),
                }));
            }
            _ => {}
        }
    }
    meshes::add_all(meshes, &shared.list, tree, export, output)?;
    skins::add_all(skins, tree, export, output)?;
    cameras_and_lights::add_all(cameras, lights, tree, export, output)
}

/// Nodes that shared a glTF mesh have baked meshes of their own if they are deformed differently.
/// In the output they share it again.
#[derive(Default)]
struct SharedMeshes<'a> {
    list: Vec<SharedMesh<'a>>,
    /// For each baked mesh, its position in the list and its joints.
    of_baked: Vec<(usize, Joints)>,
    /// Only the latest is compared, so that many different ones cost no more than their size.
    latest_deformed: HashMap<Option<(FileId, Uint)>, usize>,
}

impl<'a> SharedMeshes<'a> {
    fn add(
        &mut self,
        baked: &'a BakedMesh,
        place: Option<SourceRef<'a>>,
        export: &Export<'_>,
    ) -> Result<(), Error> {
        let (scene, mut mesh) = (export.scene, baked.mesh.clone());
        let joints = baked
            .skin
            .as_ref()
            .map(|skin| skins::prepare(skin, &mut mesh, export));
        let modifiers = scene.stack(baked.source)?.map(|it| scene.modifiers(it));
        let is_deformer = |&modifier: &AnyHandle| {
            let data = scene.graph().get_any(modifier);
            data.is_ok_and(|data| data.is::<Skin>() || data.is::<Morpher>())
        };
        let mut position = self.list.len();
        if modifiers.transpose()?.iter().flatten().any(is_deformer) {
            let targets = |it: &'a BakedMesh| it.morphs.iter().map(|morph| &morph.target);
            let is_same =
                |it: &SharedMesh<'a>| it.mesh == mesh && targets(it.baked).eq(targets(baked));
            let latest = self
                .latest_deformed
                .entry(place.map(SourceRef::key))
                .or_insert(position);
            if self.list.get(*latest).is_some_and(is_same) {
                position = *latest;
            }
            *latest = position;
        }
        if position == self.list.len() {
            self.list.push(SharedMesh { baked, mesh, place });
        }
        self.of_baked
            .push((position, joints.transpose()?.unwrap_or_default()));
        Ok(())
    }
}
