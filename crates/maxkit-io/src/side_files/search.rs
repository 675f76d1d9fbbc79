//! Finding a file that is not quite where a model says.

use std::cell::RefCell;
use std::collections::HashMap;
use std::fmt;
use std::path::{Path, PathBuf};

use maxkit_scene::Texture;

use super::base_folder::BaseFolder;
use super::names::{is_absolute, joined, with_slashes};
use crate::error::Error;
use crate::options::{FileAccess, ReadOptions};

/// Where people and programs keep textures. The last three are for a model in a folder of its own
/// within a project, and are outside that folder.
const MAP_FOLDERS: [&str; 10] = [
    "textures",
    "texture",
    "tex",
    "maps",
    "images",
    "materials",
    "sceneassets/images",
    "../textures",
    "../maps",
    "../sceneassets/images",
];

/// So many of the last folders of a path are tried.
const MOST_FOLDERS: usize = 8;

/// Finds and reads the files that a model names. [`ReadContext::files`](crate::ReadContext::files)
/// gives one.
///
/// Either kind of slash separates folders. A file that is where the model says is taken from there.
/// Otherwise it is looked for in the model's folder and then in each of
/// [`ReadOptions::texture_folders`], in any letter case:
///
/// 1. under ever shorter ends of its path, so that `C:\Job\maps\oak.png` is tried as
///    `Job/maps/oak.png`, as `maps/oak.png` and as `oak.png`;
/// 2. in the usual folders: `textures`, `texture`, `tex`, `maps`, `images`, `materials` and
///    `sceneassets/images`. If [`FileAccess`] allows it, `textures`, `maps` and
///    `sceneassets/images` are also tried beside the model's folder.
pub struct FileSearch<'a> {
    options: &'a ReadOptions,
    /// The model's own folder is first.
    bases: Vec<BaseFolder<'a>>,
    /// For a place and a folder in it, each entry by its name in lower case.
    listings: RefCell<HashMap<(usize, String), HashMap<String, String>>>,
    /// What was read from a store, so that many names for one file share its bytes.
    embedded: RefCell<HashMap<PathBuf, Texture>>,
}

/// A name that leads to a file from one of the places.
struct Found {
    base: usize,
    name: String,
}

impl<'a> FileSearch<'a> {
    pub(crate) fn new(own: Vec<BaseFolder<'a>>, options: &'a ReadOptions) -> Self {
        let further = options
            .texture_folders
            .iter()
            .cloned()
            .map(BaseFolder::Disk);
        Self {
            options,
            bases: own.into_iter().chain(further).collect(),
            listings: RefCell::default(),
            embedded: RefCell::default(),
        }
    }

    /// The model's folder, if it is on disk.
    pub fn folder(&self) -> Option<&Path> {
        self.bases[0].disk_folder()
    }

    /// Reads a file.
    ///
    /// # Errors
    /// Of the kind [`Access`](crate::ErrorKind::Access) if it is out of reach,
    /// [`Io`](crate::ErrorKind::Io) if it is missing, and [`Limit`](crate::ErrorKind::Limit) if it
    /// is too large.
    pub fn read(&self, name: &str) -> Result<Vec<u8>, Error> {
        let (base, name) = match self.find(name) {
            Some(found) => (found.base, found.name),
            None => (0, name.to_owned()),
        };
        self.bases[base].read(&name, self.options.file_access, &self.options.limits)
    }

    /// Where [`read`](Self::read) would read from, if it would. Two names for one file give equal
    /// paths. The path is a full one on disk, and otherwise starts in the model's folder.
    pub fn locate(&self, name: &str) -> Option<PathBuf> {
        let Found { base, name } = self.find(name)?;
        let location = self.bases[base].locate(&name, self.options.file_access);
        let location = location.ok()?;
        let BaseFolder::Store(_, start) = &self.bases[base] else {
            return Some(location);
        };
        let climbs = Path::new(start).ancestors().enumerate();
        let below = |(count, start)| {
            let rest = location.strip_prefix(start).ok()?.to_string_lossy();
            Some(("../".repeat(count) + &rest).into())
        };
        { climbs }.find_map(below)
    }

    /// The texture for an image that the model names. One on disk is named by the path that leads
    /// to it, and is not opened. One among other [`SideFiles`](crate::SideFiles) is embedded. One
    /// that is not found keeps its path as written.
    pub fn texture(&self, name: &str) -> Texture {
        let named = |base: &BaseFolder<'_>, name: &str| match base.disk_folder() {
            Some(folder) => Texture::from_path(name).in_folder(folder),
            None => Texture::from_path(name),
        };
        let Some(found) = self.find(name) else {
            return named(&self.bases[0], name);
        };
        let base = &self.bases[found.base];
        let is_as_written = found.name == with_slashes(name);
        let embedded = self.embed(base, &found.name);
        embedded.unwrap_or_else(|| named(base, if is_as_written { name } else { &found.name }))
    }

    fn embed(&self, base: &BaseFolder<'_>, name: &str) -> Option<Texture> {
        let access = self.options.file_access;
        let location = matches!(base, BaseFolder::Store(..)).then(|| base.locate(name, access))?;
        let location = location.ok()?;
        if let Some(texture) = self.embedded.borrow().get(&location) {
            return Some(texture.clone());
        }
        let mut texture = Texture::from_bytes(base.read(name, access, &self.options.limits).ok()?);
        texture.name = location.file_name()?.to_string_lossy().into_owned();
        self.embedded.borrow_mut().insert(location, texture.clone());
        Some(texture)
    }

    fn find(&self, written: &str) -> Option<Found> {
        let name = with_slashes(written);
        if self.bases[0].has(&name) {
            return Some(self.in_reach(name));
        }
        let candidates = candidates(&name);
        (0..self.bases.len()).find_map(|base| {
            let found = |parts: &Vec<&str>| self.in_any_case(base, parts);
            let name = candidates.iter().find_map(found)?;
            Some(Found { base, name })
        })
    }

    /// A file that is where the model says, named from a place that holds it if there is one.
    fn in_reach(&self, name: String) -> Found {
        let from_further = || {
            if self.bases.len() == 1 || self.bases[0].offers(&name, self.options.file_access) {
                return None;
            }
            let real_path = dunce::canonicalize(self.folder()?.join(&name)).ok()?;
            self.bases.iter().enumerate().find_map(|(base, start)| {
                let start = dunce::canonicalize(start.disk_folder()?).ok()?;
                let name = with_slashes(real_path.strip_prefix(start).ok()?.to_str()?);
                Some(Found { base, name })
            })
        };
        from_further().unwrap_or(Found { base: 0, name })
    }

    /// The name of a file in reach, with each part spelled as the place has it.
    fn in_any_case(&self, base: usize, parts: &[&str]) -> Option<String> {
        let access = self.options.file_access;
        let exact = parts.join("/");
        if self.bases[base].offers(&exact, access) {
            return Some(exact);
        }
        let mut spelled = Vec::with_capacity(parts.len());
        for &part in parts {
            spelled.push(match part {
                ".." if access == FileAccess::ModelFolder => return None,
                ".." => part.to_owned(),
                _ => self.spelling(base, spelled.join("/"), part)?,
            });
        }
        Some(spelled.join("/")).filter(|name| self.bases[base].offers(name, access))
    }

    fn spelling(&self, base: usize, folder: String, entry: &str) -> Option<String> {
        let mut listings = self.listings.borrow_mut();
        let listing = listings.entry((base, folder)).or_insert_with_key(|key| {
            let mut names = self.bases[base].list(&key.1);
            // Of names that differ only in case, the same one wins on every run.
            names.sort_unstable();
            let by_lower_case = |name: String| (name.to_lowercase(), name);
            names.into_iter().map(by_lower_case).collect()
        });
        listing.get(&entry.to_lowercase()).cloned()
    }
}

/// The relative paths to try for a name, the likeliest first.
fn candidates(name: &str) -> Vec<Vec<&str>> {
    let is_step = |part: &&str| !matches!(*part, "" | ".");
    let parts: Vec<&str> = name.split('/').filter(is_step).collect();
    let is_plain = |part: &&&str| **part != ".." && !part.contains(':');
    let plain = parts
        .iter()
        .rev()
        .take(MOST_FOLDERS + 1)
        .take_while(is_plain);
    let end = &parts[parts.len() - plain.count()..];
    let Some(&file) = end.last() else {
        return Vec::new();
    };
    let mut candidates = Vec::new();
    if !is_absolute(name) && end.len() < parts.len() && parts.len() <= 2 * MOST_FOLDERS {
        candidates.push(joined("", name).unwrap_or_else(|| parts.clone()));
    }
    candidates.extend((0..end.len()).map(|start| end[start..].to_vec()));
    let in_folder = |folder: &'static str| folder.split('/').chain([file]).collect();
    candidates.extend(MAP_FOLDERS.map(in_folder));
    candidates
}

impl fmt::Debug for FileSearch<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("FileSearch");
        fields
            .field("folder", &self.folder())
            .finish_non_exhaustive()
    }
}
