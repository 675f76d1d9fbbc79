//! Textures. FBX calls an image file a video, and a use of one a texture.

use std::borrow::Cow;
use std::collections::HashMap;

use maxkit_io::image::{self, Plane};
use maxkit_io::{Error, Warning};
use maxkit_math::Point3;
use maxkit_refgraph::Handle;
use maxkit_scene::{Texture, TextureComponent, TextureRole, TextureUse, Wrap};

use super::export::{Class, Export, Id, UniqueNames, int, text};
use super::properties::Properties;
use crate::binary::Record;
use crate::conventions::{GLOSSINESS_PROPERTY, uv_set_name};

const TEXTURE: Class = Class("Texture", "Texture", "");
const VIDEO: Class = Class("Video", "Video", "Clip");

/// Embedded images are named as if they were in this folder, so that none is taken for a file
/// that the scene names.
const EMBEDDED_FOLDER: &str = "embedded.fbm";

/// Readers go by the extension. Each is here with the bytes that such a file starts with.
const SIGNATURES: [(&str, &[u8]); 9] = [
    ("png", b"\x89PNG"),
    ("jpg", b"\xff\xd8"),
    ("gif", b"GIF8"),
    ("bmp", b"BM"),
    ("tif", b"II*\0"),
    ("tif", b"MM\0*"),
    ("dds", b"DDS "),
    ("webp", b"RIFF"),
    ("ktx2", b"\xabKTX 20"),
];

/// A texture's image, or a grey one that is made of it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Image {
    texture: Handle<Texture>,
    component: Option<TextureComponent>,
    inverted: bool,
}

#[derive(Clone)]
struct Video {
    id: Id,
    path: String,
}

#[derive(Default)]
pub(super) struct Textures {
    videos: HashMap<Image, Option<Video>>,
    embedded_names: UniqueNames,
}

impl Textures {
    /// `None`, with a warning, if the image cannot be made.
    pub(super) fn add(
        &mut self,
        role: TextureRole,
        used: TextureUse,
        export: &mut Export<'_, '_>,
    ) -> Option<Id> {
        // Readers take a number from an image's brightness, and an opacity from its alpha.
        let is_usual = |component| {
            component == TextureComponent::Brightness
                || (component, role) == (TextureComponent::Alpha, TextureRole::Opacity)
        };
        let image = Image {
            texture: used.texture,
            component: used.component.filter(|&it| used.inverted || !is_usual(it)),
            inverted: used.inverted,
        };
        let known = self.videos.get(&image).cloned();
        let video = known.unwrap_or_else(|| self.add_video(image, export));
        self.videos.insert(image, video.clone());
        let video = video?;

        let mut properties = placement(&used);
        if role == TextureRole::Shininess {
            properties.flag(GLOSSINESS_PROPERTY, true);
        }
        let content = vec![
            text("Type", "TextureVideoClip"),
            int("Version", 202),
            properties.finish(),
            text("FileName", &video.path),
            text("RelativeFilename", &video.path),
        ];
        let texture = export.add(TEXTURE, file_name(&video.path), content);
        export.connect(video.id, texture);
        Some(texture)
    }

    fn add_video(&mut self, image: Image, export: &mut Export<'_, '_>) -> Option<Video> {
        let texture = &export.scene[image.texture];
        let name = texture.path().map_or(texture.name.as_str(), file_name);
        let bytes = if image.component.is_some() || image.inverted {
            let grey = grey_image(image, export).inspect_err(|cause| {
                export.warn(Warning::lost(format_args!(
                    "texture {name:?} is left out where only a part of it, or its inverse, is used: {cause}"
                )).with_needs_access(cause.needs_access()));
            });
            Some(Cow::Owned(grey.ok()?))
        } else {
            texture.bytes().map(Cow::Borrowed)
        };
        let path = match &bytes {
            Some(bytes) => self.embedded_path(name, bytes),
            None => export.context.texture_path(texture)?,
        };
        let mut content = vec![
            text("Type", "Clip"),
            text("Filename", &path),
            text("RelativeFilename", &path),
        ];
        content.extend(bytes.map(|bytes| Record::new("Content").bytes(&bytes)));
        let id = export.add(VIDEO, file_name(&path), content);
        Some(Video { id, path })
    }

    /// Readers write embedded images to disk under these names, so they are kept plain.
    fn embedded_path(&mut self, name: &str, bytes: &[u8]) -> String {
        let plain = |text: &str| -> String {
            let plain = |it: char| {
                if it.is_alphanumeric() || it == '-' {
                    it
                } else {
                    '_'
                }
            };
            text.chars().take(64).map(plain).collect()
        };
        let (stem, extension) = name.rsplit_once('.').unwrap_or((name, "bin"));
        let known = SIGNATURES
            .iter()
            .find(|(_, start)| bytes.starts_with(start));
        let extension = known.map_or_else(|| plain(extension), |&(it, _)| it.to_owned());
        let stem = self
            .embedded_names
            .take(&plain(if stem.is_empty() { "image" } else { stem }));
        format!("{EMBEDDED_FOLDER}/{stem}.{extension}")
    }
}

fn file_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

fn grey_image(image: Image, export: &Export<'_, '_>) -> Result<Vec<u8>, Error> {
    let texture = &export.scene[image.texture];
    let bytes = match texture.bytes() {
        Some(bytes) => Cow::Borrowed(bytes),
        None => Cow::Owned(export.context.read_texture(texture)?),
    };
    let mut plane = Plane::new(&bytes, image.component);
    plane.inverted = image.inverted;
    image::pack(
        [Some(plane), Some(plane), Some(plane), None],
        export.context.limits(),
    )
}

fn placement(used: &TextureUse) -> Properties {
    let (transform, [wrap_u, wrap_v]) = (
        used.transform,
        used.wrap.map(|it| i32::from(it == Wrap::Clamp)),
    );
    let mut properties = Properties::default();
    (properties
        .text("UVSet", &uv_set_name(used.channel))
        .flag("UseMaterial", true))
    .choice("WrapModeU", wrap_u)
    .choice("WrapModeV", wrap_v)
    .vector(
        "Translation",
        Point3::new(transform.offset.x, transform.offset.y, 0.0),
    )
    .vector("Rotation", Point3::Z * transform.rotation.to_degrees())
    .vector(
        "Scaling",
        Point3::new(transform.scale.x, transform.scale.y, 1.0),
    );
    properties
}
