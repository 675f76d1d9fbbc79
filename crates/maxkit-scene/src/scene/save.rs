//! One save in progress: the temporary objects that it writes in place of the scene's own.

use std::collections::{HashMap, HashSet};
use std::io::Write;

use maxkit_refgraph::{
    AnyHandle, AnyObject, Handle, Link, LinkKind, Release, Replacement, SaveScope, Slot,
};

use super::document::Scene;
use super::save_warning::{Loss, SaveWarning};
use crate::error::SceneError;
use crate::node::Node;
use crate::stack::Stage;

pub(super) struct Save<'s> {
    pub(super) scene: &'s Scene,
    pub(super) scope: SaveScope<'s>,
    /// The release to save for, if that lacks some of today's classes.
    pub(super) older_release: Option<Release>,
    /// The collapsed stage for each mesh, so that references share one.
    pub(super) stage_by_mesh: HashMap<AnyHandle, Handle<Stage>>,
    /// Each with the node that it concerns, which may turn out not to be saved.
    pub(super) warnings: Vec<(Option<Handle<Node>>, SaveWarning)>,
    /// The nodes that lose a controller, and so must be saved in their present places.
    pub(super) frozen_nodes: HashSet<Handle<Node>>,
    changed_slots: HashMap<(AnyHandle, Slot), Option<AnyHandle>>,
}

impl<'s> Save<'s> {
    pub(super) fn new(scene: &'s Scene, scope: SaveScope<'s>, release: Option<Release>) -> Self {
        Self {
            scene,
            scope,
            older_release: release
                .filter(|&it| it <= Release(2))
                .map(|it| it.max(Release(1))),
            stage_by_mesh: HashMap::new(),
            warnings: Vec::new(),
            frozen_nodes: HashSet::new(),
            changed_slots: HashMap::new(),
        }
    }

    /// Whether the file is for the first release, which has no time.
    pub(super) fn is_still(&self) -> bool {
        self.older_release == Some(Release(1))
    }

    /// Saves a node with another target in one slot, also if the node is replaced later.
    pub(super) fn set_node_slot(
        &mut self,
        node: Handle<Node>,
        slot: Slot,
        target: Option<AnyHandle>,
    ) -> Result<(), SceneError> {
        self.scope
            .manager(node)?
            .replace_reference_slot(slot, target);
        self.changed_slots.insert((node.any(), slot), target);
        Ok(())
    }

    /// The object's slots as they are to be saved, and then its attachments.
    pub(super) fn links_of(&self, object: AnyHandle) -> Result<Vec<Link>, SceneError> {
        let graph = self.scene.graph();
        let slots = graph.links(object)?.map(|(slot, link)| {
            let changed = self.changed_slots.get(&(object, slot));
            changed.map_or(link, |&target| Link { target, ..link })
        });
        let attached = graph.attachments(object)?.map(|attachment| Link {
            kind: LinkKind::Attached,
            target: Some(attachment),
        });
        Ok(slots.chain(attached).collect())
    }

    /// Saves other data and links in an object's place.
    pub(super) fn replace(
        &mut self,
        object: AnyHandle,
        data: AnyObject,
        links: Vec<Link>,
    ) -> Result<(), SceneError> {
        let temporary = self.scope.manager(object)?.add_temporary_any(data, links)?;
        self.replace_by(object, Some(temporary))
    }

    /// Saves another object, or nothing, in an object's place.
    pub(super) fn replace_by(
        &mut self,
        object: AnyHandle,
        other: Option<AnyHandle>,
    ) -> Result<(), SceneError> {
        let replacement = other.map_or(Replacement::Null, Replacement::Object);
        self.scope.manager(object)?.set_replacement(replacement);
        Ok(())
    }

    pub(super) fn is_replaced(&mut self, object: AnyHandle) -> Result<bool, SceneError> {
        Ok(self.scope.manager(object)?.replacement().is_some())
    }

    pub(super) fn class_name(&self, object: AnyHandle) -> &'s str {
        (self.scene.graph().class_info(object)).map_or("", |class| class.name)
    }

    pub(super) fn warn(&mut self, loss: Loss, node: Option<Handle<Node>>, class: &str, text: &str) {
        let name = node.map(|node| self.scene[node].name.as_str());
        (self.warnings).push((node, SaveWarning::new(loss, name, class, text)));
    }

    pub(super) fn keep_warnings_of(&mut self, nodes: &[Handle<Node>]) {
        if !self.warnings.is_empty() {
            let saved: HashSet<_> = nodes.iter().copied().collect();
            (self.warnings).retain(|(node, _)| node.is_none_or(|node| saved.contains(&node)));
        }
    }

    pub(super) fn finish(self, out: &mut dyn Write) -> Result<Vec<SaveWarning>, SceneError> {
        self.scope.to_writer(out)?;
        Ok(self
            .warnings
            .into_iter()
            .map(|(_, warning)| warning)
            .collect())
    }
}
