//! Lights, to and from their JSON.

use std::f32::consts::{FRAC_PI_2, FRAC_PI_4};

use maxkit_io::Error;
use maxkit_scene::{Light, LightKind};
use serde_json::Value;

use crate::error::invalid;
use crate::extensions::LIGHTS;
use crate::json_path;
use crate::numbers::{positive_length, single};
use crate::schema::{self, Document, Spot, Uint, from_value, real};

pub(crate) fn list_of(document: &Document) -> &[Value] {
    let lights = json_path::get(&document.extensions, &[LIGHTS, "lights"]);
    lights.and_then(Value::as_array).map_or(&[], Vec::as_slice)
}

pub(crate) fn index_in(node: &schema::Node) -> Option<Uint> {
    json_path::uint(json_path::get(&node.extensions, &[LIGHTS, "light"])?)
}

const KINDS: [(LightKind, &str); 3] = [
    (LightKind::Point, "point"),
    (LightKind::Spot, "spot"),
    (LightKind::Directional, "directional"),
];

pub(crate) fn decode(json: &Value) -> Result<Light, Error> {
    let json: schema::Light = from_value(json)?;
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
pub(crate) fn encode(light: &Light, json: &mut schema::Light) {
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
    json.range = has_range.then(|| real(positive_length(light.range)));
    let outer = within(light.outer_cone, 1e-4, FRAC_PI_2.next_down());
    json.spot = (light.kind == LightKind::Spot).then(|| Spot {
        inner_cone_angle: Some(real(within(light.inner_cone, 0.0, outer.next_down()))),
        outer_cone_angle: Some(real(outer)),
        ..json.spot.take().unwrap_or_default()
    });
}
