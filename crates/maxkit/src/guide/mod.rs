//! The manual. More of it is with the code that it describes: the
//! [reference graph](crate::refgraph::guide) and its
//! [archive format](crate::refgraph::guide::archive_format), [mapping](crate::mesh::guide), and
//! [`.max` files](crate::formats::max).

// The first definition of a link wins, so these replace the pages' own links to files.

#[doc = "[archive-format]: crate::refgraph::guide::archive_format\n[porting]: crate::guide::porting\n"]
#[doc = include_str!("architecture.md")]
pub mod architecture {}

#[doc = "[formats]: crate::guide::formats\n[formats-limits]: crate::guide::formats#limits"]
#[doc = "[mapping]: crate::mesh::guide\n"]
#[doc = include_str!("cli.md")]
pub mod cli {}

#[doc = include_str!("formats.md")]
pub mod formats {}

#[doc = include_str!("porting.md")]
pub mod porting {}

/// Compiles the example of the project's README.
#[cfg(doctest)]
#[doc = include_str!("readme.md")]
mod readme {}
