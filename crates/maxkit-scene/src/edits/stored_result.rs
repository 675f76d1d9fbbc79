use maxkit_mesh::Mesh;
use maxkit_refgraph::{Class, ClassInfo};

use crate::families;
use crate::stored::{LaterSettings, later_settings};
use crate::traits::{Evaluation, EvaluationError, Modifier};

/// Stands for an imported modifier, such as Boolean, by the result that its file held. What is
/// below it in the stack has no effect.
#[derive(Clone, Debug, Default, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0503), name = "Stored Result", super_id = families::MODIFIER)]
#[class(offers(dyn Modifier, dyn LaterSettings), class_info = Self::stands_for)]
#[non_exhaustive]
pub struct StoredResult {
    /// The result.
    #[field(id = 0)]
    pub mesh: Mesh,
    /// The class that it stands for, which is shown in place of its own.
    #[field(id = 1)]
    pub class_name: Option<String>,
}

impl StoredResult {
    /// A modifier that gives this mesh.
    pub fn new(mesh: Mesh) -> Self {
        let class_name = None;
        Self { mesh, class_name }
    }

    fn stands_for(&self) -> ClassInfo<'_> {
        ClassInfo {
            id: Self::ID,
            super_id: Self::SUPER_ID,
            name: self.class_name.as_deref().unwrap_or(Self::NAME),
        }
    }
}

later_settings!(StoredResult, "soft selections", |it| it
    .mesh
    .soft_selection()
    .is_some());

impl Modifier for StoredResult {
    fn modify(&self, mesh: &mut Mesh, _: &Evaluation<'_>) -> Result<(), EvaluationError> {
        mesh.clone_from(&self.mesh);
        Ok(())
    }

    fn faces_made_of(&self, _: u64) -> u64 {
        self.mesh.face_count() as u64
    }

    fn replaces_input(&self) -> bool {
        true
    }
}
