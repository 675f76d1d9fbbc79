//! Writing chunks.

use std::{fmt, io};

use bytemuck::Pod;
use serde::Serialize;

use super::contents::{Chunk, Contents};
use super::encode::encode;
use super::error::PayloadError;
use super::tag::{Tag, check_layout, chunk_error};
use crate::handle::AnyHandle;
use crate::wire::Sink;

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
    /// What the present object has written.
    pub(crate) contents: Contents,
    pub(crate) has_values: bool,
}

/// An object's chunks and handles, apart from any file.
pub(crate) struct Written {
    pub(crate) bytes: Vec<u8>,
    pub(crate) chunks: Vec<Chunk>,
    handles: Vec<AnyHandle>,
}

impl Written {
    pub(crate) fn by(
        version: u32,
        save: impl FnOnce(&mut ChunkWriter<'_>) -> Result<(), PayloadError>,
    ) -> Result<Self, PayloadError> {
        let mut nowhere = io::sink();
        let mut out = ChunkWriter::new(Sink::keeping_all(&mut nowhere));
        out.start_object(version);
        save(&mut out)?;
        let Contents {
            chunks, handles, ..
        } = out.contents;
        Ok(Self {
            bytes: out.sink.into_buffer(),
            chunks,
            handles,
        })
    }
}

impl PartialEq for Written {
    fn eq(&self, other: &Self) -> bool {
        self.bytes == other.bytes && self.handles == other.handles
    }
}

impl<'a> ChunkWriter<'a> {
    pub(crate) fn new(sink: Sink<'a>) -> Self {
        Self {
            sink,
            version: 0,
            contents: Contents::default(),
            has_values: false,
        }
    }

    #[inline]
    pub(crate) fn start_object(&mut self, version: u32) {
        (self.version, self.has_values) = (version, false);
        self.contents.chunks.clear();
        self.contents.handles.clear();
        self.sink.set_mark();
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
        let handles = &mut self.contents.handles;
        let written = self
            .sink
            .labelled(u64::from(tag.0) + 1, |bytes| encode(value, bytes, handles));
        let len = written.map_err(|why| chunk_error(tag, why))?;
        self.has_values = true;
        self.list(tag, len);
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
        self.sink.number(u64::from(tag.0) + 1);
        self.sink.counted(bytemuck::cast_slice(items));
        self.list(tag, size_of_val(items));
        Ok(())
    }

    #[inline]
    fn list(&mut self, tag: Tag, len: usize) {
        let end = self.sink.len_since_mark() as usize;
        self.contents.chunks.push(Chunk::new(tag, end, len));
    }
}

impl fmt::Debug for ChunkWriter<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ChunkWriter")
            .field("version", &self.version)
            .finish_non_exhaustive()
    }
}
