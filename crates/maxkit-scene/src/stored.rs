//! What several classes need to save and load themselves.

use maxkit_mesh::ChannelId;
use maxkit_refgraph::PayloadError;

pub(crate) fn channel_id(number: i32) -> Result<ChannelId, PayloadError> {
    ChannelId::new(number)
        .ok_or_else(|| PayloadError::new(format!("there is no map channel {number}")))
}

/// Implements `Class` for an object or a modifier whose data is one serde value.
macro_rules! serde_class {
    ($class:ty: $interface:ident, $id:literal, $name:literal, $super_id:expr $(, $extra:item)?) => {
        impl maxkit_refgraph::Class for $class {
            const ID: maxkit_refgraph::ClassId = maxkit_refgraph::ClassId(0x6d6b_6974, $id);
            const NAME: &str = $name;
            const SUPER_ID: maxkit_refgraph::SuperClassId = $super_id;

            fn interfaces(interfaces: &mut maxkit_refgraph::Interfaces<'_, Self>) {
                interfaces.offer::<dyn $interface>(|this| this);
            }

            fn save(
                &self,
                out: &mut maxkit_refgraph::ChunkWriter<'_>,
            ) -> Result<(), maxkit_refgraph::PayloadError> {
                out.value(maxkit_refgraph::Tag(0), self)
            }

            fn load(
                input: &mut maxkit_refgraph::ChunkReader<'_>,
            ) -> Result<Self, maxkit_refgraph::PayloadError> {
                input.value(maxkit_refgraph::Tag(0))
            }

            $($extra)?
        }
    };
}
pub(crate) use serde_class;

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
