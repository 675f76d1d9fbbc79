//! The one place where files are opened for reading, so that limits and access rules hold.

use std::fs::{self, File};
use std::io::Read;
use std::path::Path;

use crate::error::{Error, ErrorKind};
use crate::limits::Limits;
use crate::options::FileAccess;

/// Opens the model itself, which may also be a pipe.
pub fn open(path: &Path, limits: &Limits) -> Result<(impl Read + use<>, u64), Error> {
    let file = File::open(path)?;
    let metadata = file.metadata()?;
    if metadata.is_dir() {
        return Err(Error::new(ErrorKind::Io, "this is a folder, not a file"));
    }
    check_size(metadata.len(), limits)?;
    Ok((
        Bounded {
            file,
            remaining: limits.file_bytes,
        },
        metadata.len(),
    ))
}

pub fn check_size(bytes: u64, limits: &Limits) -> Result<(), Error> {
    let limit = limits.file_bytes;
    if bytes > limit {
        let cause = format!("the file has {bytes} bytes, past the file size limit of {limit}");
        return Err(Error::new(ErrorKind::Limit, cause));
    }
    Ok(())
}

pub fn read_all(mut reader: impl Read, expected_bytes: u64) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(usize::try_from(expected_bytes).unwrap_or(usize::MAX))?;
    reader.read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Reads a file that a model in `folder` names. Either kind of slash separates folders.
///
/// The error's kind is `Access` for a file out of reach and `Io` for a missing one.
pub fn read_named(
    folder: Option<&Path>,
    name: &str,
    access: FileAccess,
    limits: &Limits,
) -> Result<Vec<u8>, Error> {
    let name = name.replace('\\', "/");
    let refuse = |cause: &str| Error::new(ErrorKind::Access, cause).in_file(Path::new(&name));
    if name.starts_with("//") || name.contains("://") {
        return Err(refuse("files are never fetched from a network"));
    }
    let folder = folder.ok_or_else(|| refuse("the model has no folder to look in"))?;
    let path = folder.join(&name);
    let read = || {
        let real_path = fs::canonicalize(&path)?;
        if access == FileAccess::ModelFolder && !real_path.starts_with(fs::canonicalize(folder)?) {
            return Err(refuse(
                "files outside the model's folder are read only on request",
            ));
        }
        // A pipe or a device could block for ever.
        if !fs::metadata(&real_path)?.is_file() {
            return Err(refuse("this is not a regular file"));
        }
        let (reader, size) = open(&real_path, limits)?;
        read_all(reader, size)
    };
    read().map_err(|error| error.in_file(&path))
}

/// The folder of a file, which is `.` for a bare name.
pub fn folder_of(path: &Path) -> &Path {
    path.parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

/// Stops a stream that has no size to check beforehand.
struct Bounded {
    file: File,
    remaining: u64,
}

impl Read for Bounded {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let count = self.file.read(buffer)?;
        let past_limit = || std::io::Error::other("the input runs past the file size limit");
        self.remaining = self
            .remaining
            .checked_sub(count as u64)
            .ok_or_else(past_limit)?;
        Ok(count)
    }
}
