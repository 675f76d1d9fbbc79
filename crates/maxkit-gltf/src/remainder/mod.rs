//! What a file holds beyond what a scene models.
//!
//! The reader leaves the file's JSON in the scene as a `Remainder`, and stamps each node and
//! material with its [`Origin`]. The writer starts each object from the JSON that it came from,
//! and changes what the scene says differently. So whatever maxkit does not know stays as it was.

mod origin;

use std::fmt::Display;
use std::ops::Range;
use std::sync::Arc;

use maxkit_io::Error;
use maxkit_scene::Remainder;
use serde::{Deserialize, Serialize};

use crate::error::invalid;
use crate::material::packing::Packing;
use crate::order::ByIndex;
use crate::schema::{Accessor, Document, Label, Uint, View};
pub(crate) use origin::{FileId, NodePart, Origin};

const FORMAT: &str = "gltf";

/// The first part of the remainder, as JSON. Archives hold it, so a field may only be added.
///
/// The remainder's slots are the file's images, then its materials, then its animations.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct SourceData {
    pub(crate) id: FileId,
    /// Without accessors and views, and without the data in URIs.
    pub(crate) document: Document,
    /// The meshes that nodes of the scene show. The others are carried.
    pub(crate) meshes: ByIndex<MeshLayout>,
    /// The nodes that the default scene does not show.
    pub(crate) hidden_nodes: Vec<Uint>,
    /// The skins that nodes of the scene have. The others are carried.
    pub(crate) modelled_skins: Vec<Uint>,
    /// For each animation that could be read, the channels that no controller stands for.
    pub(crate) carried_channels: ByIndex<Vec<usize>>,
    /// By material.
    pub(crate) packings: ByIndex<Packing>,
    /// The accessors of all that is carried, with their elements packed.
    pub(crate) accessors: ByIndex<Stored<Accessor>>,
    /// Those of them that nothing known points at, which an extension may.
    #[serde(rename = "stray_accessors")]
    pub(crate) unreferenced_accessors: Vec<Uint>,
    /// The same for buffer views.
    #[serde(rename = "stray_views")]
    pub(crate) unreferenced_views: ByIndex<Stored<View>>,
    /// For accessors that are written anew: the label, and the view.
    pub(crate) accessor_labels: ByIndex<(Label, Option<Uint>)>,
    pub(crate) view_labels: ByIndex<Label>,
    /// The files that extensions name, by their URIs.
    pub(crate) linked_files: Vec<Stored<String>>,
}

/// An object, and the part of the remainder that has its bytes.
#[derive(Serialize, Deserialize)]
pub(crate) struct Stored<T> {
    pub(crate) object: T,
    pub(crate) part: usize,
}

/// How a glTF mesh lies in the scene's mesh. Each primitive's place is its material id.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct MeshLayout {
    pub(crate) pools: Vec<PoolLayout>,
    /// For each primitive, unless it draws nothing.
    pub(crate) pool_of: Vec<Option<usize>>,
    pub(crate) has_sparse_targets: bool,
    /// The file's own faults are written back as they were: normals that are not of unit length,
    /// and colours beyond 0 and 1.
    pub(crate) has_faulty_normals: bool,
    pub(crate) has_faulty_colors: bool,
}

/// The vertices of the primitives that have the same attributes.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct PoolLayout {
    pub(crate) vertices: Range<u32>,
    pub(crate) has_alpha: bool,
}

impl SourceData {
    /// `data` has the parts from the second on.
    pub(crate) fn to_remainder(&self, data: Vec<Arc<[u8]>>) -> Result<Remainder, Error> {
        let json = serde_json::to_vec(self).map_err(std::io::Error::from)?;
        Ok(Remainder::new(
            FORMAT,
            [json.into()].into_iter().chain(data).collect(),
        ))
    }

    /// `None` for the remainder of another format.
    pub(crate) fn of(remainder: &Remainder) -> Option<Result<Self, Error>> {
        let json = remainder
            .parts
            .first()
            .filter(|_| remainder.format == FORMAT)?;
        let damaged = |cause: &dyn Display| {
            invalid(format_args!(
                "what the scene kept of a glTF file is damaged: {cause}"
            ))
        };
        let text = str::from_utf8(json).map_err(|cause| damaged(&cause));
        Some(text.and_then(|text| serde_json::from_str(text).map_err(|cause| damaged(&cause))))
    }
}
