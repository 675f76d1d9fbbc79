//! What several classes need to save and load themselves.

use maxkit_mesh::ChannelId;
use maxkit_refgraph::PayloadError;

pub(crate) fn channel_id(number: i32) -> Result<ChannelId, PayloadError> {
    ChannelId::new(number)
        .ok_or_else(|| PayloadError::new(format!("there is no map channel {number}")))
}

/// A [`ChannelId`] as its number, for `#[serde(with)]`.
pub(crate) mod channel {
    use maxkit_mesh::ChannelId;
    use serde::{Deserialize, Deserializer, Serializer, de};

    pub(crate) fn serialize<S: Serializer>(id: &ChannelId, out: S) -> Result<S::Ok, S::Error> {
        out.serialize_i32(id.get())
    }

    pub(crate) fn deserialize<'de, D: Deserializer<'de>>(input: D) -> Result<ChannelId, D::Error> {
        super::channel_id(i32::deserialize(input)?).map_err(de::Error::custom)
    }
}
