//! Showing that each object of a save loads, by loading it.

use crate::handle::AnyHandle;
use crate::model::{ChunkReader, Object};
use crate::payload::{ChunkWriter, Contents, Payload, PayloadError, Written};

/// An object larger than this that holds nothing but plain arrays is taken on trust: there is no
/// encoding that could go wrong, and reading it back would take twice its memory.
const MOST_PLAIN_BYTES: u64 = 16 << 20;

/// Gives the chunks that were just written to the object's class, and drops what it makes.
#[inline(always)]
pub(super) fn read_back(
    object: &dyn Object,
    out: &mut ChunkWriter<'_>,
) -> Result<(), PayloadError> {
    match out.sink.since_mark() {
        Some(bytes) => load(object, out.version, bytes, &mut out.contents),
        None => save_again_and_load(object, out),
    }
}

/// For an object whose bytes have left the buffer.
#[cold]
fn save_again_and_load(object: &dyn Object, out: &mut ChunkWriter<'_>) -> Result<(), PayloadError> {
    if out.sink.len_since_mark() > MOST_PLAIN_BYTES && !out.has_values {
        return Ok(());
    }
    let written = Written::by(out.version, |out| object.save(out))?;
    out.contents.chunks = written.chunks;
    load(object, out.version, &written.bytes, &mut out.contents)
}

#[inline(always)]
fn load(
    object: &dyn Object,
    version: u32,
    bytes: &[u8],
    contents: &mut Contents,
) -> Result<(), PayloadError> {
    let mut input = ChunkReader {
        payload: Payload::new(version, bytes, contents),
        changes: &[],
        object: AnyHandle::DANGLING,
        post_loads: None,
    };
    object.load_another(&mut input).or_else(explain)
}

#[cold]
fn explain(cause: PayloadError) -> Result<(), PayloadError> {
    match cause.is_missing_load() {
        true => Ok(()),
        false => Err(PayloadError::new(format!(
            "what it writes would not load: {cause}"
        ))),
    }
}
