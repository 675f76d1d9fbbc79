//! A scene's material as statements.

use std::collections::BTreeMap;
use std::path::Path;

use maxkit_scene::{AlphaMode, Material, TextureRole};

use super::interpret::{MOST_SHININESS, Map};
use super::options::with_numbers;
use super::paths::{identity, rebase, resolve};
use super::records::Definition;
use super::statement::{Statement, keyword_of};

/// A material to write.
pub(crate) struct Surface {
    pub(crate) material: Material,
    /// Named as they are found from the output's folder.
    pub(crate) maps: BTreeMap<TextureRole, Map>,
    /// What it was read from.
    pub(crate) kept: Option<Definition>,
}

impl Surface {
    /// The kept statements, with new ones for whatever has changed since.
    pub(super) fn statements(&self, folder: &Path, are_copies: bool) -> Vec<String> {
        let blank = Definition::undefined("");
        let kept = self.kept.as_ref().unwrap_or(&blank);
        let mut statements = kept.statements_from(folder);
        let mut set = |keyword: &str, numbers: &[f32]| {
            statements.retain(|old| {
                !(Statement(old).is(keyword) || keyword == "d" && Statement(old).is("Tr"))
            });
            statements.extend(with_numbers(keyword, numbers));
        };
        let (old, new) = (kept.material(), &self.material);
        if new.color != old.color || self.kept.is_none() {
            set("Kd", &new.color.to_array());
        }
        let emitted = new.emissive * new.emissive_strength;
        if emitted != old.emissive {
            set("Ke", &emitted.to_array());
        }
        let is_opaque = new.alpha_mode == AlphaMode::Opaque;
        let opacity = if is_opaque { 1.0 } else { new.opacity };
        if opacity != old.opacity {
            set("d", &[opacity]);
        }
        if (new.specular, new.specular_color) != (old.specular, old.specular_color) {
            // Blender writes a half for the usual highlight.
            set("Ks", &(new.specular_color * new.specular * 0.5).to_array());
        }
        if new.ior != old.ior {
            set("Ni", &[new.ior]);
        }
        if new.unlit {
            set("illum", &[0.0]);
        }
        if new.metallic != old.metallic {
            set("Pm", &[new.metallic]);
        }
        if new.roughness != old.roughness {
            let gloss = 1.0 - new.roughness;
            set("Ns", &[gloss * gloss * MOST_SHININESS]);
            set("Pr", &[new.roughness]);
        }
        let is_at_home = !are_copies && identity(&kept.folder()) == identity(folder);
        let old_maps = kept.maps_from(folder);
        let mut roles = Vec::from_iter(self.maps.keys());
        for role in old_maps.keys().filter(|role| !self.maps.contains_key(role)) {
            roles.insert(roles.partition_point(|&other| other < role), role);
        }
        for &role in roles {
            let (old, new) = (old_maps.get(&role), self.maps.get(&role));
            let is_only_found = |(old, new)| is_at_home && is_found_as(old, new, folder);
            if old != new && !old.zip(new).is_some_and(is_only_found) {
                replace_map(&mut statements, kept, role, new);
            }
        }
        statements
    }
}

/// Whether `new` is just where a search finds `old`. From the same folder it will do so again.
fn is_found_as(old: &Map, new: &Map, folder: &Path) -> bool {
    let file = |map: &Map| map.name.rsplit(['/', '\\']).next().map(str::to_lowercase);
    let is_local = |name: &str| !name.replace('\\', "/").starts_with("//");
    let exists = |map: &Map| is_local(&map.name) && resolve(folder, &map.name).is_file();
    old.settings == new.settings
        && file(old) == file(new)
        && !new.name.starts_with("..")
        && !exists(old)
        && exists(new)
}

fn replace_map(
    statements: &mut Vec<String>,
    kept: &Definition,
    role: TextureRole,
    map: Option<&Map>,
) {
    let role_of = kept.role_finder();
    let has_role = |text: &String| role_of(Statement(text)) == Some(role);
    let place = statements.iter().rposition(has_role);
    let new = map.zip(keyword_of(role)).map(|(map, keyword)| {
        // A texture that only moved keeps its keyword, and the options that the scene does not hold.
        match place.and_then(|place| Statement(&statements[place]).texture()) {
            Some(old) if old.options.settings == map.settings => with_name(&old.head, &map.name),
            _ => with_name(&map.settings.after(keyword), &map.name),
        }
    });
    let after = statements.split_off(place.unwrap_or(statements.len()));
    statements.retain(|text| !has_role(text));
    statements.extend(new.into_iter().chain(after.into_iter().skip(1)));
}

impl Definition {
    /// The statements, with each texture named as it is found from `folder`.
    pub(super) fn statements_from(&self, folder: &Path) -> Vec<String> {
        let own_folder = self.folder();
        let moved = self
            .statements()
            .map(|statement| match statement.texture() {
                Some(texture) => {
                    with_name(&texture.head, &rebase(texture.name, &own_folder, folder))
                }
                None => statement.0.to_owned(),
            });
        moved.collect()
    }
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
