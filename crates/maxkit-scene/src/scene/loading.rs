use std::io::Read;
use std::path::Path;

use maxkit_math::{Matrix3, Point3};
use maxkit_refgraph::{AnyHandle, Handle, Registry, StandIn};

use super::document::Scene;
use crate::error::SceneError;
use crate::materials::Texture;
use crate::node::Node;
use crate::settings::Settings;
use crate::unit::Unit;

/// What [`Scene::merge`] added.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Merged {
    /// The new nodes, in the archive's order.
    pub nodes: Vec<Handle<Node>>,
    /// The objects whose class is missing or older than the archive's. They keep their data, and
    /// are themselves again when loaded with their class.
    pub stand_ins: Vec<AnyHandle>,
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
    pub fn merge(&mut self, input: impl Read, folder: Option<&Path>) -> Result<Merged, SceneError> {
        self.transact("Merge", |scene| {
            let (mut objects, mut settings) = (Vec::new(), Settings::default());
            for object in scene.graph.merge(input, &scene.registry)?.objects {
                if let Some(stored) = scene.cast::<Settings>(object) {
                    settings = scene[stored].clone();
                    scene.graph.remove(stored)?;
                } else {
                    objects.push(object);
                }
            }
            scene.adopt_presentation(&settings)?;
            scene.adopt(objects, settings, folder)
        })
    }

    /// Brings nodes that were made in `unit` into the scene's, by scaling those that have no
    /// parent. Those of them that a controller moves get one new parent, which has the scale. A
    /// scene without a unit takes this one, and nothing is scaled.
    ///
    /// # Errors
    /// If a handle is stale.
    pub fn convert_unit(&mut self, nodes: &[Handle<Node>], unit: Unit) -> Result<(), SceneError> {
        let Some(own) = self.unit() else {
            return self.set_unit(Some(unit));
        };
        let scale = Matrix3::from_scale(Point3::splat((unit.metres() / own.metres()) as f32));
        self.transact("Convert unit", |scene| {
            scene.scale_attributes(nodes, (unit.metres() / own.metres()) as f32)?;
            let mut holder = None;
            for &node in nodes {
                if scale == Matrix3::IDENTITY || scene.parent(node)?.is_some() {
                    continue;
                }
                if scene.has_moving_controller(node)? {
                    let add = || scene.add_node(Node::new("Unit").with_transform(scale));
                    let holder = *holder.get_or_insert_with(add);
                    scene.set_slot(node, Node::PARENT, Some(holder.any()))?;
                } else {
                    scene.graph.edit(node, |node| node.transform *= scale)?;
                }
            }
            Ok(())
        })
    }

    /// Makes objects that came from another document, which had these settings, part of this one.
    pub(super) fn adopt(
        &mut self,
        objects: Vec<AnyHandle>,
        theirs: Settings,
        folder: Option<&Path>,
    ) -> Result<Merged, SceneError> {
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
            } else if let Some((texture, folder)) = self.cast::<Texture>(object).zip(folder) {
                self.graph.edit(texture, |texture| {
                    *texture = texture.clone().in_folder(folder)
                })?;
            } else if self.cast::<StandIn>(object).is_some() {
                merged.stand_ins.push(object);
            }
        }
        self.play(self.playing())?;
        self.rank_after_own_roots(&merged.nodes)?;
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
    fn rank_after_own_roots(&mut self, new: &[Handle<Node>]) -> Result<(), SceneError> {
        let is_ranked_root = |&node: &Handle<Node>| {
            self[node].rank.is_some() && Node::parent_in(&self.graph, node).is_none()
        };
        let Some(&oldest) = new.iter().min().filter(|_| new.iter().any(is_ranked_root)) else {
            return Ok(());
        };
        let mut roots = self.roots();
        roots.sort_by_key(|&root| root >= oldest);
        self.rank_in_order(&roots)
    }
}
