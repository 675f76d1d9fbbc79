//! Keyframe controllers. Each stores its keys, and the value that it last gave.

use super::stored::Decoder;
use crate::contents::{ClassKey, Object};
use crate::storage::{Chunk, ChunkId, Cursor, Damage};

/// Later releases wrap the chunks of some controllers in this one.
const WRAPPER: ChunkId = 0x7127;
const CACHE_VALIDITY: ChunkId = 0x2500;
const KEY_RANGE: ChunkId = 0x3003;
const BEZIER_FLOAT_KEYS: ChunkId = 0x2525;
const BEZIER_SCALE_KEYS: ChunkId = 0x2528;
const FLOAT_KEY_BYTES: usize = 28;

/// A time in ticks.
type Time = i32;

/// The chunks of a controller that may be of the keyframe kind.
pub(super) struct Track<'a> {
    key: ClassKey,
    chunk: Chunk<'a>,
}

impl<'a> Track<'a> {
    pub(super) fn of(controller: Object<'a>) -> Self {
        let chunk = controller.chunk();
        Self {
            key: controller.key(),
            chunk: chunk.child(WRAPPER).unwrap_or(chunk),
        }
    }

    /// Whether it is one of 3ds Max's own linear, Bezier or TCB controllers.
    pub(super) fn is_keyframed(&self) -> bool {
        matches!(self.key.id, [0x2001..=0x2011 | 0x44_2311..=0x44_2315, 0])
    }

    /// Whether it has keys at more than one time.
    pub(super) fn is_animated(&self) -> bool {
        self.interval(KEY_RANGE)
            .is_some_and(|(first, last)| first < last)
    }

    pub(super) fn cache_holds_at_zero(&self) -> bool {
        self.interval(CACHE_VALIDITY)
            .is_some_and(|(start, end)| start <= 0 && 0 <= end)
    }

    pub(super) fn cache(&self, id: ChunkId) -> Option<Cursor<'a>> {
        self.chunk.child(id).map(Chunk::cursor)
    }

    /// The value at frame 0 by the keys, where their layout is known.
    pub(super) fn keyed_value<T>(&self, decode: Decoder<T>) -> Result<Option<T>, Damage> {
        match self.key {
            ClassKey::BEZIER_FLOAT => {
                let keys = self
                    .chunk
                    .child(BEZIER_FLOAT_KEYS)
                    .map_or(&[][..], |keys| keys.payload);
                let value = float_at_zero(keys.as_chunks().0)?;
                value
                    .map(|value| decode(&mut Cursor::new(&value.to_le_bytes())))
                    .transpose()
            }
            ClassKey::BEZIER_SCALE => {
                let keys = self
                    .chunk
                    .child(BEZIER_SCALE_KEYS)
                    .filter(|keys| !keys.payload.is_empty());
                let Some(mut first) = keys.map(Chunk::cursor) else {
                    return Ok(None);
                };
                let (time, _flags) = (first.i32()?, first.u32()?);
                (time >= 0).then(|| decode(&mut first)).transpose()
            }
            _ => Ok(None),
        }
    }

    fn interval(&self, id: ChunkId) -> Option<(Time, Time)> {
        let mut bytes = self.chunk.child(id)?.cursor();
        Some((bytes.i32().ok()?, bytes.i32().ok()?))
    }
}

fn float_at_zero(keys: &[[u8; FLOAT_KEY_BYTES]]) -> Result<Option<f32>, Damage> {
    let past = keys.partition_point(|key| Cursor::new(key).i32().is_ok_and(|time| time < 0));
    let read = |key: Option<&_>| key.map(FloatKey::read).transpose();
    Ok(match (read(keys[..past].last())?, read(keys.get(past))?) {
        (Some(before), Some(after)) if after.time > 0 => before.towards(&after),
        (before, after) => after.or(before).map(|key| key.value),
    })
}

struct FloatKey {
    time: Time,
    flags: u32,
    value: f32,
    incoming: Handle,
    outgoing: Handle,
}

struct Handle {
    /// Per tick, going away from the key.
    slope: f32,
    /// As a share of the time to the next key.
    length: f32,
}

impl FloatKey {
    const STEP_TANGENT: u32 = 2;

    fn read(record: &[u8; FLOAT_KEY_BYTES]) -> Result<Self, Damage> {
        let mut bytes = Cursor::new(record);
        let (time, flags) = (bytes.i32()?, bytes.u32()?);
        let [value, in_slope, out_slope, in_length, out_length] = bytes.floats()?;
        let incoming = Handle {
            slope: in_slope,
            length: in_length,
        };
        Ok(Self {
            time,
            flags,
            value,
            incoming,
            outgoing: Handle {
                slope: out_slope,
                length: out_length,
            },
        })
    }

    /// The curve at time 0, which lies between the two keys. Handles of a length other than the
    /// usual third also bend time, and give `None`.
    fn towards(&self, next: &Self) -> Option<f32> {
        if self.flags >> 10 & 7 == Self::STEP_TANGENT || next.flags >> 7 & 7 == Self::STEP_TANGENT {
            return Some(self.value);
        }
        let span = next.time as f32 - self.time as f32;
        let control = |value: f32, handle: &Handle| {
            ((handle.length - 1.0 / 3.0).abs() < 1e-3).then_some(value + handle.slope * span / 3.0)
        };
        let (first, second) = (
            control(self.value, &self.outgoing)?,
            control(next.value, &next.incoming)?,
        );
        let t = -(self.time as f32) / span;
        let s = 1.0 - t;
        Some(
            s * s * (s * self.value + 3.0 * t * first)
                + t * t * (3.0 * s * second + t * next.value),
        )
    }
}
