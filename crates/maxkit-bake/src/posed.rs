//! Finished meshes in the world, at the scene's own time.

use std::collections::BTreeMap;

use maxkit_math::Matrix3;
use maxkit_mesh::{MaterialId, Mesh};
use maxkit_refgraph::{AnyHandle, Handle};
use maxkit_scene::{Node, Scene, SceneError};

use crate::materials::used_materials;

/// A node's finished mesh and its place in the world, at the scene's time and with the animation
/// that plays. Skins and morph targets are applied.
///
/// ```
/// use maxkit_bake::PosedMesh;
/// use maxkit_scene::{BoxObject, Node, Scene};
///
/// let mut scene = Scene::new();
/// let nodes = ["Crate", "Marker"].map(|name| scene.add_node(Node::new(name)));
/// let cube = scene.add(BoxObject::new(2.0, 2.0, 2.0));
/// scene.set_object(nodes[0], cube)?;
///
/// let posed = PosedMesh::of_nodes(&scene, &nodes)?;
/// assert_eq!(posed.len(), 1);
/// assert_eq!(posed[0].mesh.transformed_bounds(posed[0].transform).max.x, 1.0);
/// # Ok::<(), maxkit_scene::SceneError>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct PosedMesh<'s> {
    /// The node that shows it.
    pub node: Handle<Node>,
    /// The scene's own result, in the object's space.
    pub mesh: &'s Mesh,
    /// Equal for nodes that show the very same mesh, so that it can be converted once.
    pub key: AnyHandle,
    /// From the mesh's space into the world.
    pub transform: Matrix3,
}

impl<'s> PosedMesh<'s> {
    /// `None` if the node has no mesh, or only a guide. A hidden node has one too.
    ///
    /// # Errors
    /// If the handle is stale, or the node cannot be evaluated.
    pub fn of(scene: &'s Scene, node: Handle<Node>) -> Result<Option<Self>, SceneError> {
        let Some((mesh, key)) = scene.rendered_mesh(node)?.zip(scene.mesh_key(node)?) else {
            return Ok(None);
        };
        let transform = scene.object_transform(node)?;
        Ok(Some(Self {
            node,
            mesh,
            key,
            transform,
        }))
    }

    /// The meshes of those nodes that have one, in their order.
    ///
    /// # Errors
    /// As for [`of`](Self::of).
    pub fn of_nodes(scene: &'s Scene, nodes: &[Handle<Node>]) -> Result<Vec<Self>, SceneError> {
        let posed = nodes.iter().map(|&node| Self::of(scene, node));
        posed.filter_map(Result::transpose).collect()
    }

    /// Its [`used_materials`].
    ///
    /// # Errors
    /// If it is not from this scene.
    pub fn materials(&self, scene: &Scene) -> Result<BTreeMap<MaterialId, AnyHandle>, SceneError> {
        used_materials(scene, self.node, self.mesh)
    }
}
