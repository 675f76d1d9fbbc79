use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Add, Neg, Sub};

use crate::frame_rate::FrameRate;

/// A moment, or the span between two. Zero is frame 0, and earlier times are negative.
///
/// It counts seconds in an `f64`, so it holds every glTF key time exactly, and every tick of
/// 3ds Max comes back as the same tick. Arithmetic stops at [`MIN`](Self::MIN) and
/// [`MAX`](Self::MAX).
///
/// ```
/// use maxkit_anim::{FrameRate, Time};
///
/// let time = Time::from_frame(15.0, FrameRate::NTSC);
/// assert_eq!(time, Time::from_seconds(0.5));
/// assert_eq!(time.ticks(), 2400);
/// ```
#[doc(alias = "TimeValue")]
#[derive(Clone, Copy, Default, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(from = "Seconds", into = "Seconds")
)]
pub struct Time(f64);

impl Time {
    /// Frame 0, which is also the default.
    pub const ZERO: Self = Self(0.0);
    /// Earlier than any other time.
    #[doc(alias = "TIME_NegInfinity")]
    pub const MIN: Self = Self(f64::MIN);
    /// Later than any other time.
    #[doc(alias = "TIME_PosInfinity")]
    pub const MAX: Self = Self(f64::MAX);
    /// How many of the SDK's ticks make a second, at any frame rate.
    #[doc(alias = "TIME_TICKSPERSEC")]
    pub const TICKS_PER_SECOND: i32 = 4800;

    /// The time so many seconds after frame 0. NaN gives [`MIN`](Self::MIN), which is not
    /// [finite](Self::is_finite).
    #[doc(alias = "SecToTicks")]
    #[inline]
    pub const fn from_seconds(seconds: f64) -> Self {
        // Adding zero turns -0 into 0, so that equal times have equal bits.
        Self(seconds.max(f64::MIN).min(f64::MAX) + 0.0)
    }

    /// The time of one of the SDK's ticks. The ends of `i32` give [`MIN`](Self::MIN) and
    /// [`MAX`](Self::MAX), which is what they mean there.
    #[inline]
    pub const fn from_ticks(ticks: i32) -> Self {
        match ticks {
            i32::MIN => Self::MIN,
            i32::MAX => Self::MAX,
            _ => Self(ticks as f64 / Self::TICKS_PER_SECOND as f64),
        }
    }

    /// The time of a frame, which may be a fraction.
    #[inline]
    pub const fn from_frame(frame: f64, rate: FrameRate) -> Self {
        Self::from_seconds(frame / rate.per_second())
    }

    /// The seconds since frame 0.
    #[doc(alias = "TicksToSec")]
    #[inline]
    pub const fn seconds(self) -> f64 {
        self.0
    }

    /// The nearest of the SDK's ticks, which end about 124 hours either side of frame 0.
    pub fn ticks(self) -> i32 {
        (self.0 * f64::from(Self::TICKS_PER_SECOND)).round() as i32
    }

    /// The frame, with its fraction.
    pub const fn frame(self, rate: FrameRate) -> f64 {
        self.0 * rate.per_second()
    }

    /// Whether a key can have this time: its seconds are finite even as an `f32`.
    #[inline]
    pub const fn is_finite(self) -> bool {
        (self.0 as f32).is_finite()
    }

    /// The latest time before this one.
    #[inline]
    pub(crate) const fn just_before(self) -> Self {
        Self::from_seconds(self.0.next_down())
    }
}

// A time is never NaN.
impl Eq for Time {}

impl Ord for Time {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.total_cmp(&other.0)
    }
}

/// The operators compare the seconds directly, which takes one instruction.
impl PartialOrd for Time {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }

    #[inline]
    fn lt(&self, other: &Self) -> bool {
        self.0 < other.0
    }

    #[inline]
    fn le(&self, other: &Self) -> bool {
        self.0 <= other.0
    }

    #[inline]
    fn gt(&self, other: &Self) -> bool {
        self.0 > other.0
    }

    #[inline]
    fn ge(&self, other: &Self) -> bool {
        self.0 >= other.0
    }
}

impl Hash for Time {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.to_bits().hash(state);
    }
}

impl Add for Time {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self::from_seconds(self.0 + other.0)
    }
}

impl Sub for Time {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::from_seconds(self.0 - other.0)
    }
}

impl Neg for Time {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self::from_seconds(-self.0)
    }
}

/// Shows the seconds, as in `1.5 s`.
impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let seconds = match *self {
            Self::MIN => f64::NEG_INFINITY,
            Self::MAX => f64::INFINITY,
            Self(seconds) => seconds,
        };
        fmt::Display::fmt(&seconds, f)?;
        f.write_str(" s")
    }
}

impl fmt::Debug for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(feature = "serde")]
#[derive(serde::Serialize, serde::Deserialize)]
#[serde(transparent)]
struct Seconds(f64);

#[cfg(feature = "serde")]
impl From<Seconds> for Time {
    fn from(seconds: Seconds) -> Self {
        Self::from_seconds(seconds.0)
    }
}

#[cfg(feature = "serde")]
impl From<Time> for Seconds {
    fn from(time: Time) -> Self {
        Self(time.0)
    }
}
