//! Skins and blend shapes, as modifiers.

use maxkit_geometry::morphing::MorphTarget;
use maxkit_geometry::skinning::{Influence, SkinWeights};
use maxkit_io::{Error, ErrorKind, WarningKind};
use maxkit_math::Point3;
use maxkit_mesh::buffer::collect;
use maxkit_refgraph::Handle;
use maxkit_scene::{MorphChannel, Morpher, Skin};

use super::import::{Import, invalid};
use super::nodes::{NODE_BYTES, Nodes};
use super::placement::world_turn;
use super::values::{finite, matrix, point};

/// A morph channel, with the blend channel that it was made from.
pub(super) struct Morph<'a> {
    pub(super) stored: &'a ufbx::BlendChannel,
    pub(super) handle: Handle<MorphChannel>,
}

/// The weight of a blend channel at which its last shape is reached.
pub(super) fn full_weight(channel: &ufbx::BlendChannel) -> f64 {
    let last = channel.keyframes.last().map(|last| last.target_weight);
    last.filter(|weight| weight.is_normal()).unwrap_or(1.0)
}

pub(super) fn add_morpher<'a>(
    mesh: &'a ufbx::Mesh,
    node: &ufbx::Node,
    morphs: &mut Vec<Morph<'a>>,
    import: &mut Import<'_, '_>,
) -> Result<Option<Handle<Morpher>>, Error> {
    let (mut sources, mut channels) = (Vec::new(), Vec::new());
    for stored in (mesh.blend_deformers.iter()).flat_map(|deformer| &deformer.channels) {
        let (name, Some(last)) = (&*stored.element.name, stored.keyframes.last()) else {
            continue;
        };
        if stored.keyframes.len() > 1 {
            let loss = format_args!("has in-between shapes for {name:?}, which are left out");
            import.warn(WarningKind::Geometry, node, loss);
        }
        let mut channel = MorphChannel::new(name, target(&last.shape, mesh, import)?);
        channel.weight = finite(stored.weight / full_weight(stored)).unwrap_or(0.0);
        sources.push(stored);
        channels.push(channel);
    }
    if channels.is_empty() {
        return Ok(None);
    }
    let morpher = import.scene.add_morpher(channels)?;
    let pairs = sources
        .into_iter()
        .zip(import.scene.morph_channels(morpher)?);
    morphs.extend(pairs.map(|(stored, handle)| Morph { stored, handle }));
    Ok(Some(morpher))
}

/// A shape lists the vertices that it moves, and a target has an offset for each.
fn target(
    shape: &ufbx::BlendShape,
    mesh: &ufbx::Mesh,
    import: &mut Import<'_, '_>,
) -> Result<MorphTarget, Error> {
    import.budget.spend(1, NODE_BYTES)?;
    let mut spread = |offsets: &[ufbx::Vec3]| {
        import
            .budget
            .spend(mesh.vertices.len(), size_of::<Point3>())?;
        let mut all = collect(mesh.vertices.iter().map(|_| Point3::ZERO))?;
        for (at, (&vertex, &offset)) in shape.offset_vertices.iter().zip(offsets).enumerate() {
            let weight = shape.offset_weights.get(at).map_or(1.0, |&it| it as f32);
            let missing = || invalid("a blend shape moves a vertex that does not exist");
            *all.get_mut(vertex as usize).ok_or_else(missing)? += point(offset) * weight;
        }
        Ok::<_, Error>(all)
    };
    let target = MorphTarget::new(spread(&shape.position_offsets)?).map_err(invalid)?;
    let mut turns = shape.normal_offsets.iter().copied().map(point);
    if turns.clone().all(|turn| turn == Point3::ZERO) || !turns.all(|turn| turn.is_finite()) {
        return Ok(target);
    }
    (target.with_normals(spread(&shape.normal_offsets)?)).map_err(invalid)
}

/// The skin that deforms a mesh: the first that has bones.
pub(super) fn skin_of(mesh: &ufbx::Mesh) -> Option<&ufbx::SkinDeformer> {
    let mut skins = mesh.skin_deformers.iter().map(|skin| &**skin);
    skins.find(|skin| !skin.weights.is_empty())
}

pub(super) fn has_unweighted_vertices(skin: &ufbx::SkinDeformer, mesh: &ufbx::Mesh) -> bool {
    (0..mesh.vertices.len()).any(|vertex| weights_of(skin, vertex).is_empty())
}

fn weights_of(skin: &ufbx::SkinDeformer, vertex: usize) -> &[ufbx::SkinWeight] {
    let weights = skin.vertices.get(vertex).and_then(|vertex| {
        let start = vertex.weight_begin as usize;
        skin.weights.get(start..start + vertex.num_weights as usize)
    });
    weights.unwrap_or_default()
}

/// What the vertices without weights do.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Unweighted {
    StandStill,
    /// The mesh's node becomes their bone, so another node must hold the skin.
    FollowNode,
}

pub(super) fn add_skin(
    stored: &ufbx::SkinDeformer,
    vertex_count: usize,
    node: &ufbx::Node,
    unweighted: Unweighted,
    nodes: &Nodes,
    import: &mut Import<'_, '_>,
) -> Result<Handle<Skin>, Error> {
    let Ok(own_bone) = u16::try_from(stored.clusters.len()) else {
        let cause = format!("its skin has more than {} bones", u16::MAX);
        return Err(Error::new(ErrorKind::Unsupported, cause));
    };
    import.budget.spend(stored.clusters.len(), NODE_BYTES / 4)?;
    (import.budget).spend(stored.weights.len() + vertex_count, size_of::<Influence>())?;
    let clusters = stored.clusters.iter();
    let links = clusters.map(|it| (it.bone_node.as_deref(), &it.geometry_to_bone));
    let follows_node = unweighted == Unweighted::FollowNode;
    let links = links.chain(follows_node.then_some((Some(node), &node.geometry_to_node)));
    let (mut bones, mut inverse_binds) = (Vec::new(), Vec::new());
    for (bone, inverse_bind) in links {
        let bone = bone.and_then(|bone| nodes.get(bone));
        bones.push(bone.ok_or_else(|| invalid("its skin has a bone that is no node"))?);
        inverse_binds.push(matrix(inverse_bind));
    }

    let (mut counts, mut influences) = (Vec::new(), Vec::new());
    counts.try_reserve_exact(vertex_count)?;
    influences.try_reserve_exact(stored.weights.len())?;
    for vertex in 0..vertex_count {
        let (weights, start) = (weights_of(stored, vertex), influences.len());
        let sum: f64 = weights.iter().map(|it| it.weight).sum();
        let share = |it: &ufbx::SkinWeight| {
            Influence::new(it.cluster_index as u16, (it.weight / sum) as f32)
        };
        influences.extend(weights.iter().map(share));
        influences
            .extend((follows_node && weights.is_empty()).then_some(Influence::new(own_bone, 1.0)));
        counts.push((influences.len() - start) as u32);
    }
    let weights = SkinWeights::from_counts(&counts, influences).map_err(invalid)?;
    let mut skin = Skin::new(weights, inverse_binds);
    skin.name = stored.element.name.to_string();
    skin.bind_transform = matrix(&node.geometry_to_world) * world_turn(import.file);
    if !(skin.inverse_binds.iter().chain([&skin.bind_transform])).all(|it| it.is_finite()) {
        return Err(invalid("a matrix of its skin is not finite"));
    }
    Ok(import.scene.add_skin(skin, &bones)?)
}
