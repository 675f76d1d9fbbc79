//! The superclass ids of the built-in classes, by which a
//! [registry](maxkit_refgraph::Registry::classes_of) lists them. They are the SDK's numbers.

use maxkit_refgraph::SuperClassId;

/// Nodes.
pub const NODE: SuperClassId = SuperClassId(1);
/// Objects that have a mesh.
pub const GEOMETRY: SuperClassId = SuperClassId(0x10);
/// Cameras.
pub const CAMERA: SuperClassId = SuperClassId(0x20);
/// Lights.
pub const LIGHT: SuperClassId = SuperClassId(0x30);
/// Objects that are made of splines.
pub const SHAPE: SuperClassId = SuperClassId(0x40);
/// Helpers, which mark a place and have no mesh.
pub const HELPER: SuperClassId = SuperClassId(0x50);
/// Modifiers.
pub const MODIFIER: SuperClassId = SuperClassId(0x810);
/// Materials.
pub const MATERIAL: SuperClassId = SuperClassId(0xc00);
/// Textures.
pub const TEXTURE: SuperClassId = SuperClassId(0xc10);
/// Controllers of a number.
pub const NUMBER_CONTROLLER: SuperClassId = SuperClassId(0x9003);
/// Controllers of a point or a colour.
pub const POINT_CONTROLLER: SuperClassId = SuperClassId(0x9005);
/// Controllers of a transform.
pub const TRANSFORM_CONTROLLER: SuperClassId = SuperClassId(0x9008);
/// Controllers of a rotation.
pub const ROTATION_CONTROLLER: SuperClassId = SuperClassId(0x900c);
