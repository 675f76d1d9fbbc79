//! Choosing names for side files, so that none replaces a file of someone else.

use std::collections::{HashMap, HashSet};
use std::path::PathBuf;

use crate::limits::Limits;
use crate::options::FileAccess;
use crate::side_files::BaseFolder;

/// The side files of a model that is being written. They are stored once that has succeeded.
pub(crate) struct NewFiles<'a> {
    pub(crate) base: BaseFolder<'a>,
    /// The full paths of the files that may be replaced.
    replaceable: HashSet<PathBuf>,
    pub(crate) list: Vec<(String, Vec<u8>)>,
    /// By name in lower case, since many file systems ignore case. `None` is there already.
    taken: HashMap<String, Option<usize>>,
    /// For a wanted name, the number that it was last given.
    numbers: HashMap<String, u64>,
}

impl<'a> NewFiles<'a> {
    pub(crate) fn new(base: BaseFolder<'a>, replaceable: HashSet<PathBuf>) -> Self {
        Self {
            base,
            replaceable,
            list: Vec::new(),
            taken: HashMap::new(),
            numbers: HashMap::new(),
        }
    }

    pub(crate) fn protect(&mut self, real_path: &PathBuf) {
        self.replaceable.remove(real_path);
    }

    /// The name that the file gets: `STEM.EXTENSION`, or else `STEM_2.EXTENSION` and so on.
    pub(crate) fn add(&mut self, wanted: String, bytes: Vec<u8>) -> String {
        let (stem, extension) = wanted.rsplit_once('.').unwrap_or((&wanted, ""));
        let mut number = self.numbers.get(&wanted).copied().unwrap_or(1);
        loop {
            let name = match number {
                1 => wanted.clone(),
                _ => format!("{stem}_{number}.{extension}"),
            };
            if let Some(name) = self.claim(name, &bytes) {
                self.numbers.insert(wanted, number);
                return match name {
                    Claim::Same(name) => name,
                    Claim::Free(name) => {
                        self.taken
                            .insert(name.to_lowercase(), Some(self.list.len()));
                        self.list.push((name.clone(), bytes));
                        name
                    }
                };
            }
            number += 1;
        }
    }

    fn claim(&mut self, name: String, bytes: &[u8]) -> Option<Claim> {
        let key = name.to_lowercase();
        match self.taken.get(&key) {
            Some(&Some(index)) => {
                let (name, held) = &self.list[index];
                (held == bytes).then(|| Claim::Same(name.clone()))
            }
            None if self.is_free(&name) => Some(Claim::Free(name)),
            _ if self.holds(&name, bytes) => {
                self.taken.insert(key, None);
                Some(Claim::Same(name))
            }
            _ => None,
        }
    }

    fn holds(&self, name: &str, bytes: &[u8]) -> bool {
        let limits = Limits {
            file_bytes: bytes.len() as u64,
            ..Limits::default()
        };
        let held = self.base.read(name, FileAccess::ModelFolder, &limits);
        held.is_ok_and(|held| held == bytes)
    }

    fn is_free(&self, name: &str) -> bool {
        let Some(folder) = self.base.disk_folder() else {
            return !self.base.has(name);
        };
        let path = folder.join(name);
        let is_own = |real_path| self.replaceable.contains(&real_path);
        path.symlink_metadata().is_err() || dunce::canonicalize(path).is_ok_and(is_own)
    }
}

enum Claim {
    /// The file is there, or is to be written, with the same bytes.
    Same(String),
    Free(String),
}
