//! Bringing nodes from another unit into the scene's.

use std::collections::HashSet;

use maxkit_math::{Matrix3, Point3};
use maxkit_refgraph::{
    AnyHandle, Handle, ParameterInfo, ParameterKind, ParameterValue, Release, StandIn,
};

use super::document::Scene;
use crate::classes::{introduced_in, is_built_in};
use crate::controllers::ListBlend;
use crate::drivers::Drivers;
use crate::error::SceneError;
use crate::families::{CAMERA, LIGHT};
use crate::modifiers::Skin;
use crate::node::Node;
use crate::traits::{Controller, Modifier};
use crate::unit::{Unit, WorldScale};

/// # Units
impl Scene {
    /// Brings nodes that were made in `unit` into the scene's, so that they have the same size and
    /// play as they did. A scene without a unit takes this one, and nothing is scaled.
    ///
    /// Those of the nodes that have no parent are converted, with their descendants:
    ///
    /// - Each gets the scale in its transform. Those that a controller moves get one new parent,
    ///   which has the scale.
    /// - The lengths of cameras and lights are scaled, animated ones too, since no node's scale
    ///   applies to them. That includes classes of your own in those two [families](crate::families).
    /// - Skins, constraints and classes of your own that deal in world transforms are converted
    ///   without any code of theirs.
    ///
    /// # Errors
    /// If a handle is stale, or a camera or a light refuses a scaled length.
    pub fn convert_unit(&mut self, nodes: &[Handle<Node>], unit: Unit) -> Result<(), SceneError> {
        let Some(own) = self.unit() else {
            return self.set_unit(Some(unit));
        };
        let factor = (unit.metres() / own.metres()) as f32;
        if factor == 1.0 {
            return Ok(());
        }
        let (mut roots, mut seen) = (Vec::new(), HashSet::new());
        for &node in nodes {
            if self.parent(node)?.is_none() && seen.insert(node) {
                roots.push(node);
            }
        }
        let nodes = self.with_descendants(&roots)?;
        let objects = self.objects_used_by(&nodes)?;
        let cameras_and_lights = self.cameras_and_lights(&nodes)?;
        self.transact_batch("Convert unit", &mut |scene| {
            scene.scale_roots(&roots, factor)?;
            scene.scale_attributes(&nodes, factor)?;
            for &object in &objects {
                scene.scale_world_of(object, factor)?;
            }
            (cameras_and_lights.iter()).try_for_each(|&object| scene.scale_lengths(object, factor))
        })
    }

    fn scale_roots(&mut self, roots: &[Handle<Node>], factor: f32) -> Result<(), SceneError> {
        let mut parent = None;
        for &node in roots {
            if self.has_moving_controller(node)? {
                let scale = Matrix3::from_scale(Point3::splat(factor));
                let add = || self.add_node(Node::new("Unit").with_transform(scale));
                let parent = *parent.get_or_insert_with(add);
                self.graph.replace_reference(node, Node::PARENT, parent)?;
            } else {
                self.graph.edit(node, |node| node.scale_by(factor))?;
            }
        }
        Ok(())
    }

    /// All that the nodes reach through links, short of other nodes.
    fn objects_used_by(&self, nodes: &[Handle<Node>]) -> Result<Vec<AnyHandle>, SceneError> {
        let (mut objects, mut seen) = (Vec::new(), HashSet::new());
        let mut pending: Vec<_> = nodes.iter().map(|node| node.any()).collect();
        while let Some(maker) = pending.pop() {
            let slots = self.graph.links(maker)?.filter_map(|(_, link)| link.target);
            for target in slots.chain(self.graph.attachments(maker)?) {
                if self.cast::<Node>(target).is_none() && seen.insert(target) {
                    objects.push(target);
                    pending.push(target);
                }
            }
        }
        Ok(objects)
    }

    /// One that has a mesh is left out: its lengths make that mesh, which its node scales.
    fn cameras_and_lights(&self, nodes: &[Handle<Node>]) -> Result<Vec<AnyHandle>, SceneError> {
        let (mut objects, mut seen) = (Vec::new(), HashSet::new());
        for &node in nodes {
            if let Some(stack) = self.stack(node)?
                && let Some(object) = self.base_object(stack)?
                && [CAMERA, LIGHT].contains(&self.graph.class_info(object)?.super_id)
                && !matches!(self.mesh(node), Ok(Some(_)))
                && seen.insert(object)
            {
                objects.push(object);
            }
        }
        Ok(objects)
    }

    fn scale_world_of(&mut self, object: AnyHandle, factor: f32) -> Result<(), SceneError> {
        if let Some(skin) = self.cast::<Skin>(object) {
            // Exporters read a skin's matrices, so they must be in the scene's own unit.
            let scale = WorldScale { factor };
            self.graph.edit(skin, |skin| {
                skin.bind_transform = scale.apply(skin.bind_transform)
            })?;
        } else if let Some((scale, _)) = self.graph.attachment::<WorldScale>(object)? {
            self.graph.edit(scale, |scale| scale.factor *= factor)?;
        } else if self.deals_in_world_transforms(object)? {
            let scale = self.add(WorldScale { factor });
            self.graph.attach(object, scale)?;
        }
        Ok(())
    }

    /// Whether the object may read a transform into the world, or give one.
    fn deals_in_world_transforms(&self, object: AnyHandle) -> Result<bool, SceneError> {
        let graph = &self.graph;
        let is_foreign = !is_built_in(graph, object);
        let controller = graph.interface::<dyn Controller>(object)?;
        // Of the controllers of releases 1 and 2, only those in world space look at nodes.
        let may_ask = is_foreign || introduced_in(graph.class_info(object)?.id) > Release(2);
        // An animated modifier may take a space of its own at another time.
        let is_driven_modifier = graph.interface::<dyn Modifier>(object)?.is_some()
            && graph.attachment::<Drivers>(object)?.is_some();
        let mut targets = graph.links(object)?.filter_map(|(_, link)| link.target);
        Ok(targets.any(|target| self.cast::<Node>(target).is_some())
            || controller.is_some_and(|it| may_ask || it.is_world_space())
            || self.has_own_space(object)
            || is_foreign && is_driven_modifier
            || self.cast::<StandIn>(object).is_some())
    }

    fn scale_lengths(&mut self, object: AnyHandle, factor: f32) -> Result<(), SceneError> {
        let is_length = |info: &&ParameterInfo| info.item_kind() == ParameterKind::Length;
        let lengths: Vec<_> = self.graph.parameters(object)?.filter(is_length).collect();
        for info in &lengths {
            let value = self.graph.parameter(object, info.name())?;
            let scaled = match &value {
                ParameterValue::List(items) => {
                    ParameterValue::List(items.iter().map(|it| scaled(it, info, factor)).collect())
                }
                length => scaled(length, info, factor),
            };
            if scaled != value {
                self.graph.set_parameter(object, info.name(), scaled)?;
            }
        }
        for binding in self.bindings(object)? {
            if lengths.iter().any(|info| info.name() == binding.parameter) {
                // A list's weight scales the values of any controller.
                let list =
                    self.add_controller_list(ListBlend::Add, &[(binding.controller, factor)])?;
                self.set_controller(
                    object,
                    binding.parameter,
                    binding.animation,
                    Some(list.any()),
                )?;
            }
        }
        Ok(())
    }
}

/// A length in the new unit, within its parameter's range.
fn scaled(value: &ParameterValue, info: &ParameterInfo, factor: f32) -> ParameterValue {
    match *value {
        ParameterValue::Number(length) if length.is_finite() => {
            let range = info.range().unwrap_or(f64::MIN..=f64::MAX);
            let length = (length * f64::from(factor)).clamp(f32::MIN.into(), f32::MAX.into());
            ParameterValue::Number(length.max(*range.start()).min(*range.end()))
        }
        _ => value.clone(),
    }
}
