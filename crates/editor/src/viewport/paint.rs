//! The colour of a surface: its material's, its texture's, or the checker's.

use std::collections::HashMap;
use std::rc::Rc;

use eframe::egui::{Color32, Rgba};
use image::RgbImage;
use maxkit::formats::texture_bytes;
use maxkit::mesh::MaterialId;
use maxkit::prelude::*;
use maxkit::scene::{Texture, TextureRole, TextureUse};

use crate::document::Document;

const NO_MATERIAL: Point3 = Point3::new(0.5, 0.5, 0.5);
const CHECKER_SQUARES: f32 = 8.0;

pub(super) struct Paint {
    color: Point3,
    texture: Option<(TextureUse, Rc<RgbImage>)>,
}

/// The decoded textures. `None` is one that could not be read.
#[derive(Default)]
pub(super) struct Images(HashMap<AnyHandle, Option<Rc<RgbImage>>>);

impl Paint {
    pub(super) fn of(
        document: &mut Document,
        node: Handle<Node>,
        id: MaterialId,
        images: &mut Images,
    ) -> maxkit::Result<Self> {
        let Some(material) = document.scene.any_face_material(node, id)? else {
            return Ok(Self {
                color: NO_MATERIAL,
                texture: None,
            });
        };
        let plain = document.scene.plain_material(material)?;
        let mut textures = plain.textures.into_iter();
        let used =
            textures.find_map(|(role, used)| (role == TextureRole::BaseColor).then_some(used));
        Ok(Self {
            color: plain.material.color,
            texture: used.and_then(|used| Some((used, images.get(document, used.texture)?))),
        })
    }

    pub(super) fn channel(&self) -> ChannelId {
        self.texture
            .as_ref()
            .map_or(ChannelId::TEXTURE, |(used, _)| used.channel)
    }

    pub(super) fn color_at(&self, uv: Point2, shows_checker: bool) -> Point3 {
        if shows_checker {
            let squares = (uv.x * CHECKER_SQUARES).floor() + (uv.y * CHECKER_SQUARES).floor();
            return Point3::splat(if squares.rem_euclid(2.0) == 0.0 {
                0.8
            } else {
                0.1
            });
        }
        let Some((used, image)) = &self.texture else {
            return self.color;
        };
        let uv = used.transform.apply(uv);
        let texel =
            |along: f32, size: u32| ((along.rem_euclid(1.0) * size as f32) as u32).min(size - 1);
        let [r, g, b] = image[(texel(uv.x, image.width()), texel(-uv.y, image.height()))].0;
        let linear = Rgba::from(Color32::from_rgb(r, g, b));
        Point3::new(
            linear.r() * self.color.x,
            linear.g() * self.color.y,
            linear.b() * self.color.z,
        )
    }
}

impl Images {
    pub(super) fn forget(&mut self, texture: AnyHandle) {
        self.0.remove(&texture);
    }

    fn get(&mut self, document: &mut Document, texture: Handle<Texture>) -> Option<Rc<RgbImage>> {
        let read = || {
            let image = decode(&document.scene[texture]);
            let report = |error| document.report(format!("A texture is not shown: {error}"));
            image
                .map_err(report)
                .ok()
                .filter(|image| !image.is_empty())
                .map(Rc::new)
        };
        self.0.entry(texture.any()).or_insert_with(read).clone()
    }
}

fn decode(texture: &Texture) -> Result<RgbImage, Box<dyn std::error::Error>> {
    let bytes = texture_bytes(texture, &ReadOptions::default())?;
    // A TGA file has no mark at its start.
    let format = image::guess_format(&bytes).unwrap_or(image::ImageFormat::Tga);
    Ok(image::load_from_memory_with_format(&bytes, format)?.into_rgb8())
}
