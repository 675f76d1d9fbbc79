//! What the reader and the writer must agree on, where FBX itself leaves a choice.

use maxkit_mesh::ChannelId;

/// The `Creator` of our files. Their Phong materials hold metalness and roughness as Blender's do.
pub(crate) const CREATOR: &str = "maxkit";

/// A key in the app data of each node that was read as a joint of a skeleton.
pub(crate) const JOINT_KEY: &str = "maxkit.fbx.joint";

/// 3ds Max names a UV set by this and the number of its map channel.
pub(crate) const UV_SET_PREFIX: &str = "UVChannel_";

pub(crate) fn uv_set_name(channel: ChannelId) -> String {
    format!("{UV_SET_PREFIX}{channel}")
}

/// The name of the colour set that holds map channel -1.
pub(crate) const ILLUMINATION_SET: &str = "Illumination";

/// A property of a texture that holds glossiness, in the place where Blender expects roughness.
pub(crate) const GLOSSINESS_PROPERTY: &str = "IsGlossiness";

/// The `SpecularFactor` that Blender takes for a highlight of the usual strength.
pub(crate) const USUAL_SPECULAR_FACTOR: f32 = 0.25;

/// A property of the head of a group, which says whether the group is open. To other programs the
/// head is a plain null.
pub(crate) const GROUP_PROPERTY: &str = "GroupIsOpen";

/// The property in which 3ds Max keeps a node's user text.
pub(crate) const USER_TEXT_PROPERTY: &str = "UDP3DSMAX";
