//! The manual. Start with the [`tutorial`]. More of it is with the code that it describes: the
//! [reference graph](crate::refgraph::guide) and its
//! [archive format](crate::refgraph::guide::archive_format), [mapping](crate::mesh::guide), and
//! [`.max` files](crate::formats::max).

#[doc = include_str!("../docs/tutorial.md")]
pub mod tutorial {}

#[doc = include_str!("../docs/animation.md")]
pub mod animation {}

#[doc = include_str!("../docs/organising.md")]
pub mod organising {}

#[doc = include_str!("../docs/comparison.md")]
pub mod comparison {}

/// How the crates fit together.
///
/// [Containers](crate::containers), [math](crate::math) and the [reference graph](crate::refgraph)
/// each work alone. [Meshes](crate::mesh) build on the first two. The module `geometry` makes and
/// changes meshes, and `anim` plays tracks of keys. A [scene](crate::scene) keeps all of these in a
/// reference graph, and the [formats](crate::formats) read and write scenes.
///
/// The invariants, API rules and checks that a change to maxkit must respect are in
/// `docs/architecture.md` in the repository.
pub mod architecture {}

// The first definition of a link wins, so these replace the page's own links to files.
#[doc = "[formats]: crate::guide::formats\n[formats-limits]: crate::guide::formats#limits"]
#[doc = "[formats-warnings]: crate::guide::formats#warnings\n[mapping]: crate::mesh::guide"]
#[doc = "[releases]: crate::guide::releases\n"]
#[doc = include_str!("../docs/cli.md")]
pub mod cli {}

#[doc = "[archive-format]: crate::refgraph::guide::archive_format\n[max]: crate::formats::max"]
#[doc = "[fbx]: crate::formats#when-to-use-it"]
#[doc = "[obj]: crate::formats#when-to-use-it\n[gltf]: crate::formats#when-to-use-it\n"]
#[doc = include_str!("../docs/formats.md")]
pub mod formats {}

#[doc = include_str!("../docs/porting.md")]
pub mod porting {}

#[doc = "[mapping]: crate::mesh::guide\n"]
#[doc = include_str!("../docs/releases.md")]
pub mod releases {}
