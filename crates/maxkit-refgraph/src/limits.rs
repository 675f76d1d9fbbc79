//! How large an archive may be.

/// The largest archive that a load accepts. A few bytes of file can stand for an object or a slot
/// that takes far more memory, so the size of the file alone bounds little.
///
/// A save is [held to them](crate::SaveScope::with_limits) too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LoadLimits {
    /// Objects; 4,000,000 by default.
    pub objects: usize,
    /// Slots of all objects together; 16,000,000 by default.
    pub slots: usize,
    /// Entries of the class table; 100,000 by default.
    pub classes: usize,
    /// Chunks of one object; 4,000,000 by default.
    pub chunks: usize,
    /// Handles in the data of all objects, and roots; 16,000,000 by default.
    pub handles: usize,
}

impl Default for LoadLimits {
    fn default() -> Self {
        Self {
            objects: 4_000_000,
            slots: 16_000_000,
            classes: 100_000,
            chunks: 4_000_000,
            handles: 16_000_000,
        }
    }
}
