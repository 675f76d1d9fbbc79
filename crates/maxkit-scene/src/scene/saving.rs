use std::collections::hash_map::Entry;
use std::collections::{HashMap, HashSet};
use std::io::Write;
use std::path::Path;

use maxkit_math::Matrix3;
use maxkit_refgraph::{AnyHandle, Class, Handle, Link, LinkKind, Release, Replacement, SaveScope};

use super::collapsing::Collapsed;
use super::document::Scene;
use crate::error::SceneError;
use crate::materials::Texture;
use crate::node::Node;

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
    /// keeps its place in the world: if a controller moves it, an empty node takes the parent's place.
    pub nodes: Option<Vec<Handle<Node>>>,
    /// Whether each stack is saved as a mesh object of its result. Instances stay instances. A
    /// stack without geometry, or with a class that is missing, is saved as it is. Objects that
    /// no node or pinned object uses are left out.
    pub collapse: bool,
    /// The release of maxkit that is to open the file, if it is an older one.
    ///
    /// For [`Scene::FIRST_RELEASE`], the scene is saved as it stands at its current time, without
    /// controllers. A stack that needs anything newer is collapsed, and a camera or a light becomes
    /// a placeholder. Classes of your own [see the release](maxkit_refgraph::ReferenceSaveManager::release).
    pub release: Option<Release>,
}

/// # Saving
impl Scene {
    /// maxkit 0.1, which had no time, four primitives, and the modifiers UVW Map and XForm.
    pub const FIRST_RELEASE: Release = Release(1);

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
        let mut roots = self.roots_of_save(options)?;
        let mut save = self.graph.save().with_limits(self.registry.limits());
        if let Some(roots) = &roots {
            save = save.only(roots.iter().copied());
        }
        if let Some(release) = options.release {
            save = save.for_release(release);
        }
        let is_for_first = options
            .release
            .is_some_and(|release| release <= Self::FIRST_RELEASE);
        let mut collapsed = Collapsed::default();
        if options.collapse || is_for_first {
            for node in self.nodes_among(&save.objects()?) {
                if is_for_first && !self.first_release_evaluates(node)?
                    || options.collapse && self.can_collapse(node)?
                {
                    self.collapse(&mut save, node, &mut collapsed)?;
                }
            }
        }
        if is_for_first {
            for object in save.objects()? {
                if self.graph.contains(object) && self.cast::<Node>(object).is_none() {
                    self.replace_for_first_release(&mut save, object)?;
                }
            }
        }
        if options.nodes.is_some() || is_for_first {
            let anchors = self.keep_places(&mut save, &collapsed, is_for_first)?;
            if let Some(roots) = roots.take().filter(|_| !anchors.is_empty()) {
                save = save.only(roots.into_iter().chain(anchors));
            }
        }
        for (handle, texture) in self.graph.objects_of::<Texture>() {
            if let Some(moved) = folder.and_then(|folder| texture.moved_to(folder)) {
                let mut manager = save.manager(handle)?;
                let links = self.all_links(handle.any())?;
                let moved = manager.add_temporary(moved, links)?;
                manager.set_replacement(Replacement::Object(moved.any()));
            }
        }
        Ok(save.to_writer(out)?)
    }

    /// The node that stands in for a parent that is left out, if the child needs one: a controller
    /// moves it within its parent, so its own transform cannot make up for the loss.
    pub(super) fn anchor_for(
        &self,
        child: Handle<Node>,
        parent: Handle<Node>,
    ) -> Result<Option<Node>, SceneError> {
        let place = self.world_transform(parent)?;
        let is_needed = place != Matrix3::IDENTITY && self.has_moving_controller(child)?;
        Ok(is_needed.then(|| Node::new(&self[parent].name).with_transform(place)))
    }

    /// The node's data for a life without its parent, where it needs no [anchor](Self::anchor_for).
    pub(super) fn detached(&self, node: Handle<Node>) -> Result<Node, SceneError> {
        let mut data = self.graph.get(node)?.clone();
        data.rank = None;
        if !self.has_moving_controller(node)? {
            data.transform = self.world_transform(node)?;
        }
        Ok(data)
    }

    /// `None` for a save of the whole graph.
    fn roots_of_save(&self, options: &SaveOptions) -> Result<Option<Vec<AnyHandle>>, SceneError> {
        if let Some(chosen) = &options.nodes {
            let nodes = self.with_descendants(chosen)?.into_iter().map(Handle::any);
            return Ok(Some(nodes.chain([self.settings.any()]).collect()));
        }
        let is_root = |&object: &AnyHandle| {
            self.graph.is_pinned(object) == Ok(true) || self.cast::<Node>(object).is_some()
        };
        Ok(options
            .collapse
            .then(|| self.graph.objects().into_iter().filter(is_root).collect()))
    }

    /// Replaces each saved node that would load in another place, because its parent is left out
    /// or, with `is_frozen`, its controllers are. Returns the anchors, which nothing else saves.
    fn keep_places(
        &self,
        save: &mut SaveScope<'_>,
        collapsed: &Collapsed,
        is_frozen: bool,
    ) -> Result<Vec<AnyHandle>, SceneError> {
        let nodes = self.nodes_among(&save.objects()?);
        let saved: HashSet<_> = nodes.iter().copied().collect();
        let (mut anchor_by_parent, mut anchors) = (HashMap::new(), Vec::new());
        let now = self.now();
        for node in nodes {
            let lost_parent = self.parent(node)?.filter(|parent| !saved.contains(parent));
            let is_driven = self.graph.attachments(node)?.next().is_some();
            let mut manager = save.manager(node)?;
            let mut links = self.all_links(node.any())?;
            let data = match lost_parent {
                Some(_) if is_frozen => {
                    links[Node::PARENT.index()].target = None;
                    now.get(node)?
                        .into_owned()
                        .with_transform(now.world_transform(node)?)
                }
                Some(parent) => match self.anchor_for(node, parent)? {
                    Some(anchor) => {
                        let anchor = match anchor_by_parent.entry(parent) {
                            Entry::Occupied(made) => *made.get(),
                            Entry::Vacant(place) => {
                                let slots = Node::SLOTS.iter().map(|&kind| Link::null(kind));
                                let anchor = manager.add_temporary(anchor, slots)?.any();
                                anchors.push(anchor);
                                *place.insert(anchor)
                            }
                        };
                        links[Node::PARENT.index()].target = Some(anchor);
                        self[node].clone()
                    }
                    None => {
                        links[Node::PARENT.index()].target = None;
                        self.detached(node)?
                    }
                },
                None if is_frozen && is_driven => now
                    .get(node)?
                    .into_owned()
                    .with_transform(now.local_transform(node)?),
                None => continue,
            };
            if let Some(stack) = collapsed.own_stacks.get(&node) {
                links[Node::STACK.index()].target = Some(stack.any());
            }
            let replacement = manager.add_temporary(data, links)?;
            manager.set_replacement(Replacement::Object(replacement.any()));
        }
        Ok(anchors)
    }

    fn nodes_among(&self, objects: &[AnyHandle]) -> Vec<Handle<Node>> {
        objects
            .iter()
            .filter_map(|&object| self.cast(object))
            .collect()
    }

    /// The object's slots, and then its attachments.
    pub(super) fn all_links(&self, object: AnyHandle) -> Result<Vec<Link>, SceneError> {
        let attached = self.graph.attachments(object)?.map(|attachment| Link {
            kind: LinkKind::Attached,
            target: Some(attachment),
        });
        Ok(self
            .graph
            .links(object)?
            .map(|(_, link)| link)
            .chain(attached)
            .collect())
    }
}
