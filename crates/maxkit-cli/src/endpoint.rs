//! The models that the command line names: files, or the standard streams.

use std::fmt;
use std::path::{Path, PathBuf};

use maxkit::formats::Format;
use maxkit::preview::Picture;
use maxkit::refgraph::replace_file;

use crate::failure::Failure;

/// A model to read or to write.
#[derive(Clone)]
pub(crate) struct Endpoint {
    /// The file, or what to call the stream.
    pub(crate) name: PathBuf,
    pub(crate) format: Format,
    pub(crate) is_standard: bool,
}

impl Endpoint {
    pub(crate) fn input(path: &Path, format: Option<Format>) -> Result<Self, Failure> {
        if path.is_dir() && format.is_none() && Format::from_path(path).is_err() {
            let hint = "`convert`, `map` and `preview` take folders with --output-dir";
            return Err(Failure::about(
                path,
                format_args!("this is a folder, not a file; {hint}"),
            ));
        }
        Self::new(path, format, "/dev/stdin", "standard input", "--from")
    }

    /// A bad name is refused here, before a long read and not after it.
    pub(crate) fn output(path: &Path, format: Option<Format>) -> Result<Self, Failure> {
        if path.is_dir() && Format::from_path(path).is_err() {
            return Err(Failure::about(
                path,
                "this is a folder; to write into it, use --output-dir",
            ));
        }
        let output = Self::new(path, format, "/dev/stdout", "standard output", "--to")?;
        if !output.format.is_writable() {
            let cause = format!(".{} files can be read, but not written", output.format);
            return Err(Failure::about(&output.name, cause));
        }
        Ok(output)
    }

    pub(crate) fn is_standard_output(path: &Path) -> bool {
        path == Path::new("-") || path == Path::new("/dev/stdout")
    }

    fn new(
        path: &Path,
        format: Option<Format>,
        device: &str,
        stream: &str,
        flag: &str,
    ) -> Result<Self, Failure> {
        let is_standard = path == Path::new("-") || path == Path::new(device);
        let name = if is_standard {
            stream.into()
        } else {
            path.to_owned()
        };
        let format = match format {
            Some(format) => format,
            None if is_standard => {
                return Err(Failure::about(
                    &name,
                    format_args!("name its format with {flag}"),
                ));
            }
            None => Format::from_path(path)?,
        };
        Ok(Self {
            name,
            format,
            is_standard,
        })
    }
}

impl fmt::Display for Endpoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.name.display().fmt(f)
    }
}

/// This also keeps a slip of the hand from replacing a model with a picture.
pub(crate) fn check_picture_output(path: &Path) -> Result<(), Failure> {
    if !path
        .extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case("png"))
    {
        return Err(Failure::about(path, "a picture's name must end in .png"));
    }
    Ok(())
}

pub(crate) fn write_picture(path: &Path, picture: &Picture) -> Result<(), Failure> {
    let png = picture.to_png()?;
    replace_file(path, |out| out.write_all(&png)).map_err(|cause| Failure::about(path, cause))
}
