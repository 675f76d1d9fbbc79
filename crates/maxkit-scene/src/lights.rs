//! Point, spot and directional lights.

use std::f32::consts::{FRAC_PI_2, FRAC_PI_4};

use maxkit_math::Point3;
use maxkit_mesh::Mesh;
use maxkit_refgraph::{Class, DuplicateClass, Registry};

use crate::error::EvaluationError;
use crate::evaluation::Evaluation;
use crate::families::LIGHT;
use crate::traits::Object;

/// A point, spot or directional light. The last two shine along their object's -Z.
///
/// ```
/// use maxkit_scene::{Light, LightKind, Node, Scene};
///
/// let mut scene = Scene::new();
/// let node = scene.add_node(Node::new("Sun"));
/// let sun = scene.add(Light::new(LightKind::Directional));
/// scene.set_object(node, sun)?;
/// scene.graph_mut().set_parameter(sun, "intensity", 3.0)?;
/// # Ok::<(), maxkit_scene::SceneError>(())
/// ```
#[doc(alias("LightObject", "GenLight"))]
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0628), name = "Light", super_id = LIGHT, offers(dyn Object))]
#[non_exhaustive]
pub struct Light {
    /// The light's own name, which may be empty. Its node has another.
    #[param(id = 0)]
    pub name: String,
    /// Which way it shines.
    #[param(id = 1, choices(Point, Spot, Directional))]
    pub kind: LightKind,
    /// Whether it shines at all.
    #[param(id = 2)]
    pub on: bool,
    /// Its red, green and blue, which are linear.
    #[param(id = 3, color)]
    pub color: Point3,
    /// Its strength: candelas, or lux if it is directional. Without the natural decay it is a
    /// plain multiplier.
    #[param(id = 4)]
    pub intensity: f32,
    /// How it weakens with distance. A directional light does not.
    #[param(id = 5, choices(InverseSquare, Inverse, None))]
    pub decay: Decay,
    /// The distance at which it has faded out, if it has a range. No node's scale applies to it.
    #[param(id = 6, length, range = 0.0..)]
    pub range: f32,
    /// Whether it ends at its range.
    #[param(id = 7)]
    pub has_range: bool,
    /// The angle from a spot's axis at which it starts to fade.
    #[param(id = 8, angle, range = 0.0..=FRAC_PI_2)]
    pub inner_cone: f32,
    /// The angle from a spot's axis at which it has faded out.
    #[param(id = 9, angle, range = 0.0..=FRAC_PI_2)]
    pub outer_cone: f32,
    /// Whether it casts shadows.
    #[param(id = 10)]
    pub casts_shadows: bool,
}

/// Which way a [`Light`] shines.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LightKind {
    /// From a point, all round.
    #[default]
    #[doc(alias = "Omni")]
    Point,
    /// From a point, in a cone.
    Spot,
    /// In parallel rays, as the sun does.
    Directional,
}

/// How a [`Light`] weakens with distance.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Decay {
    /// To a quarter at twice the distance, as in nature and in glTF.
    #[default]
    InverseSquare,
    /// To a half at twice the distance.
    Inverse,
    /// Not at all.
    None,
}

impl Light {
    /// A white light of intensity 1.
    pub fn new(kind: LightKind) -> Self {
        Self {
            name: String::new(),
            kind,
            on: true,
            color: Point3::ONE,
            intensity: 1.0,
            decay: Decay::InverseSquare,
            range: 1000.0,
            has_range: false,
            inner_cone: 0.0,
            outer_cone: FRAC_PI_4,
            casts_shadows: false,
        }
    }
}

impl Default for Light {
    fn default() -> Self {
        Self::new(LightKind::Point)
    }
}

impl Object for Light {
    fn mesh(&self, _: &Evaluation<'_>) -> Result<Option<Mesh>, EvaluationError> {
        Ok(None)
    }
}

pub(crate) fn register(registry: &mut Registry) -> Result<&mut Registry, DuplicateClass> {
    registry.register::<Light>()
}
