use maxkit_math::{Matrix3, Point3, Quat};
use maxkit_refgraph::{Class, ParameterValue};

use crate::error::EvaluationError;
use crate::evaluation::Evaluation;
use crate::families::TRANSFORM_CONTROLLER;
use crate::traits::Controller;

/// A transform that scales, then rotates, then moves.
///
/// A node's own `position`, `rotation` and `scale` can be animated without it. Use it for any other
/// matrix, for a scale along tilted axes, or where a mirror must stay on one axis.
#[doc(alias = "PRS")]
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0600), name = "Position/Rotation/Scale")]
#[class(super_id = TRANSFORM_CONTROLLER, offers(dyn Controller))]
#[non_exhaustive]
pub struct PrsController {
    /// Where the origin goes.
    #[param(id = 0)]
    pub position: Point3,
    /// The rotation.
    #[param(id = 1)]
    pub rotation: Quat,
    /// The stretch along each axis. A negative one mirrors.
    #[param(id = 2)]
    pub scale: Point3,
    /// How the axes of the scale are tilted.
    #[param(id = 3)]
    pub scale_axes: Quat,
}

impl PrsController {
    /// A controller that gives the transform of these parts, until they are animated.
    pub fn new(position: Point3, rotation: Quat, scale: Point3) -> Self {
        Self {
            position,
            rotation,
            scale,
            scale_axes: Quat::IDENTITY,
        }
    }

    /// The transform of the stored parts.
    pub fn matrix(&self) -> Matrix3 {
        let turn = Matrix3::from_quat(self.rotation.normalize());
        (stretch(self.scale, self.scale_axes) * turn).with_translation(self.position)
    }
}

/// A scale along tilted axes.
pub(super) fn stretch(scale: Point3, axes: Quat) -> Matrix3 {
    let along_own_axes = Matrix3::from_scale(scale);
    if axes == Quat::IDENTITY || scale == Point3::splat(scale.x) {
        return along_own_axes;
    }
    let axes = axes.normalize();
    Matrix3::from_quat(axes.conjugate()) * along_own_axes * Matrix3::from_quat(axes)
}

impl Default for PrsController {
    fn default() -> Self {
        Self::new(Point3::ZERO, Quat::IDENTITY, Point3::ONE)
    }
}

impl Controller for PrsController {
    fn value(&self, _: &Evaluation<'_>) -> Result<ParameterValue, EvaluationError> {
        Ok(self.matrix().into())
    }
}
