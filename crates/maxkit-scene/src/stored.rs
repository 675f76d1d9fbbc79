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

/// Offered by a built-in class of release 1 or 2 that has gained settings in release 3.
pub(crate) trait LaterSettings {
    /// What the object uses that those releases would ignore or misread, as a plural noun.
    fn later_settings(&self) -> Option<&'static str>;
}

/// Implements [`LaterSettings`] from a name for the settings and a test of whether they are used.
macro_rules! later_settings {
    ($class:ty, $settings:literal, $is_used:expr) => {
        impl crate::stored::LaterSettings for $class {
            fn later_settings(&self) -> Option<&'static str> {
                let is_used: fn(&Self) -> bool = $is_used;
                is_used(self).then_some($settings)
            }
        }
    };
}
pub(crate) use later_settings;
