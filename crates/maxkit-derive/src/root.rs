//! The path by which the user's crate reaches the reference graph.

use proc_macro_crate::{FoundCrate, crate_name};
use quote::format_ident;
use syn::{Path, parse_quote};

pub(crate) fn find() -> Path {
    match (crate_name("maxkit"), crate_name("maxkit-refgraph")) {
        (_, Ok(FoundCrate::Name(refgraph))) => format_path(&refgraph),
        (_, Ok(FoundCrate::Itself)) => format_path("maxkit_refgraph"),
        (Ok(FoundCrate::Name(facade)), _) => {
            let facade = format_path(&facade);
            parse_quote!(#facade::refgraph)
        }
        _ => parse_quote!(::maxkit::refgraph),
    }
}

fn format_path(name: &str) -> Path {
    let name = format_ident!("{name}");
    parse_quote!(::#name)
}
