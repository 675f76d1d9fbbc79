//! glTF's objects, under the specification's names.

use std::collections::BTreeMap;

use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};

use super::codes::{Component, Mode, Shape, Target};
use super::whole::Whole;

/// Declares objects. `required` fields must be there; `optional` ones have a default, which is
/// not written (glTF forbids empty lists); `noted` ones are only read; `written` only written.
macro_rules! objects {
    ($($(#[$meta:meta])* $name:ident {
        $(required { $($(#[$required_meta:meta])* $required:ident: $required_type:ty),+ })?
        $(optional { $($optional:ident: $optional_type:ty),+ })?
        $(noted { $($noted:ident: $noted_type:ty),+ })?
        $(written { $($written:ident: $written_type:ty),+ })?
    })+) => {$(
        $(#[$meta])*
        #[derive(Serialize, Deserialize)]
        #[serde(rename_all = "camelCase")]
        pub(crate) struct $name {
            $($($(#[$required_meta])* pub(crate) $required: $required_type,)+)?
            $($(
                #[serde(default, skip_serializing_if = "Omitted::is_omitted")]
                pub(crate) $optional: $optional_type,
            )+)?
            $($(
                #[serde(default, skip_serializing)]
                pub(crate) $noted: $noted_type,
            )+)?
            $($(
                #[serde(skip_deserializing, skip_serializing_if = "Omitted::is_omitted")]
                pub(crate) $written: $written_type,
            )+)?
        }
    )+};
}

objects! {
    #[derive(Default)]
    Document {
        required { asset: Asset }
        optional {
            scene: Option<Whole>, scenes: Vec<Scene>, nodes: Vec<Node>, meshes: Vec<Mesh>,
            materials: Vec<Material>, textures: Vec<Texture>, samplers: Vec<Sampler>,
            images: Vec<Image>, accessors: Vec<Accessor>, buffer_views: Vec<View>,
            buffers: Vec<Buffer>
        }
        noted {
            extensions_used: Vec<String>, extensions_required: Vec<String>,
            animations: Vec<IgnoredAny>, skins: Vec<IgnoredAny>, cameras: Vec<IgnoredAny>
        }
    }
    #[derive(Default)]
    Asset {
        required { version: String }
        noted { min_version: Option<String> }
        written { generator: String }
    }
    Scene {
        optional { nodes: Vec<Whole> }
    }
    #[derive(Default)]
    Node {
        optional {
            name: Option<String>, mesh: Option<Whole>, children: Vec<Whole>,
            translation: Option<[f32; 3]>, rotation: Option<[f32; 4]>, scale: Option<[f32; 3]>
        }
        noted { matrix: Option<Box<[f32; 16]>>, extras: Option<IgnoredAny> }
    }
    Mesh {
        optional { name: Option<String>, primitives: Vec<Primitive> }
        noted { extras: Option<IgnoredAny> }
    }
    #[derive(Default)]
    Primitive {
        optional {
            attributes: BTreeMap<String, Whole>, indices: Option<Whole>, material: Option<Whole>
        }
        noted { mode: Option<Mode>, targets: Vec<IgnoredAny> }
    }
    #[derive(Default)]
    Material {
        optional {
            name: Option<String>, pbr_metallic_roughness: Option<Pbr>,
            normal_texture: Option<Box<TextureInfo>>, occlusion_texture: Option<Box<TextureInfo>>,
            emissive_texture: Option<Box<TextureInfo>>, emissive_factor: [f32; 3],
            alpha_mode: Option<AlphaMode>, alpha_cutoff: Option<f32>, double_sided: bool
        }
        noted { extras: Option<IgnoredAny> }
    }
    #[derive(Default)]
    Pbr {
        optional {
            base_color_factor: Option<[f32; 4]>, base_color_texture: Option<Box<TextureInfo>>,
            metallic_factor: Option<f32>, roughness_factor: Option<f32>,
            metallic_roughness_texture: Option<Box<TextureInfo>>
        }
    }
    TextureInfo {
        required { index: Whole }
        optional { tex_coord: Whole, scale: Option<f32>, strength: Option<f32> }
    }
    #[derive(Clone, Copy, PartialEq, Eq, Hash)]
    Texture {
        optional { source: Option<Whole>, sampler: Option<Whole> }
    }
    #[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
    Sampler {
        optional {
            mag_filter: Option<Whole>, min_filter: Option<Whole>,
            wrap_s: Option<Whole>, wrap_t: Option<Whole>
        }
    }
    #[derive(Default)]
    Image {
        optional { name: Option<String>, uri: Option<String>, buffer_view: Option<Whole> }
        written { mime_type: Option<String> }
    }
    Accessor {
        required { component_type: Component, count: Whole, #[serde(rename = "type")] shape: Shape }
        optional { name: Option<String>, buffer_view: Option<Whole>, byte_offset: Whole }
        noted { normalized: bool, sparse: Option<Box<Sparse>> }
        written { min: Option<[f64; 3]>, max: Option<[f64; 3]> }
    }
    Sparse {
        required { count: Whole, indices: SparseIndices, values: SparseValues }
    }
    SparseIndices {
        required { buffer_view: Whole, component_type: Component }
        optional { byte_offset: Whole }
    }
    SparseValues {
        required { buffer_view: Whole }
        optional { byte_offset: Whole }
    }
    View {
        required { buffer: Whole, byte_length: Whole }
        optional { byte_offset: Whole, byte_stride: Option<Whole> }
        written { target: Option<Target> }
    }
    Buffer {
        required { byte_length: Whole }
        optional { uri: Option<String> }
    }
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "UPPERCASE")]
pub(crate) enum AlphaMode {
    Opaque,
    Mask,
    Blend,
}

/// A value that need not be written.
trait Omitted {
    fn is_omitted(&self) -> bool;
}

macro_rules! omitted {
    ($($type:ty $([$parameter:ident])?: $test:expr;)+) => {$(
        impl$(<$parameter>)? Omitted for $type {
            fn is_omitted(&self) -> bool {
                let test: fn(&Self) -> bool = $test;
                test(self)
            }
        }
    )+};
}

omitted! {
    Option<T> [T]: Option::is_none;
    Vec<T> [T]: Vec::is_empty;
    BTreeMap<String, T> [T]: BTreeMap::is_empty;
    String: String::is_empty;
    Whole: |whole| whole.0 == 0;
    bool: |flag| !flag;
    [f32; 3]: |numbers| *numbers == [0.0; 3];
}
