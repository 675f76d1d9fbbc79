//! What a file said of an object beyond its [`Layout`](crate::layout::Layout). It is stored in
//! archives, so its encoding is fixed.

use serde::{Deserialize, Serialize};

#[derive(Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Details {
    /// The comments that open the file, which often hold its credits. Only its first object has them.
    pub(crate) comments: Vec<String>,
    /// Whether vertex colours ran from 0 to 255.
    pub(crate) has_byte_colors: bool,
    /// The group of each strand; empty if none had one.
    pub(crate) strand_groups: Vec<String>,
}
