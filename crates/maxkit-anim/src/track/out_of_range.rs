/// What a [`Track`](crate::Track) does before its first key or after its last.
#[doc(alias = "ORT")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum OutOfRange {
    /// The nearer key's value stays.
    #[default]
    #[doc(alias = "ORT_CONSTANT")]
    Constant,
    /// The keys play again and again. The SDK's loop does the same.
    #[doc(alias("ORT_CYCLE", "ORT_LOOP", "Loop"))]
    Cycle,
    /// The keys play forwards and backwards in turn.
    #[doc(alias = "ORT_OSCILLATE")]
    PingPong,
    /// The value goes on at the speed that it has at the nearer key.
    #[doc(alias = "ORT_LINEAR")]
    Linear,
    /// Each number changes by 1 with every tick. A rotation stays as it is.
    #[doc(alias = "ORT_IDENTITY")]
    Identity,
    /// The keys play again and again, each time starting from where they ended.
    #[doc(alias = "ORT_RELATIVE_REPEAT")]
    RelativeRepeat,
}

impl OutOfRange {
    /// The type that the SDK numbers `code`, from 1 to 7.
    pub const fn from_code(code: u32) -> Option<Self> {
        Some(match code {
            1 => Self::Constant,
            2 | 3 => Self::Cycle,
            4 => Self::PingPong,
            5 => Self::Linear,
            6 => Self::Identity,
            7 => Self::RelativeRepeat,
            _ => return None,
        })
    }
}
