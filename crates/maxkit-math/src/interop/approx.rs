use approx::{AbsDiffEq, RelativeEq, UlpsEq};

use crate::{
    float::DEFAULT_TOLERANCE,
    matrix3::Matrix3,
    point::{Point2, Point3},
    rotation::Quat,
};

fn floats<T: bytemuck::Pod>(value: &T) -> &[f32] {
    bytemuck::cast_slice(core::slice::from_ref(value))
}

macro_rules! compare_each_float {
    ($($type:ty),+) => {$(
        impl AbsDiffEq for $type {
            type Epsilon = f32;

            fn default_epsilon() -> f32 {
                DEFAULT_TOLERANCE
            }

            fn abs_diff_eq(&self, other: &Self, epsilon: f32) -> bool {
                floats(self).abs_diff_eq(floats(other), epsilon)
            }
        }

        impl RelativeEq for $type {
            fn default_max_relative() -> f32 {
                f32::default_max_relative()
            }

            fn relative_eq(&self, other: &Self, epsilon: f32, max_relative: f32) -> bool {
                floats(self).relative_eq(floats(other), epsilon, max_relative)
            }
        }

        impl UlpsEq for $type {
            fn default_max_ulps() -> u32 {
                f32::default_max_ulps()
            }

            fn ulps_eq(&self, other: &Self, epsilon: f32, max_ulps: u32) -> bool {
                floats(self).ulps_eq(floats(other), epsilon, max_ulps)
            }
        }
    )+};
}

compare_each_float!(Point2, Point3, Quat, Matrix3);
