//! The classes that an archive lists.

use std::any::TypeId;
use std::collections::BTreeMap;

use super::format::StoredClass;
use super::notes;
use super::stand_in::StandIn;
use crate::link::{BatchPosition, LinkKind, SlotList};
use crate::model::Object;
use crate::payload::describe_fields;
use crate::plan::SavedLink;
use crate::save::{SaveError, SaveScope, Selection};

/// The classes in the order of their first use, and each object's index into them.
pub(super) struct ClassTable {
    pub(super) classes: Vec<StoredClass>,
    pub(super) notes: Vec<StoredClass>,
    pub(super) indices: Vec<u32>,
}

impl SaveScope<'_> {
    pub(super) fn class_table(&self, selection: &Selection) -> Result<ClassTable, SaveError> {
        let (mut classes, mut indices) = (Vec::new(), Vec::with_capacity(selection.order.len()));
        let mut known = BTreeMap::<_, (u32, Option<TypeId>)>::new();
        let (mut previous, mut has_attachment_class) = (None, false);
        for &node in &selection.order {
            let data = self.object_at(node)?;
            let rust_type = data.as_any().type_id();
            let version = self.plan.specs.get(&node).and_then(|spec| spec.version());
            if let Some((key, index)) = previous
                && key == (rust_type, version)
            {
                indices.push(index);
                continue;
            }
            let stand_in = data.as_any().downcast_ref::<StandIn>();
            let (info, own_version) = stand_in.map_or(*data.declared(), |stand_in| {
                (stand_in.class.info(), stand_in.version())
            });
            let stored_version = version.unwrap_or(own_version);
            // A stand-in's bytes keep the layouts that they came with.
            let foreign_fields = stand_in.map(|stand_in| stand_in.class.fields.as_str());
            let key = (info.id, stored_version, foreign_fields);
            let (index, first_type) = known.entry(key).or_insert_with(|| {
                let mut class = StoredClass::new(info, stored_version);
                class.fields = foreign_fields
                    .map_or_else(|| describe_fields(data.stored_fields()), str::to_owned);
                classes.push(class);
                has_attachment_class |= data.is_attachment();
                (classes.len() as u32 - 1, None)
            });
            if stand_in.is_none() {
                if *first_type.get_or_insert(rust_type) != rust_type {
                    return Err(SaveError::AmbiguousClass(info.id));
                }
                previous = Some(((rust_type, version), *index));
            }
            indices.push(*index);
        }
        let mut notes = vec![notes::writer()];
        notes.extend(notes::fields(&classes));
        if has_attachment_class {
            self.note_own_slots(selection, &mut notes);
        }
        Ok(ClassTable {
            classes,
            notes,
            indices,
        })
    }

    /// A load takes a strong link to an attachment class for an attachment, unless it is told not to.
    fn note_own_slots(&self, selection: &Selection, notes: &mut Vec<StoredClass>) {
        let is_mistakable = |link: SavedLink| {
            let target = link.target.filter(|_| link.kind == LinkKind::Strong);
            target.is_some_and(|target| self.object_at(target).is_ok_and(Object::is_attachment))
        };
        for (position, &node) in (0..).zip(&selection.order) {
            let links = || {
                self.plan
                    .links(&self.graph.topology, node, SlotList::Direct)
            };
            if links().any(is_mistakable) {
                let own = links().filter(|link| link.kind != LinkKind::Attached);
                notes.push(notes::own_slots(BatchPosition(position), own.count()));
            }
        }
    }
}
