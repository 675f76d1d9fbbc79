//! Whether a texture is embedded, named or left out. A file is valid only if every image in it
//! can be found, and is a PNG or a JPEG.

use std::borrow::Cow;
use std::fmt::Display;
use std::path::Path;

use maxkit_io::{Error, ErrorKind, Warning};
use maxkit_scene::Texture;

use super::image_type::media_type;
use super::output::{Container, Output, name_of};
use crate::schema::{Image, Whole};
use crate::uri;

const OTHER_TYPE: &str = "glTF takes only whole PNG and JPEG images";

pub(super) fn add(texture: &Texture, output: &mut Output<'_, '_>) -> Result<Option<Whole>, Error> {
    let label = texture.path().unwrap_or(&texture.name);
    let leave_out = |output: &mut Output<'_, '_>, cause: &dyn Display| {
        output.warn(Warning::lost(format_args!(
            "texture {label:?} is left out: {cause}"
        )));
        Ok(None)
    };
    let link = output
        .context
        .folder()
        .and_then(|folder| link(texture, folder));
    let bytes = match texture.bytes() {
        Some(bytes) => Ok(Cow::from(bytes)),
        None => output.context.read_texture(texture).map(Cow::from),
    };
    let mut image = Image {
        name: name_of(&texture.name),
        ..Image::default()
    };
    match (bytes, link) {
        (Ok(bytes), link) => {
            let Some(media_type) = media_type(&bytes) else {
                return leave_out(output, &OTHER_TYPE);
            };
            image.uri = link.filter(|_| output.container == Container::Gltf);
            if image.uri.is_none() {
                let (view, place) = output.view(bytes.len(), None)?;
                place.copy_from_slice(&bytes);
                (image.buffer_view, image.mime_type) = (Some(view), Some(media_type.into()));
            }
        }
        (Err(cause), Some(link)) if cause.kind() == ErrorKind::Access => {
            // The file may not be opened, so its name must tell what it is.
            let extension = Path::new(&link).extension().unwrap_or_default();
            if !["png", "jpg", "jpeg"]
                .iter()
                .any(|known| extension.eq_ignore_ascii_case(known))
            {
                return leave_out(output, &OTHER_TYPE);
            }
            if output.container == Container::Glb {
                output.warn(Warning::lost(format_args!(
                    "texture {label:?} is named, not embedded: {cause}"
                )));
            }
            image.uri = Some(link);
        }
        (Err(cause), _) => return leave_out(output, &cause),
    }
    Ok(Some(Whole::push(&mut output.document.images, image)))
}

/// The URI that leads from `folder` to the texture's file, if that exists on this machine.
fn link(texture: &Texture, folder: &Path) -> Option<String> {
    let mut path = texture.path_from(folder)?.replace('\\', "/");
    if path.starts_with("//") || path.contains("://") {
        return None;
    }
    if Path::new(&path).is_absolute() {
        let (start, name) = path.split_at(path.rfind('/')? + 1);
        path = Texture::from_path(name)
            .in_folder(start)
            .path_from(folder)?;
    }
    folder.join(&path).is_file().then(|| uri::of_path(&path))
}
