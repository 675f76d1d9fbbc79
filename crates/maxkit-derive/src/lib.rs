//! `#[derive(Class)]`. Use it through `maxkit`, or through `maxkit-refgraph` with its `derive`
//! feature, whose guide to classes lists every attribute.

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
