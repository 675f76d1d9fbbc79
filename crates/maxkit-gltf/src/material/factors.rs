//! A material's numbers and switches.

use std::ops::RangeInclusive;

use maxkit_io::Error;
use maxkit_math::Point3;
use maxkit_scene::{AlphaMode, Material};
use serde_json::{Value, json};

use crate::error::{invalid, not_finite};
use crate::json_path::{self, Object, Path};
use crate::schema::{self, real};

pub(super) const PBR: &str = "pbrMetallicRoughness";
pub(super) const GLOSSY: &str = "KHR_materials_pbrSpecularGlossiness";
pub(super) const SPECULAR: &str = "KHR_materials_specular";
pub(super) const TRANSMISSION: &str = "KHR_materials_transmission";
const UNLIT: Path = &["extensions", "KHR_materials_unlit"];

struct Factor {
    path: Path,
    range: RangeInclusive<f32>,
    field: fn(&mut Material) -> Vec<&mut f32>,
}

const fn factor(
    path: Path,
    range: RangeInclusive<f32>,
    field: fn(&mut Material) -> Vec<&mut f32>,
) -> Factor {
    Factor { path, range, field }
}

const FRACTION: RangeInclusive<f32> = 0.0..=1.0;
const POSITIVE: RangeInclusive<f32> = 0.0..=f32::MAX;

#[rustfmt::skip]
const FACTORS: [Factor; 9] = [
    factor(&[PBR, "baseColorFactor"], FRACTION, rgba),
    factor(&[PBR, "metallicFactor"], FRACTION, |m| vec![&mut m.metallic]),
    factor(&[PBR, "roughnessFactor"], FRACTION, |m| vec![&mut m.roughness]),
    factor(&["emissiveFactor"], FRACTION, |m| rgb(&mut m.emissive)),
    factor(&["extensions", "KHR_materials_emissive_strength", "emissiveStrength"], POSITIVE,
        |m| vec![&mut m.emissive_strength]),
    factor(&["extensions", SPECULAR, "specularFactor"], FRACTION, |m| vec![&mut m.specular]),
    factor(&["extensions", SPECULAR, "specularColorFactor"], POSITIVE, |m| rgb(&mut m.specular_color)),
    factor(&["extensions", "KHR_materials_ior", "ior"], 1.0..=f32::MAX, |m| vec![&mut m.ior]),
    factor(&["extensions", TRANSMISSION, "transmissionFactor"], FRACTION, |m| vec![&mut m.transmission]),
];

/// What stands in for the core's factors in a material that has only the older, glossy model.
#[rustfmt::skip]
const GLOSSY_FACTORS: [Factor; 2] = [
    factor(&["extensions", GLOSSY, "diffuseFactor"], FRACTION, rgba),
    factor(&["extensions", GLOSSY, "glossinessFactor"], FRACTION, |m| vec![&mut m.roughness]),
];

fn rgb(color: &mut Point3) -> Vec<&mut f32> {
    vec![&mut color.x, &mut color.y, &mut color.z]
}

fn rgba(material: &mut Material) -> Vec<&mut f32> {
    let mut parts = rgb(&mut material.color);
    parts.push(&mut material.opacity);
    parts
}

impl Factor {
    fn read(&self, json: &Object, material: &mut Material) -> Result<(), Error> {
        let Some(value) = json_path::get(json, self.path) else {
            return Ok(());
        };
        let fields = (self.field)(material);
        let name = self.path[self.path.len() - 1];
        let numbers = json_path::numbers(value, fields.len())
            .ok_or_else(|| invalid(format_args!("its {name} is malformed")))?;
        for (field, number) in fields.into_iter().zip(numbers) {
            *field = single(number)?;
        }
        Ok(())
    }

    fn values(&self, material: &mut Material) -> Vec<f32> {
        (self.field)(material).into_iter().map(|it| *it).collect()
    }
}

pub(super) fn single(number: f64) -> Result<f32, Error> {
    let number = Some(number as f32).filter(|number| number.is_finite());
    number.ok_or_else(|| invalid("one of its factors is not finite"))
}

/// The material without its textures.
pub(crate) fn decode(source: &schema::Material) -> Result<Material, Error> {
    let json = &source.json;
    let get = |path| json_path::get(json, path);
    let mut material = Material::new(source.name.clone().unwrap_or_default());
    if get(&[PBR]).is_none() && get(&["extensions", GLOSSY]).is_some() {
        GLOSSY_FACTORS
            .iter()
            .try_for_each(|factor| factor.read(json, &mut material))?;
        material.roughness = 1.0 - material.roughness;
    } else {
        material.metallic = 1.0;
    }
    FACTORS
        .iter()
        .try_for_each(|factor| factor.read(json, &mut material))?;
    material.unlit = get(UNLIT).is_some();
    material.double_sided = get(&["doubleSided"])
        .and_then(Value::as_bool)
        .unwrap_or(false);
    let cutoff = get(&["alphaCutoff"]).and_then(Value::as_f64).unwrap_or(0.5);
    material.alpha_mode = match get(&["alphaMode"]).map(Value::as_str) {
        None | Some(Some("OPAQUE")) => AlphaMode::Opaque,
        Some(Some("MASK")) => AlphaMode::Mask(single(cutoff)?),
        Some(Some("BLEND")) => AlphaMode::Blend,
        _ => return Err(invalid("its alphaMode is none of OPAQUE, MASK and BLEND")),
    };
    Ok(material)
}

/// Whether numbers had to be brought into glTF's ranges.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fit {
    Exact,
    Clamped,
}

/// Changes what `target` says differently from `material`, and nothing else.
pub(crate) fn update(target: &mut schema::Material, material: &Material) -> Result<Fit, Error> {
    let (mut old, mut new) = (decode(target)?, material.clone());
    let not_finite = || {
        not_finite(format_args!(
            "material {:?}: one of its numbers",
            material.name
        ))
    };
    let brightest = new.emissive[new.emissive.max_component()];
    if brightest > 1.0 && new.emissive != old.emissive {
        new.emissive /= brightest;
        new.emissive_strength *= brightest;
    }
    if new.name != old.name {
        target.name = Some(new.name.clone());
    }
    let (json, mut fit) = (&mut target.json, Fit::Exact);
    for factor in &FACTORS {
        let values = factor.values(&mut new);
        if values == factor.values(&mut old) {
            continue;
        }
        if !values.iter().all(|value| value.is_finite()) {
            return Err(not_finite());
        }
        if !values.iter().all(|value| factor.range.contains(value)) {
            fit = Fit::Clamped;
        }
        let clamp = |value: &f32| real(value.clamp(*factor.range.start(), *factor.range.end()));
        let value = match &values[..] {
            [one] => json!(clamp(one)),
            several => several.iter().map(clamp).collect(),
        };
        json_path::set(json, factor.path, value);
    }
    if new.alpha_mode != old.alpha_mode {
        json.retain(|key, _| key != "alphaMode" && key != "alphaCutoff");
        match new.alpha_mode {
            AlphaMode::Mask(cutoff) if !cutoff.is_finite() => return Err(not_finite()),
            AlphaMode::Mask(cutoff) => {
                json_path::set(json, &["alphaMode"], json!("MASK"));
                json_path::set(json, &["alphaCutoff"], json!(real(cutoff.max(0.0))));
            }
            AlphaMode::Blend => json_path::set(json, &["alphaMode"], json!("BLEND")),
            _ => {}
        }
    }
    if new.double_sided != old.double_sided {
        json_path::set(json, &["doubleSided"], json!(new.double_sided));
    }
    match (old.unlit, new.unlit) {
        (false, true) => json_path::set(json, UNLIT, json!({})),
        (true, false) => drop(json_path::remove(json, UNLIT)),
        _ => {}
    }
    Ok(fit)
}

/// The JSON that a material which no glTF file gave starts from. It spells the core's factors out.
pub(crate) fn blank() -> schema::Material {
    let mut blank = schema::Material::default();
    let factors = json!({"baseColorFactor": [1.0, 1.0, 1.0, 1.0], "metallicFactor": 1.0, "roughnessFactor": 1.0});
    blank.json.insert(PBR.into(), factors);
    blank
}
