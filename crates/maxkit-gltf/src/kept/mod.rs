//! What a file holds beyond what a scene models.
//!
//! The reader leaves the file's JSON in the scene as a `Remainder`, and stamps each node and
//! material with its [`Origin`]. The writer starts each object from the JSON that it came from,
//! and changes what the scene says differently. So whatever maxkit does not know stays as it was.

mod origin;

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use maxkit_io::Error;
use maxkit_scene::Remainder;
use serde::{Deserialize, Serialize};

use crate::faults::invalid;
use crate::material::packing::Packing;
use crate::schema::{Accessor, Document, Label, View, Whole};
pub(crate) use origin::{FileId, Origin, Piece};

const FORMAT: &str = "gltf";

/// The first part of the remainder, as JSON. Files hold it, so a field may only be added.
///
/// The remainder's slots are the file's images, then its materials, then its animations.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Kept {
    pub(crate) id: FileId,
    /// Without accessors and views, and without the data in URIs.
    pub(crate) document: Document,
    /// The meshes that nodes of the scene show. The others are carried.
    pub(crate) meshes: BTreeMap<usize, MeshNotes>,
    /// The nodes that the default scene does not show.
    pub(crate) hidden_nodes: Vec<Whole>,
    /// The skins that nodes of the scene have. The others are carried.
    pub(crate) modelled_skins: Vec<Whole>,
    /// For each animation that could be read, the channels that no controller stands for.
    pub(crate) carried_channels: BTreeMap<usize, Vec<usize>>,
    /// By material.
    pub(crate) packings: BTreeMap<usize, Packing>,
    /// The accessors of all that is carried, with their elements packed.
    pub(crate) accessors: BTreeMap<usize, Stored<Accessor>>,
    /// Those of them that nothing known points at, which an extension may.
    pub(crate) stray_accessors: Vec<Whole>,
    /// The same for buffer views.
    pub(crate) stray_views: BTreeMap<usize, Stored<View>>,
    /// For accessors that are written anew: the label, and the view.
    pub(crate) accessor_labels: BTreeMap<usize, (Label, Option<Whole>)>,
    pub(crate) view_labels: BTreeMap<usize, Label>,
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
pub(crate) struct MeshNotes {
    pub(crate) pools: Vec<PoolNotes>,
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
pub(crate) struct PoolNotes {
    pub(crate) vertices: Range<u32>,
    pub(crate) has_alpha: bool,
}

impl Kept {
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
        let damaged = |cause| {
            invalid(format_args!(
                "what the scene kept of a glTF file is damaged: {cause}"
            ))
        };
        Some(serde_json::from_slice(json).map_err(damaged))
    }
}
