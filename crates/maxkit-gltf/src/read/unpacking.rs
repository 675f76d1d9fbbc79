//! Finding the materials whose texture transform only undoes the quantization of UVs.

use std::collections::{HashMap, HashSet};

use serde_json::Value;

use crate::attribute::uv_name;
use crate::extensions::{POINTER, QUANTIZATION, TEXTURE_TRANSFORM, VARIANTS};
use crate::json_path;
use crate::material::packing::{Grid, Packing};
use crate::material::textures::{uses_in, uv_set};
use crate::order::{ByIndex, sorted_unique};
use crate::schema::{Animation, Component, Document, Primitive, Uint, parse};

/// What the primitives of one material do to their UVs.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Unpacking {
    pub(super) grid: Grid,
    pub(super) sets: Vec<Uint>,
}

/// By material.
pub(super) struct Unpackings(HashMap<Uint, Unpacking>);

impl Unpackings {
    pub(super) fn of(&self, primitive: &Primitive) -> Option<&Unpacking> {
        materials_of(primitive).find_map(|material| self.0.get(&material))
    }
}

/// A primitive's own material, and those of its variants.
fn materials_of(primitive: &Primitive) -> impl Iterator<Item = Uint> {
    let mappings = json_path::get(&primitive.extensions, &[VARIANTS, "mappings"]);
    let mappings = mappings.and_then(Value::as_array).into_iter().flatten();
    let variants = mappings.filter_map(|it| json_path::uint(it.get("material")?));
    primitive.material.into_iter().chain(variants)
}

/// Takes those transforms out of the document. Returns them too, where the writer can put them back.
pub(super) fn take(document: &mut Document) -> (Unpackings, ByIndex<Packing>) {
    let (mut unpackings, mut packings) = (Unpackings(HashMap::new()), ByIndex::default());
    if !document.extensions_used.iter().any(|it| it == QUANTIZATION) {
        return (unpackings, packings);
    }
    let animated = with_animated_transforms(document);
    // By material: its packing, and the UV sets of its textures.
    let mut found = Vec::new();
    for (index, material) in (0..).map(Uint).zip(&mut document.materials) {
        let packing = Packing::of(&mut material.json).filter(|_| !animated.contains(&index));
        let sets = uses_in(&mut material.json)
            .into_iter()
            .map(|it| Uint(uv_set(it)));
        found.push((packing, sorted_unique(sets.collect())));
    }
    let textured = |primitive| {
        materials_of(primitive).filter(|it| found.get(it.0).is_some_and(|it| !it.1.is_empty()))
    };
    let used_meshes: HashSet<Uint> = document.nodes.iter().filter_map(|it| it.mesh).collect();
    let (mut primitives, mut users) = (Vec::new(), vec![Vec::new(); found.len()]);
    for (index, mesh) in (0..).map(Uint).zip(&document.meshes) {
        for primitive in &mesh.primitives {
            textured(primitive).for_each(|it| users[it.0].push(primitives.len()));
            primitives.push(Some((primitive, used_meshes.contains(&index))));
        }
    }
    for first in 0..found.len() {
        // Variants share their primitive's UVs, so such materials are unpacked together or not at all.
        let (mut family, mut pending, mut shared) = (Vec::new(), vec![first], Vec::new());
        while let Some(material) = pending.pop() {
            family.extend((!users[material].is_empty()).then_some(material));
            for user in std::mem::take(&mut users[material]) {
                if let Some(user) = primitives[user].take() {
                    pending.extend(textured(user.0).map(|it| it.0));
                    shared.push(user);
                }
            }
        }
        let grid_of = |&material: &usize| found[material].0.as_ref().map(Packing::grid);
        let Some(grid) = family.first().and_then(grid_of) else {
            continue;
        };
        let sets = sorted_unique(family.iter().flat_map(|&it| found[it].1.clone()).collect());
        let is_quantized = |primitive: &Primitive, name: String| {
            let accessor = primitive
                .attributes
                .get(&name)
                .and_then(|it| document.accessors.get(it.0));
            accessor.is_some_and(|accessor| accessor.component_type != Component::F32)
                && !primitive.targets.iter().any(|it| it.contains_key(&name))
        };
        // The writer packs UVs for a primitive's own material, and copies those of unused meshes.
        let has_all_sets = |material: Uint| found.get(material.0).is_some_and(|it| it.1 == sets);
        let can_restore = shared
            .iter()
            .all(|it| it.0.material.is_some_and(has_all_sets));
        if family.iter().all(|it| grid_of(it) == Some(grid))
            && shared
                .iter()
                .all(|it| sets.iter().all(|set| is_quantized(it.0, uv_name(set.0))))
            && (can_restore || shared.iter().all(|it| it.1))
        {
            for material in family {
                Packing::take_from(&mut document.materials[material].json);
                let sets = sets.clone();
                unpackings
                    .0
                    .insert(Uint(material), Unpacking { grid, sets });
                if let Some(packing) = found[material].0.clone().filter(|_| can_restore) {
                    packings.insert(material, packing);
                }
            }
        }
    }
    (unpackings, packings)
}

/// The materials with a texture transform that an animation points at.
fn with_animated_transforms(document: &Document) -> HashSet<Uint> {
    let mut materials = HashSet::new();
    for text in document
        .animations
        .iter()
        .filter(|it| it.get().contains(TEXTURE_TRANSFORM))
    {
        for channel in parse::<Animation>(text).unwrap_or_default().channels {
            let pointer = json_path::get(&channel.target.extensions, &[POINTER, "pointer"]);
            let pointer = pointer
                .and_then(Value::as_str)
                .filter(|it| it.contains(TEXTURE_TRANSFORM));
            let index = pointer.and_then(|it| it.strip_prefix("/materials/")?.split('/').next());
            materials.extend(index.and_then(|it| it.parse().ok()).map(Uint));
        }
    }
    materials
}
