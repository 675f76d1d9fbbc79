//! Entries of the class table.

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Class {
    /// The superclass id, and both halves of the class id.
    pub(crate) key: [u32; 3],
    pub(crate) name: &'static str,
    /// An index into the plug-in table, -1 if built in, or -2 if scripted.
    pub(crate) plugin: i32,
}

pub(crate) const fn class(superclass: u32, a: u32, b: u32, name: &'static str) -> Class {
    Class {
        key: [superclass, a, b],
        name,
        plugin: -1,
    }
}

pub(crate) const SCENE: Class = class(0x100, 0x2222, 0, "Scene");
pub(crate) const NODE: Class = class(1, 1, 0, "Node");
pub(crate) const ROOT_NODE: Class = class(1, 2, 0, "RootNode");
pub(crate) const NODE_MONITOR: Class = class(0x200, 0x18F8_1903, 0x1903_3FD2, "NodeMonitor");
pub(crate) const PARAM_BLOCK: Class = class(8, 8, 0, "ParamBlock");
pub(crate) const PARAM_BLOCK_2: Class = class(0x82, 0x82, 0, "ParamBlock2");

pub(crate) const BOX: Class = Class {
    plugin: 0,
    ..class(0x10, 0x10, 0, "Box")
};
pub(crate) const SPHERE: Class = class(0x10, 0x11, 0, "Sphere");
pub(crate) const CYLINDER: Class = class(0x10, 0x12, 0, "Cylinder");
pub(crate) const PLANE: Class = class(0x10, 0x081F_1DFC, 0x7756_6F65, "Plane");
pub(crate) const HOSE: Class = class(0x10, 0x69F9_6A5D, 0x235C_430A, "Hose");
pub(crate) const EDITABLE_MESH: Class = class(0x10, 0xE44F_10B3, 0, "Editable Mesh");
pub(crate) const EDITABLE_POLY: Class = class(0x10, 0x1BF8_338D, 0x192F_6098, "Editable Poly");
pub(crate) const DUMMY: Class = class(0x50, 0x87_6234, 0, "Dummy");
pub(crate) const UVW_MAP: Class = class(0x810, 0xF_72B1, 0, "UVW Map");
pub(crate) const BEND: Class = class(0x810, 0x10, 0, "Bend");

pub(crate) const STANDARD: Class = class(0xC00, 2, 0, "Standard");
pub(crate) const MULTI: Class = class(0xC00, 0x200, 0, "Multi/Sub-Object");
pub(crate) const PHYSICAL: Class = class(0xC00, 0x3D6B_1CEC, 0xDEAD_C001, "Physical Material");
pub(crate) const TEXMAPS: Class = class(0x1080, 0x1200, 0, "Texmaps");
pub(crate) const BLINN: Class = class(0x10B0, 0x38, 0, "Blinn");
pub(crate) const BITMAP: Class = class(0xC10, 0x240, 0, "Bitmap");

pub(crate) const PRS: Class = class(0x9008, 0x2005, 0, "Position/Rotation/Scale");
pub(crate) const LOOK_AT: Class = class(0x9008, 0x2006, 0, "Look At");
pub(crate) const BEZIER_FLOAT: Class = class(0x9003, 0x2007, 0, "Bezier Float");
pub(crate) const LINEAR_POSITION: Class = class(0x900B, 0x2002, 0, "Linear Position");
pub(crate) const POSITION_XYZ: Class = class(0x900B, 0x118F_7E02, 0xFFEE_238A, "Position XYZ");
pub(crate) const POSITION_LIST: Class = class(0x900B, 0x4B4B_1002, 0, "Position List");
pub(crate) const EULER_XYZ: Class = class(0x900C, 0x2012, 0, "Euler XYZ");
pub(crate) const TCB_ROTATION: Class = class(0x900C, 0x44_2313, 0, "TCB Rotation");
pub(crate) const ROTATION_LIST: Class = class(0x900C, 0x4B4B_1003, 0, "Rotation List");
pub(crate) const BEZIER_SCALE: Class = class(0x900D, 0x2010, 0, "Bezier Scale");
pub(crate) const SCALE_XYZ: Class = class(0x900D, 0x118F_7C01, 0xFEEE_238B, "ScaleXYZ");
