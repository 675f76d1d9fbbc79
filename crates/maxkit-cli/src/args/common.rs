use std::path::PathBuf;

use clap::{Args, ValueEnum};
use maxkit::formats::{
    ColorSpace, FileAccess, Format, Limits, OnWarning, ReadOptions, UpAxis, WarningKind,
};

use super::time::TimeArgs;
use super::values;

#[derive(Args)]
#[command(next_help_heading = "Files")]
pub(crate) struct Common {
    /// The format of the input [default: by its extension]
    #[arg(long, global = true, value_name = "FORMAT", value_parser = values::format(false), ignore_case = true)]
    pub(crate) from: Option<Format>,
    /// The axis that points up in OBJ files
    #[arg(
        long,
        global = true,
        value_name = "AXIS",
        default_value = "y",
        ignore_case = true
    )]
    obj_up: Up,
    /// What the numbers of vertex colours mean in OBJ files
    #[arg(
        long,
        global = true,
        value_name = "SPACE",
        default_value = "linear",
        ignore_case = true
    )]
    obj_colors: Space,
    /// Fail on a warning, and write nothing
    #[arg(long, global = true)]
    strict: bool,
    /// The kinds of warning that --strict lets pass
    #[arg(
        long,
        global = true,
        value_name = "KIND,...",
        value_delimiter = ',',
        ignore_case = true
    )]
    allow: Vec<Kind>,
    /// Show only errors: no warnings, progress or summary
    #[arg(short, long, global = true)]
    pub(crate) quiet: bool,
    /// Read buffers, materials and textures from outside the model's folder
    #[arg(long, global = true)]
    allow_outside_files: bool,
    /// Also look for textures and other side files in this folder; may be repeated
    #[arg(long = "texture-folder", global = true, value_name = "FOLDER", value_parser = values::folder)]
    texture_folders: Vec<PathBuf>,
    #[command(flatten)]
    pub(crate) time: TimeArgs,
    #[command(flatten)]
    limits: LimitArgs,
}

#[derive(Args)]
#[command(next_help_heading = "Limits")]
struct LimitArgs {
    /// The size of any file that is read
    #[arg(long, global = true, value_name = "N", default_value_t = Limits::default().file_bytes)]
    max_file_bytes: u64,
    /// What inflating and decoding may add to a file
    #[arg(long, global = true, value_name = "N", default_value_t = Limits::default().expanded_bytes)]
    max_expanded_bytes: u64,
    /// The faces that a file's primitives and modifiers may make
    #[arg(long, global = true, value_name = "N", default_value_t = Limits::default().generated_faces)]
    max_generated_faces: u64,
    /// The faces of a scene, with every instance counted
    #[arg(long, global = true, value_name = "N", default_value_t = Limits::default().placed_faces)]
    max_placed_faces: u64,
    /// The objects of an OBJ, or a quarter of those of a .mkit archive
    #[arg(long, global = true, value_name = "N", default_value_t = Limits::default().objects)]
    max_objects: u64,
    /// How deep the chunks of a .max file may nest; glTF and FBX nodes, 64 times that
    #[arg(long, global = true, value_name = "N", default_value_t = Limits::default().nesting_depth)]
    max_nesting_depth: u32,
}

#[derive(Clone, Copy, ValueEnum)]
enum Up {
    Y,
    Z,
}

#[derive(Clone, Copy, ValueEnum)]
enum Space {
    Linear,
    Srgb,
}

#[derive(Clone, Copy, ValueEnum)]
enum Kind {
    Geometry,
    Lost,
    Repaired,
    Note,
}

impl Common {
    pub(crate) fn allows_in_vain(&self) -> bool {
        !self.strict && !self.allow.is_empty()
    }

    pub(crate) fn read_options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.obj_up = match self.obj_up {
            Up::Y => UpAxis::Y,
            Up::Z => UpAxis::Z,
        };
        options.obj_colors = match self.obj_colors {
            Space::Linear => ColorSpace::Linear,
            Space::Srgb => ColorSpace::Srgb,
        };
        let kind = |kind: &Kind| match kind {
            Kind::Geometry => WarningKind::Geometry,
            Kind::Lost => WarningKind::Lost,
            Kind::Repaired => WarningKind::Repaired,
            Kind::Note => WarningKind::Note,
        };
        options.allowed_warnings = self.allow.iter().map(kind).collect();
        options.texture_folders.clone_from(&self.texture_folders);
        if self.strict {
            options.on_warning = OnWarning::Fail;
        }
        if self.allow_outside_files {
            options.file_access = FileAccess::Anywhere;
        }
        options.limits.file_bytes = self.limits.max_file_bytes;
        options.limits.expanded_bytes = self.limits.max_expanded_bytes;
        options.limits.generated_faces = self.limits.max_generated_faces;
        options.limits.placed_faces = self.limits.max_placed_faces;
        options.limits.objects = self.limits.max_objects;
        options.limits.nesting_depth = self.limits.max_nesting_depth;
        options
    }
}
