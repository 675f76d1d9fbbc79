//! Saving stacks as their results.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use maxkit_mesh::Mesh;
use maxkit_refgraph::{
    AnyHandle, Class, GraphError, Handle, Link, LinkKind, ReferenceSaveManager, Replacement,
    SaveScope, StandIn,
};

use super::document::Scene;
use crate::error::SceneError;
use crate::node::Node;
use crate::objects::{MeshObject, PlaceholderObject};
use crate::stack::{Stack, Stage};

/// The temporary objects that stand for stacks in one save.
#[derive(Default)]
pub(super) struct Collapsed {
    stage_by_mesh: HashMap<AnyHandle, Handle<Stage>>,
    /// The nodes whose collapsed stack is theirs alone, though they share the real one.
    pub(super) own_stacks: HashMap<Handle<Node>, Handle<Stack>>,
}

impl Scene {
    /// Whether collapsing the node's stack keeps all that it shows, now and with every class.
    pub(super) fn can_collapse(&self, node: Handle<Node>) -> Result<bool, SceneError> {
        let Some(stack) = self.stack(node)? else {
            return Ok(false);
        };
        let is_stand_in = |&part: &AnyHandle| self.cast::<StandIn>(part).is_some();
        Ok(self.rendered_mesh(node)?.is_some() && !self.modifiers(stack)?.iter().any(is_stand_in))
    }

    /// Saves the node's stack as its mesh, or as a placeholder if it has none.
    pub(super) fn collapse(
        &self,
        save: &mut SaveScope<'_>,
        node: Handle<Node>,
        collapsed: &mut Collapsed,
    ) -> Result<(), SceneError> {
        let Some(stack) = self.stack(node)? else {
            return Ok(());
        };
        let mut manager = save.manager(stack)?;
        if let Some(mesh) = self.mesh_in_node_space(node)? {
            let stage = add_stage(&mut manager, MeshObject::new(mesh))?;
            let own = manager.add_temporary(Stack::new(), [Link::strong(stage)])?;
            collapsed.own_stacks.insert(node, own);
            save.manager(node)?
                .replace_reference_slot(Node::STACK, Some(own.any()));
            return Ok(());
        }
        if manager.replacement().is_some() {
            return Ok(());
        }
        let stage = match self.rendered_mesh(node)?.zip(self.mesh_key(node)?) {
            Some((mesh, key)) => match collapsed.stage_by_mesh.entry(key) {
                Entry::Occupied(made) => *made.get(),
                Entry::Vacant(place) => {
                    *place.insert(add_stage(&mut manager, MeshObject::new(mesh.clone()))?)
                }
            },
            None => {
                let class = self
                    .base_object(stack)?
                    .map(|base| self.graph.class_info(base));
                let name = class.transpose()?.map_or("", |class| class.name);
                add_stage(&mut manager, PlaceholderObject::new(name))?
            }
        };
        let replacement = manager.add_temporary(Stack::new(), [Link::strong(stage)])?;
        manager.set_replacement(Replacement::Object(replacement.any()));
        Ok(())
    }

    /// The mesh as the node's own transform must get it, if a modifier has put it elsewhere.
    fn mesh_in_node_space(&self, node: Handle<Node>) -> Result<Option<Mesh>, SceneError> {
        let usual = self.now().get(node)?.object_offset * self.world_transform(node)?;
        let actual = self.object_transform(node)?;
        let correction = usual.inverse().filter(|_| actual != usual);
        let Some((mesh, inverse)) = self.rendered_mesh(node)?.zip(correction) else {
            return Ok(None);
        };
        let mut mesh = mesh.clone();
        mesh.transform(actual * inverse)
            .map_err(|cause| SceneError::Evaluation {
                node: self[node].name.clone(),
                class: Stack::NAME.to_owned(),
                cause: cause.into(),
            })?;
        Ok(Some(mesh))
    }
}

fn add_stage(
    manager: &mut ReferenceSaveManager<'_>,
    object: impl Class,
) -> Result<Handle<Stage>, GraphError> {
    let object = manager.add_temporary(object, [])?;
    let links = [Link::strong(object), Link::null(LinkKind::Strong)];
    manager.add_temporary(Stage::default(), links)
}
