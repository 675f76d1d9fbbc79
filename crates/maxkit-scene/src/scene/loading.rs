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

    /// Adds all that a `.mkit` archive holds, and [converts](Self::convert_unit) it from its unit.
    ///
    /// `folder` is where the file is: relative texture paths start there.
    ///
    /// # Errors
    /// If the archive cannot be read, or is damaged.
    pub fn merge(&mut self, input: impl Read, folder: Option<&Path>) -> Result<Merged, SceneError> {
        self.transact("Merge", |scene| {
            let mut merged = Merged::default();
            let mut unit = None;
            for object in scene.graph.merge(input, &scene.registry)?.objects {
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
}
