//! Gathering the materials that are to be written.

use std::collections::{BTreeMap, HashMap};

use maxkit_io::image::decode;
use maxkit_io::{Error, ErrorKind, Warning, WriteContext};
use maxkit_mesh::ChannelId;
use maxkit_refgraph::{AnyHandle, Handle};
use maxkit_scene::{AlphaMode, Scene, Texture, TextureComponent, TextureRole, Wrap};

use crate::app_data::definition_on;
use crate::mtl::{Map, MapSettings, Surface, keyword_of};

/// The materials to write, each once.
pub(crate) struct Surfaces<'s> {
    scene: &'s Scene,
    pub(crate) list: Vec<Surface>,
    places: HashMap<AnyHandle, usize>,
    /// The name by which the output refers to each texture.
    files: HashMap<Handle<Texture>, Option<String>>,
    embedded_count: usize,
}

impl<'s> Surfaces<'s> {
    pub(crate) fn new(scene: &'s Scene) -> Self {
        Self {
            scene,
            list: Vec::new(),
            places: HashMap::new(),
            files: HashMap::new(),
            embedded_count: 0,
        }
    }

    /// The material's place in the list.
    pub(crate) fn place(
        &mut self,
        handle: AnyHandle,
        context: &mut WriteContext<'_>,
    ) -> Result<usize, Error> {
        if let Some(&place) = self.places.get(&handle) {
            return Ok(place);
        }
        let plain = self.scene.plain_material(handle)?;
        let (material, mut textures) = (plain.material.as_authored(), plain.textures);
        let kept = definition_on(&material.app_data);
        let features = [
            (material.double_sided, "that it is double-sided"),
            (
                matches!(material.alpha_mode, AlphaMode::Mask(_)),
                "its alpha cut-off",
            ),
            (material.transmission > 0.0, "its transmission"),
        ];
        let features = features.into_iter().filter(|feature| feature.0);
        let mut lost: Vec<_> = features.map(|feature| feature.1.to_owned()).collect();
        // MTL takes nothing from the alpha of a colour texture, unless that is named again.
        let with_role = |role| Some(textures.iter().find(|entry| entry.0 == role)?.1);
        if kept.is_none()
            && material.alpha_mode != AlphaMode::Opaque
            && with_role(TextureRole::Opacity).is_none()
            && let Some(mut used) = with_role(TextureRole::BaseColor)
            && may_be_clear(&self.scene[used.texture], context)
        {
            used.component = Some(TextureComponent::Alpha);
            textures.push((TextureRole::Opacity, used));
        }
        let mut maps = BTreeMap::new();
        for (role, used) in textures {
            let Some(name) = keyword_of(role).and_then(|_| self.file_name(used.texture, context))
            else {
                lost.push(format!("its {role:?} texture"));
                continue;
            };
            if used.channel != ChannelId::TEXTURE
                || !matches!(
                    used.wrap,
                    [Wrap::Clamp, Wrap::Clamp] | [Wrap::Repeat, Wrap::Repeat]
                )
            {
                lost.push(format!("the channel or wrapping of its {role:?} texture"));
            }
            if used.transform.rotation != 0.0 {
                lost.push(format!("the rotation of its {role:?} texture"));
            }
            let settings = MapSettings::of(&used);
            maps.insert(role, Map { name, settings });
        }
        if !lost.is_empty() {
            let (name, lost) = (&material.name, lost.join(", "));
            context.warn(Warning::lost(format_args!(
                "material {name:?}: MTL cannot hold {lost}"
            )));
        }
        self.places.insert(handle, self.list.len());
        self.list.push(Surface {
            material,
            maps,
            kept,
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

/// Whether some pixels are not opaque. Where they cannot be seen, the kind of file must tell.
fn may_be_clear(texture: &Texture, context: &WriteContext<'_>) -> bool {
    let file = match texture.bytes() {
        Some(bytes) => Ok(bytes.to_vec()),
        None => context.read_texture(texture),
    };
    match file {
        Ok(file) if image_extension(&file) == Some("jpg") => false,
        Ok(file) => decode(&file, context.limits()).map_or_else(
            |cause| cause.kind() != ErrorKind::Invalid,
            |image| image.rgba.iter().any(|pixel| pixel[3] < u8::MAX),
        ),
        Err(_) => texture
            .path()
            .is_some_and(|path| path.to_lowercase().ends_with(".png")),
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
