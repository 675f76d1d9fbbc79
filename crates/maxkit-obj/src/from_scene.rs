//! Gathering what is to be written from a scene.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::io::Write;

use maxkit_io::{Error, ErrorKind, Warning, WriteContext};
use maxkit_mesh::{ChannelId, MaterialId, Mesh};
use maxkit_refgraph::Handle;
use maxkit_scene::{AlphaMode, Material, Node, Scene, Texture, Wrap};

use super::app_data::Record;
use super::mtl::{Definition, Map, MapSettings, Surface, keyword_of};
use super::write::{Item, write_model};

pub(crate) fn write(
    scene: &Scene,
    stream: &mut dyn Write,
    context: &mut WriteContext<'_>,
) -> Result<(), Error> {
    let placed = placed_meshes(scene, context)?;
    if scene
        .nodes()
        .any(|node| matches!(scene.parent(node), Ok(Some(_))))
        || placed.len() < scene.nodes().count()
    {
        context.warn(Warning::lost("OBJ has no hierarchy: meshes are written in world space, and nodes without one are left out"));
    }
    let mut surfaces = Surfaces {
        scene,
        list: Vec::new(),
        places: HashMap::new(),
        files: HashMap::new(),
        embedded_count: 0,
    };
    let mut items = Vec::with_capacity(placed.len());
    for (handle, mesh) in placed {
        let node = &scene[handle];
        let mut materials = BTreeMap::new();
        for (id, material) in face_materials(scene, handle, mesh)? {
            materials.insert(id, surfaces.place(material, context)?);
        }
        items.push(Item {
            node: (handle, mesh),
            name: if node.name.is_empty() {
                "unnamed".to_owned()
            } else {
                node.name.clone()
            },
            materials,
            layout: Record::find_on(&node.app_data),
            libraries: Record::find_on(&node.app_data),
        });
    }
    let world_mesh = |&(node, mesh): &(Handle<Node>, &Mesh)| {
        let mut mesh = mesh.clone();
        mesh.transform(scene.object_transform(node)?)
            .map_err(|cause| {
                let name = &scene[node].name;
                Error::new(
                    ErrorKind::Scene,
                    format!("node {name:?} in world space: {cause}"),
                )
            })?;
        Ok(mesh)
    };
    write_model(&items, &surfaces.list, world_mesh, stream, context)
}

/// For the formats that keep no app data: names the MTL statements that are lost.
pub(crate) fn warn_of_kept_statements(
    scene: &Scene,
    context: &mut WriteContext<'_>,
) -> Result<(), Error> {
    let (mut meshes, mut materials) = (BTreeSet::new(), BTreeSet::new());
    for node in scene.nodes() {
        let is_new = meshes.insert((scene.mesh_key(node)?, scene.material(node)?));
        if let Some(mesh) = scene.mesh(node)?.filter(|_| is_new) {
            materials.extend(face_materials(scene, node, mesh)?.into_values());
        }
    }
    let kept = |material: Handle<Material>| Definition::find_on(&scene[material].app_data);
    let definitions: Vec<Definition> = materials.into_iter().filter_map(kept).collect();
    let extras: BTreeSet<&str> = definitions.iter().flat_map(Definition::extras).collect();
    if !extras.is_empty() {
        let extras = Vec::from_iter(extras).join(", ");
        context.warn(Warning::lost(format_args!(
            "only OBJ and .mkit keep these parts of MTL materials: {extras}"
        )));
    }
    Ok(())
}

/// The nodes that have a mesh, if all their instances together are within the limit.
fn placed_meshes<'s>(
    scene: &'s Scene,
    context: &WriteContext<'_>,
) -> Result<Vec<(Handle<Node>, &'s Mesh)>, Error> {
    let mut placed = Vec::new();
    for node in scene.nodes() {
        placed.extend(scene.mesh(node)?.map(|mesh| (node, mesh)));
    }
    // Huge polygons and unused vertices cost as much to write as the triangles that they could make.
    let size = |mesh: &Mesh| mesh.vertex_count().max(mesh.corners().len()) as u64 / 4;
    let faces: u64 = placed
        .iter()
        .map(|(_, mesh)| size(mesh).max(mesh.face_count() as u64))
        .sum();
    let limit = context.limits().placed_faces;
    if faces > limit {
        let cause = format!(
            "OBJ repeats every instance, which makes {faces} faces, past the limit of {limit}"
        );
        return Err(Error::new(ErrorKind::Limit, cause));
    }
    Ok(placed)
}

/// The material of each id that the mesh uses.
fn face_materials(
    scene: &Scene,
    node: Handle<Node>,
    mesh: &Mesh,
) -> Result<BTreeMap<MaterialId, Handle<Material>>, Error> {
    let ids = mesh.material_ids().unwrap_or(&[MaterialId(0)]);
    let ids: BTreeSet<MaterialId> = ids.chunk_by(PartialEq::eq).map(|run| run[0]).collect();
    let mut materials = BTreeMap::new();
    for id in ids {
        materials.extend(
            scene
                .face_material(node, id)?
                .map(|material| (id, material)),
        );
    }
    Ok(materials)
}

/// The materials to write, each once.
struct Surfaces<'s> {
    scene: &'s Scene,
    list: Vec<Surface<'s>>,
    places: HashMap<Handle<Material>, usize>,
    /// The name by which the output refers to each texture.
    files: HashMap<Handle<Texture>, Option<String>>,
    embedded_count: usize,
}

impl Surfaces<'_> {
    fn place(
        &mut self,
        handle: Handle<Material>,
        context: &mut WriteContext<'_>,
    ) -> Result<usize, Error> {
        if let Some(&place) = self.places.get(&handle) {
            return Ok(place);
        }
        let material = &self.scene[handle];
        let mut lost = Vec::new();
        if material.double_sided {
            lost.push("that it is double-sided".to_owned());
        }
        if matches!(material.alpha_mode, AlphaMode::Mask(_)) {
            lost.push("its alpha cut-off".to_owned());
        }
        let mut maps = BTreeMap::new();
        for (role, used) in self.scene.textures(handle)? {
            if keyword_of(role).is_none() {
                lost.push(format!("its {role:?} texture"));
                continue;
            }
            let is_clamped = used.wrap == [Wrap::Clamp; 2];
            if used.channel != ChannelId::TEXTURE || !(is_clamped || used.wrap == [Wrap::Repeat; 2])
            {
                lost.push(format!("the channel or wrapping of its {role:?} texture"));
            }
            let settings = MapSettings {
                is_clamped,
                strength: used.strength,
            };
            match self.file_name(used.texture, context) {
                Some(name) => drop(maps.insert(role, Map { name, settings })),
                None => lost.push(format!("its embedded {role:?} texture")),
            }
        }
        if !lost.is_empty() {
            context.warn(Warning::lost(format_args!(
                "material {:?}: MTL cannot hold {}",
                material.name,
                lost.join(", ")
            )));
        }
        self.places.insert(handle, self.list.len());
        self.list.push(Surface {
            material,
            maps,
            kept: Record::find_on(&material.app_data),
        });
        Ok(self.list.len() - 1)
    }

    /// The texture's name in the output's folder, where an embedded one becomes a file.
    fn file_name(
        &mut self,
        handle: Handle<Texture>,
        context: &mut WriteContext<'_>,
    ) -> Option<String> {
        let texture = &self.scene[handle];
        let name = self
            .files
            .entry(handle)
            .or_insert_with(|| match texture.bytes() {
                Some(bytes) => {
                    self.embedded_count += 1;
                    let label = format!("texture{}", self.embedded_count);
                    let named = texture
                        .name
                        .rsplit_once('.')
                        .map(|(_, extension)| extension);
                    let extension = image_extension(bytes).or(named).unwrap_or("bin");
                    context.add_side_file(&label, extension, bytes.to_vec())
                }
                None => context.texture_path(texture),
            });
        name.clone()
    }
}

fn image_extension(bytes: &[u8]) -> Option<&'static str> {
    Some(match bytes {
        [0x89, b'P', b'N', b'G', ..] => "png",
        [0xFF, 0xD8, ..] => "jpg",
        [b'R', b'I', b'F', b'F', ..] => "webp",
        [0xAB, b'K', b'T', b'X', ..] => "ktx2",
        [b'D', b'D', b'S', b' ', ..] => "dds",
        [_, _, _, _, b'f', b't', b'y', b'p', b'a', b'v', b'i', ..] => "avif",
        _ => return None,
    })
}
