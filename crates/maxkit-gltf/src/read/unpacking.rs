//! Finding the materials whose texture transform only undoes the quantization of UVs.

use std::collections::HashMap;

use crate::attribute::uv_name;
use crate::extensions::{POINTER, QUANTIZATION, VARIANTS};
use crate::material::packing::{Grid, Packing};
use crate::material::textures::{uses_in, uv_set};
use crate::order::{ByIndex, sorted_unique};
use crate::schema::{Component, Document, Primitive, Uint};

/// What the primitives of one material do to their UVs.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Unpacking {
    pub(super) grid: Grid,
    pub(super) sets: Vec<Uint>,
}

/// By material.
pub(super) type Unpackings = HashMap<Uint, Unpacking>;

/// Takes those transforms out of the document.
pub(super) fn take(document: &mut Document) -> (Unpackings, ByIndex<Packing>) {
    let uses = |name: &str| document.extensions_used.iter().any(|used| used == name);
    let (mut unpackings, mut packings) = (Unpackings::new(), ByIndex::default());
    // These two can give a primitive another transform at any time.
    if !uses(QUANTIZATION) || uses(VARIANTS) || uses(POINTER) {
        return (unpackings, packings);
    }
    let mut users = HashMap::<Uint, Vec<&Primitive>>::new();
    for primitive in document.meshes.iter().flat_map(|mesh| &mesh.primitives) {
        if let Some(material) = primitive.material {
            users.entry(material).or_default().push(primitive);
        }
    }
    for (index, material) in (0..).map(Uint).zip(&mut document.materials) {
        let Some((packing, users)) = Packing::of(&mut material.json).zip(users.get(&index)) else {
            continue;
        };
        let uses = uses_in(&mut material.json);
        let sets = sorted_unique(uses.iter().map(|it| Uint(uv_set(it))).collect());
        let is_quantized = |primitive: &Primitive, name: String| {
            let accessor = primitive
                .attributes
                .get(&name)
                .and_then(|it| document.accessors.get(it.0));
            accessor.is_some_and(|accessor| accessor.component_type != Component::F32)
                && !primitive
                    .targets
                    .iter()
                    .any(|target| target.contains_key(&name))
        };
        if users
            .iter()
            .all(|user| sets.iter().all(|set| is_quantized(user, uv_name(set.0))))
        {
            Packing::take_from(&mut material.json);
            unpackings.insert(
                index,
                Unpacking {
                    grid: packing.grid(),
                    sets,
                },
            );
            packings.insert(index.0, packing);
        }
    }
    (unpackings, packings)
}
