use maxkit_refgraph::{AnyHandle, Class, Graph, GraphError, Handle, ParameterId, Slot};
use serde::{Deserialize, Serialize};

use crate::animation::Animation;

/// The controllers of one object, attached to it. Each has two slots: a strong one for the
/// controller, and a persistent weak one for its animation.
#[derive(Clone, Debug, Default, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0041), name = "Controllers", attachment)]
pub(crate) struct Drivers {
    #[field(id = 0)]
    pub(crate) entries: Vec<Entry>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Entry {
    parameter: u32,
    /// Tells an entry whose animation was deleted from one that never had any.
    has_animation: bool,
}

/// An entry of [`Drivers`] whose controller and animation still exist.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Driver {
    pub(crate) position: usize,
    pub(crate) parameter: ParameterId,
    pub(crate) controller: AnyHandle,
    pub(crate) animation: Option<Handle<Animation>>,
}

/// A controller, with the parameter that it drives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Binding {
    /// The object whose parameter it is.
    pub object: AnyHandle,
    /// The parameter's name.
    pub parameter: &'static str,
    /// The animation that it belongs to. With `None` it drives the parameter unless the playing
    /// animation does.
    pub animation: Option<Handle<Animation>>,
    /// The controller.
    pub controller: AnyHandle,
}

impl Drivers {
    pub(crate) fn push(&mut self, parameter: ParameterId, animation: Option<Handle<Animation>>) {
        self.entries.push(Entry {
            parameter: parameter.0,
            has_animation: animation.is_some(),
        });
    }

    /// Whether the parameter has a controller, in any animation.
    pub(crate) fn drives(&self, parameter: ParameterId) -> bool {
        self.entries
            .iter()
            .any(|entry| entry.parameter == parameter.0)
    }

    /// The slots of an entry's controller and of its animation.
    pub(crate) fn slots(position: usize) -> [Slot; 2] {
        [0, 1].map(|offset| Slot::Direct(2 * position + offset))
    }

    /// The drivers of an object, which may have none.
    pub(crate) fn of(
        graph: &Graph,
        object: AnyHandle,
    ) -> Result<impl Iterator<Item = Driver>, GraphError> {
        let attached = graph.attachment::<Self>(object)?.into_iter();
        Ok(attached.flat_map(move |(handle, drivers)| {
            let entries = drivers.entries.iter().enumerate();
            entries.filter_map(move |(position, entry)| {
                let [controller, animation] = Self::slots(position);
                let animation = graph.reference_as(handle, animation).ok()?;
                (animation.is_some() == entry.has_animation).then_some(Driver {
                    position,
                    parameter: ParameterId(entry.parameter),
                    controller: graph.reference(handle, controller).ok()??,
                    animation,
                })
            })
        }))
    }
}
