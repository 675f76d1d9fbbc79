//! Quads as arrays, for the compiler to vectorise as it can.

pub(super) type Register = [f32; 4];

macro_rules! arithmetic {
    ($($name:ident $sign:tt),+) => {$(
        #[inline(always)]
        pub(super) fn $name(a: Register, b: Register) -> Register {
            [a[0] $sign b[0], a[1] $sign b[1], a[2] $sign b[2], a[3] $sign b[3]]
        }
    )+};
}

arithmetic!(add +, sub -, mul *, div /);

#[inline(always)]
pub(super) fn shuffle<const LANES: i32>(low: Register, high: Register) -> Register {
    let source = |lane: i32| (LANES >> (2 * lane) & 3) as usize;
    [
        low[source(0)],
        low[source(1)],
        high[source(2)],
        high[source(3)],
    ]
}

/// A bit for each lane in which `a` is less than `b`.
#[inline(always)]
pub(super) fn less(a: Register, b: Register) -> i32 {
    (0..4)
        .map(|lane| i32::from(a[lane] < b[lane]) << lane)
        .sum()
}
