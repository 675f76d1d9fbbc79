//! A value at frame 0, and how to make the scene's controller for it if it ever changes.

use maxkit_anim::{Time, Track};
use maxkit_refgraph::{AnyHandle, Class};
use maxkit_scene::{Animatable, KeyController, Scene, SceneError};

/// Adds a controller to the scene. What nobody asks for is then never added.
pub(super) type ControllerFactory = Box<dyn FnOnce(&mut Scene) -> Result<AnyHandle, SceneError>>;

pub(super) struct Animated<T> {
    pub(super) value: T,
    pub(super) factory: Option<ControllerFactory>,
}

/// The controllers for some parameters of one object.
#[derive(Default)]
pub(super) struct Inputs(Vec<(&'static str, ControllerFactory)>);

impl<T> Animated<T> {
    pub(super) fn fixed(value: T) -> Self {
        Self {
            value,
            factory: None,
        }
    }

    /// A value that a controller gives, which is only known once the whole scene is there.
    pub(super) fn of_factory(value: T, factory: ControllerFactory) -> Self {
        let factory = Some(factory);
        Self { value, factory }
    }

    pub(super) fn is_animated(&self) -> bool {
        self.factory.is_some()
    }

    /// The value of a controller class, which moves if any of its inputs does.
    pub(super) fn assembled(value: T, controller: impl Class, inputs: Inputs) -> Self {
        if inputs.is_empty() {
            return Self::fixed(value);
        }
        let factory: ControllerFactory = Box::new(|scene| {
            let controller = scene.add(controller).any();
            inputs.bind(scene, controller).map(|()| controller)
        });
        Self {
            value,
            factory: Some(factory),
        }
    }
}

impl<T: Animatable> Animated<T> {
    pub(super) fn of_track(track: Track<T>) -> Self {
        Self {
            value: track.value(Time::ZERO),
            factory: track.is_animated().then(|| keys(track)),
        }
    }

    /// A controller for the value, even if it never changes.
    pub(super) fn into_factory(self) -> ControllerFactory {
        let constant = || keys(Track::constant(self.value).unwrap_or_default());
        self.factory.unwrap_or_else(constant)
    }
}

fn keys<T: Animatable>(track: Track<T>) -> ControllerFactory {
    Box::new(|scene| Ok(scene.add(KeyController::new(track)).any()))
}

impl Inputs {
    /// Keeps the controller, if there is one, for a parameter. Returns the value at frame 0.
    pub(super) fn take<T>(&mut self, parameter: &'static str, animated: Animated<T>) -> T {
        self.0
            .extend(animated.factory.map(|factory| (parameter, factory)));
        animated.value
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn are_only(&self, parameter: &str) -> bool {
        self.0.iter().all(|&(animated, _)| animated == parameter)
    }

    pub(super) fn bind(self, scene: &mut Scene, object: AnyHandle) -> Result<(), SceneError> {
        self.0.into_iter().try_for_each(|(parameter, factory)| {
            let controller = factory(scene)?;
            scene.set_controller(object, parameter, None, Some(controller))
        })
    }
}
