//! Playing keys in a scene, and skinning.

mod playing;
mod skinning;

use crate::Suite;

/// Offers the rows of this area.
pub fn rows(suite: &mut Suite) {
    playing::rows(suite);
    skinning::rows(suite);
}

/// An unoptimised build only checks, and takes a hundredth of each size.
const fn sized(count: usize) -> usize {
    if cfg!(debug_assertions) {
        count / 100
    } else {
        count
    }
}
