//! Lights.

use std::f32::consts::FRAC_PI_2;

use maxkit_io::WarningKind;
use maxkit_refgraph::AnyHandle;
use maxkit_scene::{Decay, Light, LightKind};
use ufbx::{LightDecay, LightType};

use super::import::Import;
use super::values::{finite, flag, number, point};

pub(super) fn add(
    stored: &ufbx::Light,
    node: &ufbx::Node,
    import: &mut Import<'_, '_>,
) -> AnyHandle {
    let mut light = Light::new(match stored.type_ {
        LightType::Point => LightKind::Point,
        LightType::Directional => LightKind::Directional,
        LightType::Spot => LightKind::Spot,
        LightType::Area | LightType::Volume => {
            let loss = "has an area or volume light, which becomes a point light";
            import.warn(WarningKind::Lost, node, loss);
            LightKind::Point
        }
    });
    light.name = stored.element.name.to_string();
    (light.on, light.casts_shadows) = (stored.cast_light, stored.cast_shadows);
    light.color = Some(point(stored.color))
        .filter(|it| it.is_finite())
        .unwrap_or(light.color);
    light.intensity = finite(stored.intensity).unwrap_or(light.intensity);
    light.decay = match stored.decay {
        LightDecay::None => Decay::None,
        LightDecay::Linear => Decay::Inverse,
        LightDecay::Quadratic | LightDecay::Cubic => Decay::InverseSquare,
    };
    if flag(&stored.element, "EnableFarAttenuation") == Some(true)
        && let Some(range) = number(&stored.element, "FarAttenuationEnd")
    {
        (light.range, light.has_range) = (range.max(0.0), true);
    }
    // FBX gives the angle of the whole cone.
    let half = |degrees: f64| Some(finite(degrees.to_radians() / 2.0)?.clamp(0.0, FRAC_PI_2));
    if light.kind == LightKind::Spot {
        light.outer_cone = half(stored.outer_angle).unwrap_or(light.outer_cone);
        light.inner_cone = half(stored.inner_angle)
            .unwrap_or(0.0)
            .min(light.outer_cone);
    }
    import.scene.add(light).any()
}
