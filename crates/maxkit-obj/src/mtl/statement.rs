//! The statements of a material, which are kept as text.

use maxkit_math::Point3;
use maxkit_scene::TextureRole;

use crate::text::{Words, parse_float};

/// The keywords of textures. The first for a role is the one that is written.
const ROLES: [(&str, TextureRole); 17] = [
    ("map_Kd", TextureRole::BaseColor),
    ("map_Ka", TextureRole::Ambient),
    ("map_Ks", TextureRole::Specular),
    ("map_Ke", TextureRole::Emissive),
    ("map_Ns", TextureRole::Shininess),
    ("map_d", TextureRole::Opacity),
    ("map_Pr", TextureRole::Roughness),
    ("map_Pm", TextureRole::Metallic),
    ("norm", TextureRole::Normal),
    ("map_Kn", TextureRole::Normal),
    ("bump", TextureRole::Bump),
    ("map_bump", TextureRole::Bump),
    ("disp", TextureRole::Displacement),
    ("map_disp", TextureRole::Displacement),
    ("refl", TextureRole::Reflection),
    ("map_refl", TextureRole::Reflection),
    ("decal", TextureRole::Decal),
];

pub(crate) fn keyword_of(role: TextureRole) -> Option<&'static str> {
    ROLES
        .iter()
        .find(|entry| entry.1 == role)
        .map(|entry| entry.0)
}

/// One line of a material, such as `map_Kd -s 2 2 wood.png`.
#[derive(Clone, Copy)]
pub(super) struct Statement<'a>(pub(super) &'a str);

/// A statement that names a texture.
pub(super) struct TextureStatement<'a> {
    /// The keyword and the options.
    pub(super) head: &'a str,
    pub(super) name: &'a str,
    pub(super) settings: MapSettings,
    /// Whether it has options that `settings` does not hold.
    pub(super) has_extras: bool,
}

/// The options of a texture that a scene holds.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct MapSettings {
    pub(crate) is_clamped: bool,
    pub(crate) strength: f32,
}

impl<'a> Statement<'a> {
    pub(super) fn keyword(self) -> &'a str {
        self.0.split(' ').next().unwrap_or_default()
    }

    pub(super) fn is(self, keyword: &str) -> bool {
        self.keyword().eq_ignore_ascii_case(keyword)
    }

    pub(super) fn role(self) -> Option<TextureRole> {
        ROLES
            .iter()
            .find(|entry| self.is(entry.0))
            .map(|entry| entry.1)
    }

    fn arguments(self) -> &'a str {
        self.0[self.keyword().len()..].trim_ascii_start()
    }

    /// The arguments as a colour. A single number fills all three components.
    pub(super) fn value(self) -> Option<Point3> {
        let words = self.arguments().split_ascii_whitespace();
        let numbers: Option<Vec<f32>> = words.map(|word| parse_float(word.as_bytes())).collect();
        let color = match numbers?[..] {
            [grey] => Point3::splat(grey),
            [red, green, blue] | [red, green, blue, _] => Point3::new(red, green, blue),
            _ => return None,
        };
        color.is_finite().then_some(color)
    }

    pub(super) fn texture(self) -> Option<TextureStatement<'a>> {
        let is_map = self
            .keyword()
            .get(..4)
            .is_some_and(|start| start.eq_ignore_ascii_case("map_"));
        if !(is_map || self.role().is_some()) || self.is("map_aat") {
            return None;
        }
        let mut settings = MapSettings {
            is_clamped: false,
            strength: 1.0,
        };
        let mut has_extras = false;
        let mut words = Words::new(self.arguments().as_bytes());
        while let Some((option, value)) = next_option(&mut words) {
            match (option, parse_float(value)) {
                (b"-clamp", _) => settings.is_clamped = value == b"on",
                (b"-bm", Some(strength)) if strength.is_finite() => settings.strength = strength,
                _ => has_extras = true,
            }
        }
        let (head, name) = self.0.split_at(self.0.len() - words.rest.len());
        let (head, name) = (head.trim_ascii_end(), unquoted(name.trim_ascii()));
        (!name.is_empty()).then_some(TextureStatement {
            head,
            name,
            settings,
            has_extras,
        })
    }
}

/// Moves past an option of a texture, if there is one, and gives it with its first value.
fn next_option<'a>(words: &mut Words<'a>) -> Option<(&'a [u8], &'a [u8])> {
    let mut ahead = *words;
    let option = ahead.word();
    let further_numbers = match option {
        b"-o" | b"-s" | b"-t" => 2,
        b"-mm" => 1,
        b"-blendu" | b"-blendv" | b"-bm" | b"-boost" | b"-cc" | b"-clamp" | b"-colorspace"
        | b"-imfchan" | b"-texres" | b"-type" => 0,
        _ => return None,
    };
    let value = ahead.word();
    *words = ahead;
    for _ in 0..further_numbers {
        // The last word is the file, even if it looks like a number.
        if parse_float(ahead.word()).is_none() || ahead.rest.is_empty() {
            break;
        }
        *words = ahead;
    }
    Some((option, value))
}

pub(super) fn unquoted(name: &str) -> &str {
    let inner = name
        .strip_prefix('"')
        .and_then(|name| name.strip_suffix('"'));
    inner.filter(|inner| !inner.contains('"')).unwrap_or(name)
}
