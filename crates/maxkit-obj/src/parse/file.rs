//! What an OBJ file says, before it is divided into meshes.

use std::collections::TryReserveError;
use std::ops::Range;

use maxkit_math::Point3;
use maxkit_mesh::StrandKind;
use maxkit_mesh::buffer;

use crate::pool::{PerPool, Pool};

/// The index of a corner that gives no texture vertex or no normal.
pub(crate) const MISSING: u32 = u32::MAX;

/// Every index in it is in range, and every number finite.
#[derive(Default)]
pub(crate) struct ObjFile {
    /// In the scene's axes.
    pub(crate) pools: PerPool<Vec<Point3>>,
    /// What rounding each position to `f32` left over, up to the last for which that can matter.
    pub(crate) rests: Vec<Point3>,
    /// The colours of the vertices, up to the last that has one.
    pub(crate) colors: Vec<Option<Point3>>,
    pub(crate) alphas: Vec<Option<f32>>,
    /// Each corner's index from 0. Empty for a pool that no face uses, or that needs no list.
    pub(crate) corners: PerPool<Vec<u32>>,
    /// Many files number their pools alike. This says that a pool's index at every corner is the
    /// position's, which spares a list.
    pub(crate) uses_position_indices: PerPool<bool>,
    pub(crate) degrees: Vec<u32>,
    pub(crate) runs: Vec<Run>,
    pub(crate) sections: Vec<Section>,
    pub(crate) strands: Vec<Strand>,
    pub(crate) groups: Vec<String>,
    /// The text of each `usemtl`, with any comment.
    pub(crate) materials: Vec<String>,
    /// The text of each `mtllib`.
    pub(crate) libraries: Vec<String>,
    /// The comments before the first statement, without their `#`.
    pub(crate) comments: Vec<String>,
    /// Whether some corners lack a normal because theirs was of no use.
    pub(crate) has_repaired_normals: bool,
}

impl ObjFile {
    /// Gives a pool that uses the positions' indices a list of its own.
    pub(crate) fn separate_indices(&mut self, pool: Pool) -> Result<(), TryReserveError> {
        if std::mem::take(&mut self.uses_position_indices[pool]) {
            let own = buffer::collect(self.corners[Pool::Positions].iter().copied())?;
            self.corners[pool] = own;
        }
        Ok(())
    }

    pub(crate) fn rest(&self, vertex: u32) -> Point3 {
        self.rests.get(vertex as usize).copied().unwrap_or_default()
    }
}

/// One `l` of more than two vertices, or shorter ones or `p` in a row.
pub(crate) struct Strand {
    pub(crate) state: State,
    pub(crate) kind: StrandKind,
    pub(crate) vertices: Vec<u32>,
}

/// Faces in a row with the same state.
pub(crate) struct Run {
    pub(crate) state: State,
    pub(crate) faces: Range<usize>,
    pub(crate) corners: Range<usize>,
}

/// What `o`, `g`, `usemtl` and `s` have set.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct State {
    pub(crate) section: Option<u32>,
    pub(crate) group: Option<u32>,
    pub(crate) material: Option<u32>,
    /// 0 is off.
    pub(crate) smoothing: i64,
}

/// What one `o` starts.
pub(crate) struct Section {
    pub(crate) name: String,
    /// The points between the `o` and its first face. They are its own even if it uses none.
    pub(crate) declared: PerPool<Range<u32>>,
}
