//! Whether an image is embedded, named, converted or left out.

use std::borrow::Cow;
use std::path::Path;

use maxkit_io::{Error, ErrorKind, Warning};
use maxkit_scene::Texture;

use super::image_type::{ImageType, PNG};
use crate::list::List;
use crate::schema::{Image, Uint};
use crate::uri;
use crate::write::output::{Container, Output, name_of};
use crate::write::source::accessors::copy_view_label;
use crate::write::source::files::SourceRef;

const OTHER_TYPE: &str = "glTF takes only whole PNG and JPEG images";

#[derive(Clone, Copy)]
pub(crate) struct Written {
    pub(crate) index: Uint,
    /// The extension through which a texture must name it, unless it is a PNG or a JPEG.
    pub(crate) extension: Option<&'static str>,
}

pub(crate) fn bytes_of<'t>(
    texture: &'t Texture,
    output: &mut Output<'_, '_>,
) -> Result<Cow<'t, [u8]>, Error> {
    match texture.bytes() {
        Some(bytes) => Ok(bytes.into()),
        None => {
            let bytes = output.context.read_texture(texture);
            let unreadable = texture.path().filter(|_| bytes.is_err());
            output.unreadable.extend(unreadable.map(str::to_owned));
            bytes.map(Cow::from)
        }
    }
}

pub(crate) fn label(texture: &Texture) -> &str {
    texture.path().unwrap_or(&texture.name)
}

/// An image that came from a glTF file is written as it is, whatever its type, and keeps its name
/// if its file cannot be read.
pub(crate) fn add_kept(
    texture: &Texture,
    place: SourceRef<'_>,
    output: &mut Output<'_, '_>,
) -> Result<Written, Error> {
    let old = place
        .get(|document| &document.images)
        .cloned()
        .unwrap_or_default();
    let name = old.name.clone().filter(|name| *name == texture.name);
    let is_named_after_file = old.name.is_none() && old.uri.is_some() && texture.bytes().is_some();
    let name = name.or(name_of(&texture.name).filter(|_| !is_named_after_file));
    let mut image = Image {
        name,
        uri: None,
        buffer_view: None,
        ..old.clone()
    };
    let mut kind = ImageType::of_name(label(texture));
    if output.container == Container::Gltf {
        image.uri = link(texture, output);
    }
    if image.uri.is_none() {
        match bytes_of(texture, output) {
            Ok(bytes) if !bytes.is_empty() => {
                kind = ImageType::of_start(&bytes);
                let media_type = kind
                    .map(|kind| kind.media_type)
                    .or(old.mime_type.as_deref());
                embed(
                    &mut image,
                    &bytes,
                    media_type.unwrap_or("application/octet-stream"),
                    output,
                )?;
                if let Some((old_view, view)) = old.buffer_view.zip(image.buffer_view) {
                    copy_view_label(place.file.at(old_view), view, output);
                }
            }
            Ok(_) => image.uri = Some("data:image/png;base64,".into()),
            Err(cause) => {
                warn_of_naming(texture, &cause, output);
                let folder = output.context.folder();
                let path = folder.and_then(|folder| texture.path_from(folder));
                let path = path.as_deref().unwrap_or(label(texture));
                // What does not depend on the folder, such as a URL, stays as it was spelled.
                let spelled = old.uri.filter(|_| path.contains(':'));
                image.uri = Some(spelled.unwrap_or_else(|| uri::of_path(&path.replace('\\', "/"))));
            }
        }
    }
    let index = place
        .written_at(place.add_copy(List::Images, Uint::push(&mut output.document.images, image)));
    Ok(Written {
        index,
        extension: kind.and_then(|kind| kind.extension),
    })
}

/// Any other is written only if the file is valid with it.
pub(crate) fn add(
    texture: &Texture,
    output: &mut Output<'_, '_>,
) -> Result<Option<Written>, Error> {
    let leave_out = |output: &mut Output<'_, '_>, preface: &str, cause: &Error| {
        let message = format!("texture {:?} is left out: {preface}{cause}", label(texture));
        output.warn(Warning::lost(message).with_needs_access(cause.needs_access()));
        Ok(None)
    };
    let mut image = Image {
        name: name_of(&texture.name),
        ..Image::default()
    };
    let kind = match bytes_of(texture, output) {
        Ok(bytes) => match ImageType::of_whole(&bytes) {
            Some(kind) => {
                if output.container == Container::Gltf {
                    image.uri = link(texture, output);
                }
                if image.uri.is_none() {
                    embed(&mut image, &bytes, kind.media_type, output)?;
                }
                kind
            }
            None => match maxkit_io::image::to_png(&bytes, output.context.limits()) {
                Ok(png) => embed(&mut image, &png, PNG.media_type, output).map(|()| PNG)?,
                Err(cause) => return leave_out(output, "", &cause),
            },
        },
        Err(cause) if cause.kind() == ErrorKind::Access => {
            // The file may not be opened, so its name must tell what it is.
            image.uri = link(texture, output);
            let Some(kind) = ImageType::of_name(label(texture)) else {
                return leave_out(output, &format!("{OTHER_TYPE}, and "), &cause);
            };
            match (&image.uri, output.container) {
                (None, _) => return leave_out(output, "", &cause),
                (_, Container::Glb) => warn_of_naming(texture, &cause, output),
                (_, Container::Gltf) => {}
            }
            kind
        }
        Err(cause) => return leave_out(output, "", &cause),
    };
    let index = Uint::push(&mut output.document.images, image);
    Ok(Some(Written {
        index,
        extension: kind.extension,
    }))
}

pub(crate) fn add_png(
    name: &str,
    png: &[u8],
    output: &mut Output<'_, '_>,
) -> Result<Written, Error> {
    let mut image = Image {
        name: name_of(name),
        ..Image::default()
    };
    embed(&mut image, png, PNG.media_type, output)?;
    Ok(Written {
        index: Uint::push(&mut output.document.images, image),
        extension: None,
    })
}

fn warn_of_naming(texture: &Texture, cause: &Error, output: &mut Output<'_, '_>) {
    let label = label(texture);
    let warning = match output.container {
        Container::Glb => Warning::lost(format_args!(
            "texture {label:?} is named, not embedded: {cause}"
        )),
        Container::Gltf => Warning::note(format_args!(
            "texture {label:?} is named, but cannot be read: {cause}"
        )),
    };
    output.warn(warning.with_needs_access(cause.needs_access()));
}

fn embed(
    image: &mut Image,
    bytes: &[u8],
    media_type: &str,
    output: &mut Output<'_, '_>,
) -> Result<(), Error> {
    let (view, place) = output.view(bytes.len(), None)?;
    place.copy_from_slice(bytes);
    (image.buffer_view, image.mime_type) = (Some(view), Some(media_type.into()));
    Ok(())
}

/// The URI that leads from the output to the texture's file, if that exists on this machine.
fn link(texture: &Texture, output: &mut Output<'_, '_>) -> Option<String> {
    let folder = output.context.folder()?;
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
    if !folder.join(&path).is_file() {
        return None;
    }
    if output.context.options().copy_textures && output.container == Container::Gltf {
        path = output.context.texture_path(texture)?.replace('\\', "/");
    }
    // No relative path leads to another drive.
    (!Path::new(&path).is_absolute()).then(|| uri::of_path(&path))
}
