use maxkit_geometry::primitives::{Bone, Primitive};
use maxkit_geometry::{FaceForm, Mapping, MeshOptions};
use maxkit_mesh::Mesh;
use maxkit_refgraph::Class;

use crate::error::EvaluationError;
use crate::evaluation::Evaluation;
use crate::families::GEOMETRY;
use crate::traits::Object;

/// The figure that shows a joint of a skeleton, pointing along +X. It is a
/// [guide](Object::is_guide), so exporters write its node without a mesh.
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0409), name = "Bone", super_id = GEOMETRY, offers(dyn Object))]
#[non_exhaustive]
pub struct BoneObject {
    /// The size along X.
    #[param(id = 0, length, range = 0.0..)]
    pub length: f32,
    /// The size along Z, where it is widest.
    #[param(id = 1, length, range = 0.0..)]
    pub width: f32,
    /// The size along Y, where it is widest.
    #[param(id = 2, length, range = 0.0..)]
    pub height: f32,
    /// How much narrower the far end is.
    #[param(id = 3, range = ..=1.0)]
    pub taper: f32,
    /// How far the two fins along Z stand out, or 0 for none.
    #[param(id = 4, length, range = 0.0..)]
    pub side_fins: f32,
    /// How far the fin along +Y stands out, or 0 for none.
    #[param(id = 5, length, range = 0.0..)]
    pub front_fin: f32,
    /// How far the fin along -Y stands out, or 0 for none.
    #[param(id = 6, length, range = 0.0..)]
    pub back_fin: f32,
}

impl BoneObject {
    /// A square bone without fins.
    pub fn new(length: f32, width: f32) -> Self {
        Self {
            length,
            width,
            height: width,
            taper: 0.9,
            side_fins: 0.0,
            front_fin: 0.0,
            back_fin: 0.0,
        }
    }

    fn primitive(&self) -> Bone {
        let mut bone = Bone::new(self.length, self.width);
        (bone.height, bone.taper) = (self.height, self.taper);
        (bone.side_fins, bone.front_fin) = (self.side_fins, self.front_fin);
        bone.back_fin = self.back_fin;
        bone
    }
}

impl Default for BoneObject {
    fn default() -> Self {
        Self::new(25.0, 4.0)
    }
}

impl Object for BoneObject {
    fn mesh(&self, _: &Evaluation<'_>) -> Result<Option<Mesh>, EvaluationError> {
        let options = MeshOptions::new(FaceForm::Quads, Mapping::None);
        Ok(Some(self.primitive().mesh_with(options)?))
    }

    fn face_count(&self) -> u64 {
        self.primitive().face_count()
    }

    fn is_guide(&self) -> bool {
        true
    }
}
