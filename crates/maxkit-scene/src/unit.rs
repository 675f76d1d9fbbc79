use maxkit_math::Matrix3;
use maxkit_refgraph::{AnyHandle, Class, Graph};

/// The length that 1.0 stands for in a scene.
///
/// ```
/// use maxkit_scene::Unit;
///
/// assert_eq!(Unit::from_metres(0.0254), Some(Unit::INCH));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Unit(f64);

impl Unit {
    /// The unit of glTF.
    pub const METRE: Self = Self(1.0);
    /// The default system unit of 3ds Max.
    pub const INCH: Self = Self(0.0254);

    /// A unit of this many metres, or `None` unless that is between 1e-15 and 1e15.
    pub fn from_metres(metres: f64) -> Option<Self> {
        (1e-15..=1e15).contains(&metres).then_some(Self(metres))
    }

    /// The unit's length in metres.
    pub fn metres(self) -> f64 {
        self.0
    }
}

/// Attached to an object that deals in world transforms and was made in another unit. The object
/// goes on seeing the world in that unit, so a class needs no code to be converted.
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0050), name = "World Scale", attachment)]
pub(crate) struct WorldScale {
    /// The length of the object's unit, in the scene's.
    #[field(id = 0)]
    pub(crate) factor: f32,
}

impl WorldScale {
    pub(crate) fn of(graph: &Graph, object: AnyHandle) -> Option<&Self> {
        Some(graph.attachment(object).ok()??.1)
    }

    /// A transform into the world that the object gave, as the scene needs it.
    pub(crate) fn for_scene(graph: &Graph, object: AnyHandle, world: Matrix3) -> Matrix3 {
        Self::of(graph, object).map_or(world, |scale| scale.apply(world))
    }

    /// A transform into the scene's world, as the object needs it.
    pub(crate) fn for_object(graph: &Graph, object: AnyHandle, world: Matrix3) -> Matrix3 {
        let divided = |scale: &Self| Matrix3::from_rows(world.rows().map(|row| row / scale.factor));
        Self::of(graph, object).map_or(world, divided)
    }

    pub(crate) fn apply(&self, world: Matrix3) -> Matrix3 {
        Matrix3::from_rows(world.rows().map(|row| row * self.factor))
    }
}

impl Default for WorldScale {
    fn default() -> Self {
        Self { factor: 1.0 }
    }
}
