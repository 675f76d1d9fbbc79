//! From a scene's axes and unit into a target's.

use maxkit_io::UpAxis;
use maxkit_math::{Matrix3, Point3, Quat};

/// Converts from a scene's axes and unit into a target's. Turning the axes changes no bit.
///
/// ```
/// use maxkit_bake::Space;
/// use maxkit_io::UpAxis;
/// use maxkit_math::Point3;
///
/// let centimetres_to_metres = Space::new(UpAxis::Y, 0.01);
/// assert_eq!(centimetres_to_metres.point(Point3::Z * 200.0), Point3::Y * 2.0);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Space {
    /// The target's axis that points up.
    pub up: UpAxis,
    /// How many of the target's units one of the scene's is.
    pub scale: f64,
}

impl Space {
    /// The conversion to a target with this axis up, whose numbers are `scale` times the scene's.
    pub const fn new(up: UpAxis, scale: f64) -> Self {
        Self { up, scale }
    }

    /// A normal or a tangent, which keeps its length.
    #[inline]
    pub fn direction(self, direction: Point3) -> Point3 {
        match self.up {
            UpAxis::Y => Point3::new(direction.x, direction.z, opposite(direction.y)),
            UpAxis::Z => direction,
        }
    }

    /// A position or an offset. It may overflow.
    #[inline]
    pub fn point(self, point: Point3) -> Point3 {
        let turned = self.direction(point);
        if self.scale == 1.0 {
            return turned;
        }
        turned.to_array().map(|part| self.length(part)).into()
    }

    /// A length. It may overflow.
    #[inline]
    pub fn length(self, length: f32) -> f32 {
        (f64::from(length) * self.scale) as f32
    }

    /// The transform that does to converted points what `matrix` does to the scene's.
    pub fn matrix(self, matrix: Matrix3) -> Matrix3 {
        let [x, y, z, _] = matrix.rows().map(|row| self.direction(row));
        let translation = self.point(matrix.translation());
        Matrix3::from_rows(match self.up {
            UpAxis::Y => [x, z, y.to_array().map(opposite).into(), translation],
            UpAxis::Z => [x, y, z, translation],
        })
    }

    pub(crate) fn rotation(self, rotation: Quat) -> [f32; 4] {
        let [x, y, z, w] = rotation.to_array();
        let axis = self.direction(Point3::new(x, y, z));
        [axis.x, axis.y, axis.z, w]
    }

    /// A scale along each axis.
    pub(crate) fn factors(self, Point3 { x, y, z }: Point3) -> [f32; 3] {
        match self.up {
            UpAxis::Y => [x, z, y],
            UpAxis::Z => [x, y, z],
        }
    }

    /// A camera or a light faces its own -Z whatever is up, so it must not turn with its node's axes.
    pub(crate) fn facing(self, object_offset: Matrix3) -> Matrix3 {
        let turn = [
            Point3::X,
            Point3::Z,
            Point3::new(0.0, -1.0, 0.0),
            Point3::ZERO,
        ];
        match self.up {
            UpAxis::Y => Matrix3::from_rows(turn).inverse().unwrap_or_default() * object_offset,
            UpAxis::Z => object_offset,
        }
    }
}

/// Subtracting from zero would lose a -0, and negating would make one.
#[inline]
fn opposite(number: f32) -> f32 {
    if number == 0.0 { number } else { -number }
}
