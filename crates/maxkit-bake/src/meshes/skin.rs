//! A skin in which each node is one joint, and each vertex has a joint.

use std::collections::HashMap;

use maxkit_geometry::skinning::{Influence, SkinWeights};
use maxkit_io::{Error, ErrorKind};
use maxkit_math::Matrix3;
use maxkit_refgraph::Handle;
use maxkit_scene::Skin;

use crate::context::Context;
use crate::plan::NodeId;

/// Weights whose sum is this near to 1 are taken as they are.
const ROUNDING: f32 = 1e-4;

/// The skin of a [`BakedMesh`](crate::BakedMesh).
///
/// In the world, a vertex is at the weighted sum of its position, times a joint's inverse bind
/// matrix, times that joint's world transform.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct BakedSkin {
    /// The scene's modifier.
    pub source: Handle<Skin>,
    /// The joints, with each node once.
    pub joints: Vec<Joint>,
    /// The joints and weights of each of the baked mesh's vertices. No weight is negative, and
    /// those of a vertex add up to 1.
    pub weights: SkinWeights,
    /// The root of the joints, if the skin names one.
    pub skeleton: Option<NodeId>,
    /// Whether it is sure to do what the scene's skin does.
    pub(crate) is_exact: bool,
}

/// A joint of a [`BakedSkin`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Joint {
    /// `None` stands still at the origin, and holds the vertices that no bone moves.
    pub node: Option<NodeId>,
    /// From the mesh's space into the joint's, in the target's axes and unit.
    pub inverse_bind: Matrix3,
}

impl BakedSkin {
    /// `sources` gives the skin's vertex for each of the mesh's, if they differ.
    pub(super) fn of(
        source: Handle<Skin>,
        sources: Option<&[u32]>,
        context: &Context<'_>,
    ) -> Result<Self, Error> {
        let (scene, skin) = (context.scene, &context.scene[source]);
        let joint = |node, inverse_bind| Joint {
            node,
            inverse_bind: context.space.matrix(inverse_bind),
        };
        let (mut joints, mut joint_of_node, mut joint_of_bone) =
            (Vec::new(), HashMap::new(), Vec::new());
        for (bone, &inverse_bind) in scene.bones(source)?.into_iter().zip(&skin.inverse_binds) {
            joint_of_bone.push(bone.map(|bone| {
                *joint_of_node.entry(bone).or_insert_with(|| {
                    joints.push(joint(context.id_of(bone), inverse_bind));
                    joints.len() - 1
                })
            }));
        }

        let (mut is_exact, mut are_all_weighted) =
            (joints.len() == joint_of_bone.iter().flatten().count(), true);
        for mut vertex in skin.weights.iter() {
            let sum: f32 = vertex.clone().map(|it| it.weight).sum();
            is_exact &=
                vertex.all(|it| it.weight >= 0.0) && (sum == 0.0 || (sum - 1.0).abs() <= ROUNDING);
            are_all_weighted &= sum != 0.0;
        }
        let is_plain = is_exact
            && are_all_weighted
            && sources.is_none()
            && joints.len() == joint_of_bone.len()
            && skin.weights.bone_count() <= joints.len();
        let mut weights = skin.weights.clone();
        if !is_plain {
            let target = context.target.name;
            let too_many = |_| format!("a skin has more joints than {target} can number");
            let still = u16::try_from(joints.len()).map_err(too_many);
            let still = still.map_err(|cause| Error::new(ErrorKind::Limit, cause))?;
            weights = renumbered(&skin.weights, sources, &joint_of_bone, still)?;
            if weights.bone_count() > joints.len() {
                joints.push(joint(None, skin.bind_transform));
            }
        }
        Ok(Self {
            source,
            joints,
            weights,
            is_exact,
            skeleton: scene.skeleton(source)?.and_then(|it| context.id_of(it)),
        })
    }
}

/// The joint `still` takes the share of missing bones, and the vertices without weights.
fn renumbered(
    weights: &SkinWeights,
    sources: Option<&[u32]>,
    joint_of_bone: &[Option<usize>],
    still: u16,
) -> Result<SkinWeights, Error> {
    let (mut counts, mut influences) = (Vec::new(), Vec::new());
    for vertex in 0..sources.map_or(weights.vertex_count(), <[u32]>::len) {
        let start = influences.len();
        let source = sources.map_or(vertex, |sources| sources[vertex] as usize);
        let own = weights.vertex(source).filter(|it| it.weight > 0.0);
        let sum: f64 = own.clone().map(|it| f64::from(it.weight)).sum();
        for Influence { bone, weight } in own {
            let weight = (f64::from(weight) / sum) as f32;
            let joint = joint_of_bone.get(usize::from(bone)).copied().flatten();
            influences.try_reserve(1)?;
            influences.push(Influence::new(joint.map_or(still, |it| it as u16), weight));
        }
        if influences.len() == start {
            influences.push(Influence::new(still, 1.0));
        }
        counts.push((influences.len() - start) as u32);
    }
    SkinWeights::from_counts(&counts, influences)
        .map_err(|cause| Error::new(ErrorKind::Limit, cause))
}
