use std::alloc::System;

use peakmem_alloc::{PeakMemAlloc, PeakMemAllocTrait};
use stats_alloc::{INSTRUMENTED_SYSTEM, Region, StatsAlloc};

/// The type of [`COUNTING`].
pub type Counting = PeakMemAlloc<&'static StatsAlloc<System>>;

/// The system's allocator, with counts. It keeps `realloc`, so growing a table costs what it does
/// in any program.
pub static COUNTING: Counting = PeakMemAlloc::new(&INSTRUMENTED_SYSTEM);

/// What some work added to the heap, on all threads, in bytes.
#[derive(Clone, Copy, Debug)]
pub struct HeapUse {
    /// The most at any moment.
    pub peak: usize,
    /// What was left at the end, with the work's output still alive.
    pub retained: usize,
}

/// Runs `work` and counts its heap bytes. Rows get this through [`Measure`](crate::Measure).
///
/// # Panics
/// Unless the program's global allocator is [`COUNTING`], as that of `counted` is.
pub fn heap_use<O>(work: impl FnOnce() -> O) -> HeapUse {
    assert!(
        INSTRUMENTED_SYSTEM.stats().allocations > 0,
        "heap bytes can be counted only under the counting allocator"
    );
    let region = Region::new(&INSTRUMENTED_SYSTEM);
    COUNTING.reset_peak_memory();
    let _output = std::hint::black_box(work());
    let change = region.change();
    HeapUse {
        peak: COUNTING.get_peak_memory(),
        retained: change
            .bytes_allocated
            .saturating_sub(change.bytes_deallocated),
    }
}
