use maxkit_containers::Array;

use crate::array::{check_len, share};
use crate::channel_id::ChannelId;
use crate::error::MeshError;
use crate::mesh::Mesh;
use crate::tangents::{Tangent, Tangents};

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
