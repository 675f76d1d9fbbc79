//! What a class must do to be an object or a modifier.

use maxkit_mesh::Mesh;
use maxkit_refgraph::{AnyHandle, Graph, SuperClassId};

// The SDK's numbers.
pub(crate) const GEOMETRY: SuperClassId = SuperClassId(0x10);
pub(crate) const OBJECT_SPACE_MODIFIER: SuperClassId = SuperClassId(0x810);

/// A class that changes the mesh below it in a stack.
///
/// # Example: a modifier of your own
///
/// ```
/// use maxkit_math::Point3;
/// use maxkit_mesh::Mesh;
/// use maxkit_refgraph::{Class, ClassId, Interfaces};
/// use maxkit_scene::{BoxObject, Evaluation, EvaluationError, Modifier, Node, Scene};
///
/// #[derive(Clone)]
/// struct Skew(f32);
///
/// impl Class for Skew {
///     const ID: ClassId = ClassId(0x51c3_0e7a, 0x2bd4_9f16);
///     const NAME: &str = "Skew";
///
///     fn interfaces(interfaces: &mut Interfaces<Self>) {
///         interfaces.offer::<dyn Modifier>(|this| this);
///     }
/// }
///
/// impl Modifier for Skew {
///     fn modify(&self, mesh: &mut Mesh, _: &Evaluation) -> Result<(), EvaluationError> {
///         let skewed = mesh.positions().iter().map(|&p| p + Point3::X * (p.z * self.0));
///         Ok(mesh.set_positions(skewed.collect::<Vec<_>>())?)
///     }
/// }
///
/// let mut scene = Scene::new();
/// let node = scene.add_node(Node::new("Tower"));
/// let (tower, skew) = (scene.add(BoxObject::new(2.0, 2.0, 10.0)), scene.add(Skew(0.5)));
/// let stack = scene.set_object(node, tower)?;
/// scene.push_modifier(stack, skew)?;
/// assert_eq!(scene.world_bounds(node)?.max.x, 6.0);
/// # Ok::<(), maxkit_scene::SceneError>(())
/// ```
///
/// To keep it in files, give the class `save` and `load`, and [register](crate::Scene::registry_mut) it.
pub trait Modifier {
    /// Changes the mesh, which is in the object's space. The result is kept until the modifier,
    /// something it links to, or the stack below it changes.
    ///
    /// # Errors
    /// Any error fails the evaluation, and is reported with the node and the class.
    #[doc(alias = "ModifyObject")]
    fn modify(&self, mesh: &mut Mesh, evaluation: &Evaluation<'_>) -> Result<(), EvaluationError>;
}

/// A class that can be at the bottom of a stack. The class offers `dyn Object` in its
/// `interfaces`, as the example of [`Modifier`] shows.
pub trait Object {
    /// The geometry, or `None` for an object that has none, such as a light.
    ///
    /// # Errors
    /// Any error fails the evaluation, and is reported with the node and the class.
    #[doc(alias = "Eval", alias = "BuildMesh")]
    fn mesh(&self, evaluation: &Evaluation<'_>) -> Result<Option<Mesh>, EvaluationError>;

    /// About how many faces [`mesh`](Self::mesh) would give, without making them. It lets a
    /// reader refuse a file that asks for billions. The default is 0.
    fn face_count(&self) -> u64 {
        0
    }
}

/// Any error of an [`Object`] or a [`Modifier`].
pub type EvaluationError = Box<dyn std::error::Error + Send + Sync>;

/// Lets an object or a modifier reach what it links to while it is evaluated.
#[derive(Clone, Copy, Debug)]
pub struct Evaluation<'a> {
    pub(crate) graph: &'a Graph,
    pub(crate) handle: AnyHandle,
}

impl<'a> Evaluation<'a> {
    /// The scene's graph.
    pub fn graph(&self) -> &'a Graph {
        self.graph
    }

    /// The handle of the object or modifier itself.
    pub fn handle(&self) -> AnyHandle {
        self.handle
    }
}
