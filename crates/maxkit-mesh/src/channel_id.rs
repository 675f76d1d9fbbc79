use std::fmt;

/// The number of a map channel, from -2 to 99 as in 3ds Max.
///
/// ```
/// use maxkit_mesh::ChannelId;
///
/// assert_eq!(ChannelId::new(1), Some(ChannelId::TEXTURE));
/// assert_eq!(ChannelId::new(100), None);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ChannelId(i32);

impl ChannelId {
    /// Channel -2: vertex opacity, in the first component.
    #[doc(alias = "MAP_ALPHA")]
    pub const ALPHA: Self = Self(-2);
    /// Channel -1: vertex illumination.
    #[doc(alias = "MAP_SHADING")]
    pub const ILLUMINATION: Self = Self(-1);
    /// Channel 0: vertex colour, as red, green and blue from 0 to 1.
    pub const COLOR: Self = Self(0);
    /// Channel 1: the first set of texture coordinates, and the default.
    pub const TEXTURE: Self = Self(1);
    /// Channel 99, the last.
    pub const MAX: Self = Self(99);

    /// The channel with this number, or `None` outside -2 to 99.
    pub const fn new(number: i32) -> Option<Self> {
        if Self::ALPHA.0 <= number && number <= Self::MAX.0 {
            Some(Self(number))
        } else {
            None
        }
    }

    /// The channel's number.
    pub const fn get(self) -> i32 {
        self.0
    }
}

impl Default for ChannelId {
    fn default() -> Self {
        Self::TEXTURE
    }
}

impl fmt::Display for ChannelId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
