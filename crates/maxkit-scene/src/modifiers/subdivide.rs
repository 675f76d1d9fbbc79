use maxkit_geometry::subdivide::{Subdivision, catmull_clark};
use maxkit_mesh::{Mesh, MeshKind};
use maxkit_refgraph::{Class, ClassInfo};

use super::common::replace;
use crate::families::MODIFIER;
use crate::traits::{Evaluation, EvaluationError, Modifier};

/// Rounds a mesh off by Catmull-Clark subdivision, with its map channels and creases.
///
/// ```
/// use maxkit_scene::{BoxObject, Node, Scene, Subdivide};
///
/// let mut scene = Scene::new();
/// let node = scene.add_node(Node::new("Pebble"));
/// let (cage, smooth) = (scene.add(BoxObject::new(2.0, 3.0, 1.0)), scene.add(Subdivide::new(2)));
/// let stack = scene.set_object(node, cage)?;
/// scene.push_modifier(stack, smooth)?;
/// assert_eq!(scene.mesh(node)?.unwrap().face_count(), 6 * 16);
/// # Ok::<(), maxkit_scene::SceneError>(())
/// ```
#[doc(alias("TurboSmooth", "MeshSmooth", "OpenSubdiv"))]
#[derive(Clone, Debug, PartialEq, Class)]
#[class(
    id = (0x6d6b_6974, 0x0309),
    super_id = MODIFIER,
    offers(dyn Modifier),
    class_info = Self::named_class
)]
#[non_exhaustive]
pub struct Subdivide {
    /// The number of steps, each of which makes about four times the faces.
    #[param(id = 0, range = 0..=10)]
    pub iterations: u32,
    /// Whether all faces of the result are in one smoothing group.
    #[param(id = 1)]
    pub smooths_result: bool,
    /// Whether the edges between materials stay sharp.
    #[param(id = 2)]
    pub separates_materials: bool,
    /// Whether the edges between faces that share no smoothing group stay sharp.
    #[param(id = 3)]
    pub separates_smoothing_groups: bool,
    /// Whether the result is quads, or pairs of triangles as TurboSmooth gives.
    #[param(id = 4, choices(Triangles, Polygons))]
    pub output: MeshKind,
    /// The class that it had in the file it came from, such as `TurboSmooth`. It is shown in place
    /// of `Subdivide`.
    #[field(id = 5)]
    pub class_name: Option<String>,
}

impl Subdivide {
    /// So many steps, which give smooth quads.
    pub fn new(iterations: u32) -> Self {
        Self {
            iterations,
            smooths_result: true,
            separates_materials: false,
            separates_smoothing_groups: false,
            output: MeshKind::Polygons,
            class_name: None,
        }
    }

    fn named_class(&self) -> ClassInfo<'_> {
        let name = self.class_name.as_deref().unwrap_or(Self::NAME);
        ClassInfo {
            id: Self::ID,
            super_id: Self::SUPER_ID,
            name,
        }
    }
}

/// One step.
impl Default for Subdivide {
    fn default() -> Self {
        Self::new(1)
    }
}

impl Modifier for Subdivide {
    fn modify(&self, mesh: &mut Mesh, evaluation: &Evaluation<'_>) -> Result<(), EvaluationError> {
        let mut settings = Subdivision::new(self.iterations);
        settings.smooths_result = self.smooths_result;
        settings.separates_materials = self.separates_materials;
        settings.separates_smoothing_groups = self.separates_smoothing_groups;
        settings.output = self.output;
        replace(mesh, catmull_clark(mesh, &settings)?, evaluation);
        Ok(())
    }

    fn faces_made_of(&self, faces: u64) -> u64 {
        faces.saturating_mul(4_u64.saturating_pow(self.iterations))
    }
}
