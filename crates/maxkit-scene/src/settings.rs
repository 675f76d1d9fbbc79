use maxkit_anim::{FrameRate, Interval};
use maxkit_refgraph::{ChunkReader, ChunkWriter, Class, Handle, PayloadError, Tag};

use crate::animation::Animation;
use crate::organisation::{FileProperties, View};
use crate::unit::Unit;

const METRES: Tag = Tag(0);

/// What belongs to a scene as a whole. It is in the graph so that it is undone and saved.
#[derive(Clone, Debug, Default, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0001), name = "Scene Settings")]
#[class(save_extra = Self::write_unit, migrate = Self::read_unit)]
pub(crate) struct Settings {
    #[field(skip)]
    pub(crate) unit: Option<Unit>,
    #[field(id = 1)]
    pub(crate) frame_rate: Option<FrameRate>,
    #[field(id = 2)]
    pub(crate) time_range: Option<Interval>,
    /// The one truth of which animation plays. A file has it as a flag of that animation.
    #[field(skip)]
    pub(crate) playing: Option<Handle<Animation>>,
    #[field(id = 10)]
    pub(crate) properties: FileProperties,
    #[field(id = 11)]
    pub(crate) view: Option<View>,
}

impl Settings {
    fn write_unit(&self, out: &mut ChunkWriter<'_>) -> Result<(), PayloadError> {
        out.value(METRES, &self.unit.map(Unit::metres))
    }

    fn read_unit(&mut self, input: &mut ChunkReader<'_>) -> Result<(), PayloadError> {
        let metres: Option<f64> = input.value(METRES)?;
        let checked = |metres| {
            Unit::from_metres(metres).ok_or_else(|| PayloadError::new("the unit is out of range"))
        };
        self.unit = metres.map(checked).transpose()?;
        Ok(())
    }
}
