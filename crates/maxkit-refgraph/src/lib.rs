//! An editor's document model: objects of your own types that refer to one another, hear of each
//! other's changes, and can be cloned, undone and saved with their sharing intact.
//!
//! # Example: give a material a texture, and delete both
//!
//! This example needs the feature `derive`.
//!
//! ```
//! use maxkit_refgraph::{Class, Graph, GraphError};
//!
//! #[derive(Clone, Default, Class)]
//! #[class(id = (0x3b71_09ce, 0x54a2_e8d0))] // Two random numbers, for good.
//! struct Texture {
//!     #[param(id = 0)]
//!     path: String,
//! }
//!
//! #[derive(Clone, Default, Class)]
//! #[class(id = (0x2c81_77e0, 0x19af_5d03))]
//! #[slot(DIFFUSE: strong, class = Texture)]
//! struct Material;
//!
//! let mut graph = Graph::new();
//! let oak = graph.add(Material);
//! let grain = graph.add(Texture { path: "oak.png".into() });
//! graph.replace_reference(oak, Material::DIFFUSE, grain)?;
//!
//! graph.edit(grain, |texture| texture.path = "oak-4k.png".into())?;
//! let diffuse = graph.reference_as::<Texture>(oak, Material::DIFFUSE)?.unwrap();
//! assert_eq!(graph[diffuse].path, "oak-4k.png");
//!
//! graph.remove(oak)?; // The texture goes with its last owner.
//! assert!(matches!(graph.get(grain), Err(GraphError::Stale(_))));
//! # Ok::<(), GraphError>(())
//! ```
//!
//! # Where to start
//!
//! | to | start at |
//! |---|---|
//! | make a type an object | [`Class`], and its [derive](guide::classes) |
//! | edit an object whose type you do not know | [`Graph::parameters`], [`Graph::set_parameter`] |
//! | add, link, edit and delete objects | [`Graph`], [`Link`] |
//! | keep a cache up to date | [`Class::notify`] |
//! | clone | [`Graph::deep_copy`], [`RemapDir`] |
//! | copy from another document | [`Graph::copy_from`] |
//! | undo | [`Graph::transact`], [`Graph::set_undo_limit`] |
//! | know what changed, or whether anything did | [`Graph::observe`], [`Graph::revision`] |
//! | save or render on another thread | [`Graph::snapshot`] |
//! | save and load | [`Graph::save`], [`Graph::load`], [`Registry`] |
//! | save for an older release, or export | [`ReferenceSaveManager`], [`SaveScope`] |
//!
//! The [`guide`] walks through all of it, with examples.
//!
//! # Features
//!
//! The feature `derive` adds `#[derive(Class)]`. The feature `math` lets the points, rotations and
//! matrices of `maxkit-math` be parameters, and `anim` does that for the `Time` of `maxkit-anim`. All
//! are off by default.

// The first definition of a link wins, so this replaces the page's own link to a file.
#[doc = "[classes]: guide::classes\n"]
#[doc = include_str!("../docs/reference-graph.md")]
pub mod guide {
    #[doc = include_str!("../docs/classes.md")]
    pub mod classes {}

    #[doc = include_str!("../docs/archive-format.md")]
    pub mod archive_format {}
}

#[doc(hidden)]
pub mod derive_support;

mod any_object;
mod archive;
mod directory;
mod early_sync;
mod erased;
mod error;
mod feed;
mod file;
mod graph;
mod handle;
mod ids;
mod journal;
mod limits;
mod link;
mod mailbox;
mod message;
mod model;
mod naming;
mod parameter;
mod payload;
mod plan;
mod remap;
mod revision;
mod save;
mod sharing;
mod slot_info;
mod spec;
mod temporaries;
mod topology;
mod visit;
mod wire;

pub use archive::{
    ClassDescription, DuplicateClass, LoadError, LoadNotice, LoadReport, Registry, StandIn,
};
pub use error::GraphError;
pub use feed::{Changes, Observer};
pub use file::{ClosedFile, PendingFile, replace_file};
pub use graph::Snapshot;
pub use handle::{AnyHandle, Handle, HandleLike};
pub use ids::{ClassId, ClassInfo, Release, SuperClassId};
pub use journal::UndoLimit;
pub use limits::LoadLimits;
pub use link::{Dependent, Link, LinkKind, Remap, Slot, SlotList};
#[cfg(feature = "derive")]
pub use maxkit_derive::Class;
pub use message::{Flow, Message, Parts};
pub use model::{AnyObject, ChunkReader, Class, Graph, Notice, ReferenceSaveManager, RemapDir};
pub use parameter::{
    Parameter, ParameterError, ParameterErrorKind, ParameterId, ParameterInfo, ParameterKind,
    ParameterType, ParameterValue,
};
pub use payload::{ChunkWriter, PayloadError, Tag};
pub use revision::Revision;
pub use save::{SaveError, SaveScope};
pub use slot_info::SlotInfo;
pub use spec::Replacement;
pub use visit::{HandleVisitor, Interfaces};
