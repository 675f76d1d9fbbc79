//! The temporary files that this process has, so that it can remove them when it is told to end.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError, RwLock, RwLockReadGuard};
use std::{fs, io};

static PATHS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());
/// It is read while files that belong together take their places.
static COMMITS: RwLock<()> = RwLock::new(());

/// Keeps a temporary file on the list for as long as it lives.
#[derive(Debug)]
pub(crate) struct Listed(PathBuf);

impl Listed {
    /// Lists the file that `create` makes, so that it is never there without being listed.
    pub(crate) fn new<T: AsRef<Path>>(
        create: impl FnOnce() -> io::Result<T>,
    ) -> io::Result<(T, Self)> {
        let mut paths = paths();
        let file = create()?;
        let path = file.as_ref().to_owned();
        paths.push(path.clone());
        Ok((file, Self(path)))
    }
}

impl Drop for Listed {
    fn drop(&mut self) {
        let mut paths = paths();
        if let Some(at) = paths.iter().position(|path| *path == self.0) {
            paths.swap_remove(at);
        }
    }
}

pub(crate) fn begin_commit() -> RwLockReadGuard<'static, ()> {
    COMMITS.read().unwrap_or_else(PoisonError::into_inner)
}

pub(crate) fn discard_all(then: &mut dyn FnMut()) {
    let _no_commits = COMMITS.write();
    let paths = paths();
    for path in paths.iter() {
        // There is nothing more to do about one that stays.
        let _ = fs::remove_file(path);
    }
    then();
}

fn paths() -> MutexGuard<'static, Vec<PathBuf>> {
    PATHS.lock().unwrap_or_else(PoisonError::into_inner)
}
