//! The one place where side files are opened, so that the rule of access holds.

use std::path::{Path, PathBuf};
use std::{fs, io};

use super::folder::Folder;
use super::names::{folder_of, is_absolute, is_remote, is_windows_device, joined, with_slashes};
use super::store::SideFiles;
use crate::error::{Error, ErrorKind, OutOfReach};
use crate::input::Input;
use crate::limits::Limits;
use crate::options::FileAccess;

/// A folder in which relative names start.
#[derive(Clone)]
pub(crate) enum BaseFolder<'a> {
    Nowhere,
    Disk(PathBuf),
    Store(&'a dyn SideFiles, String),
}

impl<'a> BaseFolder<'a> {
    /// The folder of the model that has the name `model` among `files`.
    pub(crate) fn of(files: &'a dyn SideFiles, model: Option<&Path>) -> Self {
        let start = Self::folder_in_store(model);
        match files.disk_folder() {
            Some(root) if start.is_empty() => Self::Disk(root.to_owned()),
            Some(root) => Self::Disk(root.join(start)),
            None => Self::Store(files, start),
        }
    }

    pub(crate) fn folder_in_store(model: Option<&Path>) -> String {
        let model = with_slashes(&model.unwrap_or(Path::new("")).to_string_lossy());
        let start = model.rsplit_once('/').map_or("", |(start, _)| start);
        joined("", start).unwrap_or_default().join("/")
    }

    pub(crate) fn beside(path: &Path) -> Self {
        Self::Disk(folder_of(path).to_owned())
    }

    pub(crate) fn disk_folder(&self) -> Option<&Path> {
        let Self::Disk(folder) = self else {
            return None;
        };
        Some(folder)
    }

    /// The error's kind is `Access` for a file out of reach and `Io` for a missing one.
    pub(crate) fn read(
        &self,
        name: &str,
        access: FileAccess,
        limits: &Limits,
    ) -> Result<Vec<u8>, Error> {
        let name = with_slashes(name);
        let read = || {
            let input = self.open(&name, access)?.within(limits)?;
            Ok(input.into_bytes()?.into_owned())
        };
        let start = self.disk_folder().unwrap_or(Path::new(""));
        read().map_err(|error: Error| error.in_file(start.join(&name)))
    }

    /// Whether there is such a file, in reach or not. `name` has forward slashes, here and below.
    pub(crate) fn has(&self, name: &str) -> bool {
        match self {
            Self::Disk(folder) => {
                !is_remote(name) && !is_device(name) && folder.join(name).is_file()
            }
            _ => self.open(name, FileAccess::Anywhere).is_ok(),
        }
    }

    /// Whether there is such a file, and it may be read.
    pub(crate) fn offers(&self, name: &str, access: FileAccess) -> bool {
        self.has(name) && self.locate(name, access).is_ok()
    }

    pub(crate) fn list(&self, folder: &str) -> Vec<String> {
        match self {
            Self::Nowhere => Vec::new(),
            Self::Disk(root) => Folder::new(root).list(folder),
            Self::Store(files, start) => {
                joined(start, folder).map_or(Vec::new(), |parts| files.list(&parts.join("/")))
            }
        }
    }

    pub(crate) fn open(&self, name: &str, access: FileAccess) -> Result<Input<'a>, Error> {
        let location = self.locate(name, access)?;
        Ok(match self {
            Self::Store(files, _) => files.open(&location.to_string_lossy())?,
            _ => Input::open(location)?,
        })
    }

    /// The file's one true name, on disk or in the store, if it may be read.
    pub(crate) fn locate(&self, name: &str, access: FileAccess) -> Result<PathBuf, Error> {
        let refuse = |cause: &str| Err(Error::new(ErrorKind::Access, cause).in_file(name));
        let withhold = |cause: OutOfReach| Err(Error::new(ErrorKind::Access, cause).in_file(name));
        let is_confined = access == FileAccess::ModelFolder;
        match self {
            _ if is_remote(name) => refuse("files are never fetched from a network"),
            Self::Nowhere => withhold(OutOfReach::NoFolder),
            Self::Disk(_) if is_device(name) => refuse("this is not a regular file"),
            Self::Disk(folder) => {
                let real_path = dunce::canonicalize(folder.join(name))?;
                if is_confined && !real_path.starts_with(dunce::canonicalize(folder)?) {
                    return withhold(OutOfReach::Outside);
                }
                // A pipe or a device could block for ever.
                if !fs::metadata(&real_path)?.is_file() {
                    return refuse("this is not a regular file");
                }
                Ok(real_path)
            }
            Self::Store(_, start) => {
                let own = joined(start, "").unwrap_or_default();
                match joined(start, name).filter(|_| !is_absolute(name)) {
                    Some(parts) if is_confined && !parts.starts_with(&own) => {
                        withhold(OutOfReach::Outside)
                    }
                    Some(parts) => Ok(parts.join("/").into()),
                    None => Err(io::Error::from(io::ErrorKind::NotFound).into()),
                }
            }
        }
    }
}

fn is_device(name: &str) -> bool {
    cfg!(windows) && is_windows_device(name)
}
