//! Writing chunks, and finding them again.

use std::fmt;

use bytemuck::Pod;
use maxkit_containers::Tab;
use serde::{Deserialize, Serialize};

use super::decode::decode;
use super::encode::encode;
use super::error::PayloadError;
use crate::handle::AnyHandle;
use crate::link::{BatchPosition, RawLink};
use crate::wire::Sink;

/// Names a chunk of an object's data. Each class chooses its own tags.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Tag(pub u32);

/// Takes one object's data in [`Class::save`](crate::Class::save), as tagged chunks.
///
/// ```
/// # use maxkit_refgraph::*;
/// #[derive(Clone)]
/// struct Cloud {
///     name: String,
///     points: Vec<[f32; 3]>,
/// }
///
/// impl Class for Cloud {
///     const ID: ClassId = ClassId(0x71c4_0a9e, 0x2b58_e6f3);
///     const NAME: &str = "Cloud";
///
///     fn save(&self, out: &mut ChunkWriter) -> Result<(), PayloadError> {
///         out.value(Tag(0), &self.name)?;
///         out.array(Tag(1), &self.points)
///     }
///     fn load(input: &mut ChunkReader) -> Result<Self, PayloadError> {
///         Ok(Cloud { name: input.value(Tag(0))?, points: input.array(Tag(1))?.into() })
///     }
/// }
/// ```
#[doc(alias = "ISave")]
pub struct ChunkWriter<'a> {
    pub(crate) sink: Sink<'a>,
    pub(crate) version: u32,
    /// The handles in the chunks so far, which hold indices into this list.
    pub(crate) handles: Vec<AnyHandle>,
    pub(crate) tally: Tally,
    encoded: Vec<u8>,
}

/// What one object has written.
#[derive(Default)]
pub(crate) struct Tally {
    pub(crate) chunks: usize,
    pub(crate) has_values: bool,
}

/// An object's chunks and handles, apart from any file.
#[derive(PartialEq)]
pub(crate) struct Written {
    pub(crate) chunks: Vec<u8>,
    handles: Vec<AnyHandle>,
}

impl Written {
    pub(crate) fn by(
        version: u32,
        save: impl FnOnce(&mut ChunkWriter<'_>) -> Result<(), PayloadError>,
    ) -> Result<Self, PayloadError> {
        let mut chunks = Vec::new();
        let mut out = ChunkWriter::new(Sink::new(&mut chunks));
        out.version = version;
        save(&mut out)?;
        out.sink.flush();
        let handles = out.handles;
        Ok(Self { chunks, handles })
    }
}

impl<'a> ChunkWriter<'a> {
    pub(crate) fn new(sink: Sink<'a>) -> Self {
        Self {
            sink,
            version: 0,
            handles: Vec::new(),
            tally: Tally::default(),
            encoded: Vec::new(),
        }
    }

    /// The version of the class that is being written: [`Class::VERSION`](crate::Class::VERSION),
    /// unless [another was set](crate::ReferenceSaveManager::set_class_version) for this save.
    pub fn version(&self) -> u32 {
        self.version
    }

    /// Writes a serde value, with any [handles](crate::Handle) in it, as one chunk.
    ///
    /// Fields are stored by position, so a change to the type needs a new class version or a new
    /// tag. Serde's `flatten`, `untagged` and `tag` need a self-describing format and do not load,
    /// so a save that meets one fails.
    ///
    /// # Errors
    /// If the value refuses, skips a field, has a sequence of unknown length, nests deeper than
    /// 256 levels, or has more than 256 elements plus two for each byte.
    #[inline]
    pub fn value<T: Serialize + ?Sized>(
        &mut self,
        tag: Tag,
        value: &T,
    ) -> Result<(), PayloadError> {
        encode(value, &mut self.encoded, &mut self.handles).map_err(|why| chunk_error(tag, why))?;
        write_chunk(&mut self.sink, tag, &self.encoded);
        self.tally.chunks += 1;
        self.tally.has_values = true;
        Ok(())
    }

    /// Writes bytes as one chunk, for [`ChunkReader::bytes`](crate::ChunkReader::bytes) to borrow.
    ///
    /// # Errors
    /// None today: a failure of the output is reported by the save.
    pub fn bytes(&mut self, tag: Tag, bytes: &[u8]) -> Result<(), PayloadError> {
        self.array(tag, bytes)
    }

    /// Writes an array of plain data as one chunk, without encoding or copying it.
    ///
    /// # Errors
    /// If `T` has no size, or the machine is big-endian and `T` is wider than a byte.
    pub fn array<T: Pod>(&mut self, tag: Tag, items: &[T]) -> Result<(), PayloadError> {
        check_layout::<T>(tag)?;
        write_chunk(&mut self.sink, tag, bytemuck::cast_slice(items));
        self.tally.chunks += 1;
        Ok(())
    }
}

#[inline]
fn write_chunk(sink: &mut Sink<'_>, tag: Tag, bytes: &[u8]) {
    sink.number(u64::from(tag.0) + 1);
    sink.counted(bytes);
}

fn check_layout<T>(tag: Tag) -> Result<(), PayloadError> {
    match size_of::<T>() {
        0 => Err(chunk_error(tag, "an array's elements must have a size")),
        2.. if cfg!(target_endian = "big") => {
            Err(chunk_error(tag, "arrays need a little-endian machine"))
        }
        _ => Ok(()),
    }
}

#[cold]
fn chunk_error(tag: Tag, why: impl fmt::Display) -> PayloadError {
    PayloadError::new(format!("chunk {}: {why}", tag.0))
}

impl fmt::Debug for ChunkWriter<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ChunkWriter")
            .field("version", &self.version)
            .finish_non_exhaustive()
    }
}

/// One object as a file has it.
#[derive(Default)]
pub(crate) struct Payload<'a> {
    pub(crate) version: u32,
    pub(crate) slots: [Vec<RawLink<BatchPosition>>; 2],
    /// Sorted by tag; those of one tag in the file's order.
    pub(crate) chunks: Vec<Chunk<'a>>,
    pub(crate) handles: Vec<AnyHandle>,
}

pub(crate) struct Chunk<'a> {
    pub(crate) tag: Tag,
    /// `None` once it has been read.
    pub(crate) bytes: Option<&'a [u8]>,
}

impl<'a> Payload<'a> {
    #[inline]
    pub(crate) fn next_unread(&self, tag: Tag) -> Option<usize> {
        let position = self
            .chunks
            .partition_point(|chunk| (chunk.tag, chunk.bytes.is_some()) < (tag, true));
        (self.chunks.get(position)?.tag == tag).then_some(position)
    }

    #[inline]
    pub(crate) fn take(&mut self, tag: Tag) -> Result<&'a [u8], PayloadError> {
        let bytes = self
            .next_unread(tag)
            .and_then(|position| self.chunks[position].bytes.take());
        bytes.ok_or_else(|| chunk_error(tag, "it is missing"))
    }

    #[inline]
    pub(crate) fn value<T: Deserialize<'a>>(&mut self, tag: Tag) -> Result<T, PayloadError> {
        decode(self.take(tag)?, &self.handles).map_err(|why| chunk_error(tag, why))
    }

    pub(crate) fn array<T: Pod>(&mut self, tag: Tag) -> Result<Tab<T>, PayloadError> {
        check_layout::<T>(tag)?;
        Tab::from_bytes(self.take(tag)?).map_err(|why| chunk_error(tag, why))
    }
}
