//! The macro `#[derive(Class)]`, which makes a struct a class of maxkit's reference graph. It
//! writes the code that saves, loads and describes the struct.
//!
//! # Example: make a class, and set a parameter by name
//!
//! ```
//! use maxkit_refgraph::{Class, Graph, UndoLimit};
//!
//! #[derive(Clone, Default, Class)]
//! #[class(id = (0x40d1_b7c2, 0x0e63_a855))] // Two random numbers, for good.
//! struct Lamp {
//!     /// The power that it draws.
//!     #[param(id = 0, range = 0.0..=500.0)]
//!     watts: f32,
//!     #[field(id = 1)]
//!     past_owners: Vec<String>,
//! }
//!
//! let mut graph = Graph::new();
//! let lamp = graph.add(Lamp::default());
//! graph.set_undo_limit(UndoLimit::Steps(100));
//!
//! graph.set_parameter(lamp, "watts", 60.0)?;
//! assert!(graph.set_parameter(lamp, "watts", 900.0).is_err());
//! graph.undo()?;
//! assert_eq!(graph[lamp].watts, 0.0);
//! # Ok::<(), maxkit_refgraph::GraphError>(())
//! ```
//!
//! # When to use it
//!
//! Derive `Class` for a type that is part of a document, and needs undo, saving and editing by
//! name. If you only store a value, serde's derive is enough.
//!
//! Do not depend on this crate yourself. Use `maxkit`, whose prelude has the derive, or
//! `maxkit-refgraph` with its `derive` feature. The guide to classes there lists every attribute.

mod class;
mod expand;
mod field;
mod parameter;
mod root;
mod slot;
mod syntax;

use proc_macro::TokenStream;
use syn::{DeriveInput, parse_macro_input};

/// Makes a struct a class of the reference graph, which is saved, cloned, undone and edited by
/// name with no code of its own.
///
/// ```
/// use maxkit_refgraph::{Class, Graph};
///
/// #[derive(Clone, Default, Class)]
/// #[class(id = (0x40d1_b7c2, 0x0e63_a855))] // Two random numbers, for good.
/// struct Lamp {
///     /// The power that it draws.
///     #[param(id = 0, range = 0.0..=500.0)]
///     watts: f32,
///     #[field(id = 1)]
///     past_owners: Vec<String>,
/// }
///
/// let mut graph = Graph::new();
/// let lamp = graph.add(Lamp::default());
/// graph.set_parameter(lamp, "watts", 60.0)?;
/// assert_eq!(graph[lamp].watts, 60.0);
/// # Ok::<(), maxkit_refgraph::GraphError>(())
/// ```
///
/// The page `guide::classes` of the reference graph's docs lists every attribute.
#[proc_macro_derive(Class, attributes(class, slot, param, field))]
pub fn derive_class(input: TokenStream) -> TokenStream {
    let input = parse_macro_input!(input as DeriveInput);
    class::Class::parse(&input)
        .map_or_else(
            |error| error.to_compile_error(),
            |class| expand::class(&class),
        )
        .into()
}
