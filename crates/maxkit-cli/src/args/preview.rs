use std::path::PathBuf;

use clap::Args;
use maxkit::mesh::ChannelId;

use super::batch::BatchArgs;
use super::values;

#[derive(Args)]
pub(crate) struct PreviewArgs {
    /// The model to draw, or - for standard input; with --output-dir, models and folders of them
    #[arg(required = true, value_name = "INPUT")]
    pub(crate) inputs: Vec<PathBuf>,
    /// The picture to write
    #[arg(
        short,
        long,
        value_name = "FILE.png",
        required_unless_present = "output_dir"
    )]
    pub(crate) output: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) batch: BatchArgs,
    /// The map channel to show
    #[arg(long, value_name = "N", default_value = "1", value_parser = values::channel, allow_negative_numbers = true)]
    pub(crate) channel: ChannelId,
    /// Draw every face with its material's colour and textures, in place of the checker
    #[arg(long, visible_alias = "textures")]
    pub(crate) materials: bool,
    /// Leave the UV layout out
    #[arg(long)]
    pub(crate) no_layout: bool,
    /// The picture's size in pixels [default: 1024x512, or 512x512 without the layout]
    #[arg(long, value_name = "WIDTHxHEIGHT", value_parser = values::picture_size)]
    pub(crate) size: Option<[u32; 2]>,
    /// Look from where the file's viewport stood when it was saved
    #[arg(long)]
    pub(crate) saved_view: bool,
    /// Look through the camera on the node of this name
    #[arg(long, value_name = "NAME", conflicts_with = "saved_view")]
    pub(crate) camera: Option<String>,
}
