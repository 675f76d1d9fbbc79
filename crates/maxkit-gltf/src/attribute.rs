//! The names of vertex attributes, and where a mesh holds each.

use maxkit_math::Point3;
use maxkit_mesh::ChannelId;

pub(crate) const POSITION: &str = "POSITION";
pub(crate) const NORMAL: &str = "NORMAL";
pub(crate) const TANGENT: &str = "TANGENT";
pub(crate) const COLOR: &str = "COLOR_0";

const TARGET_PREFIX: &str = "target ";

/// The map channel of `TEXCOORD_n`.
pub(crate) fn channel_of_set(set: usize) -> Option<ChannelId> {
    ChannelId::new(i32::try_from(set).ok()?.checked_add(1)?)
}

/// The `n` of the `TEXCOORD_n` that holds a map channel.
pub(crate) fn set_of_channel(channel: ChannelId) -> Option<usize> {
    usize::try_from(channel.get() - 1).ok()
}

pub(crate) fn uv_name(set: usize) -> String {
    format!("TEXCOORD_{set}")
}

pub(crate) fn uv_set(name: &str) -> Option<usize> {
    name.strip_prefix("TEXCOORD_")?.parse().ok()
}

/// The names of the `n`th four joints and weights.
pub(crate) fn skin_names(set: usize) -> [String; 2] {
    [format!("JOINTS_{set}"), format!("WEIGHTS_{set}")]
}

pub(crate) fn is_joints(name: &str) -> bool {
    name.starts_with("JOINTS_")
}

pub(crate) fn is_of_skin(name: &str) -> bool {
    is_joints(name) || name.starts_with("WEIGHTS_")
}

/// The name of the vertex data that holds what a morph target has beyond positions, normals and
/// tangents.
pub(crate) fn in_target(target: usize, name: &str) -> String {
    format!("{TARGET_PREFIX}{target} {name}")
}

pub(crate) fn split_target(name: &str) -> Option<(usize, &str)> {
    let (target, name) = name.strip_prefix(TARGET_PREFIX)?.split_once(' ')?;
    Some((target.parse().ok()?, name))
}

/// Whether glTF takes a normal as it is. Khronos's validator allows a little more than this.
pub(crate) fn is_unit(normal: Point3) -> bool {
    const TOLERANCE: f32 = 0.0067;
    (normal.length_squared() - 1.0).abs() <= (2.0 - TOLERANCE) * TOLERANCE
}
