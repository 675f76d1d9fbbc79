use std::fmt;

use maxkit_bake::NodeId;
use serde::{Deserialize, Serialize};

/// An index, a size or a code. glTF allows `3.0` and `3e0` for `3`.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
#[serde(try_from = "f64")]
pub(crate) struct Uint(pub(crate) usize);

impl Uint {
    /// Adds an item to one of the document's lists, and returns its index.
    pub(crate) fn push<T>(list: &mut Vec<T>, item: T) -> Self {
        list.push(item);
        Self(list.len() - 1)
    }
}

/// A baked node has the same number in the output.
impl From<NodeId> for Uint {
    fn from(node: NodeId) -> Self {
        Self(node.index())
    }
}

impl TryFrom<f64> for Uint {
    type Error = String;

    fn try_from(number: f64) -> Result<Self, String> {
        let whole = number as usize;
        if whole as f64 == number && whole < usize::MAX {
            Ok(Self(whole))
        } else {
            Err(format!("{number:?} is not a valid index or size"))
        }
    }
}

impl fmt::Display for Uint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
