//! Keeping a file name true when the file that holds it moves.

use std::path::{self, Path, PathBuf};

use maxkit_scene::Texture;

/// The full path, through any symbolic links if it exists.
pub(super) fn real(path: &Path) -> PathBuf {
    let full = dunce::canonicalize(path).or_else(|_| path::absolute(path));
    full.unwrap_or_else(|_| path.to_owned())
}

/// The file that `name` means in `folder`, with either kind of slash.
pub(super) fn resolve(folder: &Path, name: &str) -> PathBuf {
    folder.join(name.replace('\\', "/"))
}

/// The name in the folder `to` for what `name` means in the folder `from`.
pub(super) fn rebase(name: &str, from: &Path, to: &Path) -> String {
    // Without a folder to go to, `from` is a way from the model's own folder, or of no use.
    if to.as_os_str().is_empty() && from.is_relative() && !from.as_os_str().is_empty() {
        return format!("{}/{name}", from.display());
    }
    if from.is_relative() || to.as_os_str().is_empty() {
        return name.to_owned();
    }
    // `from` was kept as text, so `to` must lose the same bytes if they are not Unicode.
    let moved = Texture::from_path(name)
        .in_folder(from)
        .path_from(identity(to).as_ref());
    moved.unwrap_or_else(|| name.to_owned())
}

/// Text that is equal for two paths to one file.
pub(super) fn identity(path: &Path) -> String {
    real(path).to_string_lossy().into_owned()
}
