//! The values of a map channel, in either kind of memory.

use std::collections::TryReserveError;
use std::fmt;
use std::ops::{Deref, DerefMut};

use maxkit_containers::Array;
use maxkit_math::Point3;

use crate::buffer::zeroed;
use crate::huge_pages::HugePages;

pub(crate) enum PointBuffer {
    Heap(Array<Point3>),
    Pages(HugePages),
}

impl PointBuffer {
    pub(crate) fn new(points: impl Into<Array<Point3>>) -> Self {
        Self::Heap(points.into())
    }

    /// For points that are all about to be written.
    pub(crate) fn zeroed(len: usize) -> Result<Self, TryReserveError> {
        let bytes = (len as u64).saturating_mul(size_of::<Point3>() as u64);
        match HugePages::zeroed(bytes) {
            Some(pages) => Ok(Self::Pages(pages)),
            None => zeroed::<Point3>(len).map(Self::new),
        }
    }
}

impl Default for PointBuffer {
    fn default() -> Self {
        Self::Heap(Array::new())
    }
}

impl Deref for PointBuffer {
    type Target = [Point3];

    #[inline]
    fn deref(&self) -> &[Point3] {
        match self {
            Self::Heap(points) => points,
            Self::Pages(bytes) => bytemuck::cast_slice(bytes),
        }
    }
}

impl DerefMut for PointBuffer {
    #[inline]
    fn deref_mut(&mut self) -> &mut [Point3] {
        match self {
            Self::Heap(points) => points,
            Self::Pages(bytes) => bytemuck::cast_slice_mut(bytes),
        }
    }
}

impl PartialEq for PointBuffer {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl fmt::Debug for PointBuffer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (**self).fmt(f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_large_buffer_holds_what_a_vector_does() {
        let (mut large, mut points) = (
            PointBuffer::zeroed(400_001).unwrap(),
            vec![Point3::ZERO; 400_001],
        );
        (large[400_000], points[400_000]) = (Point3::X, Point3::X);
        assert!(*large == *points);
    }
}
