//! What an OBJ file says, before it is divided into meshes.

use std::collections::HashMap;
use std::ops::Range;

use maxkit_math::Point3;

use crate::obj::pool::PerPool;

/// The index of a corner that gives no texture vertex or no normal.
pub(in crate::obj) const MISSING: u32 = u32::MAX;

/// Every index in it is in range, and every number finite.
#[derive(Default)]
pub(in crate::obj) struct ObjFile {
    /// In the scene's axes.
    pub(in crate::obj) pools: PerPool<Vec<Point3>>,
    /// The colours of the vertices, up to the last that has one.
    pub(in crate::obj) colors: Vec<Option<Point3>>,
    /// Each corner's index from 0. Empty for a pool that no face uses.
    pub(in crate::obj) corners: PerPool<Vec<u32>>,
    pub(in crate::obj) degrees: Vec<u32>,
    pub(in crate::obj) runs: Vec<Run>,
    pub(in crate::obj) sections: Vec<Section>,
    pub(in crate::obj) groups: Names,
    pub(in crate::obj) materials: Names,
    /// The text of each `mtllib`.
    pub(in crate::obj) libraries: Names,
}

/// Faces in a row with the same state.
pub(in crate::obj) struct Run {
    pub(in crate::obj) state: State,
    pub(in crate::obj) faces: Range<usize>,
    pub(in crate::obj) corners: Range<usize>,
}

/// What `o`, `g`, `usemtl` and `s` have set.
#[derive(Clone, Copy, Default, PartialEq)]
pub(in crate::obj) struct State {
    pub(in crate::obj) section: Option<u32>,
    pub(in crate::obj) group: Option<u32>,
    pub(in crate::obj) material: Option<u32>,
    /// 0 is off.
    pub(in crate::obj) smoothing: i64,
}

/// What one `o` starts.
pub(in crate::obj) struct Section {
    pub(in crate::obj) name: String,
    /// The points between the `o` and its first face. They are its own even if it uses none.
    pub(in crate::obj) declared: PerPool<Range<u32>>,
}

/// Distinct names, numbered as they first appear.
#[derive(Default)]
pub(in crate::obj) struct Names {
    pub(in crate::obj) list: Vec<String>,
    numbers: HashMap<String, u32>,
}

impl Names {
    pub(super) fn number(&mut self, name: &str) -> u32 {
        if let Some(&number) = self.numbers.get(name) {
            return number;
        }
        let number = self.list.len() as u32;
        self.list.push(name.to_owned());
        self.numbers.insert(name.to_owned(), number);
        number
    }
}
