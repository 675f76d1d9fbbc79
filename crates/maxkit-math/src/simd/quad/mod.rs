//! Four floats, for single operations, where choosing an instruction set at run time would cost
//! more than it saves.

#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
mod plain;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod sse;

use core::ops::{Add, Div, Mul, Sub};

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
use plain as backend;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use sse as backend;

#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(transparent)]
pub(crate) struct Quad(backend::Register);

/// Two lanes of the first quad, then two of the second; or four lanes of a single quad.
macro_rules! shuffle {
    ($quad:expr, [$($lane:literal),+]) => {{
        let quad = $quad;
        shuffle!(quad, quad, [$($lane),+])
    }};
    ($low:expr, $high:expr, [$a:literal, $b:literal, $c:literal, $d:literal]) => {
        $low.shuffle::<{ $a | $b << 2 | $c << 4 | $d << 6 }>($high)
    };
}

pub(crate) use shuffle;

impl Quad {
    #[inline(always)]
    pub(crate) fn new(lanes: [f32; 4]) -> Self {
        bytemuck::must_cast(lanes)
    }

    #[inline(always)]
    pub(crate) fn splat(value: f32) -> Self {
        Self::new([value; 4])
    }

    #[inline(always)]
    pub(crate) fn to_array(self) -> [f32; 4] {
        bytemuck::must_cast(self)
    }

    /// See [`shuffle!`]. `LANES` holds two bits for each lane.
    #[inline(always)]
    pub(crate) fn shuffle<const LANES: i32>(self, high: Self) -> Self {
        Self(backend::shuffle::<LANES>(self.0, high.0))
    }

    /// Whether each of the first three lanes is less than `other`'s.
    #[inline(always)]
    pub(crate) fn is_below(self, other: Self) -> bool {
        backend::less(self.0, other.0) & 0b111 == 0b111
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident),+) => {$(
        impl $operator for Quad {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(backend::$method(self.0, other.0))
            }
        }
    )+};
}

operators!(Add add, Sub sub, Mul mul, Div div);

#[cfg(all(test, target_arch = "x86_64", target_feature = "sse2"))]
#[test]
fn the_plain_backend_agrees_with_sse() {
    let (a, b) = ([1.5, -2.25, 0.3, 7.0], [0.7, 3.0, -9.1, 7.0]);
    let (low, high) = (Quad::new(a), Quad::new(b));
    assert_eq!(plain::add(a, b), (low + high).to_array());
    assert_eq!(plain::sub(a, b), (low - high).to_array());
    assert_eq!(plain::mul(a, b), (low * high).to_array());
    assert_eq!(plain::div(a, b), (low / high).to_array());
    assert_eq!(plain::less(a, b), sse::less(low.0, high.0));
    assert_eq!(
        plain::shuffle::<0b01_10_00_11>(a, b),
        shuffle!(low, high, [3, 0, 2, 1]).to_array()
    );
}
