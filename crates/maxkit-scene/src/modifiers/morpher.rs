use maxkit_geometry::morphing::{MorphTarget, morph};
use maxkit_mesh::Mesh;
use maxkit_refgraph::{Class, Slot, SlotList};

use crate::error::EvaluationError;
use crate::evaluation::Evaluation;
use crate::families::MODIFIER;
use crate::traits::Modifier;

/// Blends a mesh towards the targets of its [channels](MorphChannel).
/// [`Scene::add_morpher`](crate::Scene::add_morpher) makes one.
#[derive(Clone, Debug, Default, PartialEq, Eq, Class)]
#[class(id = (0x6d6b_6974, 0x0611), name = "Morpher", super_id = MODIFIER, offers(dyn Modifier))]
#[slot(CHANNELS: strong, class = MorphChannel, many)]
#[non_exhaustive]
pub struct Morpher;

/// One target of a [`Morpher`], with its weight. It is an object of its own, so that the weight is
/// a parameter that can be animated.
#[derive(Clone, Debug, Default, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0612), name = "Morph Channel", label = Self::shown_name)]
#[non_exhaustive]
pub struct MorphChannel {
    /// The target's name, which may be empty.
    #[param(id = 0)]
    pub name: String,
    /// How far the mesh is blended: at 0 not at all, and at 1 all the way.
    #[param(id = 1)]
    pub weight: f32,
    /// The offsets, for the vertices of the mesh below the modifier.
    #[field(id = 2)]
    pub target: MorphTarget,
}

impl MorphChannel {
    /// A channel whose weight is 0.
    pub fn new(name: impl Into<String>, target: MorphTarget) -> Self {
        Self {
            name: name.into(),
            weight: 0.0,
            target,
        }
    }

    fn shown_name(&self) -> Option<String> {
        Some(self.name.clone())
    }

    fn fits(&self, mesh: &Mesh) -> bool {
        [self.target.positions(), self.target.normals()]
            .iter()
            .all(|offsets| offsets.is_empty() || offsets.len() == mesh.vertex_count())
    }
}

impl Modifier for Morpher {
    fn modify(&self, mesh: &mut Mesh, evaluation: &Evaluation<'_>) -> Result<(), EvaluationError> {
        let count = evaluation
            .graph()
            .slot_count(evaluation.handle(), SlotList::Direct)?;
        let mut channels = Vec::with_capacity(count);
        for slot in (0..count).map(Slot::Direct) {
            match evaluation.object::<MorphChannel>(slot)? {
                Some(channel) if !channel.fits(mesh) => evaluation.warn(format!(
                    "the target {:?} is not for a mesh of {} vertices, so it does nothing",
                    channel.name,
                    mesh.vertex_count()
                )),
                channel => channels.extend(channel),
            }
        }
        let targets = channels
            .iter()
            .map(|channel| (&channel.target, channel.weight));
        Ok(morph(mesh, &targets.collect::<Vec<_>>())?)
    }
}
