//! The files that a scene names.

use std::collections::{HashMap, HashSet};

use maxkit_io::Error;

use super::class_key::ClassKey;
use super::object::Object;
use crate::storage::{Budget, Chunk, ChunkId, Container, Cursor, Damage, utf16};

/// Each stream's name, and how many strings follow the path in its records.
const STREAMS: [(&str, usize); 2] = [("FileAssetMetaData3", 1), ("FileAssetMetaData2", 0)];
/// The memory that a record takes beside its text.
const RECORD_BYTES: usize = 256;

const BITMAP_PARAMETER_SLOT: usize = 1;
const BITMAP_INFO: ChunkId = 0x0003;
const BITMAP_PATH: ChunkId = 0x1230;
const BITMAP_ASSET: ChunkId = 0x1260;
const FILE_ASSET: ChunkId = 0x000F;
const ASSET_ID: ChunkId = 0x0002;

type AssetId = [u8; 16];
const NO_ASSET: AssetId = [0; 16];

/// A file that a scene needs or writes. Listing it does not open it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ExternalFile {
    kind: Option<String>,
    path: String,
}

impl ExternalFile {
    /// The path as the author's machine had it. It may be a bare name.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// What the file is for, such as `Bitmap`, `XRef` or `RenderOutput`, if the scene says.
    pub fn kind(&self) -> Option<&str> {
        self.kind.as_deref()
    }
}

/// The table of external files that scenes have from 3ds Max 2010 on.
#[derive(Default)]
pub(crate) struct Assets {
    files: Vec<ExternalFile>,
    by_id: HashMap<AssetId, usize>,
    /// The records before the damage are kept.
    pub(crate) damage: Option<Damage>,
}

impl Assets {
    pub(super) fn read(container: &mut Container<'_>, budget: &Budget) -> Result<Self, Error> {
        let mut assets = Self::default();
        for (name, further_strings) in STREAMS {
            let stream = container.stream(name, budget)?.unwrap_or_default();
            budget.owe(2 * stream.len());
            let mut records = Cursor::new(&stream);
            while !records.is_empty() && assets.damage.is_none() {
                budget.spend(RECORD_BYTES, || "the table of external files".into())?;
                assets.damage = assets.read_record(&mut records, further_strings).err();
            }
        }
        Ok(assets)
    }

    /// Each file once: those of the table, then those of `bitmaps`, then any that only the
    /// file's description lists.
    pub(crate) fn list(&self, bitmaps: Vec<String>, described: Vec<String>) -> Vec<ExternalFile> {
        let bitmaps = bitmaps.into_iter().map(|path| ExternalFile {
            kind: Some("Bitmap".into()),
            path,
        });
        let mut paths = HashSet::new();
        let files = self.files.iter().cloned().chain(bitmaps);
        let mut files: Vec<_> = files
            .filter(|file| !file.path.is_empty() && paths.insert(file.path.clone()))
            .collect();

        // The description has names in lower case, and in some releases words that are no files.
        let mut names: HashSet<_> = files.iter().map(|file| file_name(&file.path)).collect();
        let described = described
            .into_iter()
            .filter(|path| path.contains('.') && names.insert(file_name(path)));
        files.extend(described.map(|path| ExternalFile { kind: None, path }));
        files
    }

    /// The first file that the parameters of a block name.
    pub(crate) fn first_in(
        &self,
        block: Object<'_>,
        budget: &Budget,
    ) -> Result<Option<String>, Damage> {
        budget.owe(block.chunk_count());
        self.path(block.chunk().child(FILE_ASSET), None, budget)
    }

    /// The file that the SDK's `BitmapInfo` names, by an id or, in older files, by its path.
    pub(crate) fn of_bitmap_info(
        &self,
        info: Chunk<'_>,
        budget: &Budget,
    ) -> Result<Option<String>, Damage> {
        self.path(info.child(BITMAP_ASSET), info.child(BITMAP_PATH), budget)
    }

    /// `asset` holds an id from the table. Older files have the path as `text`.
    pub(super) fn path(
        &self,
        asset: Option<Chunk<'_>>,
        text: Option<Chunk<'_>>,
        budget: &Budget,
    ) -> Result<Option<String>, Damage> {
        let path = match asset.and_then(|asset| asset.child(ASSET_ID)) {
            Some(id) => match id.cursor().bytes()? {
                NO_ASSET => String::new(),
                id => {
                    let missing = || Damage::new("the table of external files lacks its file");
                    self.files[*self.by_id.get(&id).ok_or_else(missing)?]
                        .path
                        .clone()
                }
            },
            None => text.map(Chunk::text).unwrap_or_default(),
        };
        budget.owe(2 * path.len());
        Ok(Some(path).filter(|path| !path.is_empty()))
    }

    fn read_record(
        &mut self,
        records: &mut Cursor<'_>,
        further_strings: usize,
    ) -> Result<(), Damage> {
        let id = records.bytes()?;
        let (kind, path) = (string(records)?, string(records)?);
        for _ in 0..further_strings {
            string(records)?;
        }
        self.by_id.insert(id, self.files.len());
        self.files.push(ExternalFile {
            kind: Some(kind),
            path,
        });
        Ok(())
    }
}

/// The file that a Bitmap map shows, or the first in the parameters of another map, if any.
pub(crate) fn bitmap_path(
    bitmap: Object<'_>,
    assets: &Assets,
    budget: &Budget,
) -> Result<Option<String>, Damage> {
    if bitmap.key() != ClassKey::BITMAP {
        return (bitmap.slot(0)).map_or(Ok(None), |block| assets.first_in(block, budget));
    }
    let block = bitmap.slot(BITMAP_PARAMETER_SLOT);
    budget.owe(block.map_or(0, Object::chunk_count));
    let info = block.and_then(|block| block.chunk().child(BITMAP_INFO));
    info.map_or(Ok(None), |info| assets.of_bitmap_info(info, budget))
}

fn string(cursor: &mut Cursor<'_>) -> Result<String, Damage> {
    let text = utf16(cursor.array::<2>()?.as_flattened());
    let _terminator = cursor.u16()?;
    Ok(text)
}

fn file_name(path: &str) -> String {
    path.rsplit(['\\', '/'])
        .next()
        .unwrap_or(path)
        .to_lowercase()
}
