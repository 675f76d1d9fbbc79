//! The picture that a map shows.

use std::collections::VecDeque;

use maxkit_io::Warning;
use maxkit_scene::{TextureComponent, TextureRole, TextureUse};

use super::uv_transform;
use crate::contents::{
    ClassKey, Document, Object, Parameter, ParameterId, Parameters, bitmap_path, superclass,
};
use crate::controllers::{Evaluator, Settings};
use crate::storage::Damage;

const VRAY_BITMAP: [u32; 2] = [0x6769_144B, 0x02C1_017D];
const VRAY_PLACEMENT_SLOT: usize = 2;
const NORMAL_BUMP: [u32; 2] = [0x243E_22C6, 0x63F6_A014];
const VRAY_NORMAL_MAP: [u32; 2] = [0x71FA_6E51, 0x7205_7C2F];
/// In both of those: the switches that flip or swap red and green.
const NORMAL_OPTIONS: [ParameterId; 3] = [7, 8, 9];

const BITMAP_SLOT: usize = 1;
const CROP_BOX: [(ParameterId, f32); 4] = [(0, 0.0), (1, 0.0), (2, 1.0), (3, 1.0)];
const IS_CROPPED: ParameterId = 6;
const NUMBER_IS_ALPHA: ParameterId = 9;
const ALPHA_SOURCE: ParameterId = 11;
/// Maps hold maps, even themselves.
const MOST_INNER_MAPS: usize = 32;

/// A map in a slot of a material.
#[derive(Clone, Copy)]
pub(super) struct Slot<'a> {
    pub(super) role: TextureRole,
    pub(super) map: Object<'a>,
    /// How much of the value it replaces, or the strength of a relief.
    pub(super) amount: f32,
}

/// The texture of a slot, with its true role. What is left out is noted.
pub(super) fn read<'a>(
    slot: Slot<'a>,
    document: &Document,
    evaluator: &mut Evaluator<'a>,
) -> Option<(TextureRole, TextureUse<String>)> {
    let mut reader = Reader {
        role: slot.role,
        class: slot.map.class().name(),
        document,
        evaluator,
    };
    let texture = reader.texture(slot.map).unwrap_or_else(|damage| {
        reader.warn(&format!(", which is damaged ({damage}); it is left out"));
        None
    });
    texture.map(|texture| (reader.role, texture))
}

pub(super) fn name_of(role: TextureRole) -> &'static str {
    match role {
        TextureRole::BaseColor => "diffuse",
        TextureRole::Normal => "normal",
        TextureRole::Occlusion => "occlusion",
        TextureRole::Emissive => "self-illumination",
        TextureRole::Ambient => "ambient",
        TextureRole::Specular | TextureRole::SpecularLevel => "specular",
        TextureRole::Shininess => "glossiness",
        TextureRole::Opacity => "opacity",
        TextureRole::Bump => "bump",
        TextureRole::Displacement => "displacement",
        TextureRole::Reflection => "reflection",
        TextureRole::Roughness => "roughness",
        TextureRole::Metallic => "metalness",
        TextureRole::Transmission => "transparency",
        _ => "further",
    }
}

struct Reader<'a, 'e> {
    role: TextureRole,
    class: &'a str,
    document: &'e Document,
    evaluator: &'e mut Evaluator<'a>,
}

impl<'a> Reader<'a, '_> {
    fn texture(&mut self, map: Object<'a>) -> Result<Option<TextureUse<String>>, Damage> {
        let (inner, strength) = match map.key().id {
            NORMAL_BUMP => self.normal_map(map, [2, 4, 0, 3])?,
            VRAY_NORMAL_MAP => self.normal_map(map, [0, 2, 3, 4])?,
            _ => (Some(map), 1.0),
        };
        let Some(inner) = inner else {
            return Ok(None);
        };
        self.class = inner.class().name();
        let Some(bitmap) = self.only_bitmap(inner) else {
            self.warn(", which is not evaluated; the material's own value is used");
            return Ok(None);
        };
        if bitmap.index != inner.index {
            self.warn(", which is not evaluated; the bitmap inside it is used as it is");
        }
        let Some(path) = bitmap_path(bitmap, &self.document.assets, self.evaluator.budget)? else {
            return Ok(None);
        };
        let mut texture = TextureUse::new(path);
        texture.strength = strength;
        let is_plain = bitmap.key() == ClassKey::BITMAP;
        if let Some(stored) = bitmap.slot(if is_plain { 0 } else { VRAY_PLACEMENT_SLOT }) {
            let follows_mesh = uv_transform::read(stored, &mut texture, self.evaluator)?;
            if !follows_mesh && self.role != TextureRole::Reflection {
                self.warn(", which is projected and uses no map channel; it follows the channel");
            }
        }
        if is_plain {
            self.read_options(bitmap, &mut texture)?;
        }
        Ok(Some(texture))
    }

    /// The map inside a wrapper for normal maps, and its strength.
    fn normal_map(
        &mut self,
        wrapper: Object<'a>,
        [normals, is_on, strength, heights]: [ParameterId; 4],
    ) -> Result<(Option<Object<'a>>, f32), Damage> {
        let mut settings = Settings::of(wrapper, 0, self.evaluator)?;
        let [normals, heights] = [normals, heights].map(|id| match settings.parameters().get(id) {
            Ok(Some(Parameter::Reference(map))) => map,
            _ => None,
        });
        if normals.is_none() || settings.switch(is_on)? == Some(false) {
            return Ok((heights, 1.0));
        }
        let strength = settings.float(strength)?.unwrap_or(1.0);
        let mut is_altered = false;
        for id in NORMAL_OPTIONS {
            is_altered |= settings.switch(id)? == Some(true);
        }
        self.role = TextureRole::Normal;
        if is_altered {
            self.warn(", which flips or swaps red and green; the picture is used as it is");
        }
        if heights.is_some() {
            self.warn(" with a further height map, which is left out");
        }
        Ok((normals, strength))
    }

    /// The map itself if it is a bitmap, or else the one bitmap that it holds at any depth.
    fn only_bitmap(&self, map: Object<'a>) -> Option<Object<'a>> {
        let (mut pending, mut found) = (VecDeque::from([map]), None::<Object<'a>>);
        for _ in 0..MOST_INNER_MAPS {
            let Some(object) = pending.pop_front() else {
                return found;
            };
            if object.key() != ClassKey::BITMAP && object.key().id != VRAY_BITMAP {
                self.evaluator.budget.owe(MOST_INNER_MAPS);
                let inner = object.slots().take(MOST_INNER_MAPS).flatten();
                pending.extend(inner.filter(|&it| {
                    it.key().superclass == superclass::MAP || Parameters::is_block(it)
                }));
            } else if found
                .replace(object)
                .is_some_and(|other| other.index != object.index)
            {
                return None;
            }
        }
        None
    }

    fn read_options(
        &mut self,
        bitmap: Object<'a>,
        texture: &mut TextureUse<String>,
    ) -> Result<(), Damage> {
        let mut settings = Settings::of(bitmap, BITMAP_SLOT, self.evaluator)?;
        use TextureRole::*;
        if matches!(
            self.role,
            Opacity
                | Bump
                | Displacement
                | Shininess
                | SpecularLevel
                | Roughness
                | Metallic
                | Transmission
        ) {
            let is_alpha = settings.switch(NUMBER_IS_ALPHA)? == Some(true)
                && settings.integer(ALPHA_SOURCE)? != Some(1);
            texture.component = Some(if is_alpha {
                TextureComponent::Alpha
            } else {
                TextureComponent::Brightness
            });
        }
        let mut is_cropped = false;
        if settings.switch(IS_CROPPED)? == Some(true) {
            for (id, whole) in CROP_BOX {
                is_cropped |= settings.float(id)?.is_some_and(|value| value != whole);
            }
        }
        if is_cropped {
            self.warn(", which is cropped; the whole picture is used");
        }
        Ok(())
    }

    fn warn(&mut self, rest: &str) {
        let (class, role) = (self.class, name_of(self.role));
        let note = Warning::lost(format_args!("has a {class} {role} map{rest}"));
        self.evaluator.note(note.with_class(class));
    }
}
