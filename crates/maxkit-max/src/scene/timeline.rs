//! The frame rate and the animation range, which are in a stream of their own.

use maxkit_anim::{FrameRate, Interval, Time};
use maxkit_io::{Error, ErrorKind, ReadContext, Warning};
use maxkit_scene::Scene;

use crate::storage::{Budget, ChunkId, Chunks, Container, Damage};

const STREAM: &str = "Config";
const TIME_SETTINGS: ChunkId = 0x20B0;
const FRAME_RATE: ChunkId = 0x0010;
const FIRST_TICK: ChunkId = 0x0050;
const LAST_TICK: ChunkId = 0x0060;
const SLIDER_TICK: ChunkId = 0x0070;

/// Returns the stream, which also has the slider's time and the view. The nodes do not depend on
/// these settings, so damage to them is only a warning.
pub(super) fn read(
    container: &mut Container<'_>,
    budget: &Budget,
    scene: &mut Scene,
    context: &mut ReadContext<'_>,
) -> Result<Vec<u8>, Error> {
    let (found, stream) = match container.stream(STREAM, budget) {
        Err(error) if error.kind() == ErrorKind::Invalid => (Err(Damage::new(error)), Vec::new()),
        stream => {
            let stream = stream?.unwrap_or_default();
            (settings(&stream), stream)
        }
    };
    match found {
        Ok(None) => {}
        Ok(Some((rate, range))) => {
            scene.set_frame_rate(rate)?;
            scene.set_time_range(Some(range))?;
        }
        Err(damage) => context.warn(Warning::lost(format!(
            "the time settings are damaged ({damage}); 30 frames a second are assumed"
        ))),
    }
    Ok(stream)
}

/// Where the time slider stood.
pub(super) fn slider_time(stream: &[u8]) -> Option<Time> {
    let stored = Chunks::new(stream).find(|chunk| chunk.id == TIME_SETTINGS)?;
    let time = Time::from_ticks(stored.field(SLIDER_TICK).ok()?.i32().ok()?);
    time.is_finite().then_some(time)
}

fn settings(stream: &[u8]) -> Result<Option<(FrameRate, Interval)>, Damage> {
    let Some(stored) = Chunks::new(stream).find(|chunk| chunk.id == TIME_SETTINGS) else {
        return Ok(None);
    };
    let number = |id| stored.field(id)?.i32();
    let (rate, first, last) = (number(FRAME_RATE)?, number(FIRST_TICK)?, number(LAST_TICK)?);
    let rate = FrameRate::new(rate.into())
        .ok_or_else(|| Damage::new(format!("the frame rate is {rate}")))?;
    let [first, last] = [first, last].map(Time::from_ticks);
    if !first.is_finite() || !last.is_finite() {
        return Err(Damage::new("the animation has no end"));
    }
    Ok(Some((rate, Interval::new(first, last))))
}
