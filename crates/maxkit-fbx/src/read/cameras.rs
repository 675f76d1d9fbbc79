//! Cameras.

use std::f32::consts::PI;

use maxkit_refgraph::AnyHandle;
use maxkit_scene::{FieldAxis, OrthographicCamera, PerspectiveCamera, Scene};

use super::values::finite;

pub(super) fn add(stored: &ufbx::Camera, scene: &mut Scene) -> AnyHandle {
    let positive = |number: f64| finite(number).filter(|&it| it > 0.0);
    let (near, far) = (
        finite(stored.near_plane.max(0.0)),
        positive(stored.far_plane),
    );
    let name = stored.element.name.to_string();
    if stored.projection_mode == ufbx::ProjectionMode::Orthographic {
        let half = |size: f64| positive(size / 2.0).unwrap_or(1.0);
        let size = stored.orthographic_size;
        let mut camera = OrthographicCamera::new(half(size.x), half(size.y));
        camera.name = name;
        (camera.near, camera.far) = (near.unwrap_or(camera.near), far.unwrap_or(camera.far));
        return scene.add(camera).any();
    }
    let mut camera = PerspectiveCamera::default();
    camera.name = name;
    (camera.field_axis, camera.field_of_view) = {
        let (axis, degrees) = match stored.aperture_mode {
            ufbx::ApertureMode::Vertical => (FieldAxis::Vertical, stored.field_of_view_deg.y),
            _ => (FieldAxis::Horizontal, stored.field_of_view_deg.x),
        };
        let angle = positive(degrees.to_radians());
        (axis, angle.map_or(camera.field_of_view, |it| it.min(PI)))
    };
    camera.aspect_ratio = positive(stored.field_of_view_tan.x / stored.field_of_view_tan.y);
    (camera.near, camera.far) = (near.unwrap_or(camera.near), far.unwrap_or(camera.far));
    camera.clips_far = far.is_some();
    scene.add(camera).any()
}
