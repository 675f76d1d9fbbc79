/// What identifies a class. Names are localised, and ids repeat between superclasses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ClassKey {
    pub(crate) superclass: u32,
    pub(crate) id: [u32; 2],
}

pub(crate) mod superclass {
    pub(crate) const NODE: u32 = 0x1;
    pub(crate) const DERIVED_OBJECT: u32 = 0x2;
    pub(crate) const GEOMETRY: u32 = 0x10;
    pub(crate) const CAMERA: u32 = 0x20;
    pub(crate) const LIGHT: u32 = 0x30;
    pub(crate) const SHAPE: u32 = 0x40;
    pub(crate) const HELPER: u32 = 0x50;
    pub(crate) const MAKER: u32 = 0x100;
    pub(crate) const TARGET: u32 = 0x200;
    pub(crate) const MODIFIER: u32 = 0x810;
    pub(crate) const WORLD_SPACE_MODIFIER: u32 = 0x820;
    pub(crate) const SPACE_WARP: u32 = 0x830;
    pub(crate) const MATERIAL: u32 = 0xC00;
    pub(crate) const MAP: u32 = 0xC10;
    pub(crate) const SHADER: u32 = 0x10B0;
    pub(crate) const CUSTOM_ATTRIBUTE: u32 = 0x1160;
    pub(crate) const FLOAT: u32 = 0x9003;
    pub(crate) const POINT3: u32 = 0x9005;
    pub(crate) const TRANSFORM: u32 = 0x9008;
    pub(crate) const POSITION: u32 = 0x900B;
    pub(crate) const ROTATION: u32 = 0x900C;
    pub(crate) const SCALE: u32 = 0x900D;
    pub(crate) const POINT4: u32 = 0x9012;
}

use superclass::*;

const fn key(superclass: u32, a: u32, b: u32) -> ClassKey {
    ClassKey {
        superclass,
        id: [a, b],
    }
}

impl ClassKey {
    pub(crate) const NODE: Self = key(NODE, 0x1, 0);
    pub(crate) const ROOT_NODE: Self = key(NODE, 0x2, 0);
    pub(crate) const SELECTION_SET: Self = key(MAKER, 0x8D51, 0);
    pub(crate) const SCENE: Self = key(MAKER, 0x2222, 0);
    pub(crate) const MATERIAL_LIBRARY: Self = key(MAKER, 0x3333, 0);
    pub(crate) const NODE_MONITOR: Self = key(TARGET, 0x18F8_1903, 0x1903_3FD2);
    pub(crate) const OBJECT_SPACE_STACK: Self = key(DERIVED_OBJECT, 0x2926_3A68, 0x405F_22F5);
    pub(crate) const WORLD_SPACE_STACK: Self = key(DERIVED_OBJECT, 0x4EC1_3906, 0x5578_130E);
    pub(crate) const PARAM_BLOCK: Self = key(0x8, 0x8, 0);
    pub(crate) const PARAM_BLOCK_2: Self = key(0x82, 0x82, 0);

    pub(crate) const DUMMY: Self = key(HELPER, 0x87_6234, 0);
    pub(crate) const POINT: Self = key(HELPER, 0x2013, 0);
    pub(crate) const EDITABLE_MESH: Self = key(GEOMETRY, 0xE44F_10B3, 0);
    pub(crate) const EDITABLE_POLY: Self = key(GEOMETRY, 0x1BF8_338D, 0x192F_6098);
    pub(crate) const BONE: Self = key(GEOMETRY, 0x28BF_6E8D, 0x2ECC_A840);
    pub(crate) const PRO_CUTTER: Self = key(GEOMETRY, 0x1D12_1A84, 0x6499_4009);
    pub(crate) const PRO_BOOLEAN: Self = key(GEOMETRY, 0x31CE_A620, 0x2257_F993);

    pub(crate) const STANDARD_MATERIAL: Self = key(MATERIAL, 0x2, 0);
    pub(crate) const MULTI_MATERIAL: Self = key(MATERIAL, 0x200, 0);
    pub(crate) const DOUBLE_SIDED_MATERIAL: Self = key(MATERIAL, 0x210, 0);
    pub(crate) const BITMAP: Self = key(MAP, 0x240, 0);

    pub(crate) const PRS: Self = key(TRANSFORM, 0x2005, 0);
    pub(crate) const LOOK_AT: Self = key(TRANSFORM, 0x2006, 0);
    pub(crate) const LINK_CONSTRAINT: Self = key(TRANSFORM, 0x873F_E764, 0xAABE_8601);
    pub(crate) const POSITION_XYZ: Self = key(POSITION, 0x118F_7E02, 0xFFEE_238A);
    pub(crate) const EULER_XYZ: Self = key(ROTATION, 0x2012, 0);
    pub(crate) const SCALE_XYZ: Self = key(SCALE, 0x118F_7C01, 0xFEEE_238B);
    pub(crate) const BOOLEAN_CONTROLLER: Self = key(FLOAT, 0x5ED5_6FC5, 0x6AF0_E521);
    pub(crate) const FLOAT_LIST: Self = key(FLOAT, 0x4B4B_1000, 0);
    pub(crate) const POINT3_LIST: Self = key(POINT3, 0x4B4B_1001, 0);
    pub(crate) const POSITION_LIST: Self = key(POSITION, 0x4B4B_1002, 0);
    pub(crate) const ROTATION_LIST: Self = key(ROTATION, 0x4B4B_1003, 0);
    pub(crate) const SCALE_LIST: Self = key(SCALE, 0x4B4B_1004, 0);
    pub(crate) const PHYSIQUE: Self = key(MODIFIER, 0x100, 0);
    pub(crate) const SKIN: Self = key(MODIFIER, 0x95_C723, 0x1_5666);
}
