use std::fmt;

/// The description of one comparison.
#[derive(Clone, Debug)]
pub struct Row {
    pub(super) work: String,
    pub(super) peer: String,
    pub(super) target: Option<Target>,
    pub(super) measure: Measure,
}

impl Row {
    /// A row that times `work` on one thread beside `peer`, with no target.
    pub fn new(work: impl Into<String>, peer: impl Into<String>) -> Self {
        Self {
            work: work.into(),
            peer: peer.into(),
            target: None,
            measure: Measure::Time,
        }
    }

    /// Sets what the row should reach. A miss is printed, and does not fail the run.
    #[must_use]
    pub fn target(self, target: Target) -> Self {
        Self {
            target: Some(target),
            ..self
        }
    }

    /// Sets what is measured, and so which table the row is in.
    #[must_use]
    pub fn measure(self, measure: Measure) -> Self {
        Self { measure, ..self }
    }
}

/// What a row measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    /// Time, with one thread on each side.
    Time,
    /// Time, with several threads on either side.
    ThreadedTime,
    /// The most heap bytes in use during the work, beyond its input.
    PeakHeap,
    /// The heap bytes that the work's output holds.
    RetainedHeap,
}

impl Measure {
    pub(super) fn counts_bytes(self) -> bool {
        matches!(self, Self::PeakHeap | Self::RetainedHeap)
    }
}

/// What a row should reach.
#[derive(Clone, Copy, Debug)]
pub enum Target {
    /// We take at most this many times the peer's time or bytes.
    AtMost(f64),
    /// The peer takes at least this many times our time.
    TimesAsFast(f64),
}

impl Target {
    pub(super) fn is_met(self, ours: f64, peer: f64) -> bool {
        match self {
            Self::AtMost(factor) => ours <= peer * factor,
            Self::TimesAsFast(factor) => ours * factor <= peer,
        }
    }
}

impl fmt::Display for Target {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::AtMost(factor) => write!(formatter, "at most {factor}×"),
            Self::TimesAsFast(factor) => write!(formatter, "{factor}× as fast"),
        }
    }
}
