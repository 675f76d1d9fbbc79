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
