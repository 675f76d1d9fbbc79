use maxkit_math::{Gizmo, UvwMapper};
use maxkit_mesh::{ChannelId, Mesh};
use serde::{Deserialize, Serialize};

use crate::stored::serde_class;
use crate::traits::{Evaluation, EvaluationError, Modifier, OBJECT_SPACE_MODIFIER};

/// The UVW Map modifier: projects texture coordinates into a map channel.
///
/// ```
/// use maxkit_math::{Gizmo, MapType};
/// use maxkit_mesh::ChannelId;
/// use maxkit_scene::UvwMap;
///
/// let mut light_map = UvwMap::from(Gizmo::new(MapType::Box));
/// light_map.channel = ChannelId::new(2).unwrap();
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct UvwMap {
    /// How points become coordinates.
    pub projection: Projection,
    /// The channel that is replaced. It starts as channel 1.
    #[serde(with = "crate::stored::channel")]
    pub channel: ChannelId,
}

/// Where a [`UvwMap`] gets its mapper from.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Projection {
    /// From a gizmo. One that fits is fitted anew to each mesh that reaches the modifier.
    Gizmo(Gizmo),
    /// This very mapper.
    Mapper(UvwMapper),
}

impl From<Gizmo> for UvwMap {
    fn from(gizmo: Gizmo) -> Self {
        Self {
            projection: Projection::Gizmo(gizmo),
            channel: ChannelId::TEXTURE,
        }
    }
}

impl From<UvwMapper> for UvwMap {
    fn from(mapper: UvwMapper) -> Self {
        Self {
            projection: Projection::Mapper(mapper),
            channel: ChannelId::TEXTURE,
        }
    }
}

impl Modifier for UvwMap {
    fn modify(&self, mesh: &mut Mesh, _: &Evaluation<'_>) -> Result<(), EvaluationError> {
        let mapper = match self.projection {
            Projection::Gizmo(gizmo) => gizmo.mapper(mesh.bounds())?,
            Projection::Mapper(mapper) => mapper,
        };
        Ok(mesh.apply_uvw_map(&mapper, self.channel)?)
    }
}

serde_class!(UvwMap: Modifier, 0x0020, "UVW Map", OBJECT_SPACE_MODIFIER);
