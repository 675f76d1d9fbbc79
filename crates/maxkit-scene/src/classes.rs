use maxkit_math::{Point3, Quat};
use maxkit_refgraph::{DuplicateClass, Registry};

use crate::animation::{Animation, Drivers, KeyController};
use crate::materials::{Material, MultiMaterial, Texture};
use crate::modifiers::{PlaceholderModifier, UvwMap, XForm};
use crate::node::Node;
use crate::objects::{MeshObject, PlaceholderObject};
use crate::remainder::Remainder;
use crate::settings::Settings;
use crate::stack::{Stack, Stage};

pub(crate) fn built_in_classes() -> Registry {
    let mut registry = Registry::new();
    register(&mut registry).expect("the built-in classes have distinct ids");
    registry
}

fn register(registry: &mut Registry) -> Result<&mut Registry, DuplicateClass> {
    crate::primitives::register(registry)?;
    crate::shapes::register(registry)?;
    registry
        .register::<Settings>()?
        .register::<Node>()?
        .register::<Stack>()?
        .register::<Stage>()?
        .register::<Animation>()?
        .register::<Drivers>()?
        .register::<KeyController<f32>>()?
        .register::<KeyController<Point3>>()?
        .register::<KeyController<Quat>>()?
        .register::<MeshObject>()?
        .register::<PlaceholderObject>()?
        .register::<UvwMap>()?
        .register::<XForm>()?
        .register::<PlaceholderModifier>()?
        .register::<Remainder>()?
        .register::<Material>()?
        .register::<MultiMaterial>()?
        .register::<Texture>()
}
