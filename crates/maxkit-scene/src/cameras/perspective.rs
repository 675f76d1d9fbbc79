use std::f32::consts::{FRAC_PI_4, PI};

use maxkit_mesh::Mesh;
use maxkit_refgraph::Class;

use crate::error::EvaluationError;
use crate::evaluation::Evaluation;
use crate::families::CAMERA;
use crate::traits::Object;

/// A camera with a lens. It looks along its object's -Z, with +Y up.
///
/// ```
/// use maxkit_scene::{Node, PerspectiveCamera, Scene};
///
/// let mut scene = Scene::new();
/// let node = scene.add_node(Node::new("Camera"));
/// let camera = scene.add(PerspectiveCamera::new(60_f32.to_radians()));
/// scene.set_object(node, camera)?;
/// # Ok::<(), maxkit_scene::SceneError>(())
/// ```
#[doc(alias("CameraObject", "GenCamera"))]
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0620), name = "Camera", super_id = CAMERA, offers(dyn Object))]
#[non_exhaustive]
pub struct PerspectiveCamera {
    /// The camera's own name, which may be empty. Its node has another.
    #[param(id = 0)]
    pub name: String,
    /// The whole angle from one edge of the picture to the other.
    #[param(id = 1, angle, range = 0.0..=PI)]
    pub field_of_view: f32,
    /// Which way the field of view is measured.
    #[param(id = 2, choices(Vertical, Horizontal))]
    pub field_axis: FieldAxis,
    /// The picture's width over its height. Without one, the viewer's window decides.
    #[field(id = 3)]
    pub aspect_ratio: Option<f32>,
    /// Nothing nearer than this is seen.
    #[param(id = 4, length, range = 0.0..)]
    pub near: f32,
    /// Nothing farther than this is seen, if the camera clips there.
    #[param(id = 5, length, range = 0.0..)]
    pub far: f32,
    /// Whether the view ends at the far distance.
    #[param(id = 6)]
    pub clips_far: bool,
}

/// The direction in which a camera's field of view is measured.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FieldAxis {
    /// From the top of the picture to its bottom, as in glTF.
    #[default]
    Vertical,
    /// From the left of the picture to its right, as in 3ds Max.
    Horizontal,
}

impl PerspectiveCamera {
    /// A camera with this vertical field of view, in radians, that sees to any distance.
    pub fn new(field_of_view: f32) -> Self {
        Self {
            name: String::new(),
            field_of_view,
            field_axis: FieldAxis::Vertical,
            aspect_ratio: None,
            near: 0.1,
            far: 1000.0,
            clips_far: false,
        }
    }

    /// The angle from the top of the picture to its bottom. A picture without an aspect ratio is
    /// taken to be square.
    pub fn vertical_field_of_view(&self) -> f32 {
        match (self.field_axis, self.aspect_ratio) {
            (FieldAxis::Horizontal, Some(ratio)) => {
                2.0 * libm::atanf(libm::tanf(self.field_of_view / 2.0) / ratio)
            }
            _ => self.field_of_view,
        }
    }
}

/// A field of view of 45 degrees.
impl Default for PerspectiveCamera {
    fn default() -> Self {
        Self::new(FRAC_PI_4)
    }
}

impl Object for PerspectiveCamera {
    fn mesh(&self, _: &Evaluation<'_>) -> Result<Option<Mesh>, EvaluationError> {
        Ok(None)
    }
}
