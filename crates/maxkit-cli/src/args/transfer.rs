use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::Args;
use maxkit::formats::{Format, ReadOptions, WriteOptions};
use maxkit::refgraph::Release;

use super::values;

/// What `map` and `convert` read and write.
#[derive(Args)]
pub(crate) struct Transfer {
    /// The models to read, or - for standard input; with --output-dir, also folders of models
    #[arg(required = true, value_name = "INPUT")]
    pub(crate) inputs: Vec<PathBuf>,
    /// The file to write, or - for standard output; several inputs are merged into it
    #[arg(short, long, required_unless_present = "output_dir")]
    pub(crate) output: Option<PathBuf>,
    /// Write each input to a file of its own in this folder, on all cores
    #[arg(
        long,
        value_name = "FOLDER",
        conflicts_with = "output",
        help_heading = "Batches"
    )]
    pub(crate) output_dir: Option<PathBuf>,
    /// How many files to work on at once [default: one for each core]
    #[arg(
        short,
        long,
        value_name = "N",
        conflicts_with = "output",
        help_heading = "Batches"
    )]
    pub(crate) jobs: Option<NonZeroUsize>,
    /// Print what became of each file as JSON
    #[arg(long, conflicts_with = "output", help_heading = "Batches")]
    pub(crate) json: bool,
    /// The format to write [default: by the output's extension; in a batch, each input's own]
    #[arg(long, value_name = "FORMAT", value_parser = values::format(true), ignore_case = true, help_heading = "Output")]
    pub(crate) to: Option<Format>,
    /// Copy the textures that the output names into its folder
    #[arg(long, help_heading = "Output")]
    copy_textures: bool,
    /// Write the geometry of a .gltf into a .bin file beside it
    #[arg(long, help_heading = "Output")]
    separate_bin: bool,
    /// Leave hidden nodes out
    #[arg(long, help_heading = "Output")]
    pub(crate) skip_hidden: bool,
    /// Write shapes that have no faces as lines
    #[arg(long, help_heading = "Output")]
    pub(crate) shapes_as_lines: bool,
    /// Write a .mkit that this earlier release opens: 1 or 2; release N is version 0.1.N
    #[arg(long, value_name = "N", value_parser = values::release, help_heading = "Output")]
    for_release: Option<Release>,
}

impl Transfer {
    pub(crate) fn write_options(&self, read: &ReadOptions) -> WriteOptions {
        let mut options = WriteOptions::default();
        options.obj_up = read.obj_up;
        options.obj_colors = read.obj_colors;
        options.file_access = read.file_access;
        options.on_warning = read.on_warning;
        options.allowed_warnings.clone_from(&read.allowed_warnings);
        options.limits = read.limits.clone();
        options.copy_textures = self.copy_textures;
        options.separate_buffer = self.separate_bin;
        options.content.release = self.for_release;
        options
    }
}
