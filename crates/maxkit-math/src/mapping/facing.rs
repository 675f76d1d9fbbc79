//! The side of a box that a normal picks, for one point or a block of them.

use crate::{
    axis::{Axis, MainAxis},
    float::{LEAST_SQUARE, MOST_SQUARE},
    simd::Lanes,
};

/// A [`MainAxis`] in each lane.
#[derive(Clone, Copy)]
pub(super) struct Facing<L: Lanes> {
    /// Y rather than X, unless `is_z`.
    is_y: L::Mask,
    pub(super) is_z: L::Mask,
    /// A number with the sign of the direction.
    pub(super) sign: L,
}

impl<L: Lanes> Facing<L> {
    /// The side that a normal in mapping space is nearest to, and whether that is sound: it is not
    /// if the normal may have overflowed or underflowed on its way there.
    #[inline(always)]
    pub(super) fn of([x, y, z]: [L; 3]) -> (Self, L::Mask) {
        let is_y = x.magnitude().less(y.magnitude());
        let level = L::choose(is_y, y, x);
        let is_z = level.magnitude().less(z.magnitude());
        let total = x.magnitude() + y.magnitude() + z.magnitude();
        let is_sound = x.fill(LEAST_SQUARE).less(total) & total.less(x.fill(MOST_SQUARE));
        (
            Self {
                is_y,
                is_z,
                sign: L::choose(is_z, z, level),
            },
            is_sound,
        )
    }

    /// The one of three values that belongs to the axis.
    #[inline(always)]
    pub(super) fn pick(self, [x, y, z]: [L; 3]) -> L {
        L::choose(self.is_z, z, L::choose(self.is_y, y, x))
    }
}

impl From<MainAxis> for Facing<f32> {
    #[inline]
    fn from(side: MainAxis) -> Self {
        let sign = if side.is_negative() { -1.0 } else { 1.0 };
        Self {
            is_y: side.axis() == Axis::Y,
            is_z: side.axis() == Axis::Z,
            sign,
        }
    }
}

impl From<Facing<f32>> for MainAxis {
    #[inline]
    fn from(facing: Facing<f32>) -> Self {
        const SIDES: [[MainAxis; 3]; 2] = [
            [MainAxis::PosX, MainAxis::PosY, MainAxis::PosZ],
            [MainAxis::NegX, MainAxis::NegY, MainAxis::NegZ],
        ];
        let axis = if facing.is_z {
            2
        } else {
            usize::from(facing.is_y)
        };
        SIDES[usize::from(facing.sign < 0.0)][axis]
    }
}
