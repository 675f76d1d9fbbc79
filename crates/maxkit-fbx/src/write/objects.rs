//! What each model shows. Instances share their geometry.

use std::collections::HashMap;

use maxkit_bake::{BakedMesh, BakedObject, Content, MeshId, NodeId};
use maxkit_io::{Error, Phase, WarningKind};

use super::deformers::{Skins, add_morphs};
use super::export::{Class, Export, Id};
use super::materials::{Materials, Slots};
use super::models::{Kind, Models, add_holder};
use super::{cameras, lights, mesh};

const MESH: Class = Class("Geometry", "Geometry", "Mesh");
const LINE: Class = Class("Geometry", "Geometry", "Line");

/// For each node with a mesh, the blend channel of each morph target.
pub(super) type BlendChannels = HashMap<NodeId, Vec<Id>>;

#[derive(Default)]
struct Builder {
    materials: Materials,
    skins: Skins,
    /// A geometry holds its faces' slots, so instances can share it only if those agree.
    meshes: HashMap<(MeshId, Slots), (Id, Vec<Id>)>,
    lines: HashMap<MeshId, Id>,
    blend_channels: BlendChannels,
}

pub(super) fn add_all(
    models: &Models,
    export: &mut Export<'_, '_>,
) -> Result<BlendChannels, Error> {
    let mut builder = Builder::default();
    let objects = &export.baked.objects;
    for (number, object) in objects.iter().enumerate() {
        (export.context.options().monitor).report_item(Phase::Building, number, objects.len())?;
        let model = models[object.node].holder;
        match &object.content {
            Content::Mesh(mesh) => builder.show_mesh(*mesh, object, models, export)?,
            Content::Camera(camera, _) => cameras::add(camera, model, export),
            Content::Light(light, _) => lights::add(light, model, export),
            _ => export.warn_of_node(
                WarningKind::Lost,
                object.source,
                &"has an object that FBX cannot hold",
            ),
        }
    }
    Ok(builder.blend_channels)
}

impl Builder {
    fn show_mesh(
        &mut self,
        id: MeshId,
        object: &BakedObject,
        models: &Models,
        export: &mut Export<'_, '_>,
    ) -> Result<(), Error> {
        let (baked, model) = (&export.baked[id], models[object.node].holder);
        let name = &export.scene[baked.source].name;
        warn_of_losses(baked, object, export);
        let (slots, materials) = self.materials.of_object(id, object.source, export)?;
        materials
            .iter()
            .for_each(|&material| export.connect(material, model));

        let kind = Kind::of_mesh(baked);
        if kind == Kind::Mesh {
            let key = (id, slots);
            if !self.meshes.contains_key(&key) {
                let geometry = export.add(MESH, name, mesh::polygons(&baked.mesh, &key.1)?);
                let channels = add_morphs(baked, geometry, export);
                if let Some(skin) = &baked.skin {
                    self.skins
                        .add((baked, skin), [geometry, model], models, export);
                }
                self.meshes.insert(key.clone(), (geometry, channels));
            }
            let (geometry, channels) = &self.meshes[&key];
            export.connect(*geometry, model);
            self.blend_channels.insert(object.node, channels.clone());
        }
        if has_line_geometry(baked) {
            let holder = match kind {
                Kind::Line => model,
                _ => add_holder(&export.baked[object.node], model, Kind::Line, export),
            };
            let add = || export.add(LINE, name, mesh::lines(&baked.mesh));
            let geometry = *self.lines.entry(id).or_insert_with(add);
            export.connect(geometry, holder);
        }
        Ok(())
    }
}

fn has_line_geometry(baked: &BakedMesh) -> bool {
    let has_strands = baked
        .mesh
        .strands()
        .iter()
        .any(|it| !it.vertices().is_empty());
    has_strands && (baked.mesh.face_count() > 0 || Kind::of_mesh(baked) == Kind::Line)
}

fn warn_of_losses(baked: &BakedMesh, object: &BakedObject, export: &mut Export<'_, '_>) {
    use WarningKind::{Geometry, Lost};
    let mesh = &baked.mesh;
    let is_deformed = baked.skin.is_some() || !baked.morphs.is_empty();
    let losses = [
        (
            is_deformed && has_line_geometry(baked),
            Geometry,
            "has lines or points that no longer follow its skin or morph targets",
        ),
        (
            !mesh.creases().is_empty(),
            Lost,
            "has creases, which are left out",
        ),
        (
            mesh.face_groups().is_some_and(|it| it.names().len() > 1),
            Lost,
            "has named groups of faces, which are left out",
        ),
    ];
    for (_, kind, predicate) in losses.into_iter().filter(|loss| loss.0) {
        export.warn_of_node(kind, object.source, &predicate);
    }
    // A mesh from glTF also keeps its skin's numbers as vertex data.
    let is_of_skin = |name: &str| {
        baked.skin.is_some()
            && ["JOINTS_", "WEIGHTS_"]
                .iter()
                .any(|it| name.starts_with(it))
    };
    for (name, _) in mesh.all_vertex_data().filter(|(name, _)| !is_of_skin(name)) {
        let loss = format_args!("has the vertex data {name:?}, which is left out");
        export.warn_of_node(Lost, object.source, &loss);
    }
}
