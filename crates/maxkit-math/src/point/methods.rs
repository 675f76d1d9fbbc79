/// The methods that `Point2` and `Point3` share.
macro_rules! point_methods {
    ($point:ident, $len:literal, $x:ident, $($c:ident),+) => {
        impl $point {
            /// The origin.
            pub const ZERO: Self = Self::splat(0.0);
            /// 1 in every component.
            pub const ONE: Self = Self::splat(1.0);

            /// A point from its coordinates.
            #[inline]
            pub const fn new($x: f32, $($c: f32),+) -> Self {
                Self { $x, $($c),+ }
            }

            /// A point with `value` in every component.
            #[inline]
            pub const fn splat(value: f32) -> Self {
                Self { $x: value, $($c: value),+ }
            }

            /// The components in order.
            #[inline]
            pub const fn to_array(self) -> [f32; $len] {
                [self.$x, $(self.$c),+]
            }

            /// The component at `index`, or `None` where indexing would panic.
            #[inline]
            pub fn get(self, index: usize) -> Option<f32> {
                self.to_array().get(index).copied()
            }

            /// The dot product.
            #[doc(alias = "DotProd")]
            #[inline]
            pub fn dot(self, other: Self) -> f32 {
                self.$x * other.$x $(+ self.$c * other.$c)+
            }

            /// The length. It is right even where its square would overflow or underflow.
            #[inline]
            pub fn length(self) -> f32 {
                crate::float::length(self.to_array(), self.length_squared())
            }

            /// The square of the length, which needs no square root.
            #[doc(alias = "LengthSquared")]
            #[inline]
            pub fn length_squared(self) -> f32 {
                self.dot(self)
            }

            /// The distance to `other`.
            #[inline]
            pub fn distance(self, other: Self) -> f32 {
                (self - other).length()
            }

            /// This direction at length 1, or [`ZERO`](Self::ZERO) if it is zero or not finite.
            #[inline]
            #[must_use]
            pub fn normalize(self) -> Self {
                self.try_normalize().unwrap_or(Self::ZERO)
            }

            /// This direction at length 1, or `None` if it is zero or not finite.
            /// Every other vector has a direction, however tiny or huge it is.
            #[inline]
            pub fn try_normalize(self) -> Option<Self> {
                crate::float::normalize(self.to_array(), self.length_squared()).map(Self::from)
            }

            /// The point on the line that is exactly `self` at `t` = 0 and `other` at `t` = 1.
            #[inline]
            #[must_use]
            pub fn lerp(self, other: Self, t: f32) -> Self {
                self * (1.0 - t) + other * t
            }

            /// The smaller of each pair of components. A number wins over NaN.
            #[inline]
            #[must_use]
            pub fn min(self, other: Self) -> Self {
                Self::new(self.$x.min(other.$x), $(self.$c.min(other.$c)),+)
            }

            /// The larger of each pair of components. A number wins over NaN.
            #[inline]
            #[must_use]
            pub fn max(self, other: Self) -> Self {
                Self::new(self.$x.max(other.$x), $(self.$c.max(other.$c)),+)
            }

            /// The absolute value of each component.
            #[inline]
            #[must_use]
            pub fn abs(self) -> Self {
                Self::new(self.$x.abs(), $(self.$c.abs()),+)
            }

            /// The index of the component with the largest absolute value; the first in a tie.
            #[doc(alias = "MaxComponent")]
            #[inline]
            pub fn max_component(self) -> usize {
                Self::index_of_largest(self.abs().to_array())
            }

            /// The index of the component with the smallest absolute value; the first in a tie.
            #[doc(alias = "MinComponent")]
            #[inline]
            pub fn min_component(self) -> usize {
                Self::index_of_largest((-self.abs()).to_array())
            }

            /// Whether no component is infinite or NaN.
            #[inline]
            pub fn is_finite(self) -> bool {
                self.$x.is_finite() $(& self.$c.is_finite())+
            }

            /// Whether no component differs from `other`'s by more than `tolerance`.
            /// The SDK's default is [`DEFAULT_TOLERANCE`](crate::DEFAULT_TOLERANCE).
            #[doc(alias = "Equals")]
            #[inline]
            pub fn abs_diff_eq(self, other: Self, tolerance: f32) -> bool {
                crate::float::all_within(&self.to_array(), &other.to_array(), tolerance)
            }

            #[inline]
            fn index_of_largest(values: [f32; $len]) -> usize {
                (1..$len).fold(0, |best, i| if values[i] > values[best] { i } else { best })
            }
        }
    };
}

pub(super) use point_methods;
