//! The zip that File > Archive makes of a scene and the files that it needs.

mod entries;
mod reading;

pub(crate) use entries::Archive;
pub(crate) use reading::read;
