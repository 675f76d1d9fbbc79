use maxkit_geometry::skinning::{SkinWeights, skin};
use maxkit_math::Matrix3;
use maxkit_mesh::Mesh;
use maxkit_refgraph::Class;

use crate::error::EvaluationError;
use crate::evaluation::Evaluation;
use crate::families::MODIFIER;
use crate::node::Node;
use crate::traits::Modifier;

/// Bends a mesh with bones, which are nodes. [`Scene::add_skin`](crate::Scene::add_skin) links it
/// to them.
///
/// In the world, a vertex is at the weighted sum of its position, times a bone's inverse bind
/// matrix, times that bone's world transform. The transform of the mesh's own node plays no part.
///
/// A skin cloned together with its bones follows the new bones, whatever the kind of clone, and
/// one cloned alone follows the old. Saving its node brings the bones along. That node can be
/// neither a bone nor a bone's ancestor, since it would depend on itself.
#[doc(alias("ISkin", "ISkinImportData"))]
#[derive(Clone, Debug, Default, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0610), name = "Skin", super_id = MODIFIER, offers(dyn Modifier))]
#[slot(BONES: persistent_weak, class = Node, many)]
#[slot(SKELETON: indirect, class = Node)]
#[non_exhaustive]
pub struct Skin {
    /// The skin's own name, which may be empty.
    #[param(id = 0)]
    pub name: String,
    /// The bones and weights of each vertex of the mesh below the modifier.
    #[field(id = 1)]
    pub weights: SkinWeights,
    /// For each bone, the transform from the mesh's space into the bone's, when they were bound.
    #[doc(alias = "GetBoneInitTM")]
    #[field(id = 2)]
    pub inverse_binds: Vec<Matrix3>,
    /// From the mesh's space into the world, when it was bound. A vertex without weights stays
    /// there, and so does the share of a bone that was deleted. Modifiers above work in this space.
    #[doc(alias = "GetSkinInitTM")]
    #[field(id = 3)]
    pub bind_transform: Matrix3,
}

impl Skin {
    /// A skin whose mesh was bound in the world's own space.
    pub fn new(weights: SkinWeights, inverse_binds: impl Into<Vec<Matrix3>>) -> Self {
        Self {
            weights,
            inverse_binds: inverse_binds.into(),
            ..Self::default()
        }
    }

    /// The space of the result: its transform into the world, and back.
    fn space(&self) -> (Matrix3, Matrix3) {
        let inverse = self.bind_transform.inverse();
        inverse.map_or_else(Default::default, |inverse| (self.bind_transform, inverse))
    }
}

impl Modifier for Skin {
    fn modify(&self, mesh: &mut Mesh, evaluation: &Evaluation<'_>) -> Result<(), EvaluationError> {
        let (_, from_world) = self.space();
        let at_rest = self.bind_transform * from_world;
        let (weighted, present) = (self.weights.vertex_count(), mesh.vertex_count());
        if weighted != present {
            evaluation.warn(format!(
                "it has weights for {weighted} vertices and is given {present}, so it does nothing"
            ));
            return Ok(mesh.transform(at_rest)?);
        }
        let bones = evaluation.bone_transforms(self.inverse_binds.len())?;
        let pose = Vec::from_iter((bones.into_iter().zip(&self.inverse_binds)).map(
            |(bone, &inverse_bind)| bone.map_or(at_rest, |world| inverse_bind * world * from_world),
        ));
        Ok(skin(mesh, &self.weights, &pose, at_rest)?)
    }

    fn own_space(&self) -> Option<Matrix3> {
        Some(self.space().0)
    }
}
