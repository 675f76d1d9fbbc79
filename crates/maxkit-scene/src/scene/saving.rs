use std::collections::hash_map::Entry;
use std::collections::{HashMap, HashSet};
use std::io::Write;
use std::path::Path;

use maxkit_refgraph::{AnyHandle, AnyObject, Class, Handle, Link, Release, SaveScope};

use super::document::Scene;
use super::save::Save;
use super::save_warning::SaveWarning;
use crate::animation::Animation;
use crate::drivers::Drivers;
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
    ///
    /// A node that they use, such as a bone, also brings the ancestors that move it, and so does
    /// any node those that lie between it and another saved one. These come without their objects.
    pub nodes: Option<Vec<Handle<Node>>>,
    /// Whether each stack is saved as a mesh object of its result. Instances stay instances. A
    /// stack without geometry, or with a class that is missing, is saved as it is. Objects that
    /// no node or pinned object uses are left out.
    pub collapse: bool,
    /// The release of maxkit that is to open the file, if it is an older one.
    ///
    /// For [`Scene::FIRST_RELEASE`], the scene is saved as it stands at its current time, without
    /// controllers. A stack that needs anything newer is collapsed, and a camera or a light becomes
    /// a placeholder.
    ///
    /// For release 2, a stack is collapsed only as far as it needs anything newer, so a skin above
    /// that still works. What a newer controller drives is saved as it is at the current time. Other
    /// objects that the release lacks, such as layers, are left out.
    ///
    /// Classes of your own [see the release](maxkit_refgraph::ReferenceSaveManager::release).
    pub release: Option<Release>,
    /// For these textures, the path that the file names in place of their own, as it is. It starts
    /// in the file's folder.
    pub texture_paths: HashMap<Handle<Texture>, String>,
}

/// # Saving
impl Scene {
    /// The first release, which had no time, four primitives, and the modifiers UVW Map and XForm.
    pub const FIRST_RELEASE: Release = Release(1);

    /// Writes the scene as a `.mkit` archive. The scene does not change.
    ///
    /// `folder` is where the file will be, so that relative texture paths still lead to their
    /// files. With `None` they are written as they are. If `options` collapse stacks or name a
    /// release, use [`write_with_warnings`](Self::write_with_warnings) to learn what is lost.
    ///
    /// # Errors
    /// If a handle is stale, a class cannot be saved, a stack to collapse fails, or `out` does.
    pub fn write(
        &self,
        mut out: impl Write,
        folder: Option<&Path>,
        options: &SaveOptions,
    ) -> Result<(), SceneError> {
        self.write_with_warnings(&mut out, folder, options)
            .map(drop)
    }

    /// As [`write`](Self::write), and tells what collapsing or the older release could not keep.
    ///
    /// ```
    /// use maxkit_scene::lights::Light;
    /// use maxkit_scene::{Node, SaveOptions, Scene};
    ///
    /// let mut scene = Scene::new();
    /// let (lamp, bulb) = (scene.add_node(Node::new("Lamp")), scene.add(Light::default()));
    /// scene.set_object(lamp, bulb)?;
    ///
    /// let mut options = SaveOptions::default();
    /// options.release = Some(Scene::FIRST_RELEASE);
    /// let warnings = scene.write_with_warnings(&mut Vec::new(), None, &options)?;
    /// assert_eq!(warnings[0].class, "Light");
    /// # Ok::<(), maxkit_scene::SceneError>(())
    /// ```
    ///
    /// # Errors
    /// As for `write`.
    pub fn write_with_warnings(
        &self,
        out: &mut dyn Write,
        folder: Option<&Path>,
        options: &SaveOptions,
    ) -> Result<Vec<SaveWarning>, SceneError> {
        let mut roots = self.roots_of_save(options)?;
        let mut save = Save::new(
            self,
            self.scope_of_save(options, roots.as_deref()),
            options.release,
        );
        if options.collapse || options.nodes.is_some() || save.older_release.is_some() {
            let chosen = self.nodes_among(roots.as_deref().unwrap_or_default());
            let mut seen = HashSet::new();
            // Collapsing cuts bones off, and an ancestor's controllers bring further nodes along.
            let nodes = loop {
                let mut nodes = self.nodes_among(&save.scope.objects()?);
                if options.collapse || save.older_release.is_some() {
                    for &node in nodes.iter().filter(|&&node| seen.insert(node)) {
                        save.simplify_stack(node, options.collapse)?;
                    }
                    nodes = self.nodes_among(&save.scope.objects()?);
                }
                let ancestors = match options.nodes {
                    Some(_) if !save.is_still() => {
                        self.needed_ancestors(&nodes, &chosen, &|_| true)?
                    }
                    _ => Vec::new(),
                };
                let Some(roots) = roots.as_mut().filter(|_| !ancestors.is_empty()) else {
                    break nodes;
                };
                for node in ancestors {
                    roots.push(node.any());
                    if self.is_only_a_parent(node)? {
                        seen.insert(node);
                        save.set_node_slot(node, Node::STACK, None)?;
                        save.set_node_slot(node, Node::MATERIAL, None)?;
                    }
                }
                save.scope = save.scope.only(roots.iter().copied());
            };
            save.keep_warnings_of(&nodes);
            save.replace_later_objects()?;
            let anchors = self.keep_places(&mut save, &nodes)?;
            if let Some(roots) = roots.filter(|_| !anchors.is_empty()) {
                save.scope = save.scope.only(roots.into_iter().chain(anchors));
            }
        }
        self.update_data(&mut save, folder, options)?;
        save.finish(out)
    }

    fn scope_of_save(&self, options: &SaveOptions, roots: Option<&[AnyHandle]>) -> SaveScope<'_> {
        let mut scope = self.graph.save().with_limits(self.registry.limits());
        if let Some(roots) = roots {
            scope = scope.only(roots.iter().copied());
        }
        match options.release {
            Some(release) => scope.for_release(release),
            None => scope,
        }
    }

    /// Saves texture paths as seen from the file, and the copy of a playing animation as stopped.
    fn update_data(
        &self,
        save: &mut Save<'_>,
        folder: Option<&Path>,
        options: &SaveOptions,
    ) -> Result<(), SceneError> {
        for object in self.graph.objects() {
            let data = self.graph.get_any(object)?;
            let updated = if let Some(animation) = data.downcast_ref::<Animation>() {
                let is_playing = self.playing().is_some_and(|it| it.any() == object);
                (is_playing != animation.is_playing).then(|| {
                    let name = animation.name.clone();
                    AnyObject::new(Animation { name, is_playing })
                })
            } else if let Some(texture) = self.cast(object)
                && let Some(path) = options.texture_paths.get(&texture)
            {
                let mut copy = Texture::from_path(path);
                copy.name.clone_from(&self[texture].name);
                Some(AnyObject::new(copy))
            } else {
                let texture = data.downcast_ref::<Texture>().zip(folder);
                texture
                    .and_then(|(it, folder)| it.moved_to(folder))
                    .map(AnyObject::new)
            };
            if let Some(updated) = updated
                && !save.is_replaced(object)?
            {
                save.replace(object, updated, save.links_of(object)?)?;
            }
        }
        Ok(())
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

    /// Replaces each saved node that would load in another place, because its parent or its
    /// controllers are left out. Returns the anchors, which nothing else saves.
    fn keep_places(
        &self,
        save: &mut Save<'_>,
        nodes: &[Handle<Node>],
    ) -> Result<Vec<AnyHandle>, SceneError> {
        let saved: HashSet<_> = nodes.iter().copied().collect();
        let (mut anchor_by_parent, mut anchors) = (HashMap::new(), Vec::new());
        let now = self.now();
        for &node in nodes {
            let lost_parent = self.parent(node)?.filter(|parent| !saved.contains(parent));
            let is_driven = self.graph.attachment::<Drivers>(node)?.is_some();
            let is_frozen = save.is_still() && is_driven || save.frozen_nodes.contains(&node);
            let (mut data, parent) = match lost_parent {
                Some(_) if save.is_still() => {
                    let data = now.get(node)?.into_owned();
                    (data.with_transform(now.world_transform(node)?), None)
                }
                Some(parent) => match self.anchor_for(node, parent)? {
                    Some(anchor) => {
                        let anchor = match anchor_by_parent.entry(parent) {
                            Entry::Occupied(made) => *made.get(),
                            Entry::Vacant(place) => {
                                let slots = Node::SLOTS.iter().map(|&kind| Link::null(kind));
                                let mut manager = save.scope.manager(node)?;
                                let anchor = manager.add_temporary(anchor, slots)?.any();
                                anchors.push(anchor);
                                *place.insert(anchor)
                            }
                        };
                        (self[node].clone(), Some(anchor))
                    }
                    None => (self.detached(node)?, None),
                },
                None if is_frozen => (
                    now.get(node)?.into_owned(),
                    self.parent(node)?.map(Handle::any),
                ),
                None => continue,
            };
            if is_frozen {
                data.transform = match parent {
                    Some(_) => now.local_transform(node)?,
                    None => now.world_transform(node)?,
                };
            }
            let mut links = save.links_of(node.any())?;
            links[Node::PARENT.index()].target = parent;
            save.replace(node.any(), AnyObject::new(data), links)?;
        }
        Ok(anchors)
    }

    fn nodes_among(&self, objects: &[AnyHandle]) -> Vec<Handle<Node>> {
        objects
            .iter()
            .filter_map(|&object| self.cast(object))
            .collect()
    }
}
