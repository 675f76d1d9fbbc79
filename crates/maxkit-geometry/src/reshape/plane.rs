use maxkit_math::{Axis, Matrix3, Point3};

use crate::error::GeometryError;

/// A plane through a point, with a unit normal.
#[derive(Clone, Copy)]
pub(super) struct Plane {
    origin: Point3,
    normal: Point3,
}

impl Plane {
    /// Where a frame's coordinate along `axis` is 0, facing the way in which that grows.
    pub(super) fn of(frame: Matrix3, axis: Axis) -> Result<Self, GeometryError> {
        inverse(frame)?;
        let mut normal = Point3::ZERO;
        normal[axis as usize] = 1.0;
        Ok(Self {
            origin: frame.translation(),
            normal: frame.transform_normal(normal),
        })
    }

    pub(super) fn flipped(self) -> Self {
        Self {
            normal: -self.normal,
            ..self
        }
    }

    pub(super) fn height(self, point: Point3) -> f32 {
        (point - self.origin).dot(self.normal)
    }

    pub(super) fn normal(self) -> Point3 {
        self.normal
    }
}

pub(super) fn inverse(frame: Matrix3) -> Result<Matrix3, GeometryError> {
    frame.inverse().ok_or(GeometryError::InvalidSetting {
        name: "the frame",
        expected: "finite and not singular",
    })
}
