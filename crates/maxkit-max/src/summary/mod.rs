//! What a file says about itself in its two property sets.

mod description;
mod property_set;
mod release;
mod thumbnail;

pub(super) use description::Description;
pub use release::Release;
pub use thumbnail::Thumbnail;
