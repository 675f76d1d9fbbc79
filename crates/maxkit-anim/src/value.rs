//! What interpolation needs of numbers, points and rotations.

use std::fmt::Debug;
use std::ops::{Add, Mul, Sub};

use maxkit_math::{Point3, Quat};

/// What a [`Track`](crate::Track) can hold: `f32`, [`Point3`] or [`Quat`]. It is sealed.
pub trait KeyValue: Arithmetic + Debug + Default + Send + Sync + 'static {}

impl KeyValue for f32 {}
impl KeyValue for Point3 {}
impl KeyValue for Quat {}

/// The provided methods are those of a flat space. Rotations replace them.
#[allow(unreachable_pub, reason = "it seals a public trait")]
pub trait Arithmetic:
    Copy + PartialEq + Add<Output = Self> + Sub<Output = Self> + Mul<f32, Output = Self>
{
    const IS_ROTATION: bool = false;
    const COMPONENTS: usize;

    fn component(self, index: usize) -> f32;

    fn from_components(component: impl Fn(usize) -> f32) -> Self;

    #[inline]
    fn filled(number: f32) -> Self {
        Self::from_components(|_| number)
    }

    #[inline]
    fn all(self, test: impl Fn(f32) -> bool) -> bool {
        (0..Self::COMPONENTS).all(|index| test(self.component(index)))
    }

    #[inline]
    fn is_zero(self) -> bool {
        self.all(|number| number == 0.0)
    }

    /// The value as a track gives it out.
    #[inline]
    fn settled(self) -> Self {
        self
    }

    /// Of the forms that mean this value, the one nearest to `other`.
    #[inline]
    fn nearest_to(self, _other: Self) -> Self {
        self
    }

    /// The straight way to `end`, which goes on outside 0 to 1.
    #[inline]
    fn blend(self, end: Self, share: f32) -> Self {
        self + (end - self) * share
    }

    /// The step to `end`, in a form that can be added and scaled.
    fn step_to(self, end: Self) -> Self {
        end - self
    }

    /// This value, moved so many times by the change from `first` to `last`.
    fn repeated(self, first: Self, last: Self, times: f32) -> Self {
        self + (last - first) * times
    }

    /// What a TCB key holds for a tangent. `excess` is by how much the tangent, pointing away
    /// from the key, exceeds the step to the key on that side.
    fn tcb_control(self, tangent: Self, _excess: Self) -> Self {
        tangent
    }

    fn tcb_curve(self, leaving: Self, arriving: Self, end: Self, share: f32) -> Self {
        hermite(self, leaving, arriving, end, share)
    }
}

/// The cubic from `start` to `end` whose tangents, over the whole way, are given.
#[inline]
pub(crate) fn hermite<T: Arithmetic>(start: T, leaving: T, arriving: T, end: T, share: f32) -> T {
    let rest = 1.0 - share;
    let bulge = (leaving * rest - arriving * share) * (share * rest);
    start + ((end - start) * (share * share * (3.0 - 2.0 * share)) + bulge)
}

impl Arithmetic for f32 {
    const COMPONENTS: usize = 1;

    #[inline]
    fn component(self, _: usize) -> f32 {
        self
    }

    #[inline]
    fn from_components(component: impl Fn(usize) -> f32) -> Self {
        component(0)
    }
}

impl Arithmetic for Point3 {
    const COMPONENTS: usize = 3;

    #[inline]
    fn component(self, index: usize) -> f32 {
        self.to_array()[index]
    }

    #[inline]
    fn from_components(component: impl Fn(usize) -> f32) -> Self {
        std::array::from_fn(component).into()
    }
}

impl Arithmetic for Quat {
    const IS_ROTATION: bool = true;
    const COMPONENTS: usize = 4;

    #[inline]
    fn component(self, index: usize) -> f32 {
        self.to_array()[index]
    }

    #[inline]
    fn from_components(component: impl Fn(usize) -> f32) -> Self {
        std::array::from_fn(component).into()
    }

    /// Files round and quantise their rotations. Those that are as near to length 1 as `f32`
    /// allows keep their bits.
    #[inline]
    fn settled(self) -> Self {
        if (self.dot(self) - 1.0).abs() < 1e-6 {
            self
        } else {
            self.normalize()
        }
    }

    #[inline]
    fn nearest_to(self, other: Self) -> Self {
        self.make_closest(other)
    }

    #[inline]
    fn blend(self, end: Self, share: f32) -> Self {
        self.settled().slerp(end.settled(), share)
    }

    fn step_to(self, end: Self) -> Self {
        (self.settled().conjugate() * end.settled().make_closest(self)).ln()
    }

    fn repeated(self, first: Self, last: Self, times: f32) -> Self {
        let turn = last.settled() * first.settled().conjugate();
        (Self::IDENTITY.slerp(turn, times) * self).settled()
    }

    fn tcb_control(self, _: Self, excess: Self) -> Self {
        self.settled() * (excess * 0.5).exp()
    }

    fn tcb_curve(self, leaving: Self, arriving: Self, end: Self, share: f32) -> Self {
        let [start, leaving, arriving, end] = [self, leaving, arriving, end].map(Self::settled);
        start.squad(leaving, arriving, end, share).settled()
    }
}
