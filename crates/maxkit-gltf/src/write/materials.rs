//! Materials. One that came from a glTF file is written as it was, but for what has changed.

use std::collections::{BTreeSet, HashMap};

use maxkit_io::{Error, Warning};
use maxkit_refgraph::AnyHandle;
use maxkit_scene::{AlphaMode, Material, Scene, TextureRole, TextureTransform, TextureUse};
use serde_json::{Value, json};

use super::files::{File, Files, Place};
use super::images;
use super::layers::{self, Layer};
use super::output::Output;
use super::textures::Textures;
use crate::attribute::set_of_channel;
use crate::extensions::TEXTURE_TRANSFORM;
use crate::faults::not_finite;
use crate::json_path::{self, Object, Path};
use crate::material::factors::{self, Fit};
use crate::material::packing::Grid;
use crate::material::textures::{self, TRANSFORM};
use crate::schema::{Whole, real};

pub(super) struct Materials<'a> {
    scene: &'a Scene,
    files: &'a Files,
    pub(super) textures: Textures<'a>,
    written: HashMap<AnyHandle, Written>,
    /// Images that were made, which several materials may need.
    packed: Vec<(Layer, images::Written)>,
}

pub(super) struct Written {
    pub(super) index: Whole,
    /// The UV sets that its textures need.
    pub(super) uv_sets: BTreeSet<usize>,
    /// How those sets must be packed.
    pub(super) grid: Option<Grid>,
    /// Whether its textures are just those that a glTF file gave it.
    pub(super) is_kept: bool,
}

impl<'a> Materials<'a> {
    pub(super) fn new(scene: &'a Scene, files: &'a Files) -> Self {
        let textures = Textures::new(scene, files);
        Self {
            scene,
            files,
            textures,
            written: HashMap::new(),
            packed: Vec::new(),
        }
    }

    /// Writes all that the file had, used or not, in its order.
    pub(super) fn add_all_of(
        &mut self,
        file: &File,
        output: &mut Output<'_, '_>,
    ) -> Result<(), Error> {
        self.textures.add_all_of(file, output)?;
        file.places(file.materials.len())
            .try_for_each(|place| self.kept(place, output).map(drop))
    }

    /// The material that a file had at this place, if the scene still has it.
    pub(super) fn kept(
        &mut self,
        place: Place<'_>,
        output: &mut Output<'_, '_>,
    ) -> Result<Option<Whole>, Error> {
        let Some(&Some(material)) = place.file.materials.get(place.index.0) else {
            place.file.note_renumbering();
            return Ok(None);
        };
        Ok(Some(
            place.written_at(self.add(material.any(), output)?.index),
        ))
    }

    pub(super) fn add(
        &mut self,
        material: AnyHandle,
        output: &mut Output<'_, '_>,
    ) -> Result<&Written, Error> {
        if !self.written.contains_key(&material) {
            let written = self.write(material, output)?;
            self.written.insert(material, written);
        }
        Ok(&self.written[&material])
    }

    fn write(&mut self, handle: AnyHandle, output: &mut Output<'_, '_>) -> Result<Written, Error> {
        let plain = self.scene.plain_material(handle)?;
        let mut source = plain.material;
        let place = self.files.place_of(&source.app_data);
        let old = place.and_then(|place| place.get(|document| &document.materials));
        let mut material = old.cloned().unwrap_or_else(factors::blank);

        let (mut unplaced, mut new_layers) = (plain.textures, Vec::new());
        if source.alpha_mode == AlphaMode::Opaque
            && unplaced.iter().any(|it| it.0 == TextureRole::Opacity)
        {
            source.alpha_mode = AlphaMode::Blend;
        }
        for (role, path) in textures::slots(&material.json) {
            let old = match place.zip(json_path::get(&material.json, path)) {
                Some((Place { file, .. }, info)) => {
                    textures::decode(info, role, file.document(), &file.images)?
                }
                None => None,
            };
            let layer = layers::take(role, &mut unplaced);
            if layer != old.map(Layer::Whole) {
                json_path::remove(&mut material.json, path);
                new_layers.extend(layer.map(|layer| (role, path, layer)));
            }
        }
        if let Some(place) = place {
            self.textures
                .renumber(&mut material.json, place.file, output)?;
        }
        let is_kept = new_layers.is_empty();
        for (role, path, layer) in new_layers {
            self.add_layer(&mut material.json, (role, path), layer, &mut source, output)?;
        }
        let name = &source.name;
        for (role, _) in unplaced {
            output.warn(Warning::lost(format_args!(
                "material {name:?}: glTF has no place for its {role:?} texture"
            )));
        }
        if factors::update(&mut material, &source)? == Fit::Clamped {
            output.warn(Warning::repaired(format_args!(
                "material {name:?}: its numbers are clamped to glTF's ranges"
            )));
        }
        if source
            .app_data
            .iter()
            .any(|(key, _)| !key.starts_with("maxkit."))
        {
            output.warn(Warning::lost("the app data of materials is left out"));
        }

        let packing = place.and_then(|place| place.file.kept.packings.get(&place.index.0));
        let packing = packing.filter(|packing| packing.give_to(&mut material.json));
        let mut uv_sets = BTreeSet::new();
        for info in textures::uses_in(&mut material.json) {
            uv_sets.insert(textures::uv_set(info));
            info.retain(|key, value| key != "extensions" || *value != json!({}));
        }
        uv_sets.retain(|&set| crate::attribute::channel_of_set(set).is_some());
        let extensions = material.json.get("extensions").and_then(Value::as_object);
        extensions
            .into_iter()
            .flatten()
            .for_each(|(name, _)| output.uses(name));
        Ok(Written {
            index: Whole::push(&mut output.document.materials, material),
            uv_sets,
            is_kept,
            grid: packing.map(|packing| packing.grid()),
        })
    }

    fn add_layer(
        &mut self,
        json: &mut Object,
        (role, path): (TextureRole, Path),
        layer: Layer,
        source: &mut Material,
        output: &mut Output<'_, '_>,
    ) -> Result<(), Error> {
        let name = source.name.clone();
        let first = match &layer {
            Layer::Whole(used) | Layer::Bump(used) => Some(*used),
            Layer::Packed(planes) => planes.iter().flatten().next().map(|plane| plane.1),
        };
        let Some(used) = first else { return Ok(()) };
        let Some(set) = set_of_channel(used.channel) else {
            let channel = used.channel;
            output.warn(Warning::lost(format_args!(
                "material {name:?}: its {role:?} texture is left out: channel {channel} is no UV set"
            )));
            return Ok(());
        };
        let Some(image) = self.image(role, &layer, &name, output)? else {
            return Ok(());
        };
        if let Layer::Packed(planes) = &layer
            && planes
                .iter()
                .flatten()
                .any(|plane| plane.0 == TextureRole::Shininess)
        {
            // The factor would scale the roughness, where it stood for a glossiness.
            source.roughness = 1.0;
        }
        let index = self.textures.add(image, &used, output);
        let info = texture_info(index, set, role, &used, output);
        let info =
            info.ok_or_else(|| not_finite(format_args!("material {name:?}: one of its numbers")))?;
        json_path::set(json, path, info.into());
        Ok(())
    }

    fn image(
        &mut self,
        slot: TextureRole,
        layer: &Layer,
        material: &str,
        output: &mut Output<'_, '_>,
    ) -> Result<Option<images::Written>, Error> {
        if let Some(&(_, known)) = self.packed.iter().find(|(other, _)| other == layer) {
            return Ok(Some(known));
        }
        let (png, fallback) = match layer {
            Layer::Whole(used) => (None, Some(*used)),
            Layer::Bump(used) => match layers::normal_png(used, material, self.scene, output) {
                Some(png) => (png, Some(*used)),
                None => (None, None),
            },
            Layer::Packed(planes) => {
                let color = planes[0].filter(|plane| plane.0 == TextureRole::BaseColor);
                (
                    layers::packed_png(&mut planes.clone(), material, self.scene, output),
                    color.map(|it| it.1),
                )
            }
        };
        let Some(png) = png else {
            return fallback.map_or(Ok(None), |used| self.textures.image(used.texture, output));
        };
        let image = images::add_png(&format!("{material} {slot:?}"), &png, output)?;
        self.packed.push((layer.clone(), image));
        Ok(Some(image))
    }
}

/// `None` if a number is not finite.
fn texture_info(
    index: Whole,
    set: usize,
    role: TextureRole,
    used: &TextureUse,
    output: &mut Output<'_, '_>,
) -> Option<Object> {
    let mut info = Object::from_iter([("index".into(), json!(index))]);
    if set > 0 {
        info.insert("texCoord".into(), json!(set));
    }
    let strength = match role {
        TextureRole::Normal => Some(("scale", used.strength)),
        TextureRole::Occlusion => Some(("strength", used.strength.clamp(0.0, 1.0))),
        _ => None,
    };
    if let Some((key, strength)) = strength.filter(|it| it.1 != 1.0) {
        info.insert(
            key.into(),
            serde_json::Number::from_f64(real(strength))?.into(),
        );
    }
    if used.transform != TextureTransform::IDENTITY {
        json_path::set(
            &mut info,
            TRANSFORM,
            textures::encode_transform(used.transform)?,
        );
        output.uses(TEXTURE_TRANSFORM);
    }
    Some(info)
}
