//! The note, in a material's extras, of a texture whose file could not be read. An image that
//! names such a file would make other programs refuse the whole model.

use maxkit_io::Error;
use maxkit_mesh::ChannelId;
use maxkit_refgraph::Handle;
use maxkit_scene::{Texture, TextureRole, TextureTransform, TextureUse};
use serde_json::{Value, json};

use super::textures::{decode_transform, encode_transform};
use crate::error::invalid;
use crate::extras::{flag, set, text};
use crate::json_path::Object;
use crate::numbers::single;
use crate::schema::{from_value, real};

pub(crate) const KEY: &str = "missingTextures";

pub(crate) fn encode(path: &str, role: TextureRole, used: &TextureUse) -> Value {
    let mut json = Object::new();
    set(&mut json, "path", path.into());
    set(&mut json, "role", json!(role));
    set(&mut json, "channel", used.channel.get().into());
    set(&mut json, "wrap", json!(used.wrap));
    set(&mut json, "strength", real(used.strength).into());
    set(&mut json, "component", json!(used.component));
    set(&mut json, "inverted", used.inverted.into());
    if used.transform != TextureTransform::IDENTITY {
        set(
            &mut json,
            "transform",
            encode_transform(used.transform).into(),
        );
    }
    json.into()
}

/// `add` adds the texture that has a path.
pub(crate) fn decode(
    json: &Object,
    add: impl FnOnce(&str) -> Handle<Texture>,
) -> Result<(TextureRole, TextureUse), Error> {
    let get = |key| json.get(key).unwrap_or(&Value::Null);
    let (role, wrap, component) = (
        from_value(get("role"))?,
        from_value(get("wrap"))?,
        from_value(get("component"))?,
    );
    let channel = get("channel")
        .as_i64()
        .and_then(|it| ChannelId::new(it.try_into().ok()?));
    let channel = channel.ok_or_else(|| invalid("it has no map channel"))?;
    let transform = json.get("transform").map(decode_transform).transpose()?;
    let mut used = TextureUse::new(add(text(json, "path")));
    (used.channel, used.wrap, used.component) = (channel, wrap, component);
    used.strength = get("strength").as_f64().map_or(1.0, single);
    (used.inverted, used.transform) = (
        flag(json, "inverted"),
        transform.unwrap_or(TextureTransform::IDENTITY),
    );
    Ok((role, used))
}
