//! Materials that keep each parameter as a named object: Arnold's, mental ray's and Autodesk's.

use std::collections::VecDeque;

use maxkit_math::Point3;
use maxkit_scene::TextureRole;

use super::maps::Slot;
use super::physical::note_color_only;
use super::surface::Surface;
use crate::contents::{Object, Parameters, superclass};
use crate::storage::{Chunk, ChunkId};

const NAME: ChunkId = 0x0001;
const TYPE: ChunkId = 0x0002;
const ELEMENTS: ChunkId = 0x0003;
const VALUE: ChunkId = 0x0006;
/// Types are numbered as in a parameter block.
const COLOR_TYPES: [u32; 2] = [2, 23];
const MOST_PARAMETERS: usize = 512;

/// A colour of one of these names is the base colour. Autodesk's materials name theirs by family.
const BASE_COLORS: [&str; 3] = ["base_color", "diffuse", "diffuse_color"];
const BASE_MAPS: [&str; 3] = ["base_color.shader", "diffuse.shader", "generic_image"];

/// Reads the base colour and its map. Returns whether the material has such a colour.
pub(super) fn read<'a>(stored: Object<'a>, surface: &mut Surface<'a, '_>) -> bool {
    let parameters = parameters_of(stored, surface);
    let mut colors = parameters
        .iter()
        .filter_map(|(name, it)| Some((name, color_of(it.chunk())?)));
    let named = colors
        .clone()
        .find(|(name, _)| BASE_COLORS.contains(&name.as_str()));
    let first = colors.find(|(name, _)| name.ends_with("color") && !name.starts_with("tint"));
    let Some((_, color)) = named.or(first) else {
        return false;
    };
    surface.material.color = color;
    let holders = parameters
        .iter()
        .filter(|(name, _)| BASE_MAPS.contains(&name.as_str()));
    let mut maps = holders.filter_map(|(_, holder)| holder.slot(0));
    if let Some(map) = maps.find(|map| map.key().superclass == superclass::MAP) {
        surface.apply(Slot {
            role: TextureRole::BaseColor,
            map,
            amount: 1.0,
        });
    }
    note_color_only(stored, surface);
    true
}

/// The parameters with their names in lower case, the outer ones first.
fn parameters_of<'a>(material: Object<'a>, surface: &Surface<'_, '_>) -> Vec<(String, Object<'a>)> {
    let below = |object: Object<'a>| object.slots().take(MOST_PARAMETERS).flatten();
    let blocks = below(material)
        .take(2)
        .filter(|&it| Parameters::is_block(it));
    let mut pending = VecDeque::from_iter(blocks.flat_map(below));
    let mut found = Vec::new();
    while let Some(object) = pending
        .pop_front()
        .filter(|_| found.len() < MOST_PARAMETERS)
    {
        let chunk = object.chunk();
        surface.evaluator.budget.owe(object.chunk_count());
        if let (Some(name), Some(_)) = (name_of(chunk), chunk.child(ELEMENTS)) {
            found.push((name, object));
            pending.extend(below(object).take(MOST_PARAMETERS.saturating_sub(pending.len())));
        }
    }
    found
}

/// A parameter's name in lower case. Names are ASCII, in 8 bits or in 16.
pub(super) fn name_of(parameter: Chunk<'_>) -> Option<String> {
    let bytes = parameter.child(NAME)?.payload.iter().take(128);
    let letters = bytes.filter(|&&byte| byte != 0);
    let mut name = String::with_capacity(letters.clone().count());
    name.extend(letters.map(|byte| char::from(byte.to_ascii_lowercase())));
    Some(name)
}

pub(super) fn value_of(parameter: Chunk<'_>) -> Option<Chunk<'_>> {
    parameter.child(ELEMENTS)?.child(VALUE)
}

fn color_of(parameter: Chunk<'_>) -> Option<Point3> {
    let kind = parameter.field(TYPE).ok()?.u32().ok()?;
    let value = value_of(parameter).filter(|_| COLOR_TYPES.contains(&kind))?;
    value.cursor().floats().ok().map(Point3::from)
}
