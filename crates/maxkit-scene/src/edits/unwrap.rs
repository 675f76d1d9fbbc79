use maxkit_geometry::edit::{auto_smooth, transfer_map};
use maxkit_mesh::Mesh;
use maxkit_refgraph::Class;

use crate::families;
use crate::traits::{Evaluation, EvaluationError, Modifier};

/// Faces that meet at less than this are shaded smoothly where a mesh has no smoothing groups.
const SMOOTHING_ANGLE: f32 = std::f32::consts::FRAC_PI_4;

/// The Unwrap UVW modifier: gives the mesh below the map coordinates of a copy that was laid out.
///
/// If that mesh has other faces than the copy, it keeps its own coordinates, with a
/// [warning](crate::Scene::mesh_warnings).
#[derive(Clone, Debug, Default, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0502), name = "Unwrap UVW", super_id = families::MODIFIER)]
#[class(offers(dyn Modifier))]
#[non_exhaustive]
pub struct UnwrapUvw {
    /// The copy. Each of its map channels is handed on.
    #[field(id = 0)]
    pub mesh: Mesh,
    /// The faces that keep the coordinates that they have.
    #[field(id = 1)]
    pub untouched_faces: Vec<u32>,
    /// Whether the copy takes the place of the mesh below. A copy without smoothing groups is then
    /// smoothed across edges that bend by up to 45 degrees.
    #[param(id = 2)]
    pub replaces_input: bool,
}

impl UnwrapUvw {
    /// A modifier that hands on the map channels of this mesh.
    pub fn new(mesh: Mesh) -> Self {
        Self {
            mesh,
            ..Self::default()
        }
    }
}

impl Modifier for UnwrapUvw {
    fn modify(&self, mesh: &mut Mesh, evaluation: &Evaluation<'_>) -> Result<(), EvaluationError> {
        if self.replaces_input {
            mesh.clone_from(&self.mesh);
            if mesh.smoothing_groups().is_none() {
                auto_smooth(mesh, SMOOTHING_ANGLE)?;
            }
        } else if self.mesh.degrees().eq(mesh.degrees()) {
            for (channel, _) in self.mesh.channels() {
                transfer_map(&self.mesh, mesh, channel, &self.untouched_faces)?;
            }
        } else {
            evaluation.warn("its map is for a mesh with other faces; it is left out");
        }
        Ok(())
    }

    fn faces_made_of(&self, faces: u64) -> u64 {
        match self.replaces_input {
            true => self.mesh.face_count() as u64,
            false => faces,
        }
    }

    fn replaces_input(&self) -> bool {
        self.replaces_input
    }
}
