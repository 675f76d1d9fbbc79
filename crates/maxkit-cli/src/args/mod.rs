//! The command line.

mod batch;
mod common;
mod map;
mod preview;
mod time;
mod transfer;
mod values;

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};

pub(crate) use batch::BatchArgs;
pub(crate) use common::Common;
pub(crate) use map::MapArgs;
pub(crate) use preview::PreviewArgs;
pub(crate) use transfer::Transfer;

/// Map, convert, inspect and preview 3D models the way 3ds Max would
///
/// The format follows the extension. maxkit reads .obj, .gltf, .glb, .fbx, .max and .mkit, and
/// writes all but .max.
#[derive(Parser)]
#[command(name = "maxkit", bin_name = "maxkit", version)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
    #[command(flatten)]
    pub(crate) common: Common,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Give a model texture coordinates by one of 3ds Max's UVW projections
    Map(Box<MapArgs>),
    /// Write models in another format, merged or one by one
    Convert(Box<ConvertArgs>),
    /// Show what a file holds
    Inspect(InspectArgs),
    /// Draw a model with a checker or its own textures, beside its UV layout
    Preview(PreviewArgs),
    /// Print the completion script for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub(crate) struct ConvertArgs {
    #[command(flatten)]
    pub(crate) files: Transfer,
    /// Keep only the nodes of this name, their descendants and what they use; may be repeated
    #[arg(long = "node", value_name = "NAME")]
    pub(crate) nodes: Vec<String>,
    /// Keep only the nodes on this layer and the layers inside it, as --node does; may be repeated
    #[arg(long = "layer", value_name = "NAME")]
    pub(crate) layers: Vec<String>,
    /// Keep only the nodes of this selection set, as --node does; may be repeated
    #[arg(long = "selection-set", value_name = "NAME")]
    pub(crate) selection_sets: Vec<String>,
    /// Save each modifier stack as its result, as formats other than .mkit always do
    #[arg(long)]
    pub(crate) collapse: bool,
}

#[derive(Args)]
pub(crate) struct InspectArgs {
    /// The file to look into, or - for standard input
    pub(crate) input: PathBuf,
    /// Print JSON
    #[arg(long, conflicts_with = "dot")]
    pub(crate) json: bool,
    /// Print the reference graph for Graphviz
    #[arg(long)]
    pub(crate) dot: bool,
    /// Also write the thumbnail of a .max file
    #[arg(long, value_name = "FILE.png")]
    pub(crate) thumbnail: Option<PathBuf>,
}
