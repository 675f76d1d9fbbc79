use maxkit_geometry::primitives::{GeoSphere, Polyhedron, Primitive};
use maxkit_geometry::wireframe::{Struts, wireframe};
use maxkit_mesh::{MaterialId, Mesh};
use maxkit_refgraph::Class;

use super::common::{replace, warn_of_selection};
use crate::families::MODIFIER;
use crate::traits::{Evaluation, EvaluationError, Modifier};

/// Replaces the faces by struts along their edges and joints at their vertices.
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0713), super_id = MODIFIER, offers(dyn Modifier))]
#[non_exhaustive]
pub struct Lattice {
    /// Whether there are struts.
    #[param(id = 0)]
    pub has_struts: bool,
    /// Their radius.
    #[param(id = 1, length, range = 0.0..)]
    pub strut_radius: f32,
    /// The number of faces along a strut.
    #[param(id = 2, range = 1..)]
    pub strut_segments: u32,
    /// The number of faces around a strut.
    #[param(id = 3, range = 3..)]
    pub strut_sides: u32,
    /// Whether hidden edges get struts too.
    #[param(id = 4)]
    pub on_hidden_edges: bool,
    /// Whether the ends of the struts are closed.
    #[param(id = 5)]
    pub caps_struts: bool,
    /// Whether the struts are shaded smoothly.
    #[param(id = 6)]
    pub smooth_struts: bool,
    /// Their material id, counting from 0.
    #[param(id = 7)]
    pub strut_material: u32,
    /// Whether there are joints.
    #[param(id = 8)]
    pub has_joints: bool,
    /// Their radius.
    #[param(id = 9, length, range = 0.0..)]
    pub joint_radius: f32,
    /// The solid that a joint is made from.
    #[param(id = 10, choices(Tetrahedron, Octahedron, Icosahedron))]
    pub joint_base: Polyhedron,
    /// Into how many parts each edge of that solid is divided.
    #[param(id = 11, range = 1..)]
    pub joint_segments: u32,
    /// Whether the joints are shaded smoothly.
    #[param(id = 12)]
    pub smooth_joints: bool,
    /// Their material id, counting from 0.
    #[param(id = 13)]
    pub joint_material: u32,
}

impl Default for Lattice {
    fn default() -> Self {
        Self {
            has_struts: true,
            strut_radius: 2.0,
            strut_segments: 1,
            strut_sides: 4,
            on_hidden_edges: false,
            caps_struts: false,
            smooth_struts: false,
            strut_material: 0,
            has_joints: true,
            joint_radius: 5.0,
            joint_base: Polyhedron::Octahedron,
            joint_segments: 1,
            smooth_joints: false,
            joint_material: 1,
        }
    }
}

impl Lattice {
    fn struts(&self) -> Option<Struts> {
        let mut struts = Struts::new(self.strut_radius);
        (struts.segments, struts.sides) = (self.strut_segments, self.strut_sides);
        (struts.on_hidden_edges, struts.capped) = (self.on_hidden_edges, self.caps_struts);
        (struts.smooth, struts.material) = (self.smooth_struts, MaterialId(self.strut_material));
        self.has_struts.then_some(struts)
    }

    fn joint(&self) -> Option<GeoSphere> {
        let mut joint = GeoSphere::new(self.joint_radius);
        (joint.base, joint.segments) = (self.joint_base, self.joint_segments);
        joint.smooth = self.smooth_joints;
        self.has_joints.then_some(joint)
    }
}

impl Modifier for Lattice {
    fn modify(&self, mesh: &mut Mesh, evaluation: &Evaluation<'_>) -> Result<(), EvaluationError> {
        warn_of_selection(mesh, evaluation);
        let mut joint = self.joint().map(|joint| joint.mesh()).transpose()?;
        if let Some(joint) = &mut joint {
            joint.set_material_ids(vec![MaterialId(self.joint_material); joint.face_count()])?;
        }
        let rebuilt = wireframe(mesh, self.struts().as_ref(), joint.as_ref())?;
        replace(mesh, rebuilt, evaluation);
        Ok(())
    }

    /// A mesh of quads has two edges and one vertex for each face.
    fn faces_made_of(&self, faces: u64) -> u64 {
        let struts = self.struts().map_or(0, |struts| struts.face_count());
        let joint = self.joint().map_or(0, |joint| joint.face_count());
        (faces.max(1)).saturating_mul(struts.saturating_mul(2).saturating_add(joint))
    }
}
