//! Memory for a large file. Linux hands out pages of 2 MiB several times as fast as those of 4 KiB,
//! but usually only to those who ask.

/// That many zeros, or `None` if ordinary memory is as good or is all there is.
#[cfg(target_os = "linux")]
pub(crate) fn allocate(bytes: u64) -> Option<memmap2::MmapMut> {
    const LEAST_BYTES: usize = 4 << 20;
    let bytes = usize::try_from(bytes)
        .ok()
        .filter(|&it| it >= LEAST_BYTES)?;
    let memory = memmap2::MmapMut::map_anon(bytes).ok()?;
    memory.advise(memmap2::Advice::HugePage).ok()?;
    Some(memory)
}

#[cfg(not(target_os = "linux"))]
pub(crate) fn allocate(_bytes: u64) -> Option<Box<[u8]>> {
    None
}
