//! What the numbers of a file's colours mean.

use maxkit_io::{Error, ErrorKind};

use crate::storage::{Budget, ChunkId, Chunks, Container};

const STREAM: &str = "Config";
const GAMMA: ChunkId = 0x2160;
const SWITCH: ChunkId = 0x0100;

/// With gamma correction switched off, 3ds Max shows a colour's numbers as they are, so they are
/// sRGB. Otherwise they are linear, as they are taken to be if the file does not say.
pub(super) fn is_off(container: &mut Container<'_>, budget: &Budget) -> Result<bool, Error> {
    let stream = match container.stream(STREAM, budget) {
        // Reading the time settings warns of a damaged stream.
        Err(error) if error.kind() == ErrorKind::Invalid => None,
        stream => stream?,
    };
    let stream = stream.unwrap_or_default();
    let gamma = Chunks::new(&stream).find(|chunk| chunk.id == GAMMA);
    Ok(gamma.and_then(|gamma| gamma.field(SWITCH).ok()?.i32().ok()) == Some(0))
}
