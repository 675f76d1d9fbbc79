use bytemuck::{Pod, Zeroable};

/// An edge that subdivision keeps sharp.
#[derive(Clone, Copy, Debug, PartialEq, Pod, Zeroable)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(C)]
pub struct Crease {
    /// The vertices at its ends, in either order.
    pub ends: [u32; 2],
    /// For how many steps of subdivision it stays sharp. A fraction is part of a step.
    pub sharpness: f32,
}
