//! The document and the objects that hold its geometry and looks, under the specification's names.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use super::codes::{Component, Mode, Shape, Target};
use super::declare::{Extensions, Label, Omitted, Raw, labelled, lenient, objects};
use super::whole::Whole;

/// Accessors, by the name of their attribute.
pub(crate) type Attributes = BTreeMap<String, Whole>;

objects! {
    Document {
        required { asset: Asset }
        optional {
            extensions_used: Vec<String>, extensions_required: Vec<String>,
            scene: Option<Whole>, scenes: Vec<Scene>, nodes: Vec<Node>, meshes: Vec<Mesh>,
            skins: Vec<Raw>, cameras: Vec<Raw>, animations: Vec<Raw>,
            materials: Vec<Material>, textures: Vec<Texture>, samplers: Vec<Sampler>,
            images: Vec<Image>, accessors: Vec<Accessor>, buffer_views: Vec<View>,
            buffers: Vec<Buffer>
        }
    }
    Asset {
        required { version: String }
        optional { min_version: Option<String> }
        lenient { generator: Option<String>, copyright: Option<String> }
    }
    Scene {
        optional { nodes: Vec<Whole> }
    }
    Node {
        optional {
            mesh: Option<Whole>, children: Vec<Whole>, matrix: Option<Box<[f64; 16]>>,
            translation: Option<[f64; 3]>, rotation: Option<[f64; 4]>, scale: Option<[f64; 3]>
        }
        lenient { skin: Option<Whole>, camera: Option<Whole>, weights: Vec<f64> }
    }
    Mesh {
        optional { primitives: Vec<Primitive> }
        lenient { weights: Vec<f64> }
    }
    Primitive {
        optional {
            attributes: Attributes, indices: Option<Whole>, material: Option<Whole>,
            mode: Option<Mode>, targets: Vec<Attributes>
        }
    }
    Texture {
        optional { source: Option<Whole>, sampler: Option<Whole> }
    }
    Sampler {
        optional {
            mag_filter: Option<Whole>, min_filter: Option<Whole>,
            wrap_s: Option<Whole>, wrap_t: Option<Whole>
        }
    }
    Image {
        optional { uri: Option<String>, buffer_view: Option<Whole> }
        lenient { mime_type: Option<String> }
    }
    Accessor {
        required { component_type: Component, count: Whole, #[serde(rename = "type")] shape: Shape }
        optional {
            buffer_view: Option<Whole>, byte_offset: Whole, normalized: bool,
            sparse: Option<Box<Sparse>>
        }
        lenient { min: Vec<f64>, max: Vec<f64> }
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
        lenient { target: Option<Target> }
    }
    Buffer {
        required { byte_length: Whole }
        optional { uri: Option<String> }
    }
}

labelled!(Accessor, View, Buffer);

/// Extensions put factors and textures anywhere in a material, so it is read by paths.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Material {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) name: Option<String>,
    #[serde(flatten)]
    pub(crate) json: Map<String, Value>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) extras: Option<Raw>,
}

impl Document {
    /// A node's name in a scene. One without a name goes by its mesh's.
    pub(crate) fn shown_name<'a>(&'a self, node: &'a Node) -> &'a str {
        let of_mesh = || self.meshes.get(node.mesh?.0)?.name.as_deref();
        node.name.as_deref().or_else(of_mesh).unwrap_or_default()
    }
}

impl Primitive {
    /// Every accessor that it names.
    pub(crate) fn accessors(&self) -> impl Iterator<Item = Whole> {
        let sets = [&self.attributes].into_iter().chain(&self.targets);
        sets.flat_map(|set| set.values().copied())
            .chain(self.indices)
    }
}

impl Accessor {
    /// The bytes of one element. Each column of a matrix starts on a multiple of four.
    pub(crate) fn element_bytes(&self) -> usize {
        let each = self.component_type.bytes();
        match self.shape {
            Shape::Mat2 => 2 * (2 * each).next_multiple_of(4),
            Shape::Mat3 => 3 * (3 * each).next_multiple_of(4),
            shape => shape.width() * each,
        }
    }
}
