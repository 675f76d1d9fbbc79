//! Every image and material of a file, whether it is used or not.

use maxkit_io::{Error, FileSearch};
use maxkit_refgraph::{AnyHandle, Handle};
use maxkit_scene::{Material, Scene, Texture};

use super::source::Source;
use crate::error::{invalid, item, within};
use crate::json_path;
use crate::material::{factors, textures};
use crate::remainder::{NodePart, Origin};
use crate::schema::{self, Image, Uint};
use crate::uri::{self, Target};

pub(super) struct Materials {
    /// `None` for an image whose data only an extension knows.
    pub(super) images: Vec<Option<Handle<Texture>>>,
    pub(super) materials: Vec<Handle<Material>>,
}

impl Materials {
    pub(super) fn add_all(
        source: &Source<'_>,
        files: &FileSearch<'_>,
        scene: &mut Scene,
    ) -> Result<Self, Error> {
        let mut all = Self {
            images: Vec::new(),
            materials: Vec::new(),
        };
        for (index, image) in source.document.images.iter().enumerate() {
            let texture = texture(image, source, files).map_err(within("image", index))?;
            all.images.push(texture.map(|texture| scene.add(texture)));
        }
        for index in (0..source.document.materials.len()).map(Uint) {
            let material = all
                .add(index, source, scene)
                .map_err(within("material", index))?;
            all.materials.push(material);
        }
        Ok(all)
    }

    /// The material of all the mesh's primitives, or a multi-material with a place for each.
    pub(super) fn of_mesh(
        &self,
        mesh: &schema::Mesh,
        scene: &mut Scene,
    ) -> Result<Option<AnyHandle>, Error> {
        let find = |index| item(&self.materials, "material", index).copied();
        let list = mesh
            .primitives
            .iter()
            .map(|it| it.material.map(find).transpose());
        let mut list = list.collect::<Result<Vec<_>, _>>()?;
        if list.windows(2).all(|pair| pair[0] == pair[1]) {
            return Ok(list.pop().flatten().map(Handle::any));
        }
        let name = mesh.name.clone().unwrap_or_default();
        Ok(Some(scene.add_multi_material(name, &list)?.any()))
    }

    fn add(
        &self,
        index: Uint,
        source: &Source<'_>,
        scene: &mut Scene,
    ) -> Result<Handle<Material>, Error> {
        let stored = &source.document.materials[index.0];
        let mut material = factors::decode(stored)?;
        let origin = Origin {
            file: source.id,
            index,
            part: NodePart::Itself,
        };
        origin.stamp(&mut material.app_data);
        let material = scene.add(material);
        for (role, path) in textures::slots(&stored.json) {
            if let Some(info) = json_path::get(&stored.json, path) {
                let used = textures::decode(info, role, source.document, &self.images)?;
                scene.set_texture(material, role, used)?;
            }
        }
        Ok(material)
    }
}

fn texture(
    image: &Image,
    source: &Source<'_>,
    files: &FileSearch<'_>,
) -> Result<Option<Texture>, Error> {
    let target = image
        .uri
        .as_deref()
        .map(uri::parse)
        .transpose()
        .map_err(invalid)?;
    let mut texture = match (image.buffer_view, target) {
        (Some(view), _) => {
            let (_, data) = source.buffers.view(view)?;
            source.budget.spend(data.len(), 1)?;
            Texture::from_bytes(data)
        }
        (None, Some(Target::Data(data))) => Texture::from_bytes(data),
        (None, Some(Target::File(name))) => files.texture(&name),
        (None, None) if !image.extensions.is_empty() => return Ok(None),
        (None, None) => return Err(invalid("it has neither a URI nor a buffer view")),
    };
    texture.name = image.name.clone().unwrap_or(texture.name);
    Ok(Some(texture))
}
