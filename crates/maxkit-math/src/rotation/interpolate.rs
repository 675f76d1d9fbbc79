use super::quat::Quat;
use crate::point::Point3;

/// # Interpolating
impl Quat {
    /// The rotation a fraction `t` of the way to `end`, at constant speed and by the shorter way
    /// round. Both must have length 1. A `t` outside 0 to 1 carries on along the same arc.
    #[inline]
    #[must_use]
    pub fn slerp(self, end: Self, t: f32) -> Self {
        if !(0.0..=1.0).contains(&t) {
            return self.along_arc(end.make_closest(self), t);
        }
        // The weight sin(tθ) / sin θ is t · sinc(tθ) / sinc θ. That needs only θ², which unlike
        // θ is smooth in the cosine: no square root, and no special case for small angles.
        let cos = self.dot(end);
        let angle_squared = acos_squared(1.0 - cos.abs());
        let [from, to, whole, _] = [1.0 - t, t, 1.0, 1.0].map(|t| t * sinc(t * t * angle_squared));
        self * (from / whole) + end * (to / whole).copysign(cos)
    }

    /// The smooth curve from `self` to `end` that leans towards the controls `a` and `b`, as a
    /// Bézier curve does. All four must have length 1, and are taken as they are: line up
    /// neighbouring keys with [`make_closest`](Self::make_closest) first.
    #[must_use]
    pub fn squad(self, a: Self, b: Self, end: Self, t: f32) -> Self {
        self.along_arc(end, t)
            .along_arc(a.along_arc(b, t), 2.0 * t * (1.0 - t))
    }

    /// The natural logarithm. For a unit quaternion that is (axis · angle / 2, 0); -1 has no
    /// axis of its own, and takes X.
    #[doc(alias = "LogN", alias = "log")]
    #[must_use]
    pub fn ln(self) -> Self {
        let axis = self.vector().try_normalize().unwrap_or(Point3::X);
        let half_angle = libm::atan2f(self.vector().length(), self.w);
        Self::from_parts(axis * half_angle, libm::logf(self.length()))
    }

    /// The exponential, which undoes [`ln`](Self::ln).
    #[must_use]
    pub fn exp(self) -> Self {
        let (sin, cos) = libm::sincosf(self.vector().length());
        Self::from_parts(self.vector().normalize() * sin, cos) * libm::expf(self.w)
    }

    /// Spherical interpolation for any `t`, towards `end` itself even if `-end` is nearer.
    fn along_arc(self, end: Self, t: f32) -> Self {
        let step = Self::from_parts((self.conjugate() * end).ln().vector() * t, 0.0);
        self * step.exp()
    }
}

/// A minimax fit of acos(1 - x)² on 0..1, within 3e-7.
#[inline]
fn acos_squared(x: f32) -> f32 {
    const C: [f32; 7] = [
        2.000_016_7,
        3.329_329e-1,
        9.210_175e-2,
        1.654_179_4e-2,
        3.353_846_6e-2,
        -1.963_018_3e-2,
        1.189_941_1e-2,
    ];
    let x2 = x * x;
    let low = (C[0] + C[1] * x) + (C[2] + C[3] * x) * x2;
    let high = (C[4] + C[5] * x) + C[6] * x2;
    (low + high * (x2 * x2)) * x
}

/// A minimax fit of sin(θ) / θ for θ up to π/2, from θ², within 5e-9.
#[inline]
fn sinc(x: f32) -> f32 {
    const C: [f32; 4] = [-1.666_666e-1, 8.333_088e-3, -1.981_112_5e-4, 2.608_962_7e-6];
    1.0 + x * (C[0] + x * (C[1] + x * (C[2] + x * C[3])))
}
