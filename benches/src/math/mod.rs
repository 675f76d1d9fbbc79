//! Mapping and transforms beside glam, nalgebra and a plain copy.

mod batches;
mod glam_loops;
mod input;
#[cfg(feature = "heavy-peers")]
mod nalgebra_peer;
mod single;
mod slices;

use crate::harness::Suite;

/// Offers the rows of the math.
pub fn rows(suite: &mut Suite) {
    batches::rows(suite);
    slices::rows(suite);
    single::rows::<single::Glam>(suite);
    single::packed_point_row(suite);
    #[cfg(feature = "heavy-peers")]
    single::rows::<nalgebra_peer::Nalgebra>(suite);
}
