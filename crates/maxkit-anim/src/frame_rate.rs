/// How many frames make a second. It numbers frames, and never moves a key.
#[doc(alias("GetFrameRate", "GetTicksPerFrame"))]
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(transparent))]
pub struct FrameRate(f64);

impl FrameRate {
    /// 24 frames a second.
    pub const FILM: Self = Self(24.0);
    /// 25 frames a second.
    pub const PAL: Self = Self(25.0);
    /// 30 frames a second, as 3ds Max counts NTSC. This is the default.
    pub const NTSC: Self = Self(30.0);

    /// A rate from 1 to 4,800 frames a second, or `None` for any other number.
    pub fn new(per_second: f64) -> Option<Self> {
        (1.0..=4800.0)
            .contains(&per_second)
            .then_some(Self(per_second))
    }

    /// The number of frames in a second.
    #[inline]
    pub const fn per_second(self) -> f64 {
        self.0
    }
}

impl Default for FrameRate {
    fn default() -> Self {
        Self::NTSC
    }
}

// A rate is never NaN.
impl Eq for FrameRate {}

#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for FrameRate {
    fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        use serde::de::{Error, Unexpected};

        let rate = f64::deserialize(from)?;
        let expected = &"1 to 4800 frames a second";
        Self::new(rate).ok_or_else(|| Error::invalid_value(Unexpected::Float(rate), expected))
    }
}
