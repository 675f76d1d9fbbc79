use std::path::PathBuf;

use clap::Args;
use maxkit::formats::{Format, ReadOptions, WriteOptions};
use maxkit::refgraph::Release;

use super::batch::BatchArgs;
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
    #[command(flatten)]
    pub(crate) batch: BatchArgs,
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
    /// What to say of each flag that means nothing to the format that is written.
    pub(crate) fn idle_flags(&self, output: Format) -> Vec<String> {
        let flags = [
            ("separate-bin", self.separate_bin, Format::Gltf),
            ("for-release", self.for_release.is_some(), Format::Mkit),
        ];
        let idle = flags
            .into_iter()
            .filter(|&(_, is_given, format)| is_given && format != output);
        idle.map(|(flag, _, format)| {
            format!("--{flag} has no effect on .{output}, only on .{format}")
        })
        .collect()
    }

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
