//! Rust ends the process when a small allocation fails, so long work looks ahead.

use std::hint::black_box;

use crate::error::{Error, ErrorKind};

/// More than is allocated between two reports, in small pieces. It is also more than the 32 MiB
/// up to which freeing a block changes how glibc allocates.
const HEADROOM: u64 = 48 << 20;

/// Whether the system would grant so many more bytes. None of them is touched.
pub(crate) fn has_room(bytes: u64) -> bool {
    // WebAssembly would never give them back.
    cfg!(target_family = "wasm")
        || usize::try_from(bytes).is_ok_and(|bytes| {
            let mut block = Vec::<u8>::new();
            let is_granted = block.try_reserve_exact(bytes).is_ok();
            black_box(block);
            is_granted
        })
}

pub(crate) fn check_headroom() -> Result<(), Error> {
    let cause = "the model needs more memory than the system gives";
    match has_room(HEADROOM) {
        true => Ok(()),
        false => Err(Error::new(ErrorKind::Limit, cause)),
    }
}
