//! Adding a file's objects and materials to a scene.

use std::collections::HashMap;
use std::io::Read;
use std::path::Path;

use maxkit_io::{Error, FileSearch, ReadContext};
use maxkit_math::Matrix3;
use maxkit_refgraph::Handle;
use maxkit_scene::{Material, MeshObject, Node, Scene, Texture};

use super::app_data::Record;
use super::details::Details;
use super::mtl::Definition;
use super::read::read_model;

pub(crate) fn read(
    source: impl Read,
    scene: &mut Scene,
    context: &mut ReadContext<'_>,
) -> Result<(), Error> {
    let model = read_model(source, context)?;
    let mut textures = HashMap::new();
    let mut materials = Vec::with_capacity(model.materials.len());
    for definition in &model.materials {
        materials.push(add_material(
            scene,
            definition,
            context.files(),
            &mut textures,
        )?);
    }

    // Every node names the libraries, so that any selection of nodes does. The first alone keeps
    // the materials that no face uses.
    let mut libraries = Some(model.libraries).filter(|libraries| !libraries.is_empty());
    for (object, origin) in model.objects {
        let mut node = Node::new(&object.name).with_transform(Matrix3::from_translation(origin));
        if object.details != Details::default() {
            object.details.leave_on(&mut node.app_data);
        }
        object.layout.leave_on(&mut node.app_data);
        if let Some(libraries) = &mut libraries {
            libraries.leave_on(&mut node.app_data);
            libraries.unused.clear();
        }
        libraries.take_if(|libraries| !libraries.is_brief());

        let node = scene.add_node(node);
        let mesh = scene.add(MeshObject::new(object.mesh));
        scene.set_object(node, mesh)?;
        let own: Vec<_> = object
            .materials
            .iter()
            .map(|&number| Some(materials[number? as usize]))
            .collect();
        let material = match own[..] {
            [] | [None] => continue,
            [Some(only)] => only.any(),
            _ => scene.add_multi_material(object.name, &own)?.any(),
        };
        scene.set_material(node, Some(material))?;
    }
    Ok(())
}

fn add_material(
    scene: &mut Scene,
    definition: &Definition,
    files: &FileSearch<'_>,
    textures: &mut HashMap<String, Handle<Texture>>,
) -> Result<Handle<Material>, Error> {
    let mut material = definition.material();
    definition.leave_on(&mut material.app_data);
    definition.dialect.leave_on(&mut material.app_data);
    let material = scene.add(material);
    let folder = files.folder().unwrap_or(Path::new(""));
    for (role, map) in definition.maps_from(folder) {
        let texture = textures.entry(map.name);
        let texture = texture.or_insert_with_key(|name| scene.add(files.texture(name)));
        scene.set_texture(material, role, Some(map.settings.use_of(*texture)))?;
    }
    Ok(material)
}
