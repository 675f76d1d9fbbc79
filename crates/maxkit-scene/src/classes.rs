use maxkit_refgraph::{DuplicateClass, Registry};

use crate::materials::{Material, MultiMaterial, Texture};
use crate::modifiers::{PlaceholderModifier, UvwMap, XForm};
use crate::node::Node;
use crate::objects::{MeshObject, PlaceholderObject};
use crate::primitives::{BoxObject, CylinderObject, PlaneObject, SphereObject};
use crate::remainder::Remainder;
use crate::stack::{Stack, Stage};
use crate::unit::Settings;

pub(crate) fn built_in_classes() -> Registry {
    let mut registry = Registry::new();
    register(&mut registry).expect("the built-in classes have distinct ids");
    registry
}

fn register(registry: &mut Registry) -> Result<&mut Registry, DuplicateClass> {
    registry
        .register::<Settings>()?
        .register::<Node>()?
        .register::<Stack>()?
        .register::<Stage>()?
        .register::<MeshObject>()?
        .register::<PlaceholderObject>()?
        .register::<BoxObject>()?
        .register::<SphereObject>()?
        .register::<CylinderObject>()?
        .register::<PlaneObject>()?
        .register::<UvwMap>()?
        .register::<XForm>()?
        .register::<PlaceholderModifier>()?
        .register::<Remainder>()?
        .register::<Material>()?
        .register::<MultiMaterial>()?
        .register::<Texture>()
}
