/// Arithmetic, indexing and conversions for `Point2` and `Point3`.
macro_rules! point_operators {
    ($point:ident, $len:literal, $($index:literal => $c:ident),+) => {
        point_operators!(@each $point, Add add, AddAssign add_assign, +, $($c)+);
        point_operators!(@each $point, Sub sub, SubAssign sub_assign, -, $($c)+);
        point_operators!(@each $point, Mul mul, MulAssign mul_assign, *, $($c)+);
        point_operators!(@each $point, Div div, DivAssign div_assign, /, $($c)+);

        impl core::ops::Mul<$point> for f32 {
            type Output = $point;
            #[inline]
            fn mul(self, point: $point) -> $point {
                point * self
            }
        }

        impl core::ops::Neg for $point {
            type Output = Self;
            #[inline]
            fn neg(self) -> Self {
                Self { $($c: -self.$c),+ }
            }
        }

        impl core::iter::Sum for $point {
            fn sum<I: Iterator<Item = Self>>(points: I) -> Self {
                points.fold(Self::ZERO, |sum, point| sum + point)
            }
        }

        /// Panics past the last component; [`get`](Self::get) does not.
        impl core::ops::Index<usize> for $point {
            type Output = f32;
            #[inline]
            #[track_caller]
            fn index(&self, index: usize) -> &f32 {
                match index {
                    $($index => &self.$c,)+
                    _ => panic!("index out of bounds: the len is {} but the index is {index}", $len),
                }
            }
        }

        impl core::ops::IndexMut<usize> for $point {
            #[inline]
            #[track_caller]
            fn index_mut(&mut self, index: usize) -> &mut f32 {
                &mut bytemuck::cast_mut::<Self, [f32; $len]>(self)[index]
            }
        }

        impl From<[f32; $len]> for $point {
            #[inline]
            fn from([$($c),+]: [f32; $len]) -> Self {
                Self { $($c),+ }
            }
        }

        impl From<$point> for [f32; $len] {
            #[inline]
            fn from(point: $point) -> Self {
                point.to_array()
            }
        }

        /// Writes the components in brackets, each with the format's precision: `[1.0, 2.5]`.
        impl core::fmt::Display for $point {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                for (index, component) in self.to_array().iter().enumerate() {
                    f.write_str(if index == 0 { "[" } else { ", " })?;
                    core::fmt::Display::fmt(component, f)?;
                }
                f.write_str("]")
            }
        }
    };
    (@each $point:ident, $op:ident $method:ident, $assign:ident $assign_method:ident, $sign:tt, $($c:ident)+) => {
        impl core::ops::$op for $point {
            type Output = Self;
            #[inline]
            fn $method(self, other: Self) -> Self {
                Self { $($c: self.$c $sign other.$c),+ }
            }
        }

        impl core::ops::$op<f32> for $point {
            type Output = Self;
            #[inline]
            fn $method(self, value: f32) -> Self {
                Self { $($c: self.$c $sign value),+ }
            }
        }

        impl core::ops::$assign for $point {
            #[inline]
            fn $assign_method(&mut self, other: Self) {
                *self = *self $sign other;
            }
        }

        impl core::ops::$assign<f32> for $point {
            #[inline]
            fn $assign_method(&mut self, value: f32) {
                *self = *self $sign value;
            }
        }
    };
}

pub(super) use point_operators;
