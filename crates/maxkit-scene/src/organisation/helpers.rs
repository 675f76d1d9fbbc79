//! Objects that mark a place and have a size, but no mesh.

use maxkit_math::{Box3, Point3};
use maxkit_mesh::Mesh;
use maxkit_refgraph::Class;

use crate::families::HELPER;
use crate::traits::{Evaluation, EvaluationError, Object};

/// A box that an editor draws as a handle for a node's children. Pictures and exports show no
/// geometry for it. The head of a group is one.
#[doc(alias = "DummyObject")]
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0d03), super_id = HELPER, offers(dyn Object))]
#[non_exhaustive]
pub struct Dummy {
    /// The lengths of the box along X, Y and Z.
    #[param(id = 0)]
    pub size: Point3,
    /// The middle of the box.
    #[param(id = 1)]
    pub center: Point3,
}

/// A marker that an editor draws at a node. Pictures and exports show no geometry for it.
#[doc(alias = "PointHelpObject")]
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0d04), name = "Point", super_id = HELPER, offers(dyn Object))]
#[non_exhaustive]
pub struct PointHelper {
    /// The length of the figures from end to end.
    #[param(id = 0, length, range = 0.0..)]
    pub size: f32,
    /// Whether a small mark is drawn at the centre.
    #[param(id = 1)]
    pub shows_center: bool,
    /// Whether the three axes are drawn.
    #[param(id = 2)]
    pub shows_axes: bool,
    /// Whether a cross is drawn.
    #[param(id = 3)]
    pub shows_cross: bool,
    /// Whether a box is drawn.
    #[param(id = 4)]
    pub shows_box: bool,
}

impl Dummy {
    /// A cube of this size around the origin.
    pub fn new(size: f32) -> Self {
        Self {
            size: Point3::splat(size),
            center: Point3::ZERO,
        }
    }

    /// A dummy with this box. An empty box gives one without a size.
    #[doc(alias = "SetBox")]
    pub fn from_bounds(bounds: Box3) -> Self {
        if bounds.is_empty() {
            return Self::new(0.0);
        }
        Self {
            size: bounds.size(),
            center: bounds.center(),
        }
    }

    /// The box, in the object's space.
    #[doc(alias = "GetBox")]
    pub fn bounds(&self) -> Box3 {
        let half = self.size.abs() * 0.5;
        Box3::new(self.center - half, self.center + half)
    }
}

impl PointHelper {
    /// A cross of this size.
    pub fn new(size: f32) -> Self {
        Self {
            size,
            shows_center: false,
            shows_axes: false,
            shows_cross: true,
            shows_box: false,
        }
    }

    /// The box around the figures, in the object's space.
    pub fn bounds(&self) -> Box3 {
        Dummy::new(self.size).bounds()
    }
}

impl Default for Dummy {
    fn default() -> Self {
        Self::new(10.0)
    }
}

impl Default for PointHelper {
    fn default() -> Self {
        Self::new(20.0)
    }
}

impl Object for Dummy {
    fn mesh(&self, _: &Evaluation<'_>) -> Result<Option<Mesh>, EvaluationError> {
        Ok(None)
    }
}

impl Object for PointHelper {
    fn mesh(&self, _: &Evaluation<'_>) -> Result<Option<Mesh>, EvaluationError> {
        Ok(None)
    }
}
