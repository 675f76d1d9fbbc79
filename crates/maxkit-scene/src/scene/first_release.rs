//! Saving for the first release: what it lacks is replaced by something that it knows.

use maxkit_refgraph::{
    AnyHandle, AnyObject, Class, ClassId, Handle, Link, LinkKind, Replacement, SaveScope, StandIn,
};

use super::document::Scene;
use crate::error::SceneError;
use crate::materials::{AsMaterial, PlainMaterial};
use crate::node::Node;
use crate::stack::{INPUT, Stage, Step};
use crate::traits::FirstRelease;

impl Scene {
    /// Whether the first release makes the same mesh of the node's stack.
    pub(super) fn first_release_evaluates(&self, node: Handle<Node>) -> Result<bool, SceneError> {
        let Some(stack) = self.stack(node)? else {
            return Ok(true);
        };
        for handle in self.steps(stack)? {
            let part = match Step::find(&self.graph, handle)? {
                Some(step) if step.modifier.is_some() && *step.context != Default::default() => {
                    return Ok(false);
                }
                Some(step) => step.modifier,
                None => Some(handle),
            };
            if let Some(part) = part
                && (self.is_later_class(part)? || !self.is_understood(part)?)
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Replaces an object that is no node and no stack, if the first release would misread it.
    pub(super) fn replace_for_first_release(
        &self,
        save: &mut SaveScope<'_>,
        object: AnyHandle,
    ) -> Result<(), SceneError> {
        let mut manager = save.manager(object)?;
        let replacement = if self.is_later_class(object)? {
            None
        } else if self
            .cast::<Stage>(object)
            .is_some_and(|stage| self[stage].is_off)
        {
            self.graph.reference(object, INPUT)?
        } else if self.graph.interface::<dyn AsMaterial>(object)?.is_some() {
            let plain = self.plain_material(object)?;
            let (material, links) = with_slots(plain);
            Some(manager.add_temporary_any(material, links)?)
        } else if let Some(driven) = self.driven_now(object)? {
            Some(manager.add_temporary_any(driven, self.all_links(object)?)?)
        } else {
            return Ok(());
        };
        manager.set_replacement(replacement.map_or(Replacement::Null, Replacement::Object));
        Ok(())
    }

    /// Whether the class is built in, and came after the first release.
    fn is_later_class(&self, object: AnyHandle) -> Result<bool, SceneError> {
        let ClassId(owner, number) = self.graph.class_info(object)?.id;
        let is_first = matches!(number, 0x01..=0x04 | 0x10..=0x15 | 0x20..=0x22 | 0x30..=0x32);
        Ok(owner == Node::ID.0 && !is_first && self.cast::<StandIn>(object).is_none())
    }

    fn is_understood(&self, object: AnyHandle) -> Result<bool, SceneError> {
        let driven = self.driven_now(object)?;
        let driven = driven
            .as_ref()
            .and_then(AnyObject::interface::<dyn FirstRelease>);
        let class = driven.or(self.graph.interface(object)?);
        Ok(class.is_none_or(FirstRelease::is_understood))
    }

    fn driven_now(&self, object: AnyHandle) -> Result<Option<AnyObject>, SceneError> {
        let query = self.query();
        Ok(query.run(|caller| query.driven(object, caller))?.value)
    }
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
