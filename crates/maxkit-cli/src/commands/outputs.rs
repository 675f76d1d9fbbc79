//! Checks that refuse a bad output name before a long read, not after it.

use std::path::Path;

use maxkit::formats::Format;

use crate::failure::Failure;

pub(super) fn check_model_output(path: &Path) -> Result<(), Failure> {
    let format = Format::from_path(path)?;
    if !format.is_writable() {
        return Err(Failure::Input(format!(
            "{}: .{format} files can be read, but not written",
            path.display()
        )));
    }
    Ok(())
}

/// This also keeps a slip of the hand from replacing a model with a picture.
pub(super) fn check_picture_output(path: &Path) -> Result<(), Failure> {
    if !path
        .extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case("png"))
    {
        return Err(Failure::Input(format!(
            "{}: a picture's name must end in .png",
            path.display()
        )));
    }
    Ok(())
}
