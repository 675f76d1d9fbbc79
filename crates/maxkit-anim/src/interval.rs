use std::ops::{BitAnd, BitAndAssign};

use crate::time::Time;

/// The times from a start to an end, both included. Most often it says how long a value holds.
///
/// A result is valid while all of its inputs are, so start from [`FOREVER`](Self::FOREVER) and
/// intersect it with the validity of each. An interval that is too small is always safe.
///
/// ```
/// use maxkit_anim::{Interval, Time};
///
/// let seconds = |start, end| Interval::new(Time::from_seconds(start), Time::from_seconds(end));
/// let mut validity = Interval::FOREVER;
/// validity &= seconds(0.0, 2.0);
/// validity &= seconds(1.0, 5.0);
/// assert_eq!(validity, seconds(1.0, 2.0));
/// assert_eq!(validity & seconds(3.0, 4.0), Interval::NEVER);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(from = "Option<(Time, Time)>", into = "Option<(Time, Time)>")
)]
pub struct Interval {
    start: Time,
    end: Time,
}

impl Interval {
    /// Every time.
    pub const FOREVER: Self = Self {
        start: Time::MIN,
        end: Time::MAX,
    };
    /// No time. It is the only empty interval, and the default.
    pub const NEVER: Self = Self {
        start: Time::MAX,
        end: Time::MIN,
    };

    /// The times between two ends, which may come in either order.
    #[inline]
    pub fn new(start: Time, end: Time) -> Self {
        Self {
            start: earlier(start, end),
            end: later(start, end),
        }
    }

    /// One time alone: the validity of something that is moving.
    #[doc(alias = "SetInstant")]
    #[inline]
    pub const fn instant(time: Time) -> Self {
        Self {
            start: time,
            end: time,
        }
    }

    /// The first time. For [`NEVER`](Self::NEVER) it is [`Time::MAX`].
    #[inline]
    pub const fn start(self) -> Time {
        self.start
    }

    /// The last time. For [`NEVER`](Self::NEVER) it is [`Time::MIN`].
    #[inline]
    pub const fn end(self) -> Time {
        self.end
    }

    /// The span from the start to the end, which is zero for an instant and for
    /// [`NEVER`](Self::NEVER). The SDK's `Duration` counts both ends, and is one tick more.
    pub fn duration(self) -> Time {
        later(self.end - self.start, Time::ZERO)
    }

    /// Whether this is [`NEVER`](Self::NEVER).
    #[doc(alias = "Empty")]
    #[inline]
    pub fn is_empty(self) -> bool {
        self.start > self.end
    }

    /// Whether `time` is one of its times.
    #[doc(alias = "InInterval")]
    #[inline]
    pub fn contains(self, time: Time) -> bool {
        self.start <= time && time <= self.end
    }

    /// The times that both have. The operator `&` does the same.
    #[inline]
    #[must_use]
    pub fn intersection(self, other: Self) -> Self {
        let both = Self {
            start: later(self.start, other.start),
            end: earlier(self.end, other.end),
        };
        if both.is_empty() { Self::NEVER } else { both }
    }

    /// The smallest interval that holds both, and so any gap between them.
    #[inline]
    #[must_use]
    pub fn hull(self, other: Self) -> Self {
        Self {
            start: earlier(self.start, other.start),
            end: later(self.end, other.end),
        }
    }
}

#[inline]
fn earlier(a: Time, b: Time) -> Time {
    if a < b { a } else { b }
}

#[inline]
fn later(a: Time, b: Time) -> Time {
    if a > b { a } else { b }
}

impl Default for Interval {
    fn default() -> Self {
        Self::NEVER
    }
}

impl BitAnd for Interval {
    type Output = Self;
    #[inline]
    fn bitand(self, other: Self) -> Self {
        self.intersection(other)
    }
}

impl BitAndAssign for Interval {
    #[inline]
    fn bitand_assign(&mut self, other: Self) {
        *self = self.intersection(other);
    }
}

/// `None` gives [`Interval::NEVER`].
impl From<Option<(Time, Time)>> for Interval {
    fn from(ends: Option<(Time, Time)>) -> Self {
        ends.map_or(Self::NEVER, |(start, end)| Self::new(start, end))
    }
}

/// The start and the end, unless the interval is empty.
impl From<Interval> for Option<(Time, Time)> {
    fn from(interval: Interval) -> Self {
        (!interval.is_empty()).then_some((interval.start, interval.end))
    }
}
