//! Materials whose values and maps are plain parameters: one row for each class.

use maxkit_scene::TextureRole::{self, *};

use crate::contents::{ClassKey, ParameterId, superclass};

/// Where a class keeps what a material needs.
pub(super) struct Layout {
    id: [u32; 2],
    /// The slots of the block of values, and of the block of maps.
    pub(super) blocks: [usize; 2],
    pub(super) values: &'static [(Value, ParameterId)],
    pub(super) maps: &'static [(TextureRole, ParameterId)],
    /// How far each map's switch is numbered from the map, if it has one.
    pub(super) switch_offset: Option<ParameterId>,
    /// How far the percentage of each map is numbered from the map, if it has one.
    pub(super) percent_offset: Option<ParameterId>,
    /// Whether the class has more to say of the surface than these.
    pub(super) is_partial: bool,
}

/// What a parameter means. Those that a map can replace are read before the maps, and the others
/// after them, each in the order of a layout's list.
#[derive(Clone, Copy)]
pub(super) enum Value {
    Color,
    /// Multiplies the colour, and its map.
    ColorWeight,
    Metalness,
    Roughness,
    /// One minus the roughness. The map of roughness is then one of glossiness.
    Glossiness,
    /// Roughness and its map are glossiness if this parameter is 1.
    IsGlossiness,
    /// Glossiness and its map are roughness if this parameter of the block in this slot is set.
    IsRoughness(usize),
    /// The colour of highlights, which is black for none.
    Reflection,
    ReflectionWeight,
    /// If this is 0, a bright reflection makes the surface a metal.
    HasFresnel,
    Transparency,
    TransparencyColor,
    TransparencyWeight,
    OpacityColor,
    OpacityWeight,
    Refraction,
    Emission,
    /// Multiplies the emission, and its map.
    EmissionWeight,
    Luminance,
    /// The strength of the bump or normal map.
    Relief,
    TwoSided,
    /// 1 is opaque, 2 a cut-out and 3 blended.
    AlphaMode,
    AlphaCutoff,
}

impl Value {
    pub(super) fn is_replaced_by_a_map(self) -> bool {
        matches!(
            self,
            Self::Color
                | Self::Metalness
                | Self::Roughness
                | Self::Glossiness
                | Self::Reflection
                | Self::Transparency
                | Self::TransparencyColor
                | Self::OpacityColor
                | Self::Emission
        )
    }
}

const fn color_only(
    id: [u32; 2],
    blocks: [usize; 2],
    values: &'static [(Value, ParameterId)],
    maps: &'static [(TextureRole, ParameterId)],
    switch_offset: ParameterId,
) -> Layout {
    Layout {
        id,
        blocks,
        values,
        maps,
        switch_offset: Some(switch_offset),
        percent_offset: None,
        is_partial: true,
    }
}

#[rustfmt::skip]
const LAYOUTS: &[Layout] = &[
    // Physical Material
    Layout {
        id: [0x3D6B_1CEC, 0xDEAD_C001],
        blocks: [0, 0],
        values: &[
            (Value::Color, 2), (Value::ColorWeight, 1), (Value::Roughness, 4), (Value::IsGlossiness, 5),
            (Value::Metalness, 6), (Value::Transparency, 30), (Value::Refraction, 33), (Value::Emission, 51),
            (Value::EmissionWeight, 50), (Value::Luminance, 52), (Value::Relief, 230),
        ],
        maps: &[
            (BaseColor, 101), (Roughness, 104), (Metallic, 105), (Transmission, 109), (Emissive, 117),
            (Bump, 130), (Displacement, 132), (Opacity, 133),
        ],
        switch_offset: Some(50),
        percent_offset: None,
        is_partial: false,
    },
    // PBR Material (Metal/Rough)
    Layout {
        id: [0xD00F_1E00, 0xBE77_E500],
        blocks: [2, 2],
        values: &[
            (Value::Color, 0), (Value::Metalness, 2), (Value::Roughness, 4), (Value::IsGlossiness, 6),
            (Value::Relief, 8), (Value::Emission, 10),
        ],
        maps: &[
            (BaseColor, 1), (Metallic, 3), (Roughness, 5), (Occlusion, 7), (Normal, 9), (Emissive, 11),
            (Displacement, 12), (Opacity, 14),
        ],
        switch_offset: None,
        percent_offset: None,
        is_partial: false,
    },
    // glTF Material
    Layout {
        id: [0x3842_0192, 0x45FE_4E1B],
        blocks: [1, 1],
        values: &[
            (Value::Color, 0), (Value::AlphaMode, 2), (Value::AlphaCutoff, 4), (Value::Metalness, 5),
            (Value::Roughness, 7), (Value::Relief, 9), (Value::Emission, 13), (Value::TwoSided, 15),
        ],
        maps: &[
            (BaseColor, 1), (Opacity, 3), (Metallic, 6), (Roughness, 8), (Normal, 10), (Occlusion, 12),
            (Emissive, 14),
        ],
        switch_offset: None,
        percent_offset: None,
        is_partial: false,
    },
    // Arch & Design
    color_only([0x70B0_5735, 0x4A16_3654], [0, 0], &[(Value::Color, 0), (Value::ColorWeight, 2)], &[(BaseColor, 120)], 30),
    // Architectural
    color_only([0x13D1_1BBE, 0x691E_3037], [0, 0], &[(Value::Color, 1)], &[(BaseColor, 129)], 128),
    // OpenPBR Material
    color_only([0xF155_1E33, 0x37FB_1337], [0, 0], &[(Value::Color, 2), (Value::ColorWeight, 1)], &[(BaseColor, 501)], 100),
    // VRayMtl
    Layout {
        id: [0x37BF_3F2F, 0x7034_695C],
        blocks: [1, 4],
        values: &[
            (Value::Color, 1), (Value::Reflection, 2), (Value::Glossiness, 3), (Value::IsRoughness(2), 89),
            (Value::TransparencyColor, 5), (Value::Refraction, 9), (Value::Metalness, 91), (Value::HasFresnel, 8),
            (Value::Emission, 81), (Value::EmissionWeight, 83),
        ],
        maps: &[(BaseColor, 100), (Specular, 101), (Bump, 103), (Roughness, 104), (Opacity, 112)],
        switch_offset: Some(50),
        percent_offset: Some(100),
        is_partial: false,
    },
    // CoronaMtl
    Layout {
        id: [0x70BE_6506, 0x4489_31DD],
        blocks: [0, 0],
        values: &[
            (Value::Color, 101), (Value::ColorWeight, 121), (Value::Reflection, 102), (Value::ReflectionWeight, 122),
            (Value::Glossiness, 180), (Value::TransparencyColor, 103), (Value::TransparencyWeight, 123),
            (Value::Refraction, 183), (Value::OpacityColor, 105), (Value::OpacityWeight, 127),
            (Value::Emission, 107), (Value::EmissionWeight, 128),
        ],
        maps: &[(BaseColor, 141), (Specular, 142), (Roughness, 143), (Opacity, 146), (Bump, 147)],
        switch_offset: Some(20),
        percent_offset: None,
        is_partial: false,
    },
    // CoronaPhysicalMtl
    Layout {
        id: [0x6912_AB89, 0x8715_1720],
        blocks: [0, 0],
        values: &[
            (Value::Color, 101), (Value::ColorWeight, 102), (Value::Metalness, 111), (Value::Roughness, 131),
            (Value::Refraction, 171), (Value::Transparency, 191),
        ],
        maps: &[(BaseColor, 103)],
        switch_offset: None,
        percent_offset: None,
        is_partial: false,
    },
];

pub(super) fn layout_of(key: ClassKey) -> Option<&'static Layout> {
    let mut layouts = LAYOUTS.iter();
    layouts.find(|layout| key.superclass == superclass::MATERIAL && key.id == layout.id)
}
