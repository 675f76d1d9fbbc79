//! Saving for release 1 or 2: what it lacks is replaced by something that it knows.
//!
//! A new built-in class needs no code here. A class that gains settings offers [`LaterSettings`].

use std::collections::HashSet;

use maxkit_refgraph::{AnyHandle, AnyObject, Handle, Link, LinkKind, Release, StandIn};

use super::collapsing::Collapse;
use super::save::Save;
use super::save_warning::Loss;
use crate::classes::{introduced_in, is_built_in};
use crate::controllers::{LinkConstraint, LookAt};
use crate::drivers::Drivers;
use crate::error::SceneError;
use crate::materials::{AsMaterial, Material, PlainMaterial, TextureRole, TextureUse};
use crate::node::{Node, POSITION, ROTATION, SCALE};
use crate::organisation::Membership;
use crate::stack::{INPUT, ModifierContext, Stage, Step};
use crate::stored::LaterSettings;
use crate::traits::{Controller, FirstRelease};
use crate::unit::WorldScale;

/// Objects of one class that all lose the same thing, and share one warning.
struct SharedLoss<'s> {
    loss: Loss,
    class: &'s str,
    text: String,
    first_node: Option<Handle<Node>>,
    count: usize,
}

impl<'s> Save<'s> {
    /// Collapses the node's stack if `collapses`, and otherwise as far as the release needs it.
    pub(super) fn simplify_stack(
        &mut self,
        node: Handle<Node>,
        collapses: bool,
    ) -> Result<(), SceneError> {
        if collapses && self.collapse_if_possible(node)? {
            return Ok(());
        }
        let scene = self.scene;
        let Some((release, stack)) = self.older_release.zip(scene.stack(node)?) else {
            return Ok(());
        };
        let steps = scene.steps(stack)?;
        let Some((index, part, lack)) = self.topmost_lack(&steps, release)? else {
            return Ok(());
        };
        // An object's result is that of the stage above it.
        let index = index - usize::from(steps[index] == part);
        let modifier_at = |&step: &AnyHandle| Step::find(scene.graph(), step).ok()??.modifier;
        let (above, below) = steps.split_at(index);
        let mut modifiers_below = below.iter().filter_map(modifier_at);
        let keeps_top = !self.is_still() && !modifiers_below.any(|it| scene.has_own_space(it)) && {
            let result = self.result_of(node, steps[index])?.value;
            // The release's deformers would move a softly selected mesh in another way.
            let is_soft = result.mesh.is_some_and(|it| it.soft_selection().is_some());
            !is_soft && (result.shape.is_some() || above.iter().any(|it| modifier_at(it).is_some()))
        };
        let partly = keeps_top.then(|| self.collapse_step(node, steps[index]));
        let done = match partly.transpose()?.flatten() {
            Some(done) => done,
            None => self.collapse_or_fail(node, stack)?,
        };
        let (loss, result) = match done {
            Collapse::ToMesh => (Loss::Editing, "its result is saved"),
            Collapse::ToPlaceholder => (Loss::Data, "a placeholder is saved"),
            Collapse::AlreadyDone | Collapse::FlatNode => return Ok(()),
        };
        let text = format!(
            "release {} lacks {lack}, so {result} in its place",
            release.0
        );
        self.warn(loss, Some(node), self.class_name(part), &text);
        Ok(())
    }

    /// Replaces the saved objects that the release would misread, apart from nodes and stacks.
    pub(super) fn replace_later_objects(&mut self) -> Result<(), SceneError> {
        let Some(release) = self.older_release else {
            return Ok(());
        };
        let mut shared: Vec<SharedLoss<'s>> = Vec::new();
        for object in self.scope.objects()? {
            if !self.scene.graph().contains(object) {
                continue;
            }
            let mut losses = Vec::from_iter(self.replace_object(object, release)?);
            let ignored = self.ignored_settings(object, release)?.into_iter();
            losses.extend(ignored.map(|it| (Loss::Data, format!("has no {it}"))));
            for (loss, text) in losses {
                let class = self.class_name(object);
                match (shared.iter_mut()).find(|it| it.class == class && it.text == text) {
                    Some(earlier) => earlier.count += 1,
                    None => shared.push(SharedLoss {
                        loss,
                        class,
                        text,
                        first_node: self.scene.cast(object),
                        count: 1,
                    }),
                }
            }
        }
        for SharedLoss {
            loss,
            class,
            text,
            first_node,
            count,
        } in shared
        {
            let objects = if count == 1 { "object" } else { "objects" };
            let text = format!(
                "release {} {text} ({count} {objects} of class {class:?})",
                release.0
            );
            self.warn(loss, first_node, class, &text);
        }
        Ok(())
    }

    /// The first step whose modifier or object the release cannot evaluate: its position, that
    /// part, and what the release lacks.
    fn topmost_lack(
        &self,
        steps: &[AnyHandle],
        release: Release,
    ) -> Result<Option<(usize, AnyHandle, String)>, SceneError> {
        let graph = self.scene.graph();
        for (index, &handle) in steps.iter().enumerate() {
            let step = Step::find(graph, handle)?;
            let Some(part) = step.map_or(Some(handle), |step| step.modifier) else {
                continue;
            };
            let class = self.class_name(part);
            let driven = self
                .is_still()
                .then(|| self.driven_now(part))
                .transpose()?
                .flatten();
            let first = driven
                .as_ref()
                .and_then(AnyObject::interface::<dyn FirstRelease>);
            let first = first.or(graph.interface(part)?);
            let is_new_to_first = step.is_some_and(|it| *it.context != ModifierContext::PLAIN)
                || first.is_some_and(|it| !it.is_understood());
            let later = graph.interface::<dyn LaterSettings>(part)?;
            let lack = if self.is_later_class(part, release)? {
                format!("the class {class:?}")
            } else if let Some(settings) = later.and_then(LaterSettings::later_settings) {
                format!("the {settings} of its {class}")
            } else if self.is_still() && is_new_to_first {
                format!("settings of its {class}")
            } else if WorldScale::of(graph, part).is_some()
                && self.scene.cast::<StandIn>(part).is_none()
            {
                format!("the change of unit of its {class}")
            } else {
                continue;
            };
            return Ok(Some((index, part, lack)));
        }
        Ok(None)
    }

    /// Returns what is lost by it, as the end of a sentence about the release.
    fn replace_object(
        &mut self,
        object: AnyHandle,
        release: Release,
    ) -> Result<Option<(Loss, String)>, SceneError> {
        let (scene, graph) = (self.scene, self.scene.graph());
        let (data, is_later) = (
            graph.get_any(object)?,
            self.is_later_class(object, release)?,
        );
        let is_material = graph.interface::<dyn AsMaterial>(object)?.is_some();
        let (loss, text) = if let Some(stage) = data.downcast_ref::<Stage>() {
            let modifier = scene.modifier_at(object)?.filter(|_| stage.is_off);
            let Some(modifier) = modifier else {
                return Ok(None);
            };
            if !self.is_still() && self.topmost_lack(&[modifier], release)?.is_none() {
                return Ok(None);
            }
            self.replace_by(object, graph.reference(object, INPUT)?)?;
            (
                Loss::Editing,
                "cannot hold a modifier that is switched off, so it is left out",
            )
        } else if is_material && (is_later || self.is_still()) {
            let (material, links) = with_slots(scene.plain_material(object)?);
            self.replace(object, material, links)?;
            (
                Loss::Editing,
                "gets a plain material in place of one of another class",
            )
        } else if is_later {
            self.replace_by(object, None)?;
            // What these belong to has the warning.
            let is_controller = graph.interface::<dyn Controller>(object)?.is_some();
            if data.is::<Drivers>()
                || data.is::<Membership>()
                || data.is::<WorldScale>()
                || is_controller && self.is_still()
            {
                return Ok(None);
            }
            (
                Loss::Data,
                "has no class for some objects, which are left out",
            )
        } else if self.is_still() {
            if !data.is::<Node>() {
                self.replace_by_present_values(object)?;
            }
            if Drivers::of(graph, object)?.next().is_none() {
                return Ok(None);
            }
            (
                Loss::Data,
                "has no animation, so values are saved as they are at the current time",
            )
        } else if self.freeze_later_controllers(object, release)? {
            (
                Loss::Data,
                "lacks a controller, so its value is saved as it is at the current time",
            )
        } else if let Some(scale) = WorldScale::of(graph, object) {
            if let Some(scaled) = self.scaled_constraint(object, scale)? {
                self.replace(object, scaled, self.links_of(object)?)?;
                return Ok(None);
            }
            (
                Loss::Geometry,
                "cannot convert a class from another unit, so what that places may be off",
            )
        } else {
            return Ok(None);
        };
        Ok(Some((loss, text.to_owned())))
    }

    /// Leaves out each of the object's controllers that needs a later class, and saves the object
    /// with its present values. Returns whether there was one.
    fn freeze_later_controllers(
        &mut self,
        object: AnyHandle,
        release: Release,
    ) -> Result<bool, SceneError> {
        let graph = self.scene.graph();
        // An inner controller's value may depend on the node that the outermost one places.
        if graph.interface::<dyn Controller>(object)?.is_some() {
            return Ok(false);
        }
        let mut is_frozen = false;
        for driver in Drivers::of(graph, object)? {
            if self.needs_later_controller(driver.controller, release)? {
                self.replace_by(driver.controller, None)?;
                is_frozen = true;
            }
        }
        match self.scene.cast::<Node>(object) {
            _ if !is_frozen => {}
            Some(node) => self.frozen_nodes.extend([node]),
            None => self.replace_by_present_values(object)?,
        }
        Ok(is_frozen)
    }

    fn needs_later_controller(&self, top: AnyHandle, release: Release) -> Result<bool, SceneError> {
        let graph = self.scene.graph();
        let (mut pending, mut seen) = (vec![top], HashSet::new());
        while let Some(next) = pending.pop() {
            if graph.interface::<dyn Controller>(next)?.is_some() && seen.insert(next) {
                if self.is_later_class(next, release)? {
                    return Ok(true);
                }
                pending.extend(graph.links(next)?.filter_map(|(_, link)| link.target));
                pending.extend(Drivers::of(graph, next)?.map(|driver| driver.controller));
            }
        }
        Ok(false)
    }

    fn replace_by_present_values(&mut self, object: AnyHandle) -> Result<(), SceneError> {
        match self.driven_now(object)? {
            Some(driven) => self.replace(object, driven, self.links_of(object)?),
            None => Ok(()),
        }
    }

    /// A built-in constraint with its change of unit in its own data, if that plays the same.
    fn scaled_constraint(
        &self,
        object: AnyHandle,
        scale: &WorldScale,
    ) -> Result<Option<AnyObject>, SceneError> {
        let (scene, graph) = (self.scene, self.scene.graph());
        // It must place its nodes alone, and not as a layer of a list.
        for user in graph.dependents(object)? {
            let drivers = graph.get_any(user.maker)?.downcast_ref::<Drivers>();
            if drivers.is_none_or(|it| it.drives(POSITION) || it.drives(SCALE)) {
                return Ok(None);
            }
        }
        let is_driven = |name| {
            Ok::<_, SceneError>(
                scene
                    .bindings(object)?
                    .iter()
                    .any(|it| it.parameter == name),
            )
        };
        if let Some(look_at) = scene.cast::<LookAt>(object) {
            let mut look_at = scene[look_at].clone();
            look_at.scale *= scale.factor;
            return Ok((!is_driven("scale")?).then(|| AnyObject::new(look_at)));
        }
        let Some(handle) = scene.cast::<LinkConstraint>(object) else {
            return Ok(None);
        };
        let mut constraint = scene[handle].clone();
        if constraint.spans.is_empty() {
            constraint.transform = scale.apply(constraint.transform);
            return Ok((!is_driven("transform")?).then(|| AnyObject::new(constraint)));
        }
        for (span, link) in constraint.spans.iter_mut().zip(scene.links(handle)?) {
            if link.node.is_none() {
                span.offset = scale.apply(span.offset);
            }
        }
        Ok(Some(AnyObject::new(constraint)))
    }

    /// What the release passes over in an object whose class it has.
    fn ignored_settings(
        &self,
        object: AnyHandle,
        release: Release,
    ) -> Result<Vec<&'static str>, SceneError> {
        let graph = self.scene.graph();
        let later = graph.interface::<dyn LaterSettings>(object)?;
        let mut ignored = Vec::from_iter(later.and_then(LaterSettings::later_settings));
        let data = graph.get_any(object)?;
        if let Some(node) = data.downcast_ref::<Node>() {
            ignored.extend((self.is_still() && node.hidden).then_some("hidden nodes"));
            let drivers = graph.attachment::<Drivers>(object)?;
            let needs_kept_parts = release > Release(1)
                && node.kept_parts.making(&node.transform).is_some()
                && drivers.is_some_and(|(_, it)| it.drives(ROTATION) != it.drives(SCALE));
            ignored.extend(needs_kept_parts.then_some("keys on top of a zero or negative scale"));
        } else if let Some(material) = data.downcast_ref::<Material>() {
            ignored.extend((!material.attributes.is_empty()).then_some("attributes"));
            let is_ignored = self.is_still() && !is_of_first_release(material);
            ignored.extend(is_ignored.then_some("highlights, glass, or later settings of maps"));
        }
        Ok(ignored)
    }

    /// Whether the class is built in, and came after the release.
    fn is_later_class(&self, object: AnyHandle, release: Release) -> Result<bool, SceneError> {
        let graph = self.scene.graph();
        Ok(is_built_in(graph, object)
            && introduced_in(graph.class_info(object)?.id) > release
            && self.scene.cast::<StandIn>(object).is_none())
    }

    fn driven_now(&self, object: AnyHandle) -> Result<Option<AnyObject>, SceneError> {
        let query = self.scene.query();
        Ok(query.run(|caller| query.driven(object, caller))?.value)
    }
}

fn is_of_first_release(material: &Material) -> bool {
    let optics = |it: &Material| {
        let glass = (it.ior, it.transmission);
        (
            it.specular,
            it.specular_color,
            glass,
            it.emissive_strength,
            it.unlit,
        )
    };
    let lookup = |it: &TextureUse<()>| (it.transform, it.component, it.inverted);
    optics(material) == optics(&Material::new(""))
        && material.sampling.iter().all(|(&role, used)| {
            role < TextureRole::SpecularLevel && lookup(used) == lookup(&TextureUse::new(()))
        })
}

fn with_slots(plain: PlainMaterial) -> (AnyObject, Vec<Link>) {
    let (mut material, mut links) = (plain.material, Vec::new());
    material.sampling.clear();
    for (role, used) in plain.textures {
        let index = role as usize;
        links.resize(links.len().max(index + 1), Link::null(LinkKind::Strong));
        links[index] = Link::strong(used.texture);
        material.sampling.insert(role, used.with_texture(()));
    }
    (AnyObject::new(material), links)
}
