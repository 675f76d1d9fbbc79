//! The DirectX Shader, whose pictures are told by the names of its effect's values.

use maxkit_io::Warning;
use maxkit_math::Point3;
use maxkit_scene::{TextureRole, TextureUse};

use super::maps::Image;
use super::named_parameters::{name_of, value_of};
use super::surface::Surface;
use crate::contents::Object;
use crate::storage::ChunkId;

pub(super) const ID: [u32; 2] = [0x0ED9_95E4, 0x6133_DAF2];
const VALUES_SLOT: usize = 4;
const BITMAP_INFO: ChunkId = 0x0008;
const MOST_VALUES: usize = 512;
const ROLES: [(&str, TextureRole); 3] = [
    ("albedo", TextureRole::BaseColor),
    ("diffuse", TextureRole::BaseColor),
    ("normal", TextureRole::Normal),
];

/// Lays the effect's pictures over what was read of the material that stands in for it in renders.
pub(super) fn add_pictures<'a>(stored: Object<'a>, surface: &mut Surface<'a, '_>) {
    let holder = stored.slot(VALUES_SLOT).and_then(|block| block.slot(0));
    let values = holder.into_iter().flat_map(Object::slots).take(MOST_VALUES);
    let mut taken = Vec::new();
    for value in values.flatten() {
        let budget = surface.evaluator.budget;
        budget.owe(value.chunk_count());
        let name = name_of(value.chunk()).unwrap_or_default();
        let role = ROLES.iter().find(|(word, _)| name.contains(word));
        let role = role.map(|&(_, role)| role).filter(|it| !taken.contains(it));
        let info = value_of(value.chunk()).and_then(|it| it.child(BITMAP_INFO));
        let Some((role, info)) = role.zip(info) else {
            continue;
        };
        match surface.document.assets.of_bitmap_info(info, budget) {
            Ok(None) => {}
            Ok(Some(path)) => {
                taken.push(role);
                surface.textures.retain(|(own, _)| *own != role);
                (surface.textures).push((role, TextureUse::new(Image::File(path))));
                if role == TextureRole::BaseColor {
                    surface.material.color = Point3::ONE;
                }
            }
            Err(damage) => {
                let note = format!("has a damaged picture \"{name}\" ({damage}); it is left out");
                (surface.evaluator)
                    .note(Warning::lost(note).with_class(stored.class().english_name()));
            }
        }
    }
}
