//! What becomes of the organisation of nodes that come from another document.

use std::collections::HashMap;

use maxkit_refgraph::{AnyHandle, Class, Handle};

use crate::error::SceneError;
use crate::node::Node;
use crate::organisation::{AttributeValue, FileProperties, Layer, SelectionSet};
use crate::scene::document::Scene;
use crate::settings::Settings;

impl Scene {
    /// Replaces the new layers and sets by the scene's own of the same name, where it has those.
    pub(in crate::scene) fn join_by_name(&mut self, new: &[AnyHandle]) -> Result<(), SceneError> {
        let layers = self.namesakes::<Layer>(new, |layer| &layer.name);
        let sets = self.namesakes::<SelectionSet>(new, |set| &set.name);
        let mut moved = Vec::new();
        if !layers.is_empty() {
            for node in new.iter().filter_map(|&object| self.cast::<Node>(object)) {
                moved.extend(self.layer(node)?.map(|_| node));
            }
        }
        for (theirs, own) in layers.into_iter().chain(sets) {
            self.graph.transfer_references(theirs, own)?;
            self.graph.remove(theirs)?;
        }
        self.keep_switches(&moved)
    }

    /// Takes another document's title and view, where the scene has none of its own.
    pub(in crate::scene) fn adopt_presentation(
        &mut self,
        theirs: &Settings,
    ) -> Result<(), SceneError> {
        if self.properties() == FileProperties::NONE && theirs.properties != *FileProperties::NONE {
            self.set_properties(theirs.properties.clone())?;
        }
        if let (None, Some(view)) = (self.view(), theirs.view) {
            let units = theirs.unit.zip(self.unit());
            let factor = units.map_or(1.0, |(theirs, own)| theirs.metres() / own.metres());
            self.set_view(Some(view.scaled(factor as f32)))?;
        }
        Ok(())
    }

    /// Scales the lengths among the nodes' attributes.
    pub(in crate::scene) fn scale_attributes(
        &mut self,
        nodes: &[Handle<Node>],
        factor: f32,
    ) -> Result<(), SceneError> {
        for &node in nodes {
            let mut attributes = self[node].attributes.iter();
            if attributes.any(|it| matches!(it.value, AttributeValue::Length(_))) {
                self.graph.edit(node, |node| {
                    for attribute in &mut node.attributes {
                        if let AttributeValue::Length(length) = &mut attribute.value {
                            *length *= factor;
                        }
                    }
                })?;
            }
        }
        Ok(())
    }

    /// Each new object of a class with the oldest one of its name that the scene had before.
    fn namesakes<T: Class>(
        &self,
        new: &[AnyHandle],
        name: fn(&T) -> &str,
    ) -> Vec<(AnyHandle, AnyHandle)> {
        let new: Vec<Handle<T>> = new.iter().filter_map(|&it| self.cast(it)).collect();
        if new.is_empty() {
            return Vec::new();
        }
        let mut own: HashMap<&str, AnyHandle> = HashMap::new();
        for handle in self.named.iter().filter_map(|&it| self.cast::<T>(it)) {
            own.entry(name(&self[handle])).or_insert(handle.any());
        }
        let with_namesake = |it: Handle<T>| Some((it.any(), *own.get(name(&self[it]))?));
        new.into_iter().filter_map(with_namesake).collect()
    }
}
