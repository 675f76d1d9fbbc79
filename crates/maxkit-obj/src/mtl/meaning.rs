//! What a material's statements mean to a scene.

use std::collections::BTreeMap;
use std::path::Path;

use maxkit_math::Point3;
use maxkit_scene::{AlphaMode, Material, TextureRole};

use super::kept::Definition;
use super::paths::rebase;
use super::statement::MapSettings;

/// The keywords whose numbers [`Definition::material`] reads.
const VALUES: [&str; 7] = ["Kd", "Ke", "d", "Tr", "Pm", "Pr", "Ns"];

/// The `Ns` of a mirror.
pub(super) const MOST_SHININESS: f32 = 1000.0;

/// A material's texture.
#[derive(PartialEq)]
pub(crate) struct Map {
    pub(crate) name: String,
    pub(crate) settings: MapSettings,
}

impl Definition {
    /// The material without its textures. Of two statements with one keyword the later counts.
    pub(crate) fn material(&self) -> Material {
        let color = |keyword| {
            self.statements()
                .rfind(|statement| statement.is(keyword))?
                .value()
        };
        let fraction = |keyword| color(keyword).map(|value: Point3| value.x.clamp(0.0, 1.0));
        let shininess = color("Ns").map(|value| (value.x / MOST_SHININESS).clamp(0.0, 1.0));
        let has_map = |role| {
            self.statements()
                .any(|statement| statement.role() == Some(role))
        };

        let mut material = Material::new(&self.name);
        material.color = color("Kd").unwrap_or(material.color);
        material.emissive = color("Ke").unwrap_or(material.emissive);
        material.metallic = fraction("Pm").unwrap_or(material.metallic);
        let roughness = fraction("Pr").or(shininess.map(|shininess| 1.0 - shininess.sqrt()));
        material.roughness = roughness.unwrap_or(material.roughness);
        let opacity = fraction("d").or(fraction("Tr").map(|clearness| 1.0 - clearness));
        material.opacity = opacity.unwrap_or(material.opacity);
        if material.opacity < 1.0 || has_map(TextureRole::Opacity) {
            material.alpha_mode = AlphaMode::Blend;
        }
        material
    }

    /// The textures, named as they are found from `folder`.
    pub(crate) fn maps_from(&self, folder: &Path) -> BTreeMap<TextureRole, Map> {
        let maps = self.statements().filter_map(|statement| {
            let (role, texture) = (statement.role()?, statement.texture()?);
            let name = rebase(texture.name, &self.folder(), folder);
            Some((
                role,
                Map {
                    name,
                    settings: texture.settings,
                },
            ))
        });
        maps.collect()
    }

    /// What the statements say that a scene's material and textures do not.
    pub(crate) fn extras(&self) -> impl Iterator<Item = &str> {
        self.statements().filter_map(
            |statement| match statement.role().and(statement.texture()) {
                Some(texture) => texture.has_extras.then_some("texture options"),
                None if VALUES.iter().any(|keyword| statement.is(keyword))
                    && statement.value().is_some() =>
                {
                    None
                }
                None => Some(statement.keyword()),
            },
        )
    }
}
