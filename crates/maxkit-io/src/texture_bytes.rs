//! The image that a texture stands for.

use std::borrow::Cow;

use maxkit_scene::Texture;

use crate::error::Error;
use crate::options::ReadOptions;
use crate::write_context::base_folder_of;

/// The bytes of a texture's image file, whether the texture holds them or names a file.
///
/// A model can name any path, so a viewer should read its textures through this function, which
/// keeps to the options' [file access](ReadOptions::file_access) and limits.
///
/// # Errors
/// If the file is missing, too large, or out of reach.
pub fn texture_bytes<'t>(
    texture: &'t Texture,
    options: &ReadOptions,
) -> Result<Cow<'t, [u8]>, Error> {
    let Some(name) = texture.path() else {
        return Ok(texture.bytes().unwrap_or_default().into());
    };
    let bytes = base_folder_of(texture).read(name, options.file_access, &options.limits)?;
    Ok(bytes.into())
}
