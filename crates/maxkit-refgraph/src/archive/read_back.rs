//! Showing that each object of a save loads, by loading it.

use super::objects::list_chunks;
use crate::handle::AnyHandle;
use crate::link::{BatchPosition, RawLink, SlotList};
use crate::model::{ChunkReader, Object};
use crate::payload::{Chunk, ChunkWriter, Payload, PayloadError, Written};
use crate::wire::Source;

/// An object larger than this that holds nothing but plain arrays is taken on trust: there is no
/// encoding that could go wrong, and reading it back would take twice its memory.
const MOST_PLAIN_BYTES: u64 = 16 << 20;

/// The buffers of the check, kept from object to object.
#[derive(Default)]
pub(super) struct ReadBack {
    slots: [Vec<RawLink<BatchPosition>>; 2],
    chunks: Vec<Chunk<'static>>,
    handles: Vec<AnyHandle>,
}

impl ReadBack {
    /// One list of the object's slots, of which `load` sees only the kinds.
    #[inline]
    pub(super) fn slots_mut(&mut self, list: SlotList) -> &mut Vec<RawLink<BatchPosition>> {
        &mut self.slots[list as usize]
    }

    /// The object's handles, stale if a load would find them so.
    #[inline]
    pub(super) fn handles_mut(&mut self) -> &mut Vec<AnyHandle> {
        &mut self.handles
    }

    /// Gives the chunks that were just written to the object's class, and drops what it makes.
    #[inline]
    pub(super) fn check(
        &mut self,
        object: &dyn Object,
        out: &ChunkWriter<'_>,
    ) -> Result<(), PayloadError> {
        // Another version is meant for another program's `load`, which is not at hand.
        if out.version != object.declared().1 {
            return Ok(());
        }
        match out.sink.since_mark() {
            Ok(chunks) => self.load(object, chunks),
            Err(size) if size > MOST_PLAIN_BYTES && !out.tally.has_values => Ok(()),
            Err(_) => {
                let mut written = Written::by(out.version, |out| object.save(out))?;
                written.chunks.push(0);
                self.load(object, &written.chunks)
            }
        }
    }

    #[inline]
    fn load(&mut self, object: &dyn Object, bytes: &[u8]) -> Result<(), PayloadError> {
        let mut input = ChunkReader {
            payload: Payload {
                version: object.declared().1,
                slots: std::mem::take(&mut self.slots),
                chunks: std::mem::take(&mut self.chunks),
                handles: std::mem::take(&mut self.handles),
            },
            object: AnyHandle::DANGLING,
            post_loads: Vec::new(),
        };
        let listed = list_chunks(
            &mut Source { rest: bytes },
            &mut input.payload.chunks,
            usize::MAX,
        );
        listed.map_err(PayloadError::new)?;
        let loaded = object.load_another(&mut input);
        (self.slots, self.handles) = (input.payload.slots, input.payload.handles);
        // Collecting in place keeps the buffer while its items lose their lifetime.
        let unborrowed = |Chunk { tag, .. }| Chunk { tag, bytes: None };
        self.chunks = input.payload.chunks.into_iter().map(unborrowed).collect();
        match loaded {
            Err(cause) if !cause.is_missing_load() => Err(PayloadError::new(format!(
                "what it writes would not load: {cause}"
            ))),
            _ => Ok(()),
        }
    }
}
