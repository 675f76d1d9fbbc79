//! Where a material names its textures, and how it uses each.

use maxkit_io::Error;
use maxkit_math::Point2;
use maxkit_refgraph::Handle;
use maxkit_scene::{Texture, TextureRole, TextureTransform, TextureUse};
use serde_json::{Value, json};

use super::factors::{GLOSSY, PBR, SPECULAR, TRANSMISSION, single};
use super::sampler;
use crate::attribute::channel_of_set;
use crate::error::{invalid, item};
use crate::extensions::TEXTURE_TRANSFORM;
use crate::json_path::{self, Object, Path};
use crate::schema::{self, Document, Uint, real};

pub(crate) const TRANSFORM: Path = &["extensions", TEXTURE_TRANSFORM];

/// The roles that glTF has a place for.
#[rustfmt::skip]
pub(crate) const SLOTS: [(TextureRole, Path); 8] = [
    (TextureRole::BaseColor, &[PBR, "baseColorTexture"]),
    (TextureRole::MetallicRoughness, &[PBR, "metallicRoughnessTexture"]),
    (TextureRole::Normal, &["normalTexture"]),
    (TextureRole::Occlusion, &["occlusionTexture"]),
    (TextureRole::Emissive, &["emissiveTexture"]),
    (TextureRole::Specular, &["extensions", SPECULAR, "specularColorTexture"]),
    (TextureRole::SpecularLevel, &["extensions", SPECULAR, "specularTexture"]),
    (TextureRole::Transmission, &["extensions", TRANSMISSION, "transmissionTexture"]),
];

/// The place of each role in this material. One of the older, glossy model has its colour there.
pub(crate) fn slots(material: &Object) -> [(TextureRole, Path); 8] {
    const DIFFUSE: Path = &["extensions", GLOSSY, "diffuseTexture"];
    let mut slots = SLOTS;
    if !material.contains_key(PBR) && json_path::get(material, DIFFUSE).is_some() {
        slots[0].1 = DIFFUSE;
    }
    slots
}

/// Every use of a texture within `json`, whichever extension has it. By the convention of all
/// extensions, it is an object with an index, under a key that ends in "texture".
pub(crate) fn uses_in(json: &mut Object) -> Vec<&mut Object> {
    let mut pending: Vec<(&str, &mut Value)> = Vec::new();
    pending.extend(
        json.iter_mut()
            .rev()
            .map(|(key, value)| (key.as_str(), value)),
    );
    let mut found = Vec::new();
    while let Some((key, value)) = pending.pop() {
        let is_use = is_use_key(key) && value.get("index").is_some();
        match value {
            _ if key == "extras" => {}
            Value::Object(fields) => match is_use {
                true => found.push(fields),
                false => pending.extend(
                    fields
                        .iter_mut()
                        .rev()
                        .map(|(key, value)| (&key[..], value)),
                ),
            },
            Value::Array(items) => pending.extend(items.iter_mut().rev().map(|item| (key, item))),
            _ => {}
        }
    }
    found
}

pub(crate) fn is_use_key(key: &str) -> bool {
    key.ends_with("Texture") || key == "texture"
}

/// The `n` of the `TEXCOORD_n` that places a texture.
pub(crate) fn uv_set(info: &Object) -> usize {
    let overriding = json_path::get(info, TRANSFORM).and_then(|it| it.get("texCoord"));
    let set = overriding.or(info.get("texCoord"));
    set.and_then(json_path::uint).unwrap_or_default().0
}

/// The UV set of a material's normal map, which is the one that tangents follow.
pub(crate) fn normal_set(material: &schema::Material) -> usize {
    let info = material
        .json
        .get("normalTexture")
        .and_then(Value::as_object);
    info.map_or(0, uv_set)
}

/// A texture's image: the core's, or else one that an extension gives.
fn image_of(texture: &schema::Texture) -> Option<Uint> {
    let mut extensions = texture.extensions.values();
    let other = || extensions.find_map(|extension| json_path::uint(extension.get("source")?));
    texture.source.or_else(other)
}

/// `None` for a use that a scene cannot hold: one without an image, or on a UV set past the last.
pub(crate) fn decode(
    info: &Value,
    role: TextureRole,
    document: &Document,
    images: &[Option<Handle<Texture>>],
) -> Result<Option<TextureUse>, Error> {
    let index = info.get("index").and_then(json_path::uint);
    let malformed = || invalid("one of its textures has no valid index");
    let (info, index) = info.as_object().zip(index).ok_or_else(malformed)?;
    let texture = item(&document.textures, "texture", index)?;
    let image = image_of(texture).map(|image| item(images, "image", image));
    let image = image.transpose()?.copied().flatten();
    let Some((image, channel)) = image.zip(channel_of_set(uv_set(info))) else {
        return Ok(None);
    };
    let mut used = TextureUse::new(image);
    used.channel = channel;
    let strength = info.get("scale").or(info.get("strength"));
    used.strength = single(strength.and_then(Value::as_f64).unwrap_or(1.0))?;
    if role == TextureRole::SpecularLevel {
        used.component = Some(maxkit_scene::TextureComponent::Alpha);
    }
    if let Some(transform) = json_path::get(info, TRANSFORM) {
        used.transform = decode_transform(transform)?;
    }
    if let Some(index) = texture.sampler {
        sampler::apply(item(&document.samplers, "sampler", index)?, &mut used);
    }
    Ok(Some(used))
}

pub(super) fn pair(transform: &Value, key: &str, default: f64) -> [f64; 2] {
    let numbers = transform.get(key).and_then(|it| json_path::numbers(it, 2));
    numbers.map_or([default; 2], |numbers| [numbers[0], numbers[1]])
}

/// V runs down in glTF and up in a scene, which leaves the scale and the angle as they are and
/// moves the origin. The same formula leads back.
fn moved_offset([u, v]: [f64; 2], scale_v: f64, rotation: f64, way: f64) -> [f64; 2] {
    let (sin, cos) = libm::sincos(rotation);
    [u + way * sin * scale_v, 1.0 - cos * scale_v - v]
}

pub(super) fn decode_transform(json: &Value) -> Result<TextureTransform, Error> {
    let scale = pair(json, "scale", 1.0);
    let rotation = json.get("rotation").and_then(Value::as_f64).unwrap_or(0.0);
    let offset = moved_offset(pair(json, "offset", 0.0), scale[1], rotation, 1.0);
    let point = |[u, v]: [f64; 2]| Ok::<_, Error>(Point2::new(single(u)?, single(v)?));
    Ok(TextureTransform::new(
        point(scale)?,
        single(rotation)?,
        point(offset)?,
    ))
}

/// `None` if a number is not finite.
pub(crate) fn encode_transform(transform: TextureTransform) -> Option<Value> {
    let (scale, rotation) = (
        transform.scale.to_array().map(real),
        real(transform.rotation),
    );
    let offset = moved_offset(
        transform.offset.to_array().map(real),
        scale[1],
        rotation,
        -1.0,
    );
    let offset = offset.map(|part| real(part as f32 + 0.0));
    let mut json = json!({"offset": offset, "scale": scale});
    if rotation != 0.0 {
        json["rotation"] = json!(rotation);
    }
    let mut numbers = offset.into_iter().chain(scale).chain([rotation]);
    numbers.all(f64::is_finite).then_some(json)
}
