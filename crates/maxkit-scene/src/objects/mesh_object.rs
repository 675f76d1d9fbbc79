use maxkit_mesh::Mesh;
use maxkit_refgraph::{
    AnyObject, ChunkReader, ChunkWriter, Class, ClassId, ClassInfo, Interfaces, PayloadError,
    SuperClassId, Tag,
};

use super::mesh_chunks;
use crate::families::GEOMETRY;
use crate::stored::{LaterSettings, later_settings};
use crate::traits::{Evaluation, EvaluationError, Object};

/// An object that holds a mesh.
///
/// ```
/// use maxkit_math::Point3;
/// use maxkit_mesh::Mesh;
/// use maxkit_scene::{MeshObject, Node, Scene};
///
/// let sail = Mesh::from_triangles(vec![Point3::ZERO, Point3::X, Point3::Z], vec![[0, 1, 2]])?;
/// let mut scene = Scene::new();
/// let (node, object) = (scene.add_node(Node::new("Sail")), scene.add(MeshObject::new(sail)));
/// scene.set_object(node, object)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[doc(alias = "TriObject", alias = "PolyObject")]
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct MeshObject {
    /// The geometry.
    pub mesh: Mesh,
    /// The class that the object had in the file it came from, such as `Editable Poly`. It is
    /// shown in place of `Mesh`.
    pub class_name: Option<String>,
}

impl MeshObject {
    /// An object of this mesh.
    pub fn new(mesh: Mesh) -> Self {
        Self {
            mesh,
            class_name: None,
        }
    }
}

later_settings!(MeshObject, "soft selections", |it| it
    .mesh
    .soft_selection()
    .is_some());

impl Object for MeshObject {
    fn mesh(&self, _: &Evaluation<'_>) -> Result<Option<Mesh>, EvaluationError> {
        Ok(Some(self.mesh.clone()))
    }

    fn face_count(&self) -> u64 {
        // Loose vertices and huge polygons cost a modifier as much as faces do.
        self.mesh.vertex_count().max(self.mesh.corners().len() / 3) as u64
    }
}

// By hand, since its arrays go into files as they are, without serde.
impl Class for MeshObject {
    const ID: ClassId = ClassId(0x6d6b_6974, 0x0010);
    const NAME: &str = "Mesh";
    const SUPER_ID: SuperClassId = GEOMETRY;

    fn interfaces(interfaces: &mut Interfaces<'_, Self>) {
        interfaces.offer::<dyn Object>(|this| this);
        interfaces.offer::<dyn LaterSettings>(|this| this);
    }

    fn create_default() -> Option<Self> {
        Some(Self::default())
    }

    #[inline(never)]
    fn __erase(object: Self) -> AnyObject {
        maxkit_refgraph::derive_support::erase(object)
    }

    fn same_data(&self, other: &Self) -> Option<bool> {
        Some(self == other)
    }

    fn save(&self, out: &mut ChunkWriter<'_>) -> Result<(), PayloadError> {
        out.value(Tag(0), &self.class_name)?;
        mesh_chunks::save(&self.mesh, out)
    }

    fn load(input: &mut ChunkReader<'_>) -> Result<Self, PayloadError> {
        Ok(Self {
            class_name: input.value(Tag(0))?,
            mesh: mesh_chunks::load(input)?,
        })
    }

    fn class_info(&self) -> ClassInfo<'_> {
        let name = self.class_name.as_deref().unwrap_or(Self::NAME);
        ClassInfo {
            id: Self::ID,
            super_id: Self::SUPER_ID,
            name,
        }
    }
}
