//! The registry that a new scene starts with. Each subject's module lists its own classes.

use maxkit_refgraph::{DuplicateClass, Registry};

use crate::animation::Animation;
use crate::drivers::Drivers;
use crate::node::Node;
use crate::remainder::Remainder;
use crate::settings::Settings;
use crate::stack::{Stack, Stage};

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
        .register::<Remainder>()
}
