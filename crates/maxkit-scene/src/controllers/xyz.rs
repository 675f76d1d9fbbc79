use maxkit_math::Point3;
use maxkit_refgraph::{Class, ParameterValue};

use crate::error::EvaluationError;
use crate::evaluation::Evaluation;
use crate::families::POINT_CONTROLLER;
use crate::traits::Controller;

/// A position, scale or colour whose three numbers are animated one by one.
///
/// ```
/// use maxkit_anim::{Time, Track};
/// use maxkit_math::Point3;
/// use maxkit_scene::{Node, Scene, XyzController};
///
/// let mut scene = Scene::new();
/// let lift = scene.add_node(Node::new("Lift"));
/// let axes = scene.add(XyzController::new(Point3::new(1.0, 2.0, 0.0)));
/// scene.set_controller(lift, "position", None, Some(axes.any()))?;
/// scene.animate(axes, "z", Track::linear([(Time::ZERO, 0.0), (Time::from_seconds(2.0), 6.0)])?)?;
///
/// scene.set_time(Time::from_seconds(1.0));
/// assert_eq!(scene.world_transform(lift)?.translation(), Point3::new(1.0, 2.0, 3.0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[doc(alias("PositionXYZ", "ScaleXYZ"))]
#[derive(Clone, Debug, Default, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0601), name = "XYZ", super_id = POINT_CONTROLLER)]
#[class(offers(dyn Controller))]
#[non_exhaustive]
pub struct XyzController {
    /// The first number.
    #[param(id = 0)]
    pub x: f32,
    /// The second number.
    #[param(id = 1)]
    pub y: f32,
    /// The third number.
    #[param(id = 2)]
    pub z: f32,
}

impl XyzController {
    /// A controller that gives this point, until its numbers are animated.
    pub fn new(Point3 { x, y, z }: Point3) -> Self {
        Self { x, y, z }
    }
}

impl Controller for XyzController {
    fn value(&self, _: &Evaluation<'_>) -> Result<ParameterValue, EvaluationError> {
        Ok(Point3::new(self.x, self.y, self.z).into())
    }
}
