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
        // Most long tracks were sampled at a frame rate, and then this guess is right.
        let guess = (time.seconds() - self.first.seconds()) * self.segments_per_second;
        let guess = (guess as u32 as usize).min(keys.len() - 2);
        if keys[guess].time <= time && time < keys[guess + 1].time {
            guess
        } else {
            keys.partition_point(|key| key.time <= time) - 1
        }
    }
}
