use crate::key::Key;
use crate::time::Time;

/// What a search needs to know before it touches the keys, which are seldom in the CPU's cache.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Span {
    pub(super) first: Time,
    pub(super) last: Time,
    segments_per_second: f64,
}

impl Span {
    pub(super) fn of<T: Copy, S>(keys: &[Key<T, S>]) -> Self {
        let segments = keys.len() - 1;
        let (first, last) = (&keys[0], &keys[segments]);
        Self {
            first: first.time,
            last: last.time,
            segments_per_second: segments as f64 / first.seconds_to(last).max(f64::MIN_POSITIVE),
        }
    }

    /// The last key that is not after `time`, which is from the first key to before the last.
    #[inline]
    pub(super) fn segment<T, S>(&self, keys: &[Key<T, S>], time: Time) -> usize {
        let guess = self.guess(keys, time);
        // Keys at uneven times put the guess off by one at random, so this must not branch.
        let near = guess + usize::from(keys[guess + 1].time <= time)
            - usize::from(time < keys[guess].time);
        if keys[near].time <= time && time < keys[near + 1].time {
            near
        } else {
            keys.partition_point(|key| key.time <= time) - 1
        }
    }

    /// Asks the processor for the memory that [`segment`](Self::segment) is likely to read.
    #[inline(always)]
    pub(super) fn prefetch<K>(&self, keys: &[K], time: Time) {
        let likely = keys.as_ptr().wrapping_add(self.guess(keys, time));
        prefetch(likely);
        prefetch(likely.wrapping_add(3).wrapping_byte_sub(1));
    }

    /// Most long tracks were sampled at a frame rate, and then this is the right segment.
    #[inline(always)]
    fn guess<K>(&self, keys: &[K], time: Time) -> usize {
        let guess = (time.seconds() - self.first.seconds()) * self.segments_per_second;
        (guess as u32 as usize).min(keys.len().saturating_sub(2))
    }
}

#[cfg(target_arch = "x86_64")]
#[inline(always)]
fn prefetch<K>(key: *const K) {
    if let Some(sse) = pulp::core_arch::x86::Sse::try_new() {
        sse._mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(key.cast());
    }
}

#[cfg(not(target_arch = "x86_64"))]
fn prefetch<K>(_: *const K) {}
