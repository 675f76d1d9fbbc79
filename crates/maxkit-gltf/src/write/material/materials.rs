//! Materials. One that came from a glTF file is written as it was, but for what has changed.

use std::collections::HashMap;

use maxkit_io::{Error, Warning};
use maxkit_refgraph::AnyHandle;
use maxkit_scene::{AlphaMode, Material, Scene, TextureRole, TextureTransform, TextureUse};
use serde_json::{Value, json};

use super::images;
use super::texture_sources::{self, TextureSource};
use super::textures::Textures;
use crate::attribute::set_of_channel;
use crate::error::not_finite;
use crate::extensions::TEXTURE_TRANSFORM;
use crate::extras;
use crate::json_path::{self, Object, Path};
use crate::list::List;
use crate::material::factors::{self, Fit};
use crate::material::missing;
use crate::material::packing::Grid;
use crate::material::textures::{self, TRANSFORM};
use crate::order::sorted_unique;
use crate::schema::{self, Uint, real};
use crate::write::output::Output;
use crate::write::source::files::{SourceFile, SourceFiles, SourceRef};

pub(crate) struct Materials<'a> {
    scene: &'a Scene,
    files: &'a SourceFiles,
    pub(crate) textures: Textures<'a>,
    written: HashMap<AnyHandle, Written>,
    /// Images that were made, which several materials may need.
    packed: Vec<(TextureSource, images::Written)>,
}

pub(crate) struct Written {
    pub(crate) index: Uint,
    /// The UV sets that its textures need.
    pub(crate) uv_sets: Vec<usize>,
    /// How those sets must be packed.
    pub(crate) grid: Option<Grid>,
    /// Whether its textures are just those that a glTF file gave it.
    pub(crate) is_kept: bool,
    pub(crate) uses_vertex_colors: bool,
}

impl<'a> Materials<'a> {
    pub(crate) fn new(scene: &'a Scene, files: &'a SourceFiles) -> Self {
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
    pub(crate) fn add_all_of(
        &mut self,
        file: &SourceFile,
        output: &mut Output<'_, '_>,
    ) -> Result<(), Error> {
        self.textures.add_all_of(file, output)?;
        file.places(file.materials.len())
            .try_for_each(|place| self.kept(place, output).map(drop))
    }

    /// The material that a file had at this place, if the scene still has it.
    pub(crate) fn kept(
        &mut self,
        place: SourceRef<'_>,
        output: &mut Output<'_, '_>,
    ) -> Result<Option<Uint>, Error> {
        let Some(&Some(material)) = place.file.materials.get(place.index.0) else {
            place.file.note_renumbering();
            return Ok(None);
        };
        Ok(Some(
            place.written_at(self.add(material.any(), output)?.index),
        ))
    }

    pub(crate) fn add(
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

        let (mut unplaced, mut new_textures) = (plain.textures.clone(), Vec::new());
        if source.alpha_mode == AlphaMode::Opaque
            && unplaced.iter().any(|it| it.0 == TextureRole::Opacity)
        {
            source.alpha_mode = AlphaMode::Blend;
        }
        for (role, path) in textures::slots(&material.json) {
            let old = match place.zip(json_path::get(&material.json, path)) {
                Some((SourceRef { file, .. }, info)) => {
                    textures::decode(info, role, file.document(), &file.images)?
                }
                None => None,
            };
            let texture = texture_sources::take(role, &mut unplaced);
            if texture != old.map(TextureSource::Image) {
                json_path::remove(&mut material.json, path);
                new_textures.extend(texture.map(|texture| (role, path, texture)));
            }
        }
        if let Some(place) = place {
            self.textures
                .renumber(&mut material.json, place.file, output)?;
        }
        let is_kept = new_textures.is_empty();
        for (role, path, texture) in new_textures {
            self.add_texture(
                &mut material.json,
                (role, path),
                texture,
                &mut source,
                output,
            )?;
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

        self.add_extras(&mut material, &source, &plain.textures, output)?;

        let packing = place.and_then(|place| place.file.kept.packings.get(place.index));
        let packing = packing.filter(|packing| packing.give_to(&mut material.json));
        let mut uv_sets = Vec::new();
        for info in textures::uses_in(&mut material.json) {
            uv_sets.push(textures::uv_set(info));
            info.retain(|key, value| key != "extensions" || *value != json!({}));
        }
        uv_sets.retain(|&set| crate::attribute::channel_of_set(set).is_some());
        let uv_sets = sorted_unique(uv_sets.into_iter().map(Uint).collect());
        let extensions = material.json.get("extensions").and_then(Value::as_object);
        extensions
            .into_iter()
            .flatten()
            .for_each(|(name, _)| output.uses(name));
        let index = Uint::push(&mut output.document.materials, material);
        Ok(Written {
            index: place.map_or(index, |place| place.add_copy(List::Materials, index)),
            uv_sets: uv_sets.iter().map(|set| set.0).collect(),
            is_kept,
            uses_vertex_colors: source.uses_vertex_colors,
            grid: packing.map(|packing| packing.grid()),
        })
    }

    /// Its attributes, and the names of the textures that are left out for want of their files.
    fn add_extras(
        &self,
        json: &mut schema::Material,
        source: &Material,
        textures: &[(TextureRole, TextureUse)],
        output: &mut Output<'_, '_>,
    ) -> Result<(), Error> {
        let mut names = Vec::new();
        for (role, used) in textures
            .iter()
            .filter(|it| !self.textures.has_image(it.1.texture))
        {
            let texture = &self.scene[used.texture];
            if let Some(path) = texture.path().filter(|it| output.unreadable.contains(*it)) {
                let from_output = output.context.folder().and_then(|it| texture.path_from(it));
                names.push(missing::encode(
                    from_output.as_deref().unwrap_or(path),
                    *role,
                    used,
                ));
            }
        }
        let mut own = Object::new();
        extras::set(
            &mut own,
            "attributes",
            extras::encode_attributes(&source.attributes),
        );
        extras::set(&mut own, missing::KEY, names.into());
        if !extras::put(&mut json.extras, own)? {
            let name = &source.name;
            output.warn(Warning::lost(format_args!(
                "material {name:?}: its extras are no object, so its attributes are left out"
            )));
        }
        Ok(())
    }

    fn add_texture(
        &mut self,
        json: &mut Object,
        (role, path): (TextureRole, Path),
        texture: TextureSource,
        source: &mut Material,
        output: &mut Output<'_, '_>,
    ) -> Result<(), Error> {
        let name = source.name.clone();
        let first = match &texture {
            TextureSource::Image(used) | TextureSource::Bump(used) => Some(*used),
            TextureSource::Packed(planes) => planes.iter().flatten().next().map(|plane| plane.1),
        };
        let Some(used) = first else { return Ok(()) };
        let Some(set) = set_of_channel(used.channel) else {
            let channel = used.channel;
            output.warn(Warning::lost(format_args!(
                "material {name:?}: its {role:?} texture is left out: channel {channel} is no UV set"
            )));
            return Ok(());
        };
        let Some(image) = self.image(role, &texture, &name, output)? else {
            return Ok(());
        };
        if let TextureSource::Packed(planes) = &texture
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
        texture: &TextureSource,
        material: &str,
        output: &mut Output<'_, '_>,
    ) -> Result<Option<images::Written>, Error> {
        if let Some(&(_, known)) = self.packed.iter().find(|(other, _)| other == texture) {
            return Ok(Some(known));
        }
        let (png, fallback) = match texture {
            TextureSource::Image(used) => (None, Some(*used)),
            TextureSource::Bump(used) => {
                match texture_sources::normal_png(used, material, self.scene, output) {
                    Some(png) => (png, Some(*used)),
                    None => (None, None),
                }
            }
            TextureSource::Packed(planes) => {
                let color = planes[0].filter(|plane| plane.0 == TextureRole::BaseColor);
                (
                    texture_sources::packed_png(&mut planes.clone(), material, self.scene, output),
                    color.map(|it| it.1),
                )
            }
        };
        let Some(png) = png else {
            return fallback.map_or(Ok(None), |used| self.textures.image(used.texture, output));
        };
        let image = images::add_png(&format!("{material} {slot:?}"), &png, output)?;
        self.packed.push((texture.clone(), image));
        Ok(Some(image))
    }
}

/// `None` if a number is not finite.
fn texture_info(
    index: Uint,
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
