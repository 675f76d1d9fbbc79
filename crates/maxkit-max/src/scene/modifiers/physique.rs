//! The Physique modifier, as a skin. Its bulges and tendons are not read.

use std::collections::HashMap;

use maxkit_geometry::skinning::Influence;
use maxkit_math::Matrix3;

use super::skin::{self, Binding, Bone};
use super::translation::{Translated, Translation};
use crate::contents::Object;
use crate::controllers;
use crate::storage::{Chunk, ChunkId, Damage};

const JOINT_LIST: [ChunkId; 2] = [0x2703, 0x2704];
const JOINT: ChunkId = 0x3204;
const BOUND_MATRIX: [ChunkId; 3] = [0x3206, 0x2513, 0x3000];

const VERTICES: ChunkId = 0x2504;
const BIND_TRANSFORM: ChunkId = 0x2502;
const VERTEX: ChunkId = 0x2506;
const LINKS: ChunkId = 0x0989;
const LINK_BYTES: usize = 20;

/// The joints, in the order of the modifier's slots.
pub(super) fn bones(modifier: Object<'_>) -> Result<Vec<Bone<'_>>, Damage> {
    let joints = modifier.chunk().descendant(&JOINT_LIST)?.children();
    let bone = |(slot, joint): (usize, Chunk<'_>)| {
        let Some(node) = modifier.slot(slot) else {
            return Ok((None, Matrix3::IDENTITY));
        };
        let world = controllers::padded_matrix(&mut joint.descendant(&BOUND_MATRIX)?.cursor())?;
        let inverse = (controllers::object_offset(node)? * world).inverse();
        Ok((
            Some(node),
            inverse.ok_or_else(|| Damage::new("a joint was bound without a size"))?,
        ))
    };
    joints
        .filter(|chunk| chunk.id == JOINT)
        .enumerate()
        .map(bone)
        .collect()
}

pub(super) fn read(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    skin::or_left_out(from, translate)
}

fn translate(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    from.evaluator
        .budget
        .owe(from.modifier.chunk().payload.len());
    let bones = bones(from.modifier)?;
    let local = from
        .context
        .local
        .ok_or_else(|| Damage::new("it has no weights"))?;
    from.evaluator.budget.owe(local.payload.len());
    let stored = local.descendant(&[VERTICES])?;

    // A link is named by the joint at which it ends, and moves with the joint before that.
    let nodes = || bones.iter().map(|&(node, _)| node).enumerate();
    let joint_of: HashMap<_, _> = nodes()
        .filter_map(|(joint, node)| Some((node?.index, joint)))
        .collect();
    let mover = |(joint, node): (usize, Option<Object<'_>>)| match joint {
        0 => Some(0),
        _ => joint_of.get(&node?.parent_node()?.index).copied(),
    };
    let movers = Vec::from_iter(nodes().map(mover));

    let vertices = || stored.children().filter(|chunk| chunk.id == VERTEX);
    let (vertex_count, mut unread) = (vertices().count(), vertices());
    let mut next_vertex = |numbers: &[Option<u16>]| {
        let vertex = unread
            .next()
            .ok_or_else(|| Damage::new("a vertex is missing"))?;
        influences(vertex, &|link| *numbers.get((*movers.get(link)?)?)?)
    };
    let bind_transform = skin::matrix(stored.descendant(&[BIND_TRANSFORM])?)?;
    skin::add(
        from,
        Binding {
            bones,
            bind_transform,
            vertex_count,
        },
        &mut next_vertex,
    )
}

fn influences(
    vertex: Chunk<'_>,
    bone_of: &dyn Fn(usize) -> Option<u16>,
) -> Result<Vec<Influence>, Damage> {
    let (mut bytes, mut influences) = (vertex.field(LINKS)?, Vec::<Influence>::new());
    let count = bytes.count(LINK_BYTES)?;
    for _ in 0..count {
        let (link, _offset, weight) = (bytes.i32()?.unsigned_abs(), bytes.take(12)?, bytes.f32());
        let weight = if count == 1 { 1.0 } else { weight? };
        if weight > 0.0 {
            let bone = bone_of(link as usize)
                .ok_or_else(|| Damage::new(format!("link {link} has no bone")))?;
            influences.push(Influence::new(bone, weight));
        }
    }
    influences.sort_by_key(|it| it.bone);
    influences.dedup_by(|next, kept| {
        kept.weight += if next.bone == kept.bone {
            next.weight
        } else {
            0.0
        };
        next.bone == kept.bone
    });
    skin::normalize(&mut influences);
    Ok(influences)
}
