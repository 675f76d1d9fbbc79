use std::io::Read;
use std::path::Path;

use maxkit_math::{Matrix3, Point3};
use maxkit_refgraph::{AnyHandle, Class, DuplicateClass, Handle, Registry, StandIn};

use crate::error::SceneError;
use crate::materials::{Material, MultiMaterial, Texture};
use crate::modifiers::{PlaceholderModifier, UvwMap, XForm};
use crate::node::Node;
use crate::objects::{MeshObject, PlaceholderObject};
use crate::pipeline::{Stack, Stage};
use crate::primitives::{BoxObject, CylinderObject, PlaneObject, SphereObject};
use crate::scene::Scene;
use crate::unit::{Settings, Unit};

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
    /// Makes a class of your own known, so that [`merge`](Self::merge) can load it.
    ///
    /// # Errors
    /// If a class with its id is known already.
    pub fn register<T: Class>(&mut self) -> Result<(), SceneError> {
        let mut registry = self.classes()?;
        registry.register::<T>()?;
        self.registry = Some(registry);
        Ok(())
    }

    /// Adds all that a `.mkit` archive holds, and [converts](Self::convert_unit) it from its unit.
    ///
    /// `folder` is where the file is: relative texture paths start there.
    ///
    /// # Errors
    /// If the archive cannot be read, or is damaged.
    pub fn merge(&mut self, input: impl Read, folder: Option<&Path>) -> Result<Merged, SceneError> {
        let registry = self.classes()?;
        self.transact("Merge", |scene| {
            let mut merged = Merged::default();
            let mut unit = None;
            for object in scene.graph.merge(input, &registry)?.objects {
                if let Some(node) = scene.cast::<Node>(object) {
                    scene.graph.pin(node)?;
                    merged.nodes.push(node);
                } else if let Some(settings) = scene.cast::<Settings>(object) {
                    unit = scene[settings].unit;
                    scene.graph.remove(settings)?;
                } else if let Some((texture, folder)) = scene.cast::<Texture>(object).zip(folder) {
                    scene.graph.edit(texture, |texture| {
                        *texture = texture.clone().in_folder(folder)
                    })?;
                } else if scene.cast::<StandIn>(object).is_some() {
                    merged.stand_ins.push(object);
                }
            }
            unit.map_or(Ok(()), |unit| scene.convert_unit(&merged.nodes, unit))?;
            Ok(merged)
        })
    }

    /// Brings nodes that were made in `unit` into the scene's, by scaling those that have no
    /// parent. A scene without a unit takes this one, and nothing is scaled.
    ///
    /// # Errors
    /// If a handle is stale.
    pub fn convert_unit(&mut self, nodes: &[Handle<Node>], unit: Unit) -> Result<(), SceneError> {
        let Some(own) = self.unit() else {
            return self.set_unit(Some(unit));
        };
        let scale = Matrix3::from_scale(Point3::splat((unit.metres() / own.metres()) as f32));
        self.transact("Convert unit", |scene| {
            for &node in nodes {
                if scale != Matrix3::IDENTITY && scene.parent(node)?.is_none() {
                    scene.graph.edit(node, |node| node.transform *= scale)?;
                }
            }
            Ok(())
        })
    }

    fn classes(&self) -> Result<Registry, DuplicateClass> {
        self.registry.clone().map_or_else(built_in_classes, Ok)
    }
}

fn built_in_classes() -> Result<Registry, DuplicateClass> {
    let mut registry = Registry::new();
    registry.register::<Settings>()?;
    registry.register::<Node>()?;
    registry.register::<Stack>()?;
    registry.register::<Stage>()?;
    registry.register::<MeshObject>()?;
    registry.register::<PlaceholderObject>()?;
    registry.register::<BoxObject>()?;
    registry.register::<SphereObject>()?;
    registry.register::<CylinderObject>()?;
    registry.register::<PlaneObject>()?;
    registry.register::<UvwMap>()?;
    registry.register::<XForm>()?;
    registry.register::<PlaceholderModifier>()?;
    registry.register::<Material>()?;
    registry.register::<MultiMaterial>()?;
    registry.register::<Texture>()?;
    Ok(registry)
}
