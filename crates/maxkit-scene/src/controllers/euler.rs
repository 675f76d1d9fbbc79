use maxkit_math::{EulerOrder, Quat};
use maxkit_refgraph::{Class, ParameterValue};

use crate::error::EvaluationError;
use crate::evaluation::Evaluation;
use crate::families::ROTATION_CONTROLLER;
use crate::traits::Controller;

/// A rotation whose three angles are animated one by one, so that it can make any number of turns
/// between two keys. The angles are right-handed, and listed in the order in which they apply.
#[doc(alias = "EulerXYZ")]
#[derive(Clone, Debug, Default, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0602), name = "Euler XYZ", super_id = ROTATION_CONTROLLER)]
#[class(offers(dyn Controller))]
#[non_exhaustive]
pub struct EulerController {
    /// The first angle, which in the usual order is about X.
    #[param(id = 0, angle)]
    pub x: f32,
    /// The second angle, which in the usual order is about Y.
    #[param(id = 1, angle)]
    pub y: f32,
    /// The third angle, which in the usual order is about Z.
    #[param(id = 2, angle)]
    pub z: f32,
    /// The axes that the angles turn about.
    #[param(id = 3, choices(Xyz, Xzy, Yzx, Yxz, Zxy, Zyx, Xyx, Yzy, Zxz))]
    pub order: EulerOrder,
}

impl EulerController {
    /// A controller that gives the rotation by these angles, until they are animated.
    pub fn new(order: EulerOrder, [x, y, z]: [f32; 3]) -> Self {
        Self { x, y, z, order }
    }

    /// The rotation of the stored angles.
    pub fn rotation(&self) -> Quat {
        Quat::from_euler(self.order, [self.x, self.y, self.z])
    }
}

impl Controller for EulerController {
    fn value(&self, _: &Evaluation<'_>) -> Result<ParameterValue, EvaluationError> {
        Ok(self.rotation().into())
    }
}
