//! What a material's statements mean to a scene.

use std::collections::BTreeMap;
use std::path::Path;

use maxkit_io::WarningKind;
use maxkit_math::Point3;
use maxkit_scene::{AlphaMode, Material, TextureRole};

use super::options::MapSettings;
use super::paths::rebase;
use super::records::{Definition, Dialect};
use super::statement::{FIRST_ROLE_COUNT, Statement};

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
    /// The material without its textures.
    pub(crate) fn material(&self) -> Material {
        let fraction = |keyword| self.value(keyword).map(|value| value.x.clamp(0.0, 1.0));
        let shininess = self
            .value("Ns")
            .map(|value| (value.x / MOST_SHININESS).clamp(0.0, 1.0));
        let roles: Vec<_> = self
            .roles()
            .filter(|(_, statement)| statement.texture().is_some())
            .map(|(role, _)| role)
            .collect();

        let mut material = Material::new(&self.name);
        material.color = self.value("Kd").unwrap_or(material.color);
        material.emissive = self.value("Ke").unwrap_or(material.emissive);
        material.metallic = fraction("Pm").unwrap_or(material.metallic);
        let roughness = fraction("Pr").or(shininess.map(|shininess| 1.0 - shininess.sqrt()));
        material.roughness = roughness.unwrap_or(material.roughness);
        let clearness = fraction("Tr").filter(|_| !self.has_reversed_tr());
        let opacity = fraction("d").or(clearness.map(|clearness| 1.0 - clearness));
        material.opacity = opacity.unwrap_or(material.opacity);
        if material.opacity < 1.0 || roles.contains(&TextureRole::Opacity) {
            material.alpha_mode = AlphaMode::Blend;
        }
        // A value multiplies its map, but nobody names a map in order to black it out.
        for role in roles
            .into_iter()
            .filter(|_| self.dialect != Dialect::Literal)
        {
            match role {
                TextureRole::BaseColor if material.color == Point3::ZERO => {
                    material.color = Point3::ONE
                }
                TextureRole::Emissive if material.emissive == Point3::ZERO => {
                    material.emissive = Point3::ONE
                }
                TextureRole::Opacity if material.opacity == 0.0 => material.opacity = 1.0,
                TextureRole::Metallic if material.metallic == 0.0 => material.metallic = 1.0,
                TextureRole::Roughness if fraction("Pr").is_none_or(|given| given == 0.0) => {
                    material.roughness = 1.0
                }
                _ => {}
            }
        }
        material
    }

    /// Whether it says only `Tr 1`, which is invisible by the book and opaque to those who write it.
    pub(super) fn has_reversed_tr(&self) -> bool {
        let is_full = |clearness: Point3| clearness.x >= 1.0;
        self.dialect != Dialect::Literal
            && self.value("d").is_none()
            && self.value("Tr").is_some_and(is_full)
    }

    /// Of two statements with one keyword the later counts.
    fn value(&self, keyword: &str) -> Option<Point3> {
        self.statements()
            .rfind(|statement| statement.is(keyword))?
            .value()
    }

    /// The statements whose keywords give a texture a role.
    pub(super) fn roles(&self) -> impl Iterator<Item = (TextureRole, Statement<'_>)> {
        let role = self.role_finder();
        self.statements()
            .filter_map(move |statement| Some((role(statement)?, statement)))
    }

    pub(super) fn role_finder(&self) -> impl Fn(Statement<'_>) -> Option<TextureRole> + use<> {
        let is_normal =
            |statement: Statement<'_>| matches!(statement.role(), Some((_, TextureRole::Normal)));
        let (dialect, has_normal) = (self.dialect, self.statements().any(is_normal));
        move |statement| {
            let (place, role) = statement.role()?;
            // Only Blender spells it so, and its bump maps are normal maps.
            let is_blenders = dialect == Dialect::Blender || statement.keyword() == "map_Bump";
            match (dialect, role) {
                (Dialect::Literal, _) => (place < FIRST_ROLE_COUNT).then_some(role),
                (_, TextureRole::Bump) if is_blenders && !has_normal => Some(TextureRole::Normal),
                (Dialect::Blender, TextureRole::Shininess) => Some(TextureRole::Roughness),
                (Dialect::Blender, TextureRole::Reflection) => Some(TextureRole::Metallic),
                _ => Some(role),
            }
        }
    }

    /// The textures, named as they are found from `folder`.
    pub(crate) fn maps_from(&self, folder: &Path) -> BTreeMap<TextureRole, Map> {
        let maps = self.roles().filter_map(|(role, statement)| {
            let texture = statement.texture()?;
            let name = rebase(texture.name, &self.folder(), folder);
            let mut settings = texture.options.settings;
            if self.dialect == Dialect::Literal {
                settings = MapSettings {
                    is_clamped: settings.is_clamped,
                    strength: settings.strength,
                    ..MapSettings::PLAIN
                };
            }
            Some((role, Map { name, settings }))
        });
        let mut by_role = BTreeMap::new();
        by_role.extend(maps);
        by_role
    }

    /// What the statements say that a scene's material and textures do not, and how much it matters.
    pub(crate) fn extras(&self) -> impl Iterator<Item = (WarningKind, &str)> {
        let role = self.role_finder();
        self.statements().filter_map(move |statement| {
            match role(statement).and(statement.texture()) {
                Some(texture) => {
                    let is_unread = self.dialect == Dialect::Literal && texture.head.contains(" -");
                    (texture.options.has_extras || is_unread)
                        .then_some((WarningKind::Lost, "texture options"))
                }
                None if VALUES.iter().any(|keyword| statement.is(keyword))
                    && statement.value().is_some() =>
                {
                    None
                }
                None if is_customary(statement) => Some((WarningKind::Note, statement.keyword())),
                None => Some((WarningKind::Lost, statement.keyword())),
            }
        })
    }
}

/// Whether exporters write this for any plain material, so that nothing that shows is lost with it.
fn is_customary(statement: Statement<'_>) -> bool {
    let Some(value) = statement.value() else {
        return false;
    };
    let is_grey = value == Point3::splat(value.x);
    match statement.keyword().to_ascii_lowercase().as_str() {
        "ka" | "ni" | "sharpness" | "km" | "pcr" | "anisor" => true,
        "ks" | "tf" => is_grey,
        "illum" => value.x <= 3.0,
        "ps" | "pc" | "aniso" => value == Point3::ZERO,
        _ => false,
    }
}
