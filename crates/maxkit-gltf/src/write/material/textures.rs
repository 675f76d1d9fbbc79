//! The output's textures, samplers and images, each written once.

use std::collections::HashMap;

use maxkit_io::Error;
use maxkit_refgraph::Handle;
use maxkit_scene::{Scene, Texture, TextureUse};
use serde_json::json;

use super::images::{self, Written};
use crate::error::item;
use crate::json_path::{self, Object};
use crate::list::List;
use crate::material::{sampler, textures};
use crate::remainder::FileId;
use crate::schema::{self, Uint};
use crate::write::output::Output;
use crate::write::source::files::{SourceFile, SourceFiles, SourceRef};

pub(crate) struct Textures<'a> {
    scene: &'a Scene,
    place_of_image: HashMap<Handle<Texture>, SourceRef<'a>>,
    images: HashMap<Handle<Texture>, Option<Written>>,
    kept_images: HashMap<(FileId, Uint), Uint>,
    kept_samplers: HashMap<(FileId, Uint), Uint>,
    kept_textures: HashMap<(FileId, Uint), Uint>,
    /// By their four codes.
    new_samplers: HashMap<[Option<Uint>; 4], Uint>,
    /// By image and sampler.
    new_textures: HashMap<(Uint, Option<Uint>), Uint>,
}

impl<'a> Textures<'a> {
    pub(crate) fn new(scene: &'a Scene, files: &'a SourceFiles) -> Self {
        let images = files
            .iter()
            .flat_map(|file| file.images.iter().zip(file.places(file.images.len())));
        Self {
            scene,
            place_of_image: images
                .filter_map(|(&image, place)| Some((image?, place)))
                .collect(),
            images: HashMap::new(),
            kept_images: HashMap::new(),
            kept_samplers: HashMap::new(),
            kept_textures: HashMap::new(),
            new_samplers: HashMap::new(),
            new_textures: HashMap::new(),
        }
    }

    /// Writes all that the file had, used or not, in its order.
    pub(crate) fn add_all_of(
        &mut self,
        file: &SourceFile,
        output: &mut Output<'_, '_>,
    ) -> Result<(), Error> {
        let document = file.document();
        for place in file.places(document.images.len()) {
            self.kept_image(place, output)?;
        }
        for place in file.places(document.samplers.len()) {
            self.kept_sampler(place, output);
        }
        for place in file.places(document.textures.len()) {
            self.kept_texture(place, output)?;
        }
        Ok(())
    }

    /// Makes the uses of textures in JSON from `file` point at the output's. One that pointed at
    /// nothing is left as it is.
    pub(crate) fn renumber(
        &mut self,
        json: &mut Object,
        file: &SourceFile,
        output: &mut Output<'_, '_>,
    ) -> Result<(), Error> {
        for info in textures::uses_in(json) {
            let old = info.get("index").and_then(json_path::uint);
            if let Some(old) = old.filter(|old| old.0 < file.document().textures.len()) {
                info.insert(
                    "index".into(),
                    json!(self.kept_texture(file.at(old), output)?),
                );
            }
        }
        Ok(())
    }

    pub(crate) fn image(
        &mut self,
        texture: Handle<Texture>,
        output: &mut Output<'_, '_>,
    ) -> Result<Option<Written>, Error> {
        if let Some(&known) = self.images.get(&texture) {
            return Ok(known);
        }
        let written = match self.place_of_image.get(&texture) {
            Some(&place) => Some(images::add_kept(&self.scene[texture], place, output)?),
            None => images::add(&self.scene[texture], output)?,
        };
        self.images.insert(texture, written);
        Ok(written)
    }

    pub(crate) fn has_image(&self, texture: Handle<Texture>) -> bool {
        self.images.get(&texture).is_some_and(Option::is_some)
    }

    /// A texture of this image, sampled as `used` says.
    pub(crate) fn add(
        &mut self,
        image: Written,
        used: &TextureUse,
        output: &mut Output<'_, '_>,
    ) -> Uint {
        let document = &mut output.document;
        let sampler = sampler::of(used);
        let codes = [
            sampler.mag_filter,
            sampler.min_filter,
            sampler.wrap_s,
            sampler.wrap_t,
        ];
        let sampler = (codes != [None; 4]).then(|| {
            *self
                .new_samplers
                .entry(codes)
                .or_insert_with(|| Uint::push(&mut document.samplers, sampler))
        });
        let mut texture = schema::Texture {
            sampler,
            ..Default::default()
        };
        match image.extension {
            Some(name) => {
                texture
                    .extensions
                    .insert(name.into(), json!({"source": image.index}));
                output.requires(name);
            }
            None => texture.source = Some(image.index),
        }
        let add = || Uint::push(&mut output.document.textures, texture);
        *self
            .new_textures
            .entry((image.index, sampler))
            .or_insert_with(add)
    }

    fn kept_texture(
        &mut self,
        place: SourceRef<'_>,
        output: &mut Output<'_, '_>,
    ) -> Result<Uint, Error> {
        if let Some(&known) = self.kept_textures.get(&place.key()) {
            return Ok(known);
        }
        let file = place.file;
        let mut texture = item(&file.document().textures, "texture", place.index)?.clone();
        texture.sampler = texture
            .sampler
            .and_then(|old| self.kept_sampler(file.at(old), output));
        if let Some(old) = texture.source {
            texture.source = self.kept_image(file.at(old), output)?;
        }
        for source in texture
            .extensions
            .values_mut()
            .filter_map(|it| it.get_mut("source"))
        {
            if let Some(old) = json_path::uint(source) {
                *source = json!(self.kept_image(file.at(old), output)?.unwrap_or(old));
            }
        }
        let index = place.written_at(place.add_copy(
            List::Textures,
            Uint::push(&mut output.document.textures, texture),
        ));
        self.kept_textures.insert(place.key(), index);
        Ok(index)
    }

    fn kept_sampler(&mut self, place: SourceRef<'_>, output: &mut Output<'_, '_>) -> Option<Uint> {
        let sampler = place.get(|document| &document.samplers)?;
        let add = || {
            place.written_at(place.add_copy(
                List::Samplers,
                Uint::push(&mut output.document.samplers, sampler.clone()),
            ))
        };
        Some(*self.kept_samplers.entry(place.key()).or_insert_with(add))
    }

    fn kept_image(
        &mut self,
        place: SourceRef<'_>,
        output: &mut Output<'_, '_>,
    ) -> Result<Option<Uint>, Error> {
        if let Some(&Some(texture)) = place.file.images.get(place.index.0) {
            return Ok(self.image(texture, output)?.map(|image| image.index));
        }
        // Only an extension knows where its data is, or it was removed from the scene.
        let Some(image) = place
            .get(|it| &it.images)
            .filter(|it| !it.extensions.is_empty())
        else {
            place.file.note_renumbering();
            return Ok(None);
        };
        let add = || {
            place.written_at(place.add_copy(
                List::Images,
                Uint::push(&mut output.document.images, image.clone()),
            ))
        };
        Ok(Some(
            *self.kept_images.entry(place.key()).or_insert_with(add),
        ))
    }
}
