//! Side files, safe writing and images, through the public API.

mod choosing;
mod finding;
#[cfg(feature = "images")]
mod images;
mod input;
mod list_format;
mod writing;
