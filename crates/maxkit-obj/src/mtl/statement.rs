//! The statements of a material, which are kept as text.

use maxkit_math::Point3;
use maxkit_scene::TextureRole;

use super::options::Options;
use crate::text::{Words, parse_float};

/// The keywords of textures. The first for a role is the one that is written.
const ROLES: [(&str, TextureRole); 22] = [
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
    ("map_ao", TextureRole::Occlusion),
    ("map_normal", TextureRole::Normal),
    ("map_norm", TextureRole::Normal),
    ("map_opacity", TextureRole::Opacity),
    ("map_emissive", TextureRole::Emissive),
];

/// So many dashes in a file's name are tried as the start of options.
const MOST_DASHES: usize = 8;

/// So many of the roles were known to release 0.1.
pub(super) const FIRST_ROLE_COUNT: usize = 17;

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
    pub(super) head: String,
    pub(super) name: &'a str,
    pub(super) options: Options,
}

impl<'a> Statement<'a> {
    pub(super) fn keyword(self) -> &'a str {
        self.0.split(' ').next().unwrap_or_default()
    }

    pub(super) fn is(self, keyword: &str) -> bool {
        self.keyword().eq_ignore_ascii_case(keyword)
    }

    /// The role, and its place among the keywords.
    pub(super) fn role(self) -> Option<(usize, TextureRole)> {
        let place = ROLES.iter().position(|entry| self.is(entry.0))?;
        Some((place, ROLES[place].1))
    }

    pub(super) fn names_file(self) -> bool {
        let start = self.keyword().get(..4);
        let is_map = start.is_some_and(|start| start.eq_ignore_ascii_case("map_"));
        (is_map || self.role().is_some()) && !self.is("map_aat")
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
        if !self.names_file() {
            return None;
        }
        let mut options = Options::NONE;
        let mut words = Words::new(self.arguments().as_bytes());
        options.read(&mut words, true);
        let (head, rest) = self.0.split_at(self.0.len() - words.rest.len());
        // Some programs put options after the file.
        let trailing = rest
            .match_indices(" -")
            .take(MOST_DASHES)
            .find_map(|(at, _)| {
                let (mut all, mut words) = (options, Words::new(&rest.as_bytes()[at..]));
                all.read(&mut words, false);
                words.rest.is_empty().then_some((at, all))
            });
        let (end, options) = trailing.unwrap_or((rest.len(), options));
        let name = unquoted(rest[..end].trim_ascii());
        (!name.is_empty()).then(|| TextureStatement {
            head: [head.trim_ascii_end(), &rest[end..]].concat(),
            name,
            options,
        })
    }
}

pub(super) fn unquoted(name: &str) -> &str {
    let inner = name
        .strip_prefix('"')
        .and_then(|name| name.strip_suffix('"'));
    inner.filter(|inner| !inner.contains('"')).unwrap_or(name)
}
