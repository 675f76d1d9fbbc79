//! Lights.

use maxkit_scene::{Decay, Light, LightKind};

use super::export::{Export, Id, int};
use super::models::Kind;
use super::properties::Properties;

pub(super) fn add(light: &Light, model: Id, export: &mut Export<'_, '_>) {
    let kind = match light.kind {
        LightKind::Directional => 1,
        LightKind::Spot => 2,
        _ => 0,
    };
    let decay = match light.decay {
        Decay::None => 0,
        Decay::Inverse => 1,
        _ => 2,
    };
    let mut properties = Properties::default();
    (properties
        .choice("LightType", kind)
        .choice("DecayType", decay))
    .color("Color", light.color)
    .number("Intensity", 100.0 * light.intensity)
    .flag("CastLight", light.on)
    .flag("CastShadows", light.casts_shadows);
    if light.kind == LightKind::Spot {
        // FBX gives the angle of the whole cone.
        (properties.number("InnerAngle", (2.0 * light.inner_cone).to_degrees()))
            .number("OuterAngle", (2.0 * light.outer_cone).to_degrees());
    }
    if light.has_range {
        (properties.flag("EnableFarAttenuation", true))
            .number("FarAttenuationStart", light.range)
            .number("FarAttenuationEnd", light.range);
    }
    let content = vec![properties.finish(), int("GeometryVersion", 124)];
    Kind::Light.add_attribute(&light.name, content, model, export);
}
