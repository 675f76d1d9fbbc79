//! Writing the library that goes with a model.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use super::kept::{Definition, Libraries};
use super::paths::{identity, real, rebase, resolve};
use super::surface::Surface;
use crate::parse::NO_MATERIAL;
use crate::text::{checked_name, safe_name};
use maxkit_io::WriteContext;

/// What the model must say of its materials. Every name is safe to write.
pub(crate) struct Written {
    /// One for each `mtllib`.
    pub(crate) libraries: Vec<String>,
    /// One for each surface.
    pub(crate) materials: Vec<String>,
}

/// Adds the library to the context's companions, unless there is nothing to define.
pub(crate) fn write_library(
    surfaces: &[Surface<'_>],
    sources: &[&Libraries],
    context: &mut WriteContext<'_>,
) -> Written {
    let folder = real(context.folder());
    let mut library = Library::default();
    let mut materials = Vec::with_capacity(surfaces.len());
    for surface in surfaces {
        let statements = surface.statements(&folder);
        let kept = surface.kept.as_ref();
        let is_unchanged = kept.is_some_and(|kept| {
            kept.name == surface.material.name && kept.statements_from(&folder) == statements
        });
        let origin = kept.filter(|_| is_unchanged);
        materials.push(library.add(&surface.material.name, statements, origin, context));
    }
    for spare in sources.iter().flat_map(|source| &source.spare) {
        library.add(
            &spare.name,
            spare.statements_from(&folder),
            Some(spare),
            context,
        );
    }

    let mut libraries = Vec::new();
    if !library.text.is_empty() {
        libraries.push(place(library, sources, &folder, context));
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
            context.warn(format_args!(
                "two materials are named {name:?}, so one is written as {free:?}"
            ));
        }
        self.taken.insert(free.clone(), 1);
        free
    }
}

/// Names the library after the model. One that the scene was read from is never replaced: it
/// serves as it is if it says the same, and otherwise ours takes another name.
fn place(
    library: Library<'_>,
    sources: &[&Libraries],
    folder: &Path,
    context: &mut WriteContext<'_>,
) -> String {
    let named = sources.iter().flat_map(|source| {
        source
            .read
            .iter()
            .chain(&source.unread)
            .map(|name| (source.folder.as_str(), name))
    });
    let named: HashSet<_> = named.collect();
    let inputs = named
        .into_iter()
        .map(|(folder, name)| resolve(Path::new(folder), name));
    let origins = library.origins.iter().flatten().map(PathBuf::from);
    let inputs: HashSet<String> = inputs.chain(origins).map(|path| identity(&path)).collect();

    let stem = companion_stem(context);
    let mut name = format!("{stem}.mtl");
    for number in 2_u64.. {
        let path = identity(&folder.join(&name));
        if !inputs.contains(&path) {
            break;
        }
        let is_there = |origin: &Option<&str>| {
            origin.is_some_and(|origin| identity(Path::new(origin)) == path)
        };
        if library.origins.iter().all(is_there) && folder.join(&name).is_file() {
            return name;
        }
        name = format!("{stem}_{number}.mtl");
    }
    let text = format!("# Written by maxkit\n{}", library.text);
    context
        .companions
        .push((context.path.with_file_name(&name), text.into_bytes()));
    name
}

/// The start of the names of the files beside the model: its own, as OBJ can hold it.
pub(crate) fn companion_stem(context: &WriteContext<'_>) -> String {
    let stem = context
        .path
        .file_stem()
        .unwrap_or_default()
        .to_string_lossy();
    safe_name(&stem).replace(['\\', '"'], "_")
}
