use std::hint::black_box;
use std::time::{Duration, Instant};

use super::heap::{HeapUse, heap_use};

/// One side of a row, made by [`job`], [`job_with_setup`] or [`job_in_place`].
///
/// Outputs pass through `black_box`. Inputs that the closure captures should too, or the compiler
/// may hoist the work out of the loop.
pub trait Job {
    /// What the work computes, for the check against the other side.
    type Output;

    /// Does the work once and returns the result.
    fn output(&mut self) -> Self::Output;

    /// The time that doing the work `iterations` times takes.
    fn time(&mut self, iterations: u64) -> Duration;

    /// What doing the work once adds to the heap.
    fn heap(&mut self) -> HeapUse;
}

/// Work that needs no setup. Dropping its output is part of the time.
pub fn job<O>(work: impl FnMut() -> O) -> impl Job<Output = O> {
    Plain(work)
}

/// Work on a fresh input each time. Neither `setup` nor dropping the output is part of the time,
/// so return whatever is costly to drop. Each call is timed alone: it should take microseconds.
pub fn job_with_setup<I, O>(
    setup: impl FnMut() -> I,
    work: impl FnMut(I) -> O,
) -> impl Job<Output = O> {
    WithSetup { setup, work }
}

/// Work that writes into the same `state` each time, such as an output buffer. The check sees the
/// state after the first call.
pub fn job_in_place<S: Clone>(state: S, work: impl FnMut(&mut S)) -> impl Job<Output = S> {
    InPlace { state, work }
}

struct Plain<W>(W);

impl<O, W: FnMut() -> O> Job for Plain<W> {
    type Output = O;

    fn output(&mut self) -> O {
        (self.0)()
    }

    fn time(&mut self, iterations: u64) -> Duration {
        time_loop(iterations, &mut self.0)
    }

    fn heap(&mut self) -> HeapUse {
        heap_use(&mut self.0)
    }
}

struct WithSetup<S, W> {
    setup: S,
    work: W,
}

impl<I, O, S: FnMut() -> I, W: FnMut(I) -> O> Job for WithSetup<S, W> {
    type Output = O;

    fn output(&mut self) -> O {
        (self.work)((self.setup)())
    }

    #[inline(never)]
    fn time(&mut self, iterations: u64) -> Duration {
        let mut total = Duration::ZERO;
        for _ in 0..iterations {
            let input = (self.setup)();
            let start = Instant::now();
            let _output = black_box((self.work)(black_box(input)));
            total += start.elapsed();
        }
        total
    }

    fn heap(&mut self) -> HeapUse {
        let input = (self.setup)();
        heap_use(|| (self.work)(input))
    }
}

struct InPlace<S, W> {
    state: S,
    work: W,
}

impl<S: Clone, W: FnMut(&mut S)> Job for InPlace<S, W> {
    type Output = S;

    fn output(&mut self) -> S {
        (self.work)(&mut self.state);
        self.state.clone()
    }

    fn time(&mut self, iterations: u64) -> Duration {
        time_loop(iterations, || (self.work)(black_box(&mut self.state)))
    }

    fn heap(&mut self) -> HeapUse {
        heap_use(|| (self.work)(&mut self.state))
    }
}

#[inline(never)]
fn time_loop<O>(iterations: u64, mut work: impl FnMut() -> O) -> Duration {
    let start = Instant::now();
    for _ in 0..iterations {
        black_box(work());
    }
    start.elapsed()
}
