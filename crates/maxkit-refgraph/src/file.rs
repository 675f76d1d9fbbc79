//! Replacing a file so that it is never seen half written.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

/// Replaces the file at `path` with what `write` writes: all of it, or nothing.
///
/// The bytes go through a buffer to a temporary file in the same folder, which is synced and then
/// renamed. An existing file keeps its permissions, and a new one gets the usual ones. A symbolic
/// link stays, and its target is replaced. A device or a pipe is written to directly.
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("triangle.obj");
/// maxkit_refgraph::replace_file(&path, |out| writeln!(out, "v 0 0 0"))?;
/// assert_eq!(std::fs::read_to_string(&path)?, "v 0 0 0\n");
/// # Ok::<(), std::io::Error>(())
/// ```
///
/// # Errors
/// The error of `write`, or of the file system: a write-protected file is not replaced. The old
/// file is whole then, and no temporary file is left.
pub fn replace_file<T, E: From<io::Error>>(
    path: impl AsRef<Path>,
    write: impl FnOnce(&mut dyn Write) -> Result<T, E>,
) -> Result<T, E> {
    let path = path.as_ref();
    let existing = match OpenOptions::new().write(true).open(path) {
        Ok(file) => match file.metadata()? {
            metadata if metadata.is_file() => Some(metadata),
            _ => return write_buffered(&file, write),
        },
        Err(error) if error.kind() == ErrorKind::NotFound => None,
        Err(error) => return Err(error.into()),
    };
    let target = follow_links(path)?;
    let folder = target
        .parent()
        .filter(|parent| !parent.as_os_str().is_empty())
        .unwrap_or(Path::new("."));
    let temporary = temporary_in(folder, existing.as_ref())?;
    let value = write_buffered(temporary.as_file(), write)?;
    temporary.as_file().sync_all()?;
    temporary
        .persist(&target)
        .map_err(|failure| failure.error)?;
    // The new file is in place, and not every system can sync a folder.
    let _ = File::open(folder).and_then(|folder| folder.sync_all());
    Ok(value)
}

fn write_buffered<T, E: From<io::Error>>(
    file: &File,
    write: impl FnOnce(&mut dyn Write) -> Result<T, E>,
) -> Result<T, E> {
    let mut out = BufWriter::with_capacity(64 << 10, file);
    let value = write(&mut out)?;
    out.flush()?;
    Ok(value)
}

/// Unlike `canonicalize`, this also follows a link whose target does not exist yet.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    const MAX_LINKS: usize = 40;
    let mut path = path.to_owned();
    for _ in 0..=MAX_LINKS {
        if !path.is_symlink() {
            return Ok(path);
        }
        let target = fs::read_link(&path)?;
        path.pop();
        path.push(target);
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

fn temporary_in(folder: &Path, existing: Option<&Metadata>) -> io::Result<tempfile::NamedTempFile> {
    let create = |path: &Path| {
        let mut options = OpenOptions::new();
        // A private file's new content must not be readable even for a moment.
        #[cfg(unix)]
        if existing.is_some() {
            std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        }
        options.write(true).create_new(true).open(path)
    };
    let temporary = tempfile::Builder::new()
        .prefix(".maxkit-")
        .make_in(folder, create)?;
    if let Some(metadata) = existing {
        temporary
            .as_file()
            .set_permissions(metadata.permissions())?;
    }
    Ok(temporary)
}
