use std::collections::{HashMap, HashSet};
use std::io::Write;
use std::path::Path;

use maxkit_refgraph::{AnyHandle, Handle, Link, LinkKind, Replacement, SaveScope, StandIn};

use super::document::Scene;
use crate::error::SceneError;
use crate::materials::Texture;
use crate::node::Node;
use crate::objects::MeshObject;
use crate::stack::{Stack, Stage};

/// What a save holds. The default is everything, as it is.
///
/// ```
/// use maxkit_scene::{Node, SaveOptions, Scene};
///
/// let mut scene = Scene::new();
/// let [chair, _] = ["Chair", "Table"].map(|name| scene.add_node(Node::new(name)));
/// let mut options = SaveOptions::default();
/// options.nodes = Some(vec![chair]);
/// let mut bytes = Vec::new();
/// scene.write(&mut bytes, None, &options)?;
///
/// assert_eq!(Scene::new().merge(&bytes[..], None)?.nodes.len(), 1);
/// # Ok::<(), maxkit_scene::SceneError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct SaveOptions {
    /// Only these nodes, their descendants and what they use. A node whose parent is left out
    /// keeps its place in the world.
    pub nodes: Option<Vec<Handle<Node>>>,
    /// Whether each stack is saved as a mesh object of its result. Instances stay instances. A
    /// stack without geometry, or with a class that is missing, is saved as it is. Objects that
    /// no node or pinned object uses are left out.
    pub collapse: bool,
}

/// # Saving
impl Scene {
    /// Writes the scene as a `.mkit` archive. The scene does not change.
    ///
    /// `folder` is where the file will be, so that relative texture paths still lead to their
    /// files. With `None` they are written as they are.
    ///
    /// # Errors
    /// If a handle is stale, a class cannot be saved, a stack to collapse fails, or `out` does.
    pub fn write(
        &self,
        out: impl Write,
        folder: Option<&Path>,
        options: &SaveOptions,
    ) -> Result<(), SceneError> {
        let nodes = match &options.nodes {
            Some(chosen) => self.with_descendants(chosen)?,
            None => self.nodes().collect(),
        };
        let mut save = if options.nodes.is_some() {
            let roots = nodes.iter().map(|node| node.any());
            self.graph.save().only(roots.chain([self.settings.any()]))
        } else if options.collapse {
            let is_root = |&object: &AnyHandle| {
                self.graph.is_pinned(object) == Ok(true) || self.cast::<Node>(object).is_some()
            };
            self.graph
                .save()
                .only(self.graph.objects().into_iter().filter(is_root))
        } else {
            self.graph.save()
        };
        if options.nodes.is_some() {
            self.detach_from_unsaved_parents(&mut save, &nodes)?;
        }
        if options.collapse {
            self.collapse(&mut save, &nodes)?;
        }
        for (handle, texture) in self.graph.objects_of::<Texture>() {
            if let Some(moved) = folder.and_then(|folder| texture.moved_to(folder)) {
                let mut manager = save.manager(handle)?;
                let moved = manager.add_temporary(moved, [])?;
                manager.set_replacement(Replacement::Object(moved.any()));
            }
        }
        Ok(save.to_writer(out)?)
    }

    fn detach_from_unsaved_parents(
        &self,
        save: &mut SaveScope<'_>,
        nodes: &[Handle<Node>],
    ) -> Result<(), SceneError> {
        for &node in nodes {
            if self
                .parent(node)?
                .is_none_or(|parent| nodes.binary_search(&parent).is_ok())
            {
                continue;
            }
            let detached = self[node]
                .clone()
                .with_transform(self.world_transform(node)?);
            let links = self.graph.links(node)?.map(|(slot, link)| match slot {
                Node::PARENT => Link::null(link.kind),
                _ => link,
            });
            let mut manager = save.manager(node)?;
            let detached = manager.add_temporary(detached, links)?;
            manager.set_replacement(Replacement::Object(detached.any()));
        }
        Ok(())
    }

    fn collapse(&self, save: &mut SaveScope<'_>, nodes: &[Handle<Node>]) -> Result<(), SceneError> {
        let mut seen = HashSet::new();
        let mut stage_by_mesh = HashMap::new();
        for &node in nodes {
            let Some(stack) = self.stack(node)?.filter(|&stack| seen.insert(stack)) else {
                continue;
            };
            let is_stand_in = |&part: &AnyHandle| self.cast::<StandIn>(part).is_some();
            let (Some(mesh), Some(key)) = (self.mesh(node)?, self.mesh_key(node)?) else {
                continue;
            };
            if self.modifiers(stack)?.iter().any(is_stand_in) {
                continue;
            }
            let mut manager = save.manager(stack)?;
            let stage = match stage_by_mesh.get(&key) {
                Some(&stage) => stage,
                None => {
                    let object = manager.add_temporary(MeshObject::new(mesh.clone()), [])?;
                    let links = [Link::strong(object), Link::null(LinkKind::Strong)];
                    manager.add_temporary(Stage::default(), links)?
                }
            };
            stage_by_mesh.insert(key, stage);
            let collapsed = manager.add_temporary(Stack::new(), [Link::strong(stage)])?;
            manager.set_replacement(Replacement::Object(collapsed.any()));
        }
        Ok(())
    }
}
