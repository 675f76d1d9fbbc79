//! Memory for large arrays. Linux hands out pages of 2 MiB several times as fast as those of 4 KiB,
//! but usually only to those who ask.

use std::ops::{Deref, DerefMut};

#[cfg(target_os = "linux")]
type Memory = memmap2::MmapMut;
#[cfg(not(target_os = "linux"))]
type Memory = Box<[u8]>;

/// Bytes that start at the start of a page.
#[derive(Debug)]
pub struct HugePages(Memory);

impl HugePages {
    /// That many zeros, or `None` if ordinary memory is as good or is all there is.
    #[cfg(target_os = "linux")]
    pub fn zeroed(bytes: u64) -> Option<Self> {
        const LEAST_BYTES: usize = 4 << 20;
        let bytes = usize::try_from(bytes)
            .ok()
            .filter(|&it| it >= LEAST_BYTES)?;
        let memory = Memory::map_anon(bytes).ok()?;
        memory.advise(memmap2::Advice::HugePage).ok()?;
        Some(Self(memory))
    }

    /// `None`, since this system has only ordinary memory.
    #[cfg(not(target_os = "linux"))]
    pub fn zeroed(_bytes: u64) -> Option<Self> {
        None
    }
}

impl Deref for HugePages {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        &self.0
    }
}

impl DerefMut for HugePages {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u8] {
        &mut self.0
    }
}
