//! What a file says about itself in its two property sets.

mod description;
mod properties;
mod property_set;
mod release;
mod thumbnail;

pub(super) use description::Description;
pub(super) use properties::{SUMMARY_STREAM, file_properties};
pub use release::Release;
pub use thumbnail::Thumbnail;
