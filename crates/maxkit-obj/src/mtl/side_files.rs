//! Telling the side files that we wrote for a model from those that it only names.

use std::io::Read;

use maxkit_io::FileSearch;

use crate::text::{Blocks, Lines};

/// How every file starts that we write.
pub(crate) const SIGNATURE: &str = "# Written by maxkit";

/// Starts a comment that names a texture file which was written with the library.
pub(super) const MADE: &str = "# Written with it: ";

/// The libraries of ours that `model` names, and the textures that we made for them.
pub(crate) fn own_side_files(model: impl Read, files: &FileSearch<'_>) -> Vec<String> {
    let mut own = Vec::new();
    for name in libraries(model).unwrap_or_default() {
        let text = files
            .read(&name)
            .ok()
            .and_then(|text| String::from_utf8(text).ok());
        let Some(text) = text.filter(|text| text.starts_with(SIGNATURE)) else {
            continue;
        };
        let made = text.lines().filter_map(|line| line.strip_prefix(MADE));
        own.extend(made.map(str::to_owned));
        own.push(name);
    }
    own
}

/// We write each `mtllib` before anything but comments.
fn libraries(model: impl Read) -> Option<Vec<String>> {
    let start = Blocks::new(model).ok()?.next()?.ok()?;
    let mut lines = Lines::new(&start, 0);
    let mut names = Vec::new();
    while let Some((_, line)) = lines.next() {
        match line.strip_prefix(b"mtllib ") {
            Some(name) => names.push(String::from_utf8_lossy(name).into_owned()),
            None if line.starts_with(b"#") => {}
            None => break,
        }
    }
    Some(names)
}
