//! What a writer says that its target can hold.

use maxkit_io::{Limits, Monitor, UpAxis};
use maxkit_scene::Unit;

/// What the format or program that gets a baked scene can hold.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Target {
    /// How problems and errors name it, such as `"glTF"`.
    pub name: &'static str,
    /// The axis that points up. The default is the scene's Z.
    pub up: UpAxis,
    /// The unit of lengths. The default, `None`, keeps the scene's numbers. A scene without a unit
    /// counts as metres.
    pub unit: Option<Unit>,
    /// The keys that it can play.
    pub keys: Keys,
    /// Whether it has no time before zero. The default is `false`.
    pub starts_at_zero: bool,
    /// Sampling takes no more memory than [`Limits::expanded_bytes`].
    pub limits: Limits,
    /// Follows the baking, and can cancel it.
    pub monitor: Monitor,
}

/// The keys that a [`Target`] can play.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Keys {
    /// Step, linear and cubic keys, at times that 32-bit numbers of seconds hold. The scene's own
    /// keys are handed on if they are such. Other movement is sampled, and then thinned.
    #[default]
    Curves,
    /// Linear keys on every frame, and between frames where a jump or a sharp bend needs them. This
    /// suits a target that interpolates in its own way, and so must thin them itself.
    EveryFrame,
    /// The target does not move, and gets no clips.
    None,
}

impl Target {
    /// A target with the scene's own axes and unit, which plays [`Keys::Curves`].
    pub fn new(name: &'static str) -> Self {
        Self {
            name,
            up: UpAxis::Z,
            unit: None,
            keys: Keys::default(),
            starts_at_zero: false,
            limits: Limits::default(),
            monitor: Monitor::default(),
        }
    }
}
