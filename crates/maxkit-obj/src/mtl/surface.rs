//! A scene's material as statements.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use maxkit_scene::{Material, TextureRole};

use super::kept::Definition;
use super::meaning::{MOST_SHININESS, Map};
use super::paths::rebase;
use super::statement::{MapSettings, Statement, keyword_of};
use crate::text::shortest;

/// A material to write.
pub(crate) struct Surface<'a> {
    pub(crate) material: &'a Material,
    /// Named as they are found from the output's folder.
    pub(crate) maps: BTreeMap<TextureRole, Map>,
    /// What it was read from.
    pub(crate) kept: Option<Definition>,
}

impl Surface<'_> {
    /// The kept statements, with new ones for whatever has changed since.
    pub(super) fn statements(&self, folder: &Path) -> Vec<String> {
        let blank = Definition::undefined("");
        let kept = self.kept.as_ref().unwrap_or(&blank);
        let mut statements = kept.statements_from(folder);
        let mut set = |keyword: &str, numbers: &[f32]| {
            statements.retain(|old| {
                !(Statement(old).is(keyword) || keyword == "d" && Statement(old).is("Tr"))
            });
            statements.extend(
                numbers
                    .iter()
                    .all(|number| number.is_finite())
                    .then(|| with_numbers(keyword, numbers)),
            );
        };
        let (old, new) = (kept.material(), self.material);
        if new.color != old.color || self.kept.is_none() {
            set("Kd", &new.color.to_array());
        }
        if new.emissive != old.emissive {
            set("Ke", &new.emissive.to_array());
        }
        if new.opacity != old.opacity {
            set("d", &[new.opacity]);
        }
        if new.metallic != old.metallic {
            set("Pm", &[new.metallic]);
        }
        if new.roughness != old.roughness {
            let gloss = 1.0 - new.roughness;
            set("Ns", &[gloss * gloss * MOST_SHININESS]);
            set("Pr", &[new.roughness]);
        }
        self.update_maps(&mut statements, &kept.maps_from(folder));
        statements
    }

    fn update_maps(&self, statements: &mut Vec<String>, old_maps: &BTreeMap<TextureRole, Map>) {
        let roles: BTreeSet<_> = self.maps.keys().chain(old_maps.keys()).collect();
        for &role in roles
            .into_iter()
            .filter(|role| self.maps.get(role) != old_maps.get(role))
        {
            let has_role = |text: &String| Statement(text).role() == Some(role);
            let new = self
                .maps
                .get(&role)
                .zip(keyword_of(role))
                .map(|(map, keyword)| {
                    // A texture that only moved keeps the options that the scene does not hold.
                    let old = statements.iter().rfind(|text| has_role(text));
                    match old.and_then(|text| Statement(text).texture()) {
                        Some(old) if old.settings == map.settings => with_name(old.head, &map.name),
                        _ => with_name(&with_settings(keyword, map.settings), &map.name),
                    }
                });
            statements.retain(|text| !has_role(text));
            statements.extend(new);
        }
    }
}

impl Definition {
    /// The statements, with each texture named as it is found from `folder`.
    pub(super) fn statements_from(&self, folder: &Path) -> Vec<String> {
        let own_folder = self.folder();
        let moved = self
            .statements()
            .map(|statement| match statement.texture() {
                Some(texture) => {
                    with_name(texture.head, &rebase(texture.name, &own_folder, folder))
                }
                None => statement.0.to_owned(),
            });
        moved.collect()
    }
}

fn with_numbers(head: &str, numbers: &[f32]) -> String {
    let append =
        |text, &number: &f32| format!("{text} {}", shortest(number, &mut zmij::Buffer::new()));
    numbers.iter().fold(head.to_owned(), append)
}

fn with_settings(keyword: &str, settings: MapSettings) -> String {
    let head = format!(
        "{keyword}{}",
        if settings.is_clamped {
            " -clamp on"
        } else {
            ""
        }
    );
    if settings.strength == 1.0 || !settings.strength.is_finite() {
        return head;
    }
    with_numbers(&format!("{head} -bm"), &[settings.strength])
}

fn with_name(head: &str, name: &str) -> String {
    // Such a name would be taken for an option or a comment.
    let prefix = if name.starts_with(['-', '#']) {
        "./"
    } else {
        ""
    };
    format!("{head} {prefix}{name}")
}
