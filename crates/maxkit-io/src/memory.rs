//! Rust ends the process when a small allocation fails, so long work looks ahead.

use std::hint::black_box;

use maxkit_mesh::huge_pages::HugePages;

use crate::error::{Error, ErrorKind};

/// More than is allocated between two reports, in small pieces.
const HEADROOM: u64 = 48 << 20;

/// Whether so many more bytes can be had. None of them is touched. Only Linux is asked.
pub(crate) fn has_room(bytes: u64) -> bool {
    let allocator_has_room = || {
        let mut block = Vec::<u8>::new();
        let outcome = usize::try_from(bytes).map(|bytes| block.try_reserve_exact(bytes));
        black_box(block);
        matches!(outcome, Ok(Ok(())))
    };
    // The system comes first, so that an allocator that counts does not see what nobody uses.
    !cfg!(target_os = "linux") || HugePages::zeroed(bytes).is_some() || allocator_has_room()
}

pub(crate) fn check_headroom() -> Result<(), Error> {
    let cause = "the model needs more memory than the system gives";
    match has_room(HEADROOM) {
        true => Ok(()),
        false => Err(Error::new(ErrorKind::Limit, cause)),
    }
}
