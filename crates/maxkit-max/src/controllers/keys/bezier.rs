//! Bezier records: a value, two slopes and, in all but the oldest files, two lengths.

use maxkit_anim::{Bezier, Key, Tangent, Time};

use super::table::{Packed, Record};

const THIRD: f32 = 1.0 / 3.0;
/// The usual length is stored as 0.3333.
const THIRD_TOLERANCE: f32 = 2e-4;
const TICKS_PER_SECOND: f32 = Time::TICKS_PER_SECOND as f32;

/// The tangent types that matter here. The others' slopes are stored ready for use.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Linear,
    Step,
    Custom,
    Other,
}

/// One side of a key, as it is stored.
struct Side<T> {
    kind: Kind,
    /// Per tick, going away from the key.
    slope: T,
    length: T,
}

/// Where a side's type, slope and length are in a record.
struct Place {
    flag_shift: u32,
    slope_field: usize,
    length_field: usize,
}

const INCOMING: Place = Place {
    flag_shift: 7,
    slope_field: 1,
    length_field: 3,
};
const OUTGOING: Place = Place {
    flag_shift: 10,
    slope_field: 2,
    length_field: 4,
};

/// `width` is how many numbers each field of a record takes.
pub(super) fn keys<T: Packed>(records: &[Record<'_>], width: usize) -> Vec<Key<T, Bezier<T>>> {
    let level = Bezier::smooth(T::unpack(|_| 0.0));
    let unshaped = |record: &Record<'_>| Key::from((record.time, record.value::<T>(0), level));
    let mut keys: Vec<_> = records.iter().map(unshaped).collect();
    for (index, pair) in records.windows(2).enumerate() {
        let out = side::<T>(&pair[0], &OUTGOING, width);
        let into = side::<T>(&pair[1], &INCOMING, width);
        let seconds = (pair[1].time - pair[0].time).seconds();
        let chord = (keys[index + 1].value - keys[index].value) * seconds.recip() as f32;
        let tangent = |own: &Side<T>, facing: &Side<T>, per_tick: f32| Tangent {
            // 3ds Max does not update a linear slope that faces a custom one.
            slope: match (own.kind, facing.kind) {
                (Kind::Linear, Kind::Custom) => chord,
                _ => own.slope * per_tick,
            },
            length: T::unpack(|index| {
                let lengths = [own, facing].map(|side| side.length.number(index));
                let is_usual = |length: &f32| (length - THIRD).abs() <= THIRD_TOLERANCE;
                if lengths.iter().all(is_usual) {
                    THIRD
                } else {
                    lengths[0]
                }
            }),
        };
        if out.kind == Kind::Step || into.kind == Kind::Step {
            keys[index].shape.step = true;
        } else {
            keys[index].shape.outgoing = tangent(&out, &into, TICKS_PER_SECOND);
            keys[index + 1].shape.incoming = tangent(&into, &out, -TICKS_PER_SECOND);
        }
    }
    keys
}

fn side<T: Packed>(record: &Record<'_>, place: &Place, width: usize) -> Side<T> {
    let kind = match record.flags >> place.flag_shift & 7 {
        1 => Kind::Linear,
        2 => Kind::Step,
        5 => Kind::Custom,
        _ => Kind::Other,
    };
    let has_lengths = kind == Kind::Custom && record.has(5 * width - 1);
    let length = |index| {
        let stored = has_lengths.then(|| record.get::<f32>(place.length_field * width + index));
        stored.filter(|&length| length >= 0.0).unwrap_or(THIRD)
    };
    Side {
        kind,
        slope: record.value(place.slope_field * width),
        length: T::unpack(length),
    }
}
