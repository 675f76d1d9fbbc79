//! Textures, each of them once.

use std::collections::HashMap;

use maxkit_io::{Error, FileSearch};
use maxkit_math::Point2;
use maxkit_refgraph::Handle;
use maxkit_scene::{Texture, TextureTransform, TextureUse, Wrap};

use super::import::Import;
use super::values::finite;

/// What tells one image from another.
#[derive(PartialEq, Eq, Hash)]
enum Image<'a> {
    /// By the address of its bytes, which ufbx shares among the textures of one file.
    Embedded(*const u8),
    Named(&'a str, &'a str),
}

#[derive(Default)]
pub(super) struct Textures<'a> {
    known: HashMap<Image<'a>, Handle<Texture>>,
}

/// The image files that a texture is made of. A layered texture or a shader may have any number.
pub(super) fn files_of(texture: &ufbx::Texture) -> impl Iterator<Item = &ufbx::Texture> {
    let files = texture.file_textures.iter().map(|file| &**file);
    files.filter(|file| {
        !(file.content.is_empty()
            && file.relative_filename.is_empty()
            && file.absolute_filename.is_empty())
    })
}

impl<'a> Textures<'a> {
    /// The use is on map channel 1.
    pub(super) fn add_use(
        &mut self,
        stored: &'a ufbx::Texture,
        import: &mut Import<'_, '_>,
    ) -> Result<TextureUse, Error> {
        let mut used = TextureUse::new(self.add(stored, import)?);
        used.wrap = [stored.wrap_u, stored.wrap_v].map(|mode| match mode {
            ufbx::WrapMode::Repeat => Wrap::Repeat,
            ufbx::WrapMode::Clamp => Wrap::Clamp,
        });
        used.transform = transform(&stored.uv_transform).unwrap_or_default();
        Ok(used)
    }

    fn add(
        &mut self,
        stored: &'a ufbx::Texture,
        import: &mut Import<'_, '_>,
    ) -> Result<Handle<Texture>, Error> {
        let image = match &*stored.content {
            [] => Image::Named(&stored.relative_filename, &stored.absolute_filename),
            content => Image::Embedded(content.as_ptr()),
        };
        if let Some(&known) = self.known.get(&image) {
            return Ok(known);
        }
        let files = import.context.files();
        let texture = match image {
            Image::Named(relative, absolute) => {
                files.texture(better_path(relative, absolute, files))
            }
            Image::Embedded(_) => {
                import.budget.spend(stored.content.len(), 1)?;
                let mut texture = Texture::from_bytes(&*stored.content);
                let file = stored.filename.rsplit(['/', '\\']).next();
                texture.name = file.unwrap_or_default().to_owned();
                texture
            }
        };
        let texture = import.scene.add(texture);
        self.known.insert(image, texture);
        Ok(texture)
    }
}

/// The relative path, unless only the absolute one leads to a file that may be read.
fn better_path<'p>(relative: &'p str, absolute: &'p str, files: &FileSearch<'_>) -> &'p str {
    let is_found = |path| files.locate(path).is_some();
    if relative.is_empty() || (!is_found(relative) && is_found(absolute)) {
        absolute
    } else {
        relative
    }
}

fn transform(stored: &ufbx::Transform) -> Option<TextureTransform> {
    let pair = |it: ufbx::Vec3| Some(Point2::new(finite(it.x)?, finite(it.y)?));
    let angle = 2.0 * libm::atan2(stored.rotation.z, stored.rotation.w);
    Some(TextureTransform::new(
        pair(stored.scale)?,
        finite(angle)?,
        pair(stored.translation)?,
    ))
}
