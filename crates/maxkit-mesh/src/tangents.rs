//! The frames in which normal maps are read.

use bytemuck::{Pod, Zeroable};
use maxkit_containers::Array;
use maxkit_math::{Matrix3, Point3};

use crate::array::{Shared, check_len, share};
use crate::channel_id::ChannelId;
use crate::error::MeshError;
use crate::mesh::Mesh;

/// The way in which U grows at a vertex, which a normal map needs beside the normal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(C)]
pub struct Tangent {
    /// The direction of U.
    pub direction: Point3,
    /// 1 if V grows along the normal crossed with that direction, and -1 if against it.
    pub handedness: f32,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Tangents {
    channel: ChannelId,
    values: Shared<Tangent>,
}

impl Tangents {
    pub(crate) fn transformed(self, matrix: Matrix3) -> Self {
        let mirror = if matrix.parity() { -1.0 } else { 1.0 };
        let turn = |tangent: &Tangent| {
            let turned = matrix.transform_vector(tangent.direction).normalize();
            let is_usable = turned.is_finite() && turned != Point3::ZERO;
            Tangent {
                direction: if is_usable { turned } else { tangent.direction },
                handedness: tangent.handedness * mirror,
            }
        };
        let values = share(self.values.iter().map(turn).collect::<Vec<_>>());
        Self { values, ..self }
    }
}

/// # Tangents
impl Mesh {
    /// The map channel that the tangents were made for, and the tangent of each vertex.
    ///
    /// They are dropped as soon as they would be wrong: when the positions, the explicit normals or
    /// that channel are replaced. [`transform`](Self::transform) turns them.
    pub fn tangents(&self) -> Option<(ChannelId, &[Tangent])> {
        let tangents = self.tangents.as_ref()?;
        Some((tangents.channel, &tangents.values))
    }

    /// Sets the tangent of every vertex. They are kept as given, of unit length or not.
    ///
    /// # Errors
    ///
    /// Unless there is one finite tangent for each vertex.
    pub fn set_tangents(
        &mut self,
        channel: ChannelId,
        tangents: impl Into<Array<Tangent>>,
    ) -> Result<(), MeshError> {
        let values = share(tangents);
        check_len("tangents", self.vertex_count(), values.len())?;
        let is_finite = |it: &Tangent| it.direction.is_finite() && it.handedness.is_finite();
        if let Some(index) = values.iter().position(|tangent| !is_finite(tangent)) {
            let what = "tangent";
            return Err(MeshError::NotFinite { what, index });
        }
        self.tangents = Some(Tangents { channel, values });
        Ok(())
    }

    pub(crate) fn drop_tangents_of(&mut self, channel: ChannelId) {
        self.tangents
            .take_if(|tangents| tangents.channel == channel);
    }
}
