use maxkit_anim::Time;
use maxkit_math::Matrix3;
use maxkit_refgraph::Handle;
use serde::{Deserialize, Serialize};

use crate::node::Node;

/// Where a viewport stood when its scene was saved. It looks along its own -Z, with +Y up, as a
/// camera does.
///
/// ```
/// use maxkit_math::{Matrix3, Point3};
/// use maxkit_scene::Scene;
/// use maxkit_scene::organisation::{View, ViewProjection};
///
/// let mut scene = Scene::new();
/// let above = Matrix3::from_translation(Point3::Z * 100.0);
/// scene.set_view(Some(View::new(above, ViewProjection::Parallel { width: 40.0 })))?;
/// assert_eq!(scene.view().unwrap().transform, above);
/// # Ok::<(), maxkit_scene::SceneError>(())
/// ```
#[doc(alias = "ViewExp")]
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct View {
    /// From the view's space into the world.
    pub transform: Matrix3,
    /// How much it sees.
    pub projection: ViewProjection,
    /// The viewport's width over its height, if that is known.
    pub aspect_ratio: Option<f32>,
    /// The node of the camera that the viewport looked through. Use that camera in place of the
    /// transform and the projection, which are what is left if the node is deleted.
    pub camera: Option<Handle<Node>>,
    /// The time that it showed. [Go there](crate::Scene::set_time) to get the same picture.
    pub time: Time,
}

/// How much a [`View`] sees from left to right.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum ViewProjection {
    /// The rays start at the view's origin.
    Perspective {
        /// The angle from the left edge to the right one, in radians.
        field_of_view: f32,
    },
    /// The rays are parallel, and what lies behind the view's origin is seen too.
    Parallel {
        /// The length from the left edge to the right one.
        width: f32,
    },
}

impl View {
    /// A view at time 0 without a camera, of any shape.
    pub fn new(transform: Matrix3, projection: ViewProjection) -> Self {
        Self {
            transform,
            projection,
            aspect_ratio: None,
            camera: None,
            time: Time::ZERO,
        }
    }

    /// The view that shows the same picture once the scene is scaled about the origin by `factor`.
    #[must_use]
    pub fn scaled(mut self, factor: f32) -> Self {
        self.transform = (self.transform).with_translation(self.transform.translation() * factor);
        if let ViewProjection::Parallel { width } = &mut self.projection {
            *width *= factor;
        }
        self
    }
}
