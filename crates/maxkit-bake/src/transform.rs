//! A matrix as position, rotation and scale.

use std::array::from_fn;

use maxkit_math::{Matrix3, Point3, Quat};

use crate::space::Space;

/// A scale, then a rotation, then a move. It has no shear.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Transform {
    /// The move.
    pub position: Point3,
    /// The rotation. Like every [`Quat`], it is the conjugate of the one that glTF and glam have.
    pub rotation: Quat,
    /// The scale along each axis. A mirror makes one or all of them negative.
    pub scale: Point3,
}

impl Transform {
    /// The transform that changes nothing.
    pub const IDENTITY: Self = Self {
        position: Point3::ZERO,
        rotation: Quat::IDENTITY,
        scale: Point3::ONE,
    };

    /// The same as a matrix.
    pub fn matrix(self) -> Matrix3 {
        let [x, y, z, _] = Matrix3::from_quat(self.rotation).rows();
        let scale = self.scale;
        Matrix3::from_rows([x * scale.x, y * scale.y, z * scale.z, self.position])
    }

    fn new(position: Point3, rotation: Quat, scale: Point3) -> Self {
        // Adding zero clears -0.
        let tidy = |part: f32| (part + 0.0).clamp(-1.0, 1.0);
        Self {
            position,
            rotation: rotation.normalize().to_array().map(tidy).into(),
            scale,
        }
    }
}

/// What a matrix is decomposed for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    Rest,
    /// A frame of an animation. A mirror must be on the same axis in all frames, and controllers
    /// that work in the world's space round more.
    Frame,
}

impl Purpose {
    /// Axes that are off square by less than this, in radians, are so from rounding.
    fn rounding(self) -> f32 {
        if self == Self::Rest { 2e-6 } else { 1e-4 }
    }
}

/// A matrix in the target's space. Shear takes two nodes: a rotation, and a scale above it.
#[derive(Clone, Copy)]
pub(crate) struct Decomposed {
    pub(crate) own: Transform,
    pub(crate) above: Option<Transform>,
}

impl Decomposed {
    /// `None` if a number is not finite, or would not be.
    pub(crate) fn new(matrix: Matrix3, space: Space, purpose: Purpose) -> Option<Self> {
        let matrix = Some(space.matrix(matrix)).filter(|it| it.is_finite())?;
        let position = matrix.translation();
        let decomposed = match without_shear(matrix, purpose) {
            Some((rotation, scale)) => Self {
                own: Transform::new(position, rotation, scale.into()),
                above: None,
            },
            None => {
                let parts = matrix.decompose();
                let (stretch, scale) = (parts.stretch_rotation, parts.scale * parts.sign);
                Self {
                    own: Transform::new(Point3::ZERO, stretch.conjugate(), Point3::ONE),
                    above: Some(Transform::new(position, stretch * parts.rotation, scale)),
                }
            }
        };
        // `decompose` stops at the largest number where it would overflow.
        let scale = decomposed.outer().scale.to_array();
        (scale.iter().all(|factor| factor.abs() < f32::MAX)).then_some(decomposed)
    }

    /// The transform that has the position and the scale.
    pub(crate) fn outer(&self) -> Transform {
        self.above.unwrap_or(self.own)
    }

    pub(crate) fn matrix(&self) -> Matrix3 {
        self.own.matrix() * self.above.map_or(Matrix3::IDENTITY, Transform::matrix)
    }

    /// The same with a helper above, whether there is shear or not.
    pub(crate) fn with_helper(self) -> Self {
        Self {
            own: self.above.map_or(Transform::IDENTITY, |_| self.own),
            above: Some(self.outer()),
        }
    }
}

/// The rotation and scale of a matrix whose axes are square to each other, or are zero.
fn without_shear(matrix: Matrix3, purpose: Purpose) -> Option<(Quat, [f32; 3])> {
    let rows: [[f64; 3]; 3] = from_fn(|axis| matrix[axis].to_array().map(f64::from));
    let mut scale = rows.map(|[x, y, z]| (x * x + y * y + z * z).sqrt());
    let mut frame = Matrix3::IDENTITY;
    for axis in 0..3 {
        frame[axis] = rows[axis]
            .map(|part| (part / scale[axis].max(f64::MIN_POSITIVE)) as f32)
            .into();
    }
    if frame.parity() {
        // Reversing the axis that points furthest back leaves the smallest turn.
        let axis = Point3::from(from_fn(|axis| frame[axis][axis])).min_component();
        let axis = if purpose == Purpose::Rest { axis } else { 0 };
        (frame[axis], scale[axis]) = (-frame[axis], -scale[axis]);
    }
    let rotation = frame.decompose().rotation;
    let turned = Matrix3::from_quat(rotation);
    let fits = |axis: usize| {
        scale[axis] == 0.0 || frame[axis].abs_diff_eq(turned[axis], purpose.rounding())
    };
    // The axes of a plain rotation have length 1 but for rounding.
    let is_unscaled = |scale: f64| (scale.abs() - 1.0).abs() <= f64::from(f32::EPSILON);
    let tidy = |scale: f64| if is_unscaled(scale) { scale.signum() } else { scale } as f32;
    (0..3).all(fits).then(|| (rotation, scale.map(tidy)))
}
