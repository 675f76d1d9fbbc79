use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::fmt::Display;
use std::io::{self, Cursor, Read};
use std::path::Path;

use flate2::bufread::DeflateDecoder;
use maxkit_io::{Error, ErrorKind, Input, Limits, SideFiles};
use rawzip::{CompressionMethod, ZipArchive, ZipArchiveEntryWayfinder, ZipSliceArchive};

use crate::storage::narrow_text;

/// The start of a zip's first file, and of the directory of one that has none.
const MARKS: [&[u8]; 2] = [b"PK\x03\x04", b"PK\x05\x06"];
/// So many scenes are named when it is not clear which one is meant.
const NAMED_SCENES: usize = 5;

/// A zip in memory. Nothing of it is written to disk, and a file is inflated only when it is read.
pub(crate) struct Archive<'a> {
    zip: ZipSliceArchive<&'a [u8]>,
    /// In the order of their keys.
    entries: Vec<Entry>,
    scene: usize,
    limits: Limits,
    /// How many more bytes the files that are read may have in all.
    allowance: Cell<u64>,
    /// Why files could not be read, by their place in `entries`.
    failures: RefCell<BTreeMap<usize, Error>>,
}

struct Entry {
    path: String,
    key: String,
    place: ZipArchiveEntryWayfinder,
    method: CompressionMethod,
    is_encrypted: bool,
}

/// A file that is inflated at the first read, since most are opened only to see that they exist.
struct LazyFile<'a> {
    archive: &'a Archive<'a>,
    index: usize,
    bytes: Option<Cursor<Vec<u8>>>,
}

impl<'a> Archive<'a> {
    /// `None` if the bytes are no zip. Among several scenes, the archive's own `name` decides.
    pub(crate) fn open(
        bytes: &'a [u8],
        name: Option<&Path>,
        limits: &Limits,
    ) -> Result<Option<Self>, Error> {
        if !MARKS.iter().any(|mark| bytes.starts_with(mark)) {
            return Ok(None);
        }
        let zip = ZipArchive::from_slice(bytes).map_err(damaged)?;
        let (mut records, mut entries) = (zip.entries(), Vec::new());
        while let Some(record) = records.next_entry().map_err(damaged)? {
            let path = narrow_text(record.file_path().as_ref()).replace('\\', "/");
            if !record.is_dir() && !path.starts_with("__MACOSX/") {
                entries.push(Entry {
                    key: key(&path),
                    path,
                    place: record.wayfinder(),
                    method: record.compression_method(),
                    is_encrypted: record.flags().is_encrypted(),
                });
            }
        }
        entries.sort_by(|a, b| a.key.cmp(&b.key));
        Ok(Some(Self {
            scene: main_scene(&entries, name)?,
            zip,
            entries,
            limits: limits.clone(),
            allowance: Cell::new(limits.expanded_bytes.saturating_add(bytes.len() as u64)),
            failures: RefCell::default(),
        }))
    }

    /// The bytes of the scene, and the limits for reading it, less what inflating it has used.
    pub(crate) fn scene(&self) -> Result<(Vec<u8>, Limits), Error> {
        let (bytes, mut limits) = (self.inflate(self.scene)?, self.limits.clone());
        limits.expanded_bytes = limits.expanded_bytes.min(self.allowance.get());
        Ok((bytes, limits))
    }

    /// Why side files that were asked for could not be read.
    pub(super) fn into_failures(self) -> impl Iterator<Item = Error> {
        self.failures.into_inner().into_values()
    }

    /// The file at this path from the scene's folder, or else one whose path ends so. A scene may
    /// name other folders than those that its files were archived from.
    fn find(&self, name: &str) -> Option<usize> {
        let first_with_end = |end: &str| {
            let at = self
                .entries
                .partition_point(|entry| entry.key.as_str() < end);
            Some(at).filter(|&at| {
                self.entries
                    .get(at)
                    .is_some_and(|it| it.key.starts_with(end))
            })
        };
        let end = Some(key(name)).filter(|end| !end.is_empty())?;
        let (_, scene_folder) = self.entries[self.scene].key.split_once('/')?;
        first_with_end(&format!("{end}{scene_folder}")).or_else(|| first_with_end(&end))
    }

    fn inflate(&self, index: usize) -> Result<Vec<u8>, Error> {
        let entry = &self.entries[index];
        let refuse = |kind, cause: &dyn Display| {
            Error::new(kind, format!("\"{}\" in the archive {cause}", entry.path))
        };
        let damaged =
            |cause: &dyn Display| refuse(ErrorKind::Invalid, &format!("is damaged: {cause}"));
        let size = entry.place.uncompressed_size_hint();
        if size > self.limits.file_bytes {
            let cause = format!(
                "is past the file size limit of {} bytes",
                self.limits.file_bytes
            );
            return Err(refuse(ErrorKind::Limit, &cause));
        }
        let cost = size.max(entry.place.compressed_size_hint());
        let Some(rest) = self.allowance.get().checked_sub(cost) else {
            let limit = self.limits.expanded_bytes;
            let cause = format!("takes it past the expansion limit of {limit} bytes");
            return Err(refuse(ErrorKind::Limit, &cause));
        };
        self.allowance.set(rest);
        let stored = self
            .zip
            .get_entry(entry.place)
            .map_err(|cause| damaged(&cause))?;
        let source: Box<dyn Read> = match entry.method {
            _ if entry.is_encrypted => return Err(refuse(ErrorKind::Unsupported, &"is encrypted")),
            CompressionMethod::STORE => Box::new(stored.data()),
            CompressionMethod::DEFLATE => Box::new(DeflateDecoder::new(stored.data())),
            other => {
                let cause = format!("has the compression {other}, and only deflate can be read");
                return Err(refuse(ErrorKind::Unsupported, &cause));
            }
        };
        // One byte more shows a file that is longer than it says.
        let mut checked = stored.verifying_reader(source.take(size.saturating_add(1)));
        let mut bytes = Vec::new();
        bytes.try_reserve_exact(usize::try_from(size).unwrap_or(usize::MAX))?;
        checked
            .read_to_end(&mut bytes)
            .map_err(|cause| damaged(&cause))?;
        Ok(bytes)
    }
}

impl SideFiles for Archive<'_> {
    fn open(&self, name: &str) -> io::Result<Input<'_>> {
        let missing = || io::Error::new(io::ErrorKind::NotFound, "the archive has no such file");
        Ok(Input::stream(LazyFile {
            archive: self,
            index: self.find(name).ok_or_else(missing)?,
            bytes: None,
        }))
    }
}

impl Read for LazyFile<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let bytes = match &mut self.bytes {
            Some(bytes) => bytes,
            empty => {
                let inflated = self.archive.inflate(self.index).map_err(|error| {
                    let cause = io::Error::other(error.to_string());
                    self.archive.failures.borrow_mut().insert(self.index, error);
                    cause
                })?;
                empty.insert(Cursor::new(inflated))
            }
        };
        bytes.read(buffer)
    }
}

/// The parts of a path in lower case and from the last to the first, each followed by `/`. So the
/// keys of paths that end alike start alike.
fn key(path: &str) -> String {
    let parts = path.rsplit('/').filter(|part| !matches!(*part, "" | "."));
    parts.map(|part| part.to_lowercase() + "/").collect()
}

/// 3ds Max puts the scene at the root, and its XRef scenes in folders.
fn main_scene(entries: &[Entry], archive_name: Option<&Path>) -> Result<usize, Error> {
    let file_name = |at: usize| entries[at].key.split('/').next().unwrap_or_default();
    let depth = |at: usize| entries[at].key.matches('/').count();
    let mut scenes =
        Vec::from_iter((0..entries.len()).filter(|&at| file_name(at).ends_with(".max")));
    let least = scenes.iter().map(|&at| depth(at)).min();
    scenes.retain(|&at| Some(depth(at)) == least);
    let stem = archive_name.and_then(Path::file_stem).unwrap_or_default();
    let namesake = format!("{}.max", stem.to_string_lossy().to_lowercase());
    match (
        &scenes[..],
        scenes.iter().find(|&&at| file_name(at) == namesake),
    ) {
        (&[scene], _) | (_, Some(&scene)) => Ok(scene),
        ([], _) => Err(Error::new(
            ErrorKind::Invalid,
            "this zip holds no .max scene",
        )),
        _ => {
            let names = scenes
                .iter()
                .take(NAMED_SCENES)
                .map(|&at| entries[at].path.as_str());
            let cause = format!(
                "this zip holds {} scenes, among them {}; name it after the one to read, or unpack it",
                scenes.len(),
                Vec::from_iter(names).join(", ")
            );
            Err(Error::new(ErrorKind::Unsupported, cause))
        }
    }
}

fn damaged(cause: rawzip::Error) -> Error {
    Error::new(
        ErrorKind::Invalid,
        format!("the zip is damaged or cut short: {cause}"),
    )
}
