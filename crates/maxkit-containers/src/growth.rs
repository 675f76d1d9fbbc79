/// How far an [`Array`](crate::Array) grows when it runs out of room.
///
/// A policy gives a *step* for a number of elements. The step is never less than the array's
/// [grow length](crate::Array::grow_length).
///
/// - Adding elements that do not fit raises the capacity by the step of the old capacity, or to
///   the new length if that is more.
/// - [`resize`](crate::Array::resize) to a length that does not fit reserves that length plus its
///   step.
///
/// ```
/// use maxkit_containers::{Array, Growth};
///
/// let mut bytes = Array::filled(1_000_000, 0u8);
/// bytes.set_growth(Growth::Capped);
/// bytes.push(1);
/// assert_eq!(bytes.capacity(), 1_000_000 + 65_536);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Growth {
    /// The step is half the number of elements, so appending takes amortised constant time.
    #[default]
    Geometric,
    /// The step is half the number of elements but at most 64 KiB, as in older SDKs.
    ///
    /// This bounds the spare capacity. The price is a reallocation for every 64 KiB appended, each
    /// of which may copy the whole array: appending *n* elements takes O(*n*²) time.
    Capped,
}

const STEP_CAP_BYTES: usize = 64 * 1024;

/// All that decides an array's next capacity.
#[derive(Clone, Copy)]
pub(crate) struct GrowthRule {
    pub(crate) policy: Growth,
    pub(crate) grow_length: usize,
}

impl GrowthRule {
    pub(crate) const DEFAULT: Self = Self {
        policy: Growth::Geometric,
        grow_length: 8,
    };

    /// `count` elements plus their step.
    pub(crate) fn step_beyond<T>(self, count: usize) -> usize {
        let step = match self.policy {
            Growth::Geometric => count / 2,
            Growth::Capped => (count / 2).min(STEP_CAP_BYTES / size_of::<T>().max(1)),
        };
        count.saturating_add(step.max(self.grow_length))
    }
}
