//! Cameras, to and from their JSON.

use std::f32::consts::PI;

use maxkit_bake::Camera;
use maxkit_io::Error;
use maxkit_scene::{OrthographicCamera, PerspectiveCamera};

use crate::error::invalid;
use crate::numbers::{positive_length, single};
use crate::schema::{self, Orthographic, Perspective, Raw, parse, real};

pub(crate) fn decode(text: &Raw) -> Result<Camera, Error> {
    let json: schema::Camera = parse(text)?;
    let name = json.name.unwrap_or_default();
    match (json.kind.as_str(), json.perspective, json.orthographic) {
        ("perspective", Some(json), _) => {
            let mut camera = PerspectiveCamera::default();
            (camera.name, camera.field_of_view) = (name, single(json.yfov));
            camera.aspect_ratio = json.aspect_ratio.map(single);
            (camera.near, camera.clips_far) = (single(json.znear), json.zfar.is_some());
            camera.far = json.zfar.map_or(camera.far, single);
            Ok(Camera::Perspective(camera))
        }
        ("orthographic", _, Some(json)) => {
            let mut camera = OrthographicCamera::default();
            camera.name = name;
            (camera.half_width, camera.half_height) = (single(json.xmag), single(json.ymag));
            (camera.near, camera.far) = (single(json.znear), single(json.zfar));
            Ok(Camera::Orthographic(camera))
        }
        _ => Err(invalid("it is neither perspective nor orthographic")),
    }
}

/// Gives `json` the camera's values, brought into glTF's ranges. Its lengths are in metres.
pub(crate) fn encode(camera: &Camera, metres_per_unit: f64, json: &mut schema::Camera) {
    let beyond = |near: f32, far: f32| real(positive_length(far).max(near.next_up()));
    let (old_perspective, old_orthographic) = (json.perspective.take(), json.orthographic.take());
    let (kind, name) = match camera {
        Camera::Perspective(camera) => {
            let usual = (f64::from(0.1_f32) * metres_per_unit) as f32;
            let near = positive_length(if camera.near > 0.0 {
                camera.near
            } else {
                usual
            });
            json.perspective = Some(Perspective {
                yfov: real(
                    camera
                        .vertical_field_of_view()
                        .max(1e-6)
                        .min(PI.next_down()),
                ),
                znear: real(near),
                zfar: camera.clips_far.then(|| beyond(near, camera.far)),
                aspect_ratio: camera
                    .aspect_ratio
                    .filter(|it| it.is_normal() && *it > 0.0)
                    .map(real),
                ..old_perspective.unwrap_or_default()
            });
            ("perspective", &camera.name)
        }
        Camera::Orthographic(camera) => {
            let near = if camera.near > 0.0 {
                positive_length(camera.near)
            } else {
                0.0
            };
            json.orthographic = Some(Orthographic {
                xmag: real(positive_length(camera.half_width)),
                ymag: real(positive_length(camera.half_height)),
                znear: real(near),
                zfar: beyond(near, camera.far),
                ..old_orthographic.unwrap_or_default()
            });
            ("orthographic", &camera.name)
        }
    };
    json.kind = kind.into();
    json.name = Some(name.clone()).filter(|name| !name.is_empty());
}
