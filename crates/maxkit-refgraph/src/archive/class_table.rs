//! The classes that an archive lists.

use std::any::TypeId;
use std::collections::BTreeMap;

use super::format::StoredClass;
use super::stand_in::StandIn;
use crate::save::{SaveError, SaveScope, Selection};

/// The classes in the order of their first use, and each object's index into them.
pub(super) struct ClassTable {
    pub(super) classes: Vec<StoredClass>,
    pub(super) indices: Vec<u32>,
}

impl SaveScope<'_> {
    pub(super) fn class_table(&self, selection: &Selection) -> Result<ClassTable, SaveError> {
        let (mut classes, mut indices) = (Vec::new(), Vec::with_capacity(selection.order.len()));
        let mut known = BTreeMap::<_, (u32, Option<TypeId>)>::new();
        let mut previous = None;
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
            let (index, first_type) = known.entry((info.id, stored_version)).or_insert_with(|| {
                classes.push(StoredClass::new(info, stored_version));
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
        Ok(ClassTable { classes, indices })
    }
}
