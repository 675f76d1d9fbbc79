//! The registry that a new scene starts with. Each subject's module lists its own classes.

use maxkit_refgraph::{AnyHandle, Class, ClassId, DuplicateClass, Graph, Registry, Release};

use crate::animation::Animation;
use crate::drivers::Drivers;
use crate::node::Node;
use crate::remainder::Remainder;
use crate::settings::Settings;
use crate::stack::{Stack, Stage};
use crate::unit::WorldScale;

pub(crate) fn is_built_in(graph: &Graph, object: AnyHandle) -> bool {
    (graph.class_info(object)).is_ok_and(|class| class.id.0 == Node::ID.0)
}

/// The release that introduced a built-in class. A new class takes a number outside these ranges.
pub(crate) fn introduced_in(ClassId(_, number): ClassId) -> Release {
    match number {
        0x01..=0x04 | 0x10..=0x15 | 0x20..=0x22 | 0x30..=0x32 => Release(1),
        0x40..=0x44 | 0x200 | 0x300..=0x30f | 0x400..=0x409 | 0x420..=0x429 => Release(2),
        0x440..=0x442 | 0x500..=0x507 | 0x600..=0x606 | 0x610..=0x612 => Release(2),
        0x620 | 0x621 | 0x628 => Release(2),
        _ => Release(3),
    }
}

pub(crate) fn built_in_classes() -> Registry {
    let mut registry = Registry::new();
    register(&mut registry).expect("the built-in classes have distinct ids");
    registry
}

fn register(registry: &mut Registry) -> Result<&mut Registry, DuplicateClass> {
    crate::cameras::register(registry)?;
    crate::controllers::register(registry)?;
    crate::edits::register(registry)?;
    crate::lights::register(registry)?;
    crate::materials::register(registry)?;
    crate::modifiers::register(registry)?;
    crate::objects::register(registry)?;
    crate::organisation::register(registry)?;
    crate::primitives::register(registry)?;
    crate::shapes::register(registry)?;
    registry
        .register::<Settings>()?
        .register::<Node>()?
        .register::<Stack>()?
        .register::<Stage>()?
        .register::<Animation>()?
        .register::<Drivers>()?
        .register::<WorldScale>()?
        .register::<Remainder>()
}
