//! Replacing a file so that it is never seen half written.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use crate::early_sync::EarlySync;
use crate::temporaries::{self, Listed};

const PREFIX: &str = ".maxkit-";

/// Replaces the file at `path` with what `write` writes: all of it, or nothing.
///
/// The bytes go through a buffer to a temporary file in the same folder, which is synced and then
/// renamed. An existing file keeps its owner and permissions, and a new one gets the usual ones. A
/// symbolic link stays, and its target is replaced. A device or a pipe is written to directly.
///
/// Past 8 MiB, a short-lived thread syncs what has been written so far, so that the disk works while
/// the rest is being made.
///
/// Where the system does not let you give a file to the old one's owner, the finished bytes are
/// copied into the old file in place of the renaming.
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
    let mut file = PendingFile::create(path)?;
    let value = write(&mut file)?;
    ClosedFile::commit_all([file.close()?])?;
    Ok(value)
}

/// The new content of a file, while it is written. This is [`replace_file`] in steps, for several
/// files that belong together. Dropping it leaves the old file as it was.
///
/// ```
/// use std::io::Write;
/// use maxkit_refgraph::{ClosedFile, PendingFile};
///
/// # let folder = tempfile::tempdir()?;
/// # let folder = folder.path();
/// let mut library = PendingFile::create(folder.join("ship.mtl"))?;
/// let mut model = PendingFile::create(folder.join("ship.obj"))?;
/// writeln!(library, "newmtl oak")?;
/// writeln!(model, "mtllib ship.mtl")?;
/// assert!(!folder.join("ship.mtl").exists());
///
/// ClosedFile::commit_all([library.close()?, model.close()?])?;
/// assert!(folder.join("ship.mtl").exists());
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug)]
pub struct PendingFile {
    out: BufWriter<File>,
    early_sync: EarlySync,
    /// `None` for a device or a pipe.
    swap: Option<Swap>,
}

/// A [`PendingFile`] that is whole on disk, and has only to take the old file's place.
#[derive(Debug)]
#[must_use = "nothing is replaced until it is committed"]
pub struct ClosedFile(Option<Swap>);

#[derive(Debug)]
struct Swap {
    temporary: TempPath,
    target: PathBuf,
    /// If not, renaming would change the file's owner.
    may_rename: bool,
    /// If not, a file that has appeared at the target meanwhile is an error.
    may_replace: bool,
    /// A backup has none, since it lives only within a commit.
    _listed: Option<Listed>,
}

impl PendingFile {
    /// Starts to replace the file at `path`, or to make it.
    ///
    /// # Errors
    /// If the file is write-protected, or its folder takes no new file.
    pub fn create(path: impl AsRef<Path>) -> io::Result<Self> {
        let path = path.as_ref();
        let new = |file, swap| Self {
            out: BufWriter::with_capacity(64 << 10, file),
            early_sync: EarlySync::default(),
            swap,
        };
        let existing = match OpenOptions::new().write(true).open(path) {
            Ok(file) => match file.metadata()? {
                metadata if metadata.is_file() => Some(metadata),
                _ => return Ok(new(file, None)),
            },
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            Err(error) => return Err(error),
        };
        let target = follow_links(path)?;
        let folder = folder_of(&target);
        let created = Listed::new(|| temporary_in(folder, existing.is_some()));
        let (file, listed) = created.map_err(|error| match error.kind() {
            ErrorKind::NotFound if !folder.exists() => {
                let cause = format!("the folder {} does not exist", folder.display());
                io::Error::new(ErrorKind::NotFound, cause)
            }
            _ => error,
        })?;
        let (file, temporary) = file.into_parts();
        let may_rename = existing.map_or(Ok(true), |old| imitate(&file, &old))?;
        let swap = Swap {
            temporary,
            target,
            may_rename,
            may_replace: true,
            _listed: Some(listed),
        };
        Ok(new(file, Some(swap)))
    }

    /// As [`create`](Self::create), for a file that must not replace another. If one has that name
    /// by then, the commit fails with [`ErrorKind::AlreadyExists`].
    ///
    /// # Errors
    /// As for that function.
    pub fn create_new(path: impl AsRef<Path>) -> io::Result<Self> {
        let mut file = Self::create(path)?;
        if let Some(swap) = &mut file.swap {
            swap.may_replace = false;
        }
        Ok(file)
    }

    /// Removes the temporary files of all threads, for a program that is told to end, as by Ctrl-C.
    ///
    /// It waits for the commits that have begun, removes the rest, and calls `exit`. Until that
    /// returns, no pending file can be made or committed, so end the process there. Call it from an
    /// ordinary thread, and not from a signal handler.
    pub fn discard_all(exit: &mut dyn FnMut()) {
        temporaries::discard_all(exit);
    }

    /// The file that will be replaced, at the end of any symbolic links. `None` for a device or a
    /// pipe.
    pub fn target(&self) -> Option<&Path> {
        self.swap.as_ref().map(|swap| swap.target.as_path())
    }

    /// Ends the writing, and waits until the bytes are on the disk.
    ///
    /// # Errors
    /// If they cannot be stored.
    pub fn close(mut self) -> io::Result<ClosedFile> {
        self.out.flush()?;
        if self.swap.is_some() {
            self.early_sync.finish()?;
            self.out.get_ref().sync_all()?;
        }
        Ok(ClosedFile(self.swap))
    }
}

impl Write for PendingFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let count = self.out.write(bytes)?;
        if self.swap.is_some() {
            self.early_sync.note(count, self.out.get_ref());
        }
        Ok(count)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

impl ClosedFile {
    /// Puts each file in its place, in order.
    ///
    /// # Errors
    /// If one cannot take its place. The old files are then put back.
    pub fn commit_all(files: impl IntoIterator<Item = Self>) -> io::Result<()> {
        let swaps = Vec::from_iter(files.into_iter().filter_map(|file| file.0));
        let (_commit, mut swaps) = (temporaries::begin_commit(), swaps.into_iter().peekable());
        let (mut undo, mut folders) = (Vec::new(), Vec::new());
        while let Some(swap) = swaps.next() {
            folders.push(folder_of(&swap.target).to_owned());
            // A renaming that fails has changed nothing, so the last needs no way back.
            let needs_backup = swaps.peek().is_some() || !swap.may_rename;
            let apply = || {
                if !swap.may_replace {
                    let target = swap.target.clone();
                    return swap.apply_as_new().map(|()| undo.push((target, None)));
                }
                if needs_backup {
                    undo.push((swap.target.clone(), swap.backup()?));
                }
                swap.apply()
            };
            if let Err(error) = { apply }() {
                for (target, backup) in undo.into_iter().rev() {
                    // The first failure is the one to report.
                    let _ = backup.map_or_else(|| fs::remove_file(target), Swap::apply);
                }
                return Err(error);
            }
        }
        folders.dedup();
        for folder in folders {
            // The new files are in place, and not every system can sync a folder.
            let _ = File::open(folder).and_then(|folder| folder.sync_all());
        }
        Ok(())
    }
}

impl Swap {
    fn apply(self) -> io::Result<()> {
        if self.may_rename {
            return Ok(self.temporary.persist(&self.target)?);
        }
        let mut target = OpenOptions::new().write(true).open(&self.target)?;
        let length = io::copy(&mut File::open(&self.temporary)?, &mut target)?;
        target.set_len(length)?;
        target.sync_all()
    }

    fn apply_as_new(self) -> io::Result<()> {
        match self.temporary.persist_noclobber(&self.target) {
            Ok(()) => Ok(()),
            Err(_) if self.target.symlink_metadata().is_ok() => {
                Err(ErrorKind::AlreadyExists.into())
            }
            // Not every file system can rename without replacing.
            Err(refused) => Ok(refused.path.persist(&self.target)?),
        }
    }

    /// The swap that brings the present file back, if there is one.
    fn backup(&self) -> io::Result<Option<Self>> {
        if !self.target.exists() {
            return Ok(None);
        }
        let link = |path: &Path| fs::hard_link(&self.target, path);
        let folder = folder_of(&self.target);
        let linked = (self.may_rename).then(|| builder().make_in(folder, link).ok());
        let Some(linked) = linked.flatten() else {
            let mut copy = PendingFile::create(&self.target)?;
            io::copy(&mut File::open(&self.target)?, &mut copy)?;
            return Ok(copy.close()?.0);
        };
        Ok(Some(Self {
            temporary: linked.into_temp_path(),
            target: self.target.clone(),
            may_rename: true,
            may_replace: true,
            _listed: None,
        }))
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent()
        .filter(|parent| !parent.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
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

fn builder() -> tempfile::Builder<'static, 'static> {
    let mut builder = tempfile::Builder::new();
    builder.prefix(PREFIX);
    builder
}

#[cfg_attr(not(unix), expect(unused_variables, reason = "only Unix has modes"))]
fn temporary_in(folder: &Path, is_private: bool) -> io::Result<tempfile::NamedTempFile> {
    let create = |path: &Path| {
        let mut options = OpenOptions::new();
        // A private file's new content must not be readable even for a moment.
        #[cfg(unix)]
        if is_private {
            std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        }
        options.write(true).create_new(true).open(path)
    };
    builder().make_in(folder, create)
}

/// Gives `file` the owner and permissions of an old one, and tells whether that was allowed.
fn imitate(file: &File, old: &Metadata) -> io::Result<bool> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        let new = file.metadata()?;
        let is_same = (new.uid(), new.gid()) == (old.uid(), old.gid());
        if !is_same && fchown(file, Some(old.uid()), Some(old.gid())).is_err() {
            return Ok(false);
        }
    }
    file.set_permissions(old.permissions())?;
    Ok(true)
}
