use std::io::Read;
use std::path::Path;

use maxkit_refgraph::{AnyHandle, Handle, LoadNotice, Registry, Release, StandIn};

use super::document::Scene;
use crate::animation::Animation;
use crate::error::SceneError;
use crate::materials::Texture;
use crate::node::Node;
use crate::organisation::{Layer, SelectionSet};
use crate::settings::Settings;

/// What [`Scene::merge`] added.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Merged {
    /// The new nodes, in the archive's order.
    pub nodes: Vec<Handle<Node>>,
    /// The objects whose class is missing or older than the archive's. They keep their data, and
    /// are themselves again when loaded with their class.
    pub stand_ins: Vec<AnyHandle>,
    /// The new textures.
    pub textures: Vec<Handle<Texture>>,
    /// What could not be loaded as it was stored, and was replaced. Show these to the user.
    pub notices: Vec<LoadNotice>,
    /// The release that wrote the archive. Releases 1 and 2 did not record it.
    pub written_by: Option<Release>,
}

/// # Loading
impl Scene {
    /// The classes that [`merge`](Self::merge) can load, and its limits. The built-in classes are
    /// there from the start; register your own.
    pub fn registry_mut(&mut self) -> &mut Registry {
        &mut self.registry
    }

    /// The classes that the scene knows, for a menu of objects or modifiers to create.
    pub fn registry(&self) -> &Registry {
        &self.registry
    }

    /// Opens a `.mkit` archive as a new scene, whose history is empty.
    ///
    /// The scene gets a copy of `registry`: take it from [`Scene::new`], or from the scene that
    /// the new one replaces. `folder` is as for [`merge`](Self::merge).
    ///
    /// ```
    /// use maxkit_scene::{Node, SaveOptions, Scene};
    ///
    /// let mut scene = Scene::new();
    /// scene.add_node(Node::new("Chair"));
    /// let mut file = Vec::new();
    /// scene.write(&mut file, None, &SaveOptions::default())?;
    ///
    /// let (opened, content) = Scene::open(&file[..], None, scene.registry())?;
    /// assert_eq!(opened[content.nodes[0]].name, "Chair");
    /// # Ok::<(), maxkit_scene::SceneError>(())
    /// ```
    ///
    /// # Errors
    /// If the archive cannot be read, or is damaged.
    pub fn open(
        input: impl Read,
        folder: Option<&Path>,
        registry: &Registry,
    ) -> Result<(Self, Merged), SceneError> {
        let mut scene = Self::new();
        scene.registry = registry.clone();
        let content = scene.merge(input, folder)?;
        Ok((scene, content))
    }

    /// Adds all that a `.mkit` archive holds, and [converts](Self::convert_unit) it from its unit.
    /// The scene keeps its frame rate, its time range and its playing animation, where it has them,
    /// and so too its title and view. Layers and selection sets join the scene's of the same name.
    ///
    /// `folder` is where the file is: relative texture paths start there.
    ///
    /// # Errors
    /// If the archive cannot be read, or is damaged.
    pub fn merge(
        &mut self,
        mut input: impl Read,
        folder: Option<&Path>,
    ) -> Result<Merged, SceneError> {
        self.merge_from(&mut input, folder)
    }

    fn merge_from(
        &mut self,
        input: &mut dyn Read,
        folder: Option<&Path>,
    ) -> Result<Merged, SceneError> {
        self.transact("Merge", |scene| {
            let report = scene.graph.merge(input, &scene.registry)?;
            let (mut objects, mut settings) = (Vec::new(), Settings::default());
            for object in report.objects {
                if let Some(stored) = scene.cast::<Settings>(object) {
                    settings = scene[stored].clone();
                    scene.graph.remove(stored)?;
                } else {
                    objects.push(object);
                }
            }
            let mut animations = objects.iter().filter_map(|&it| scene.cast::<Animation>(it));
            settings.playing = animations.find(|&animation| scene[animation].is_playing);
            scene.adopt_presentation(&settings)?;
            Ok(Merged {
                notices: report.notices,
                written_by: report.written_by,
                ..scene.adopt(objects, settings, folder)?
            })
        })
    }

    /// Makes objects that came from another document, which had these settings, part of this one.
    /// The animation that plays in those settings is one of the objects.
    pub(super) fn adopt(
        &mut self,
        objects: Vec<AnyHandle>,
        theirs: Settings,
        folder: Option<&Path>,
    ) -> Result<Merged, SceneError> {
        let was_empty = self.graph.len() == objects.len() + 1;
        self.join_by_name(&objects)?;
        let mut merged = Merged::default();
        for object in objects {
            if let Some(node) = self.cast::<Node>(object) {
                // A node that another object owns goes with that, as it did before it was saved.
                let links = self.graph.dependents(node)?;
                if !links.iter().any(|link| link.kind.is_strong()) {
                    self.graph.pin(node)?;
                }
                merged.nodes.push(node);
            } else if let Some(texture) = self.cast::<Texture>(object) {
                if let Some(folder) = folder {
                    (self.graph).edit(texture, |it| *it = it.clone().in_folder(folder))?;
                }
                merged.textures.push(texture);
            } else if let Some(animation) = self.cast::<Animation>(object) {
                if self[animation].is_playing {
                    self.graph.edit(animation, |it| it.is_playing = false)?;
                }
                self.named.push(object);
            } else if self.cast::<Layer>(object).is_some()
                || self.cast::<SelectionSet>(object).is_some()
            {
                self.named.push(object);
            } else if self.cast::<StandIn>(object).is_some() {
                merged.stand_ins.push(object);
            }
        }
        self.play(self.playing().or(theirs.playing))?;
        self.rank_after_own_roots(&merged.nodes, was_empty)?;
        let own = self.settings();
        let (frame_rate, time_range) = (
            own.frame_rate.or(theirs.frame_rate),
            own.time_range.or(theirs.time_range),
        );
        if (frame_rate, time_range) != (own.frame_rate, own.time_range) {
            self.graph.edit(self.settings, |own| {
                (own.frame_rate, own.time_range) = (frame_rate, time_range)
            })?;
        }
        theirs
            .unit
            .map_or(Ok(()), |unit| self.convert_unit(&merged.nodes, unit))?;
        Ok(merged)
    }

    pub(super) fn settings(&self) -> Settings {
        self.graph.get(self.settings).cloned().unwrap_or_default()
    }

    /// Roots that bring ranks of their own would otherwise mingle with the scene's.
    fn rank_after_own_roots(
        &mut self,
        new: &[Handle<Node>],
        was_empty: bool,
    ) -> Result<(), SceneError> {
        let is_root = |&node: &Handle<Node>| Node::parent_in(&self.graph, node).is_none();
        let mut roots: Vec<_> = new.iter().copied().filter(is_root).collect();
        let Some(highest) = roots.iter().filter_map(|&root| self[root].rank).max() else {
            return Ok(());
        };
        if was_empty {
            self.next_merged_rank = self.next_merged_rank.max(highest.saturating_add(1));
            return Ok(());
        }
        self.sort_siblings(&mut roots);
        let needs_ranks = !roots.is_sorted();
        for root in roots {
            let rank = needs_ranks.then_some(self.next_merged_rank);
            self.next_merged_rank = self.next_merged_rank.saturating_add(needs_ranks.into());
            self.graph.edit(root, |root| root.rank = rank)?;
        }
        Ok(())
    }
}
