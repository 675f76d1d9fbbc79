use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::Args;

/// It goes beside an argument named `output`.
#[derive(Args)]
pub(crate) struct BatchArgs {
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
    #[arg(long, help_heading = "Batches")]
    pub(crate) json: bool,
}
