use peak_alloc::PeakAlloc;

/// What some work added to the heap, on all threads, in bytes.
#[derive(Clone, Copy, Debug)]
pub struct HeapUse {
    /// The most at any moment. A reallocation counts as the old and the new buffer together.
    pub peak: usize,
    /// What was left at the end, with the work's output still alive.
    pub retained: usize,
}

/// Runs `work` and counts its heap bytes. Rows get this through [`Measure`](crate::Measure).
///
/// # Panics
/// Unless the program's global allocator is `PeakAlloc`, as that of `counted` is.
pub fn heap_use<O>(work: impl FnOnce() -> O) -> HeapUse {
    let before = PeakAlloc.current_usage();
    assert!(
        before > 0,
        "heap bytes can be counted only under the counting allocator"
    );
    PeakAlloc.reset_peak_usage();
    let _output = std::hint::black_box(work());
    HeapUse {
        peak: PeakAlloc.peak_usage().saturating_sub(before),
        retained: PeakAlloc.current_usage().saturating_sub(before),
    }
}
