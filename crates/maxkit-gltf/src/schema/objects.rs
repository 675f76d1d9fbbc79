//! The document and the objects that hold its geometry and looks, under the specification's names.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::codes::{Component, Mode, Shape, Target};
use super::declare::{Extensions, Label, Raw, labelled, objects};
use super::fields;
use super::material::Material;
use super::uint::Uint;

/// Accessors, by the name of their attribute.
pub(crate) type Attributes = BTreeMap<String, Uint>;

objects! {
    Document {
        Required { asset: Asset }
        Optional {
            extensions_used as "extensionsUsed": Vec<String>,
            extensions_required as "extensionsRequired": Vec<String>, scene: Option<Uint>,
            scenes: Vec<Scene>, nodes: Vec<Node>, meshes: Vec<Mesh>, skins: Vec<Raw>,
            cameras: Vec<Raw>, animations: Vec<Raw>, materials: Vec<Material>,
            textures: Vec<Texture>, samplers: Vec<Sampler>, images: Vec<Image>,
            accessors: Vec<Accessor>, buffer_views as "bufferViews": Vec<View>,
            buffers: Vec<Buffer>
        }
    }
    Asset {
        Required { version: String }
        Optional { min_version as "minVersion": Option<String> }
        Lenient { generator: Option<String>, copyright: Option<String> }
    }
    Scene {
        Optional { nodes: Vec<Uint> }
    }
    Node {
        Optional {
            mesh: Option<Uint>, children: Vec<Uint>, matrix: Option<Box<[f64; 16]>>,
            translation: Option<[f64; 3]>, rotation: Option<[f64; 4]>, scale: Option<[f64; 3]>
        }
        Lenient { skin: Option<Uint>, camera: Option<Uint>, weights: Vec<f64> }
    }
    Mesh {
        Optional { primitives: Vec<Primitive> }
        Lenient { weights: Vec<f64> }
    }
    Primitive {
        Optional {
            attributes: Attributes, indices: Option<Uint>, material: Option<Uint>,
            mode: Option<Mode>, targets: Vec<Attributes>
        }
    }
    Texture {
        Optional { source: Option<Uint>, sampler: Option<Uint> }
    }
    Sampler {
        Optional {
            mag_filter as "magFilter": Option<Uint>, min_filter as "minFilter": Option<Uint>,
            wrap_s as "wrapS": Option<Uint>, wrap_t as "wrapT": Option<Uint>
        }
    }
    Image {
        Optional { uri: Option<String>, buffer_view as "bufferView": Option<Uint> }
        Lenient { mime_type as "mimeType": Option<String> }
    }
    Accessor {
        Required {
            component_type as "componentType": Component, count: Uint, shape as "type": Shape
        }
        Optional {
            buffer_view as "bufferView": Option<Uint>, byte_offset as "byteOffset": Uint,
            normalized: bool, sparse: Option<Box<Sparse>>
        }
        Lenient { min: Vec<f64>, max: Vec<f64> }
    }
    Sparse {
        Required { count: Uint, indices: SparseIndices, values: SparseValues }
    }
    SparseIndices {
        Required { buffer_view as "bufferView": Uint, component_type as "componentType": Component }
        Optional { byte_offset as "byteOffset": Uint }
    }
    SparseValues {
        Required { buffer_view as "bufferView": Uint }
        Optional { byte_offset as "byteOffset": Uint }
    }
    View {
        Required { buffer: Uint, byte_length as "byteLength": Uint }
        Optional { byte_offset as "byteOffset": Uint, byte_stride as "byteStride": Option<Uint> }
        Lenient { target: Option<Target> }
    }
    Buffer {
        Required { byte_length as "byteLength": Uint }
        Optional { uri: Option<String> }
    }
}

labelled!(Accessor, View, Buffer);

/// All that is read of a document to learn who wrote it, and for which version.
#[derive(Deserialize)]
pub(crate) struct Header {
    pub(crate) asset: Asset,
}

impl Document {
    /// A node's name in a scene. One without a name goes by its mesh's.
    pub(crate) fn display_name<'a>(&'a self, node: &'a Node) -> &'a str {
        let of_mesh = || self.meshes.get(node.mesh?.0)?.name.as_deref();
        node.name.as_deref().or_else(of_mesh).unwrap_or_default()
    }
}

impl Primitive {
    /// Every accessor that it names.
    pub(crate) fn accessors(&self) -> impl Iterator<Item = Uint> {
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
