//! The Skin modifier.

use maxkit_anim::Time;
use maxkit_geometry::skinning::{Influence, SkinWeights};
use maxkit_io::WarningKind;
use maxkit_math::Matrix3;
use maxkit_mesh::Mesh;
use maxkit_scene::Skin;

use super::translation::{Read, Translated, Translation};
use super::unevaluated;
use crate::contents::Object;
use crate::controllers;
use crate::storage::{Chunk, ChunkId, Cursor, Damage};

const BONE_INVERSE: ChunkId = 0x0025;
const BONE_RECORDS: ChunkId = 0x0030;
const CROSS_SECTION_BYTES: usize = 12;
const MATRIX_ROWS: ChunkId = 0x03E8;

const BIND_TRANSFORM: ChunkId = 0x0010;
const VERTEX_COUNT: ChunkId = 0x0040;
const WEIGHTS: ChunkId = 0x0490;
const WEIGHTS_OF_MAX_4: ChunkId = 0x0050;
const INFLUENCE_BYTES: usize = 44;
const IS_UNNORMALIZED: u32 = 4;
const IS_RIGID: u32 = 8;

/// A bone's node, unless it was removed, and the inverse of its object transform when it was bound.
pub(super) type Bone<'a> = (Option<Object<'a>>, Matrix3);

/// What Skin and Physique both store of the time when the mesh was bound.
pub(super) struct Binding<'a> {
    pub(super) bones: Vec<Bone<'a>>,
    pub(super) bind_transform: Matrix3,
    pub(super) vertex_count: usize,
}

/// Reads the weights of one vertex after another. It is given each stored bone's place among those
/// that exist.
type NextVertex<'r> = &'r mut dyn FnMut(&[Option<u16>]) -> Result<Vec<Influence>, Damage>;

/// The bones, in the order in which weights number them.
pub(super) fn bones(modifier: Object<'_>) -> Result<Vec<Bone<'_>>, Damage> {
    let chunk = modifier.chunk();
    let mut records = chunk
        .child(BONE_RECORDS)
        .map_or(Cursor::new(&[]), Chunk::cursor);
    let bone = |inverse| {
        records.array::<CROSS_SECTION_BYTES>()?;
        let (_flags, slot, _ends) = (records.u16()?, records.u32()?, records.take(8)?);
        Ok((modifier.slot(slot as usize), matrix(inverse)?))
    };
    chunk
        .children()
        .filter(|child| child.id == BONE_INVERSE)
        .map(bone)
        .collect()
}

pub(super) fn read(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    or_left_out(from, translate)
}

/// A deformer that is left out still keeps the numbers of the vertices, for the edits above it.
pub(super) fn or_left_out(
    from: &mut Translation<'_, '_>,
    translate: Read,
) -> Result<Translated, Damage> {
    translate(from).or_else(|cause| {
        let rest = unevaluated::left_out(Some(&cause));
        Ok(unevaluated::placeholder(from, WarningKind::Geometry, &rest))
    })
}

fn translate(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    from.evaluator
        .budget
        .owe(from.modifier.chunk().payload.len());
    let bones = bones(from.modifier)?;
    if bones.iter().all(|(node, _)| node.is_none()) {
        return unevaluated::only_data(from);
    }
    let local = from
        .context
        .local
        .ok_or_else(|| Damage::new("it has no weights"))?;
    from.evaluator.budget.owe(local.payload.len());
    let bind_transform = local.child(BIND_TRANSFORM).map(matrix);
    let bind_transform = bind_transform.ok_or_else(|| Damage::new("it was never bound"))??;
    let vertex_count = local.field(VERTEX_COUNT)?.u32()? as usize;
    let mut bytes = local
        .field(WEIGHTS)
        .or_else(|_| local.field(WEIGHTS_OF_MAX_4))?;
    let binding = Binding {
        bones,
        bind_transform,
        vertex_count,
    };
    add(from, binding, &mut |numbers| {
        vertex_influences(&mut bytes, numbers)
    })
}

pub(super) fn add(
    from: &mut Translation<'_, '_>,
    binding: Binding<'_>,
    next_vertex: NextVertex<'_>,
) -> Result<Translated, Damage> {
    let Binding {
        bones,
        bind_transform,
        vertex_count,
    } = binding;
    let (mut numbers, mut nodes, mut inverse_binds) = (Vec::new(), Vec::new(), Vec::new());
    let (mut has_guessed_transform, mut may_move) = (false, false);
    for (bone, inverse) in bones {
        let Some(bone) = bone.and_then(|bone| from.rig.find(bone)) else {
            numbers.push(None);
            continue;
        };
        let number =
            u16::try_from(nodes.len()).map_err(|_| Damage::new("it has too many bones"))?;
        numbers.push(Some(number));
        nodes.push(bone.handle);
        inverse_binds.push(bind_transform * inverse * from.scene[bone.handle].object_offset);
        has_guessed_transform |= bone.has_guessed_transform();
        may_move |= bone.may_move;
    }
    let mut is_rigid = has_guessed_transform && may_move;
    if has_guessed_transform && !may_move {
        // Bones that are not where they should be would tear the mesh, so it is bound to them anew.
        let start = from.scene.at(Time::ZERO);
        for (inverse_bind, &node) in inverse_binds.iter_mut().zip(&nodes) {
            match start
                .world_transform(node)
                .ok()
                .and_then(|world| world.inverse())
            {
                Some(into_bone) => *inverse_bind = bind_transform * into_bone,
                None => is_rigid = true,
            }
        }
    }
    if !inverse_binds.iter().all(Matrix3::is_finite) {
        return Err(Damage::new("a bone's matrix overflows"));
    }

    let mesh = from
        .input_mesh()
        .ok_or_else(|| Damage::new("there is no mesh below it"))?;
    let gaps = missing_vertices(&mesh, vertex_count)?;
    let (mut counts, mut influences) = (Vec::new(), Vec::new());
    for vertex in 0..vertex_count as u32 {
        let own = next_vertex(&numbers)?;
        if gaps.binary_search(&vertex).is_err() {
            counts.push(own.len() as u32);
            influences.extend(own);
        }
    }
    if is_rigid {
        // The bones that move would pull the mesh away from those that cannot.
        let rest = "with bones that move and bones that are not evaluated; \
                    the mesh keeps its bind pose, without weights";
        from.warn(WarningKind::Lost, rest);
        counts.fill(0);
        (influences, nodes, inverse_binds) = Default::default();
    }
    let weights = SkinWeights::from_counts(&counts, influences).map_err(Damage::new)?;
    let mut skin = Skin::new(weights, inverse_binds);
    skin.bind_transform = bind_transform;
    Ok(Translated::of(
        from.scene.add_skin(skin, &nodes).map_err(Damage::new)?,
    ))
}

/// The numbers among so many stored vertices that the mesh does not have.
pub(super) fn missing_vertices(mesh: &Mesh, stored: usize) -> Result<&[u32], Damage> {
    let present = mesh.vertex_count();
    let gaps = mesh
        .numbering()
        .filter(|_| stored != present)
        .map_or(&[][..], |it| &it.vertex_gaps);
    if stored != present + gaps.len() {
        return Err(Damage::new(format!(
            "it has weights for {stored} vertices and is given {present}"
        )));
    }
    Ok(gaps)
}

fn vertex_influences(
    bytes: &mut Cursor<'_>,
    numbers: &[Option<u16>],
) -> Result<Vec<Influence>, Damage> {
    let (count, flags) = (bytes.count(INFLUENCE_BYTES)?, bytes.u32()?);
    let mut influences = Vec::with_capacity(count);
    for _ in 0..count {
        let mut record = Cursor::new(bytes.take(INFLUENCE_BYTES)?);
        let (bone, weight) = (record.u32()? as usize, record.f32()?);
        let bone = numbers
            .get(bone)
            .copied()
            .flatten()
            .filter(|_| weight > 0.0);
        influences.extend(bone.map(|bone| Influence::new(bone, weight)));
    }
    if flags & IS_RIGID != 0 {
        let heaviest = influences
            .iter()
            .rev()
            .max_by(|a, b| a.weight.total_cmp(&b.weight));
        return Ok(Vec::from_iter(
            heaviest.map(|it| Influence::new(it.bone, 1.0)),
        ));
    }
    // Weights that come from envelopes do not add up to 1.
    if flags & IS_UNNORMALIZED == 0 {
        normalize(&mut influences);
    }
    Ok(influences)
}

pub(super) fn normalize(influences: &mut [Influence]) {
    let sum: f32 = influences.iter().map(|it| it.weight).sum();
    influences.iter_mut().for_each(|it| it.weight /= sum);
}

pub(super) fn matrix(stored: Chunk<'_>) -> Result<Matrix3, Damage> {
    controllers::matrix(&mut stored.field(MATRIX_ROWS)?)
}
