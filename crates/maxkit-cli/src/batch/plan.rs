//! Which files a batch reads, and where each one goes.

use std::collections::{HashMap, HashSet};
use std::ffi::OsString;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::{fs, io};

use maxkit::formats::Format;

/// What a batch makes of each input.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Product {
    /// A model in this format, or else in the input's own.
    Model(Option<Format>),
    Picture,
}

pub(super) struct Task {
    pub(super) input: PathBuf,
    /// The error is that of a folder which could not be listed, or of an output that is in the way.
    pub(super) output: io::Result<PathBuf>,
}

/// A model, and its path below the folder that was named for it.
type Found = (PathBuf, io::Result<PathBuf>);

/// Folders are walked in the order of their names, and their layout is repeated in `output_dir`.
pub(super) fn plan(
    inputs: &[PathBuf],
    output_dir: &Path,
    from: Option<Format>,
    product: Product,
) -> Vec<Task> {
    let (mut found, mut seen) = (Vec::new(), HashSet::new());
    for input in inputs {
        match input.is_dir() {
            true => walk(input, output_dir, from, &mut found),
            false => found.push((
                input.clone(),
                Ok(input.file_name().unwrap_or_default().into()),
            )),
        }
    }
    found.retain(|(input, _)| seen.insert(real(input)));
    let root = real(output_dir);
    if let Product::Model(Some(format)) = product {
        drop_earlier_outputs(&mut found, inputs, &root, format);
    }

    // No output may replace another input, nor an output that came before.
    let mut taken: HashSet<_> = found.iter().map(|(input, _)| key(&real(input))).collect();
    let task = |(input, below): Found| {
        let own = key(&real(&input));
        let is_free = |name: &PathBuf| {
            let key = key(&real(&root.join(name)));
            key == own || taken.insert(key)
        };
        let output = below.map(|below| {
            let name = names(&below, product).find(is_free);
            output_dir.join(name.unwrap_or(below))
        });
        Task { input, output }
    };
    found.into_iter().map(task).collect()
}

/// Where a folder is converted into itself, what the last run wrote is no input, and is replaced.
/// A file that was named as an input stays one. An archive may hold later work, so its source fails.
fn drop_earlier_outputs(found: &mut Vec<Found>, named: &[PathBuf], root: &Path, format: Format) {
    let has_format = |path: &Path| Format::from_path(path).is_ok_and(|it| it == format);
    let mut candidates = HashMap::new();
    for (input, _) in found.iter().filter(|(input, _)| has_format(input)) {
        candidates.insert(real(input), input.clone());
    }
    for input in named {
        candidates.remove(&real(input));
    }
    let mut outputs = HashSet::new();
    for (_, output) in found.iter_mut().filter(|(input, _)| !has_format(input)) {
        let Ok(below) = output else { continue };
        // The longer name comes first, since it shows that the plain one was taken by an input.
        let names = Vec::from_iter(names(below, Product::Model(Some(format))).take(2));
        let mut paths = names.iter().rev().map(|name| real(&root.join(name)));
        let earlier =
            paths.find(|path| candidates.contains_key(path) && is_from_maxkit(path, format));
        let Some(earlier) = earlier.and_then(|path| candidates.remove(&path)) else {
            continue;
        };
        if format == Format::Mkit {
            let cause = format!(
                "{} is there already, and may hold later work",
                earlier.display()
            );
            *output = Err(io::Error::other(cause));
        }
        outputs.insert(earlier);
    }
    found.retain(|(input, _)| !outputs.contains(input));
}

/// Each writer names itself near the start of its file.
fn is_from_maxkit(path: &Path, format: Format) -> bool {
    let mut start = Vec::new();
    let read = fs::File::open(path).and_then(|file| file.take(4096).read_to_end(&mut start));
    format == Format::Mkit || read.is_ok() && String::from_utf8_lossy(&start).contains("maxkit")
}

/// Links to folders are not followed, so the walk ends.
fn walk(root: &Path, output_dir: &Path, from: Option<Format>, found: &mut Vec<Found>) {
    let is_wanted = |path: &Path| {
        // Most `.zip` and `.mat` files are not from 3ds Max, so those are read only if named.
        let is_scene = || {
            path.extension()
                .is_some_and(|it| it.eq_ignore_ascii_case("max"))
        };
        Format::from_path(path).is_ok_and(|format| {
            from.is_none_or(|from| from == format) && (format != Format::Max || is_scene())
        })
    };
    let (output_dir, start) = (real(output_dir), found.len());
    let mut pending = vec![root.to_owned()];
    while let Some(folder) = pending.pop() {
        let entries = fs::read_dir(&folder).and_then(Iterator::collect::<io::Result<Vec<_>>>);
        let entries = entries.unwrap_or_else(|error| {
            found.push((folder, Err(error)));
            Vec::new()
        });
        for path in entries.iter().map(fs::DirEntry::path) {
            // macOS leaves a `._` file beside each real one on other systems' disks.
            let is_hidden = path
                .file_name()
                .is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
            if is_hidden {
                continue;
            }
            if path.is_file() && is_wanted(&path) {
                let below = path.strip_prefix(root).unwrap_or(&path).to_owned();
                found.push((path, Ok(below)));
            } else if path.is_dir() && !path.is_symlink() && real(&path) != output_dir {
                pending.push(path);
            }
        }
    }
    found[start..].sort_by(|a, b| a.0.cmp(&b.0));
}

/// For `ship.max`: `ship.glb`, `ship_max.glb`, `ship_max_2.glb` and so on.
fn names(input: &Path, product: Product) -> impl Iterator<Item = PathBuf> {
    let old = input.extension().unwrap_or_default().to_string_lossy();
    let new = match product {
        Product::Model(Some(format)) => format.to_string(),
        Product::Model(None) => old.to_string(),
        Product::Picture => "png".to_owned(),
    };
    (0_u64..).map(move |number| {
        let mut name = input.file_stem().unwrap_or_default().to_owned();
        name.push(match number {
            0 => format!(".{new}"),
            1 => format!("_{old}.{new}"),
            _ => format!("_{old}_{number}.{new}"),
        });
        input.with_file_name(name)
    })
}

fn real(path: &Path) -> PathBuf {
    let full = path.canonicalize().or_else(|_| std::path::absolute(path));
    full.unwrap_or_else(|_| path.to_owned())
}

/// Equal for names that a file system which ignores letter case takes for one.
fn key(path: &Path) -> OsString {
    path.to_str()
        .map_or_else(|| path.into(), |text| text.to_lowercase().into())
}
