//! The modifier's serde form, which has grown without a change to what it was at first.

use maxkit_math::{Gizmo, Point3, UvwMapper};
use maxkit_mesh::{ChannelId, MappingRules};
use serde::{Deserialize, Serialize};

use super::{MappedFaces, Projection, UvwMap};

#[derive(Serialize, Deserialize)]
#[serde(rename = "UvwMap")]
pub(super) struct Form {
    projection: Settings,
    channel: ChannelId,
}

/// A codec that does not describe its data can gain a variant, but not a field.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Projection")]
enum Settings {
    Gizmo(Gizmo),
    Mapper(UvwMapper),
    WithOptions {
        projection: Projection,
        offset: Point3,
        faces: MappedFaces,
        rules: MappingRules,
    },
}

impl From<UvwMap> for Form {
    fn from(map: UvwMap) -> Self {
        let UvwMap {
            projection,
            channel,
            ..
        } = map;
        let is_plain = map.is_identical(&UvwMap {
            channel,
            ..UvwMap::new(projection)
        });
        let UvwMap {
            offset,
            faces,
            rules,
            ..
        } = map;
        let projection = match projection {
            Projection::Gizmo(gizmo) if is_plain => Settings::Gizmo(gizmo),
            Projection::Mapper(mapper) if is_plain => Settings::Mapper(mapper),
            _ => Settings::WithOptions {
                projection,
                offset,
                faces,
                rules,
            },
        };
        Self {
            projection,
            channel,
        }
    }
}

impl From<Form> for UvwMap {
    fn from(
        Form {
            projection,
            channel,
        }: Form,
    ) -> Self {
        match projection {
            Settings::Gizmo(gizmo) => Self {
                channel,
                ..gizmo.into()
            },
            Settings::Mapper(mapper) => Self {
                channel,
                ..mapper.into()
            },
            Settings::WithOptions {
                projection,
                offset,
                faces,
                rules,
            } => Self {
                projection,
                channel,
                offset,
                faces,
                rules,
            },
        }
    }
}
