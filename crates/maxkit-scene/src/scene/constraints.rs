use maxkit_math::Matrix3;
use maxkit_refgraph::{AnyHandle, Handle, Link, LinkKind, Slot, SlotList};

use super::document::Scene;
use crate::controllers::{
    ControllerList, LinkConstraint, LinkSpan, ListBlend, ListEntry, TimedLink,
};
use crate::error::SceneError;

/// # Lists and links
impl Scene {
    /// Adds a controller that layers these controllers, each with its weight.
    ///
    /// # Errors
    /// If a handle is stale, or is not a controller's.
    pub fn add_controller_list(
        &mut self,
        blend: ListBlend,
        layers: &[(AnyHandle, f32)],
    ) -> Result<Handle<ControllerList>, SceneError> {
        self.transact("Add list", |scene| {
            let mut entries = Vec::with_capacity(layers.len());
            for &(controller, weight) in layers {
                let entry = scene.add(ListEntry::new(weight));
                scene.set_slot(entry, ListEntry::CONTROLLER, Some(controller))?;
                entries.push(Link::strong(entry));
            }
            scene.add_linked(ControllerList::new(blend), entries)
        })
    }

    /// A list's entries, in order. Each has the parameter `weight`.
    ///
    /// # Errors
    /// If the handle is stale.
    pub fn list_entries(
        &self,
        list: Handle<ControllerList>,
    ) -> Result<Vec<Handle<ListEntry>>, SceneError> {
        Ok(self.targets(list.any())?.into_iter().flatten().collect())
    }

    /// Gives a constraint its carriers, in place of those that it had.
    ///
    /// Each takes over without a jump, as the carriers are animated now. After changing how they
    /// move, set the [`links`](Self::links) again.
    ///
    /// # Errors
    /// If a handle is stale, a carrier depends on the constraint, or its controller fails.
    #[doc(alias = "AddNewLink")]
    pub fn set_links(
        &mut self,
        constraint: Handle<LinkConstraint>,
        links: &[TimedLink],
    ) -> Result<(), SceneError> {
        let mut links = links.to_vec();
        links.sort_by_key(|link| link.start);
        let spans = self.spans(&links)?;
        let old_count = self.graph.slot_count(constraint, SlotList::Direct)?;
        self.transact_batch("Set links", &mut |scene| {
            for slot in (0..old_count).rev().map(Slot::Direct) {
                scene.graph.remove_slot(constraint, slot)?;
            }
            for link in &links {
                let carrier = link.node.map_or(Link::null(LinkKind::Weak), Link::weak);
                scene.graph.push_slot(constraint, carrier.persistent())?;
            }
            Ok(scene
                .graph
                .edit(constraint, |constraint| constraint.spans.clone_from(&spans))?)
        })
    }

    /// A constraint's carriers, in order of time. One that was deleted has become the world.
    ///
    /// # Errors
    /// If the handle is stale.
    pub fn links(&self, constraint: Handle<LinkConstraint>) -> Result<Vec<TimedLink>, SceneError> {
        let starts = self
            .graph
            .get(constraint)?
            .spans
            .iter()
            .map(|span| span.start);
        let links = starts.zip(self.targets(constraint.any())?);
        Ok(links
            .map(|(start, node)| TimedLink { start, node })
            .collect())
    }

    fn spans(&self, links: &[TimedLink]) -> Result<Vec<LinkSpan>, SceneError> {
        let mut spans = Vec::with_capacity(links.len());
        let mut offset = Matrix3::IDENTITY;
        for (index, &TimedLink { start, node }) in links.iter().enumerate() {
            if let Some(before) = index.checked_sub(1) {
                let moment = self.at(start);
                let [previous, next] = [links[before].node, node]
                    .map(|node| node.map(|node| moment.world_transform(node)).transpose());
                // Nothing can be placed relative to a carrier that is scaled to nothing.
                let into_next = next?.and_then(|next| next.inverse());
                offset = offset * previous?.unwrap_or_default() * into_next.unwrap_or_default();
            }
            spans.push(LinkSpan { start, offset });
        }
        Ok(spans)
    }
}
