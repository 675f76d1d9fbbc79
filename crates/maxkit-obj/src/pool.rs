//! The three lists that faces index, and the axes of the points in them.

use std::ops::{Index, IndexMut};

use maxkit_io::UpAxis;
use maxkit_math::Point3;
use serde::{Deserialize, Serialize};

/// One of the lists that all the objects of a file number together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Pool {
    Positions,
    Uvws,
    Normals,
}

impl Pool {
    /// In the order of a corner's indices.
    pub(super) const ALL: [Self; 3] = [Self::Positions, Self::Uvws, Self::Normals];

    pub(super) fn keyword(self) -> &'static str {
        ["v", "vt", "vn"][self as usize]
    }

    pub(super) fn noun(self) -> &'static str {
        ["vertex", "texture vertex", "normal"][self as usize]
    }

    /// A point of the file in the scene's axes.
    #[inline]
    pub(super) fn to_scene(self, point: Point3, up: UpAxis) -> Point3 {
        if up == UpAxis::Z || self == Self::Uvws {
            return point;
        }
        Point3::new(point.x, opposite(point.z), point.y)
    }

    /// The exact inverse of [`to_scene`](Self::to_scene).
    #[inline]
    pub(super) fn to_file(self, point: Point3, up: UpAxis) -> Point3 {
        if up == UpAxis::Z || self == Self::Uvws {
            return point;
        }
        Point3::new(point.x, point.z, opposite(point.y))
    }
}

/// Leaves zeros alone, so that turning the axes neither makes a -0 nor loses one.
#[inline]
fn opposite(number: f32) -> f32 {
    if number == 0.0 { number } else { -number }
}

/// A `T` for each pool.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(super) struct PerPool<T>([T; 3]);

impl<T> PerPool<T> {
    pub(super) fn from_fn(make: impl FnMut(Pool) -> T) -> Self {
        Self(Pool::ALL.map(make))
    }
}

impl<T> Index<Pool> for PerPool<T> {
    type Output = T;

    #[inline]
    fn index(&self, pool: Pool) -> &T {
        &self.0[pool as usize]
    }
}

impl<T> IndexMut<Pool> for PerPool<T> {
    #[inline]
    fn index_mut(&mut self, pool: Pool) -> &mut T {
        &mut self.0[pool as usize]
    }
}
