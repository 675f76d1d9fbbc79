//! The frames in which normal maps are read.

use bytemuck::{Pod, Zeroable};
use maxkit_math::{Matrix3, Point3};

use crate::array::{Shared, share};
use crate::channel_id::ChannelId;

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
    pub(crate) channel: ChannelId,
    pub(crate) values: Shared<Tangent>,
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
