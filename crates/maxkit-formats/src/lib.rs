//! OBJ, glTF, `.max` and `.mkit` files to and from a [`Scene`](maxkit_scene::Scene).
//!
//! The [`Format`] follows the extension. Whatever cannot be carried over comes back as a
//! [`Warning`]. A failed [`import`] leaves the scene as it was, and a failed [`save`] leaves an
//! existing file whole. No file causes network access, and [`Limits`] bound what one may ask for.
//!
//! # Example: convert a model
//!
//! ```no_run
//! use maxkit_formats::{ReadOptions, WriteOptions, import, save};
//! use maxkit_scene::Scene;
//!
//! let mut scene = Scene::new();
//! let mut warnings = import(&mut scene, "ship.max", &ReadOptions::default())?.warnings;
//! warnings.extend(save(&scene, "ship.glb", &WriteOptions::default())?.warnings);
//! for warning in warnings {
//!     eprintln!("{warning}");
//! }
//! # Ok::<(), maxkit_formats::Error>(())
//! ```

mod export;
mod format;
mod import;
mod mkit;
mod selection;

pub use export::{Saved, save};
pub use format::Format;
pub use import::{Imported, import, import_bytes};
pub use maxkit_io::{
    Error, ErrorKind, FileAccess, Limits, OnWarning, ReadOptions, UpAxis, Warning, WriteOptions,
};
#[doc(inline)]
pub use maxkit_max as max;
