use maxkit_math::{Point3, Quat};
use maxkit_refgraph::{DuplicateClass, Registry};

use crate::animation::{Animation, Drivers, KeyController};
use crate::cameras::{OrthographicCamera, PerspectiveCamera};
use crate::controllers::{
    ControllerList, EulerController, LinkConstraint, ListEntry, LookAt, PrsController,
    XyzController,
};
use crate::light::Light;
use crate::materials::{Material, MultiMaterial, Texture};
use crate::modifiers::{self, PlaceholderModifier, UvwMap, XForm};
use crate::modifiers::{MorphChannel, Morpher, Skin};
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
    crate::edits::register(registry)?;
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
        .register::<PrsController>()?
        .register::<XyzController>()?
        .register::<EulerController>()?
        .register::<LookAt>()?
        .register::<LinkConstraint>()?
        .register::<ControllerList>()?
        .register::<ListEntry>()?
        .register::<Skin>()?
        .register::<Morpher>()?
        .register::<MorphChannel>()?
        .register::<PerspectiveCamera>()?
        .register::<OrthographicCamera>()?
        .register::<Light>()?
        .register::<MeshObject>()?
        .register::<PlaceholderObject>()?
        .register::<UvwMap>()?
        .register::<XForm>()?
        .register::<modifiers::Bend>()?
        .register::<modifiers::Taper>()?
        .register::<modifiers::Twist>()?
        .register::<modifiers::Skew>()?
        .register::<modifiers::Stretch>()?
        .register::<modifiers::Spherify>()?
        .register::<modifiers::Ffd>()?
        .register::<modifiers::Relax>()?
        .register::<modifiers::Push>()?
        .register::<modifiers::Subdivide>()?
        .register::<modifiers::Symmetry>()?
        .register::<modifiers::Mirror>()?
        .register::<modifiers::Slice>()?
        .register::<modifiers::Shell>()?
        .register::<modifiers::NormalModifier>()?
        .register::<modifiers::CapHoles>()?
        .register::<PlaceholderModifier>()?
        .register::<Remainder>()?
        .register::<Material>()?
        .register::<MultiMaterial>()?
        .register::<Texture>()
}
