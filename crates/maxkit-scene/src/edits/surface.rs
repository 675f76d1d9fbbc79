//! Modifiers that change how faces are shaded.

use maxkit_geometry::edit::{assign_material_id, assign_smoothing, auto_smooth, override_normals};
use maxkit_math::Point3;
use maxkit_mesh::{MaterialId, Mesh, SmoothingGroups};
use maxkit_refgraph::Class;

use crate::families;
use crate::traits::{Evaluation, EvaluationError, Modifier};

/// The Smooth modifier: sets the smoothing groups of the selected faces, or of all.
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0505), super_id = families::MODIFIER, offers(dyn Modifier))]
#[non_exhaustive]
pub struct Smooth {
    /// Whether the groups are chosen by the angle. It starts as true.
    #[param(id = 0)]
    pub by_angle: bool,
    /// The sharpest bend that is shaded smoothly. It starts at 30 degrees.
    #[param(id = 1, angle, range = 0.0..=std::f32::consts::PI)]
    pub angle: f32,
    /// The groups that are set otherwise, a bit for each. None makes the faces flat.
    #[param(id = 2)]
    pub groups: u32,
}

/// The Material modifier: gives the selected faces, or all, one material id.
#[doc(alias = "MaterialModifier")]
#[derive(Clone, Debug, Default, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0506), name = "Assign Material Id", super_id = families::MODIFIER)]
#[class(offers(dyn Modifier))]
#[non_exhaustive]
pub struct AssignMaterialId {
    /// Which part of a multi-material the faces take, counting from 0.
    #[param(id = 0)]
    pub material_id: u32,
}

/// The Edit Normals modifier: sets the normals of some corners.
///
/// On a mesh with another number of corners it does nothing, with a
/// [warning](crate::Scene::mesh_warnings).
#[derive(Clone, Debug, Default, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0507), name = "Edit Normals", super_id = families::MODIFIER)]
#[class(offers(dyn Modifier))]
#[non_exhaustive]
pub struct EditNormals {
    /// The normals.
    #[field(id = 0)]
    pub normals: Vec<Point3>,
    /// For each corner of the mesh, one of those normals, or `None` to leave it. An empty list
    /// leaves all.
    #[field(id = 1)]
    pub indices: Vec<Option<u32>>,
}

impl Default for Smooth {
    fn default() -> Self {
        Self {
            by_angle: true,
            angle: std::f32::consts::FRAC_PI_6,
            groups: 0,
        }
    }
}

impl Modifier for Smooth {
    fn modify(&self, mesh: &mut Mesh, _: &Evaluation<'_>) -> Result<(), EvaluationError> {
        Ok(match self.by_angle {
            true => auto_smooth(mesh, self.angle),
            false => assign_smoothing(mesh, SmoothingGroups::from_bits(self.groups)),
        }?)
    }
}

impl Modifier for AssignMaterialId {
    fn modify(&self, mesh: &mut Mesh, _: &Evaluation<'_>) -> Result<(), EvaluationError> {
        Ok(assign_material_id(mesh, MaterialId(self.material_id))?)
    }
}

impl Modifier for EditNormals {
    fn modify(&self, mesh: &mut Mesh, evaluation: &Evaluation<'_>) -> Result<(), EvaluationError> {
        match self.indices.len() {
            0 => {}
            count if count == mesh.corners().len() => {
                override_normals(mesh, &self.normals, &self.indices)?
            }
            _ => evaluation.warn("its normals are for a mesh with other faces; they are left out"),
        }
        Ok(())
    }
}
