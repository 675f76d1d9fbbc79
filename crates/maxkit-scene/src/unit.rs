use maxkit_refgraph::{ChunkReader, ChunkWriter, Class, ClassId, PayloadError, Tag};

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

/// What belongs to a scene as a whole. It is in the graph so that it is undone and saved.
#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    pub(crate) unit: Option<Unit>,
}

impl Class for Settings {
    const ID: ClassId = ClassId(0x6d6b_6974, 0x0001);
    const NAME: &str = "Scene Settings";

    fn save(&self, out: &mut ChunkWriter<'_>) -> Result<(), PayloadError> {
        out.value(Tag(0), &self.unit.map(Unit::metres))
    }

    fn load(input: &mut ChunkReader<'_>) -> Result<Self, PayloadError> {
        let metres: Option<f64> = input.value(Tag(0))?;
        let checked = |metres| {
            Unit::from_metres(metres).ok_or_else(|| PayloadError::new("the unit is out of range"))
        };
        Ok(Self {
            unit: metres.map(checked).transpose()?,
        })
    }
}
