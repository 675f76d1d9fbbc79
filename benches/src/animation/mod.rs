//! Playing keys in a scene, skinning, and small edits of a large scene.

mod crowd;
mod joints;
mod playing;
mod skinning;
mod small_jobs;

use crate::Suite;

/// Offers the rows of this area.
pub fn rows(suite: &mut Suite) {
    playing::rows(suite);
    crowd::rows(suite);
    skinning::rows(suite);
    small_jobs::rows(suite);
}

/// An unoptimised build only checks, and takes a hundredth of each size.
const fn sized(count: usize) -> usize {
    if cfg!(debug_assertions) {
        count / 100
    } else {
        count
    }
}
