//! Cameras and lights, to and from their JSON.

use std::f32::consts::{FRAC_PI_2, FRAC_PI_4, PI};

use maxkit_io::Error;
use maxkit_math::{Matrix3, Point3};
use maxkit_scene::{Light, LightKind, OrthographicCamera, PerspectiveCamera};
use serde::Deserialize;
use serde_json::Value;

use crate::extensions::LIGHTS;
use crate::faults::invalid;
use crate::json_path;
use crate::schema::{self, Document, Orthographic, Perspective, Raw, Spot, Whole, parse, real};

/// The object offset of a camera or a light. It faces its own -Z, in glTF as in a scene, while its
/// node's axes are turned with all the others.
pub(crate) const FACING: Matrix3 = Matrix3::from_rows([
    Point3::X,
    Point3::Z,
    Point3::new(0.0, -1.0, 0.0),
    Point3::ZERO,
]);

#[derive(Clone, PartialEq)]
pub(crate) enum Camera {
    Perspective(PerspectiveCamera),
    Orthographic(OrthographicCamera),
}

pub(crate) fn lights_of(document: &Document) -> &[Value] {
    let lights = json_path::get(&document.extensions, &[LIGHTS, "lights"]);
    lights.and_then(Value::as_array).map_or(&[], Vec::as_slice)
}

pub(crate) fn light_of(node: &schema::Node) -> Option<Whole> {
    json_path::whole(json_path::get(&node.extensions, &[LIGHTS, "light"])?)
}

fn single(number: f64) -> f32 {
    (number as f32).clamp(f32::MIN, f32::MAX)
}

pub(crate) fn decode_camera(text: &Raw) -> Result<Camera, Error> {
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

/// A length in metres that is above zero and finite.
fn length(value: f32, metres_per_unit: f64) -> f32 {
    const SHORTEST: f32 = 1e-6;
    single(f64::from(value) * metres_per_unit)
        .abs()
        .max(SHORTEST)
}

/// Gives `json` the camera's values, brought into glTF's ranges.
pub(crate) fn encode_camera(camera: &Camera, metres_per_unit: f64, json: &mut schema::Camera) {
    let beyond = |near: f32, far: f32| real(length(far, metres_per_unit).max(near.next_up()));
    let (old_perspective, old_orthographic) = (json.perspective.take(), json.orthographic.take());
    let (kind, name) = match camera {
        Camera::Perspective(camera) => {
            let near = length(
                if camera.near > 0.0 { camera.near } else { 0.1 },
                metres_per_unit,
            );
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
                length(camera.near, metres_per_unit)
            } else {
                0.0
            };
            json.orthographic = Some(Orthographic {
                xmag: real(length(camera.half_width, metres_per_unit)),
                ymag: real(length(camera.half_height, metres_per_unit)),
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

const KINDS: [(LightKind, &str); 3] = [
    (LightKind::Point, "point"),
    (LightKind::Spot, "spot"),
    (LightKind::Directional, "directional"),
];

pub(crate) fn decode_light(json: &Value) -> Result<Light, Error> {
    let json = schema::Light::deserialize(json).map_err(invalid)?;
    let kind = KINDS.iter().find(|row| row.1 == json.kind);
    let mut light = Light::default();
    light.kind = kind
        .ok_or_else(|| invalid(format_args!("{:?} is no type of light", json.kind)))?
        .0;
    light.name = json.name.unwrap_or_default();
    light.color = json.color.unwrap_or([1.0; 3]).map(single).into();
    light.intensity = json.intensity.map_or(1.0, single);
    (light.range, light.has_range) = (json.range.map_or(light.range, single), json.range.is_some());
    let spot = json.spot.unwrap_or_default();
    light.inner_cone = spot.inner_cone_angle.map_or(0.0, single);
    light.outer_cone = spot.outer_cone_angle.map_or(FRAC_PI_4, single);
    Ok(light)
}

/// Gives `json` the light's values, brought into glTF's ranges.
pub(crate) fn encode_light(light: &Light, metres_per_unit: f64, json: &mut schema::Light) {
    // `max` comes first, since it also does away with NaN.
    let within = |value: f32, least: f32, most: f32| value.max(least).min(most);
    json.name = Some(light.name.clone()).filter(|name| !name.is_empty());
    json.kind = KINDS
        .iter()
        .find(|row| row.0 == light.kind)
        .map_or("point", |row| row.1)
        .into();
    let brightest = light.color[light.color.max_component()].max(1.0);
    json.color = Some(
        light
            .color
            .to_array()
            .map(|part| real(within(part / brightest, 0.0, 1.0))),
    );
    let intensity = if light.on {
        light.intensity * brightest
    } else {
        0.0
    };
    json.intensity = Some(real(within(intensity, 0.0, f32::MAX)));
    let has_range = light.has_range && light.kind != LightKind::Directional;
    json.range = has_range.then(|| real(length(light.range, metres_per_unit)));
    let outer = within(light.outer_cone, 1e-4, FRAC_PI_2.next_down());
    json.spot = (light.kind == LightKind::Spot).then(|| Spot {
        inner_cone_angle: Some(real(within(light.inner_cone, 0.0, outer.next_down()))),
        outer_cone_angle: Some(real(outer)),
        ..json.spot.take().unwrap_or_default()
    });
}
