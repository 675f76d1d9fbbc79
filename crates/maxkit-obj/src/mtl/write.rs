//! Writing the library that goes with a model.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use maxkit_io::{Warning, WriteContext};

use super::paths::{identity, real, rebase, resolve};
use super::records::{Definition, Dialect, Libraries};
use super::side_files::{MADE, SIGNATURE};
use super::surface::Surface;
use crate::parse::NO_MATERIAL;
use crate::text::checked_name;

/// What the model must say of its materials. Every name is safe to write.
pub(crate) struct Written {
    /// One for each `mtllib`.
    pub(crate) libraries: Vec<String>,
    /// One for each surface.
    pub(crate) materials: Vec<String>,
}

/// Adds the library to the side files, unless there is nothing to define.
pub(crate) fn write_library(
    surfaces: &[Surface],
    sources: &[&Libraries],
    context: &mut WriteContext<'_>,
) -> Written {
    let folder = context.folder().map(real).unwrap_or_default();
    let mut library = Library::default();
    let mut materials = Vec::with_capacity(surfaces.len());
    for surface in surfaces {
        let statements = surface.statements(&folder, context.options().copy_textures);
        let kept = surface.kept.as_ref();
        let is_unchanged = kept.is_some_and(|kept| {
            kept.name == surface.material.name && kept.statements_from(&folder) == statements
        });
        library.is_blenders |= kept.is_some_and(|kept| kept.dialect == Dialect::Blender);
        library.has_others |= kept.is_none_or(|kept| kept.dialect != Dialect::Blender);
        let origin = kept.filter(|_| is_unchanged);
        materials.push(library.add(&surface.material.name, statements, origin, context));
    }
    for unused in sources.iter().flat_map(|source| &source.unused) {
        library.add(
            &unused.name,
            unused.statements_from(&folder),
            Some(unused),
            context,
        );
    }

    let mut libraries = Vec::new();
    if !library.text.is_empty() {
        libraries.extend(place(library, sources, &folder, context));
    }
    let mut seen = HashSet::new();
    for source in sources {
        let from = Path::new(&source.folder);
        for name in source
            .unread
            .iter()
            .filter(|name| seen.insert((from, *name)))
        {
            // A file that is there must still be found. Of a missing one only the name is left.
            let exists = !source.folder.is_empty() && resolve(from, name).exists();
            let name = if exists {
                rebase(name, from, &folder)
            } else {
                name.clone()
            };
            libraries.push(checked_name(&name, context));
        }
    }
    Written {
        libraries,
        materials,
    }
}

#[derive(Default)]
struct Library<'a> {
    /// Whether some materials came from Blender, and whether some did not.
    is_blenders: bool,
    has_others: bool,
    text: String,
    /// The name under which each material was written. Equal materials share one.
    names: HashMap<(String, Vec<String>), String>,
    /// Each name in use, and the last number that was added to it to make another.
    taken: HashMap<String, u32>,
    /// The libraries that hold the materials just as they are written; `None` stands for no library.
    origins: HashSet<Option<&'a str>>,
}

impl<'a> Library<'a> {
    /// Returns the material's name. `origin` is what it was read from, unless it has changed.
    fn add(
        &mut self,
        name: &str,
        statements: Vec<String>,
        origin: Option<&'a Definition>,
        context: &mut WriteContext<'_>,
    ) -> String {
        let key = (name.to_owned(), statements);
        if let Some(name) = self.names.get(&key) {
            return name.clone();
        }
        let written = self.free_name(name, context);
        // A material that was only a name stays one, so that its library may yet be found.
        if origin.is_none_or(|origin| origin.library.is_some()) {
            let library = origin.and_then(|origin| origin.library.as_deref());
            self.origins.insert(library.filter(|_| written == name));
            self.text += &format!("\nnewmtl {written}\n");
            for statement in &key.1 {
                self.text += &checked_name(statement, context);
                self.text.push('\n');
            }
        }
        self.names.insert(key, written.clone());
        written
    }

    fn free_name(&mut self, name: &str, context: &mut WriteContext<'_>) -> String {
        let is_usable = !name.is_empty() && name != NO_MATERIAL;
        let base = if is_usable {
            checked_name(name, context)
        } else {
            "material".to_owned()
        };
        let mut free = base.clone();
        while self.taken.contains_key(&free) {
            let number = self.taken.entry(base.clone()).or_default();
            *number += 1;
            free = format!("{base}_{number}");
        }
        if is_usable && free != base {
            context.warn(Warning::lost(format_args!(
                "two materials are named {name:?}, so one is written as {free:?}"
            )));
        }
        self.taken.insert(free.clone(), 1);
        free
    }
}

/// The names for `mtllib`. A library that the scene was read from is never replaced: it serves as it
/// is if it says the same, and otherwise ours takes another name.
fn place(
    library: Library<'_>,
    sources: &[&Libraries],
    folder: &Path,
    context: &mut WriteContext<'_>,
) -> Vec<String> {
    let named = sources.iter().flat_map(|source| {
        let names = source.read.iter().chain(&source.unread);
        names.map(|name| (source.folder.as_str(), name))
    });
    let named: HashSet<_> = named.collect();
    let is_unchanged = !library.origins.contains(&None);
    if !context.has_side_files() {
        if !is_unchanged {
            context.warn(Warning::lost(
                "a stream has no place for a material library, so new or changed materials keep only their names",
            ));
        }
        let read = sources.iter().flat_map(|source| &source.read);
        let mut read = Vec::from_iter(read.map(String::as_str));
        read.sort_unstable();
        read.dedup();
        return read
            .into_iter()
            .map(|name| checked_name(name, context))
            .collect();
    }
    let origins = library.origins.iter().flatten().map(Path::new);
    for (folder, name) in named.into_iter().filter(|(folder, _)| !folder.is_empty()) {
        context.protect(&resolve(Path::new(folder), name));
    }
    origins.clone().for_each(|origin| context.protect(origin));

    let own_name = context.side_file_name("", "mtl");
    let own_path = folder.join(&own_name);
    let is_there = |origin: &Path| origin.is_absolute() && identity(origin) == identity(&own_path);
    if is_unchanged && own_path.is_absolute() && own_path.is_file() && { origins }.all(is_there) {
        return vec![own_name];
    }
    let made = context.side_files().map(|name| format!("{MADE}{name}\n"));
    let is_blenders = library.is_blenders && !library.has_others;
    let dialect = if is_blenders {
        ", from Blender's materials"
    } else {
        ""
    };
    let text = format!(
        "{SIGNATURE}{dialect}\n{}{}",
        String::from_iter(made),
        library.text
    );
    Vec::from_iter(context.add_side_file("", "mtl", text.into_bytes()))
}
