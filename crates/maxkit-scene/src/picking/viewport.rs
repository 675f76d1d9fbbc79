//! From a place in a picture to a ray or a frustum in the world.

use maxkit_geometry::picking::{Frustum, Ray};
use maxkit_math::{Point2, Point3};

use crate::organisation::{View, ViewProjection};

/// # Picking
///
/// A place in the picture is measured from its centre, with Y up, in halves of its width. So the
/// right edge is at X = 1, and the top edge at Y = 1 / aspect ratio.
impl View {
    /// The ray of all that is seen at a place. Its direction has unit length.
    #[doc(alias = "MapScreenToWorldRay")]
    pub fn ray_through(&self, place: Point2) -> Ray {
        let across = |half_width: f32| Point3::new(place.x, place.y, 0.0) * half_width;
        let mut ray = Ray::new(Point3::ZERO, -Point3::Z);
        match self.projection {
            ViewProjection::Perspective { field_of_view } => {
                ray.direction += across(libm::tanf(field_of_view / 2.0));
            }
            ViewProjection::Parallel { width } => {
                (ray.origin, ray.near) = (across(width / 2.0), f32::NEG_INFINITY);
            }
        }
        ray = ray.transform(self.transform);
        ray.direction = ray.direction.try_normalize().unwrap_or_default();
        ray
    }

    /// All that is seen in the rectangle between two opposite corners.
    pub fn frustum_between(&self, one: Point2, other: Point2) -> Frustum {
        let corners = [
            one,
            Point2::new(other.x, one.y),
            other,
            Point2::new(one.x, other.y),
        ];
        Frustum::from_rays(corners.map(|corner| self.ray_through(corner)))
    }
}
