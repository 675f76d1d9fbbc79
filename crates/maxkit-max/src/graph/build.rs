use std::sync::Arc;

use maxkit_io::{Error, ErrorKind};
use maxkit_refgraph::{Graph, GraphError, Handle, Link, LinkKind, Slot, SlotList};

use super::object::MaxObject;
use crate::contents::{ClassKey, Document, Object};
use crate::storage::Budget;

/// What finding a cycle costs, for each object in it.
const CYCLE_STEP_COST: usize = 64;

pub(crate) fn build(document: &Document, budget: &Budget) -> Result<Graph, Error> {
    let classes: Vec<_> = document.classes().iter().cloned().map(Arc::new).collect();
    let mut linker = Linker {
        graph: Graph::new(),
        handles: Vec::new(),
        budget,
    };
    for object in document.objects() {
        let chunk = object.chunk();
        // A drawing or an archive repeats the name for each object.
        budget.spend(object.class().name().len(), || "the graph".into())?;
        linker.handles.push(linker.graph.add(MaxObject {
            class: classes[object.class_index()].clone(),
            id: chunk.id,
            is_container: chunk.is_container,
            payload: chunk.payload.into(),
            parent_slot: None,
            custom_attributes_slot: None,
        }));
    }
    // The tables go first, so that a cycle through a parent link gives way there.
    for object in document.objects() {
        for target in object.slots() {
            linker.push(object, target)?;
        }
    }
    for object in document.objects() {
        linker.push_further_links(object)?;
    }
    linker.pin_unowned().map_err(refused)?;
    Ok(linker.graph)
}

struct Linker<'a> {
    graph: Graph,
    handles: Vec<Handle<MaxObject>>,
    budget: &'a Budget,
}

impl Linker<'_> {
    fn push_further_links(&mut self, object: Object<'_>) -> Result<(), Error> {
        let mut push = |target: Option<Object<'_>>| {
            target
                .map(|target| self.push(object, Some(target)))
                .transpose()
        };
        let slots = (push(object.parent())?, push(object.custom_attributes())?);
        if slots == (None, None) {
            return Ok(());
        }
        let record = |data: &mut MaxObject| (data.parent_slot, data.custom_attributes_slot) = slots;
        self.graph
            .edit(self.handles[object.index.get()], record)
            .map_err(refused)
    }

    /// Adds a direct slot, and returns the slot that the link ends up in.
    fn push(&mut self, maker: Object<'_>, target: Option<Object<'_>>) -> Result<Slot, Error> {
        let handle = self.handles[maker.index.get()];
        let null = Link::null(LinkKind::Strong);
        let Some(target) = target.map(|target| self.handles[target.index.get()]) else {
            return self.graph.push_slot(handle, null).map_err(refused);
        };
        if maker.key() != ClassKey::NODE_MONITOR {
            match self.graph.push_slot(handle, Link::strong(target)) {
                Err(GraphError::Cycle(path)) => {
                    self.budget.spend(path.len() * CYCLE_STEP_COST, || {
                        "breaking the cycles of the graph".into()
                    })?;
                }
                outcome => return outcome.map_err(refused),
            }
        }
        let mut push_indirect = || {
            let index = self.graph.push_slot(handle, null)?.index();
            for _ in self.graph.slot_count(handle, SlotList::Indirect)?..index {
                self.graph
                    .push_slot(handle, Link::null(LinkKind::PersistentIndirect))?;
            }
            self.graph
                .push_slot(handle, Link::indirect(target).persistent())
        };
        push_indirect().map_err(refused)
    }

    /// Nothing owns the scene or most nodes, yet they are no garbage.
    fn pin_unowned(&mut self) -> Result<(), GraphError> {
        for &handle in &self.handles {
            if !self
                .graph
                .dependents(handle)?
                .iter()
                .any(|dependent| dependent.kind.is_strong())
            {
                self.graph.pin(handle)?;
            }
        }
        Ok(())
    }
}

fn refused(cause: GraphError) -> Error {
    Error::new(ErrorKind::Invalid, cause)
}
