//! The small values that each face carries. All are plain data, to be stored as bytes.

use bytemuck::{Pod, Zeroable};

/// Which of the 32 smoothing groups a face is in.
///
/// Faces that meet at a vertex are shaded smoothly there if they have a group in common.
///
/// ```
/// use maxkit_mesh::SmoothingGroups;
///
/// let first_and_third = SmoothingGroups::from_bits(0b101);
/// assert!(first_and_third.intersects(SmoothingGroups::FIRST));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Pod, Zeroable)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(transparent)]
pub struct SmoothingGroups(u32);

impl SmoothingGroups {
    /// No group: the face is shaded flat. This is the default.
    pub const NONE: Self = Self(0);
    /// Group 1 alone.
    pub const FIRST: Self = Self(1);

    /// The groups of a mask whose lowest bit is group 1.
    pub const fn from_bits(bits: u32) -> Self {
        Self(bits)
    }

    /// The mask, whose lowest bit is group 1.
    pub const fn bits(self) -> u32 {
        self.0
    }

    /// Whether the two have a group in common.
    pub const fn intersects(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

/// Which part of a multi-material a face uses, counting from 0.
#[doc(alias = "MtlID")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Pod, Zeroable)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(transparent)]
pub struct MaterialId(pub u32);

/// Which edges of a triangle are drawn. Edge `n` runs from corner `n` to the next.
///
/// A hidden edge is the diagonal of a polygon that was cut into triangles. Larger faces show
/// every edge, whatever their value says.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Pod, Zeroable)]
#[repr(transparent)]
pub struct EdgeVisibility(u8);

impl EdgeVisibility {
    /// All three edges are visible. This is the default.
    pub const ALL: Self = Self(0b111);

    /// The visibility of a mask whose bit `n` is set if edge `n` is visible. Only the lowest
    /// three bits count.
    pub const fn from_bits(bits: u8) -> Self {
        Self(bits & Self::ALL.0)
    }

    /// The mask, whose bit `n` is set if edge `n` is visible.
    pub const fn bits(self) -> u8 {
        self.0 & Self::ALL.0
    }

    /// Whether an edge is visible. Edges past the third always are.
    pub const fn is_visible(self, edge: usize) -> bool {
        edge > 2 || self.0 >> edge & 1 != 0
    }

    /// The same edges once corners 1 and 2 have changed places.
    pub(crate) const fn reversed(self) -> Self {
        Self((self.0 & 1) << 2 | self.0 & 2 | self.0 >> 2 & 1)
    }
}

impl Default for EdgeVisibility {
    fn default() -> Self {
        Self::ALL
    }
}
