//! The names of a class's slots, and what they may point at.

use std::any::Any;

use crate::link::Slot;

/// The name of one of a class's slots, and what it may point at.
///
/// `#[derive(Class)]` makes one for each `#[slot]`. The graph refuses any other target, except a
/// [stand-in](crate::StandIn), whose class it cannot know.
#[derive(Clone, Copy, Debug)]
pub struct SlotInfo {
    slot: Slot,
    name: &'static str,
    repeats: bool,
    pub(crate) limit: Option<Limit>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Limit {
    pub(crate) accepts: fn(&dyn Candidate) -> bool,
    pub(crate) expected: fn() -> &'static str,
}

/// What a limit needs to know of a target.
pub(crate) trait Candidate: Any {
    fn find_interface(&self, wanted: &mut dyn Any);
}

impl SlotInfo {
    /// A named slot that takes any object.
    pub const fn new(slot: Slot, name: &'static str) -> Self {
        Self {
            slot,
            name,
            repeats: false,
            limit: None,
        }
    }

    /// This slot, taking only objects of the class `T`.
    #[must_use]
    pub const fn of_class<T: Any>(self) -> Self {
        self.limited(Limit {
            accepts: |target| (target as &dyn Any).is::<T>(),
            expected: std::any::type_name::<T>,
        })
    }

    /// This slot, taking only objects that [offer](crate::Class::interfaces) the interface `I`.
    #[must_use]
    pub const fn offering<I: ?Sized + 'static>(self) -> Self {
        self.limited(Limit {
            accepts: |target| {
                let mut cast: Option<crate::visit::Cast<I>> = None;
                target.find_interface(&mut cast);
                cast.is_some()
            },
            expected: std::any::type_name::<I>,
        })
    }

    /// This description, standing for its slot and all later ones of its list, such as bones.
    #[must_use]
    pub const fn repeating(self) -> Self {
        Self {
            repeats: true,
            ..self
        }
    }

    /// The slot, or the first one if it [repeats](Self::repeats).
    pub const fn slot(&self) -> Slot {
        self.slot
    }

    /// The slot's name.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// Whether the description also stands for all later slots of its list.
    pub const fn repeats(&self) -> bool {
        self.repeats
    }

    pub(crate) fn covers(&self, slot: Slot) -> bool {
        slot == self.slot || self.repeats && slot.list() == self.slot.list() && slot > self.slot
    }

    const fn limited(self, limit: Limit) -> Self {
        Self {
            limit: Some(limit),
            ..self
        }
    }
}
